import { assert } from "./assert.ts";
import { CARGO_REGISTRY, ROOT } from "./environment.ts";
import { folderWith, listDeep, read, write } from "./files.ts";
import { cliOut, succeed } from "./process.ts";

export const EDITIONS = ["2021", "2024"];

/** Builds Debian's crates, with no network, and gives the flags with which rustc finds them. */
export async function buildCrates(crates: Record<string, string>, profile = "dev") {
  const dependencies = Object.entries(crates).map(([name, spec]) => `${name} = ${spec}`);
  const cwd = folderWith({
    "Cargo.toml": `[package]\nname = "crates"\nversion = "0.0.0"\nedition = "2021"
      [dependencies]\n${dependencies.join("\n")}\n[profile.dev]\ndebug = false`,
    ".cargo/config.toml": `[source.crates-io]\nreplace-with = "debian"
      [source.debian]\ndirectory = "${CARGO_REGISTRY}"`,
    "src/lib.rs": "",
  });
  // One folder serves all test files, so that the crates are built once.
  const env = { CARGO_TARGET_DIR: `${ROOT}/out/cargo` };
  const args = ["build", "--offline", "--profile", profile, "--message-format", "json"];
  const messages = (await succeed("cargo", args, { cwd, env })).trim().split("\n");
  const libraries = messages.map((line) => JSON.parse(line))
    .filter(({ reason, target }) => reason === "compiler-artifact" && target.name in crates);
  return libraries.flatMap(({ target, filenames: [library] }) => [
    ...["--extern", `${target.name}=${library}`],
    ...["-L", library.replace(/[^/]*$/, "")],
  ]);
}

let serde: Promise<string[]> | undefined;
export const serdeFlags = () => serde ??= buildCrates({ serde: '"1"', serde_json: '"1"' });

/** Formats copies of a folder, as `rustfmt --check` takes gigabytes to compare a long file. */
export async function checkFormat(folder: string, ...roots: string[]) {
  const paths = listDeep(folder).filter((path) => path.endsWith(".rs"));
  const files = Object.fromEntries(paths.map((path) => [path, read(`${folder}/${path}`)]));
  await Promise.all(EDITIONS.map(async (edition) => {
    const cwd = folderWith(files);
    await succeed("rustfmt", ["--edition", edition, ...roots], { cwd });
    for (const path of paths) {
      const [ours, theirs] = [files[path]!.split("\n"), read(`${cwd}/${path}`).split("\n")];
      const at = theirs.findIndex((line, index) => line !== ours[index]);
      assert.equal(
        ours[at],
        theirs[at],
        `${path}:${at + 1} in ${edition}\n${ours[at]}\n${theirs[at]}`,
      );
    }
  }));
}

/** Checks a crate with clippy, and so with rustc, with every warning an error. */
export async function lintRust(path: string, flags: string[] = [], editions = EDITIONS) {
  await Promise.all(editions.map((edition) => {
    const output = ["--emit", "metadata", "-o", `${path}.${edition}.rmeta`];
    return succeed("clippy-driver", [
      "-D",
      "warnings",
      "--edition",
      edition,
      ...flags,
      ...output,
      path,
    ]);
  }));
}

/** A folder with the Rust for some models, as single.rs and as the modules of yang/. */
export async function generateBothForms(...args: string[]) {
  const [out, gen] = [folderWith(), ["gen", "--lang", "rust"]];
  await Promise.all([
    cliOut([...gen, "-o", `${out}/yang`, ...args]),
    cliOut([...gen, ...args]).then((code) => write(`${out}/single.rs`, code)),
  ]);
  return out;
}

/** In a program nothing is exported, so all the lints apply. */
export async function lintAsProgram(
  folder: string,
  roots: readonly string[],
  editions: readonly string[],
) {
  const modules = roots.map((path, index) => `mod form${index} { include!("${path}"); }`);
  write(`${folder}/main.rs`, `${modules.join("\n")}\nfn main() {}`);
  await lintRust(`${folder}/main.rs`, [], [...editions]);
}

/** Builds and runs main.rs, with every warning an error. */
export async function runRust(cwd: string, flags: string[] = [], stdin = "") {
  await succeed("rustc", ["-D", "warnings", "--edition", "2021", ...flags, "main.rs"], { cwd });
  return await succeed(`${cwd}/main`, [], { stdin });
}

/** What Rust makes of a value. */
export interface Verdict {
  /** The value written again, if it was accepted. */
  output?: unknown;
  /** Its `Debug` form, or the error. */
  says: string;
}

const READERS = {
  text: `fn read<T>(text: &str) -> Result<(String, String), String>
    where T: std::str::FromStr + std::fmt::Display + std::fmt::Debug, T::Err: std::error::Error {
      match text.parse::<T>() {
        Ok(value) => Ok((value.to_string(), format!("{value:?}"))),
        Err(error) => Err(error.to_string()),
      }
    }`,
  json: `fn read<T>(text: &str) -> Result<(String, String), String>
    where T: serde::de::DeserializeOwned + serde::Serialize + std::fmt::Debug {
      match serde_json::from_str::<T>(text) {
        Ok(value) => Ok((serde_json::to_string(&value).unwrap(), format!("{value:?}"))),
        Err(error) => Err(error.to_string()),
      }
    }`,
};

/**
 * Reads values with `FromStr` or with serde, and writes them again. `head` brings the types into
 * the scope of a main.rs in `cwd`.
 */
export async function verdictsOf(
  cwd: string,
  head: string,
  form: keyof typeof READERS,
  cases: readonly (readonly [type: string, value: unknown])[],
): Promise<Verdict[]> {
  const types = [...new Set(cases.map(([type]) => type))];
  write(
    `${cwd}/main.rs`,
    `${head}
    ${READERS[form]}
    fn main() {
      let readers: &[fn(&str) -> _] = &[${types.map((type) => `read::<${type}>`).join(", ")}];
      for case in std::io::read_to_string(std::io::stdin()).unwrap().split('\\u{10fffd}') {
        let (index, text) = case.split_once(' ').unwrap();
        match readers[index.parse::<usize>().unwrap()](text) {
          Ok((output, debug)) => print!("{debug}\\u{10fffc}{output}\\u{10fffd}"),
          Err(error) => print!("{error}\\u{10fffd}"),
        }
      }
    }`,
  );
  const isJson = form === "json";
  const input = cases.map(([type, value]) =>
    `${types.indexOf(type)} ${isJson ? JSON.stringify(value) : value}`
  );
  const answers = await runRust(cwd, isJson ? await serdeFlags() : [], input.join("\u{10fffd}"));
  return answers.split("\u{10fffd}").slice(0, -1).map((answer) => {
    const [says, output] = answer.split("\u{10fffc}") as [string, string?];
    return { says, output: isJson && output !== undefined ? JSON.parse(output) : output };
  });
}

/** What a program can name: types, fields, variants with their numbers, `new`, and constants. */
export function declaredIn(code: string) {
  const text = code.split(/^pub mod yang_support/m)[0]!.replace(/^ *(\/\/|#\[).*\n/gm, "");
  const named =
    /^pub struct \w+\([^;]*|^pub (struct|enum) \w+ \{[^}]*|pub fn new\([^-]*|pub const \w*PATTERNS/gm;
  return (text.match(named) ?? []).map((each) => each.replace(/\s/g, "").replaceAll(",)", ")"));
}
