import { assert } from "./assert.ts";
import { ROOT } from "./environment.ts";
import { folderWith, write } from "./files.ts";

export interface RunOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
}

export async function run(program: string, args: string[], { stdin, ...options }: RunOptions = {}) {
  const child = new Deno.Command(program, {
    ...options,
    args,
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const fed = stdin !== undefined &&
    new Response(stdin as string).body!.pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  const decoder = new TextDecoder();
  return { code, out: decoder.decode(stdout), err: decoder.decode(stderr) };
}

/** Runs a program that must succeed, and returns its output. */
export async function succeed(program: string, args: string[], options?: RunOptions) {
  const { code, out, err } = await run(program, args, options);
  assert.equal(code, 0, `${program} ${args.slice(0, 9).join(" ")}\n${(out + err).slice(0, 4000)}`);
  return out;
}

export const DENO = Deno.execPath();
export const CLI = ["run", "-RWE", `${ROOT}/cli.ts`];
export const cli = (args: string[], options?: RunOptions) => run(DENO, [...CLI, ...args], options);
export const cliOut = (args: string[], options?: RunOptions) =>
  succeed(DENO, [...CLI, ...args], options);

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noImplicitOverride: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  module: "nodenext",
  target: "es2020",
  lib: ["es2020"],
  types: [],
};

/** Checks all the TypeScript in a folder with `tsc` at its strictest. */
export async function tsc(folder: string, options: object = {}) {
  write(`${folder}/package.json`, '{ "type": "module" }');
  write(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: { ...STRICT, ...options } }));
  // This flag refuses some code and lets other code pass, so both settings count.
  for (const flags of [[], ["--exactOptionalPropertyTypes"]]) {
    await succeed(`${ROOT}/node_modules/.bin/tsc`, ["-p", folder, ...flags]);
  }
}

export const importFile = (path: string) => import(`file://${path}`);

export function importCode(code: string) {
  return importFile(`${folderWith({ "types.ts": code })}/types.ts`);
}
