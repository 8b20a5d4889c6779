import { succeed } from "./process.ts";

/** Checks a library, with every warning an error. */
export async function compileRust(path: string, edition: string) {
  const output = ["--crate-type", "lib", "--emit", "metadata", "-o", `${path}.${edition}.rmeta`];
  await succeed("rustc", ["-D", "warnings", "--edition", edition, ...output, path]);
}
