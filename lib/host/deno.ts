import { writeStdout } from "./deno_stdout.ts";
import { patiently } from "./patience.ts";
import type { System } from "./runtime.ts";

function hasEnv(variable: string): boolean {
  return Deno.permissions.querySync({ name: "env", variable }).state === "granted";
}

/** A function, so that Node can import this file. */
export const denoSystem = (): System => ({
  args: Deno.args,
  isWindows: Deno.build.os === "windows",
  env(variable) {
    if (variable === "NO_COLOR") return Deno.noColor ? "1" : undefined;
    return hasEnv(variable) ? Deno.env.get(variable) : undefined;
  },
  hasEnv,
  exit: (status) => Deno.exit(status),
  isTerminal: (stream) => Deno[stream].isTerminal(),
  write: (stream, bytes) =>
    stream === "stdout" ? writeStdout(bytes) : patiently(() => Deno.stderr.writeSync(bytes)),
  open(path) {
    const file = path === undefined ? Deno.stdin : Deno.openSync(path);
    return {
      read: (buffer) => patiently(() => file.readSync(buffer) ?? 0),
      readAside: async (buffer) => await file.read(buffer) ?? 0,
      close: () => path === undefined || file.close(),
    };
  },
  readFile: (path) => Deno.readFileSync(path),
  writeFile: (path, bytes) => Deno.writeFileSync(path, bytes, { createNew: true }),
  stat(path) {
    const { isFile, isDirectory, size, mtime } = Deno.statSync(path);
    return { isFile, isDirectory, size, modified: mtime?.getTime() ?? 0 };
  },
  realPath: (path) => Deno.realPathSync(path),
  readDir: (path) =>
    [...Deno.readDirSync(path)].map(({ name, isDirectory, isSymlink }) => (
      { name, isDirectory, isLink: isSymlink }
    )),
  makeDir: (path) => Deno.mkdirSync(path, { recursive: true }),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
});
