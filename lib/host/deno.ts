import type { System } from "./runtime.ts";

export const DENO: System = {
  args: Deno.args,
  isWindows: Deno.build.os === "windows",
  env(variable) {
    if (variable === "NO_COLOR") return Deno.noColor ? "1" : undefined;
    const { state } = Deno.permissions.querySync({ name: "env", variable });
    return state === "granted" ? Deno.env.get(variable) : undefined;
  },
  exit: (status) => Deno.exit(status),
  isTerminal: (stream) => Deno[stream].isTerminal(),
  write: (stream, bytes) => Deno[stream].writeSync(bytes),
  open(path) {
    const file = path === undefined ? Deno.stdin : Deno.openSync(path);
    return {
      read: (buffer) => file.readSync(buffer) ?? 0,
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
};
