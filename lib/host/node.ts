import * as fs from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { patiently } from "./patience.ts";
import type { System } from "./runtime.ts";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

export const NODE: System = {
  args: process.argv.slice(2),
  isWindows: process.platform === "win32",
  env: (name) => process.env[name],
  hasEnv: () => true,
  exit: (status) => process.exit(status),
  isTerminal: (stream) => isatty(DESCRIPTORS[stream]),
  write: (stream, bytes) => patiently(() => fs.writeSync(DESCRIPTORS[stream], bytes)),
  open(path) {
    const descriptor = path === undefined ? 0 : fs.openSync(path, "r");
    return {
      read: (buffer) => patiently(() => fs.readSync(descriptor, buffer)),
      readAside: (buffer) =>
        new Promise((resolve, reject) =>
          fs.read(descriptor, buffer, (error, count) => error ? reject(error) : resolve(count))
        ),
      close: () => path === undefined || fs.closeSync(descriptor),
    };
  },
  readFile(path) {
    const { buffer, byteOffset, length } = fs.readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  },
  writeFile: (path, bytes) => fs.writeFileSync(path, bytes, { flag: "wx" }),
  stat(path) {
    const status = fs.statSync(path);
    const { size, mtimeMs: modified } = status;
    return { isFile: status.isFile(), isDirectory: status.isDirectory(), size, modified };
  },
  realPath: (path) => fs.realpathSync(path),
  readDir: (path) =>
    fs.readdirSync(path, { withFileTypes: true }).map((entry) => (
      { name: entry.name, isDirectory: entry.isDirectory(), isLink: entry.isSymbolicLink() }
    )),
  makeDir: (path) => void fs.mkdirSync(path, { recursive: true }),
  rename: (from, to) => fs.renameSync(from, to),
  remove: (path) => fs.rmSync(path),
};
