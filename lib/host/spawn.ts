import { codeOf, IoError } from "./io_error.ts";

/** A running program. Its standard error, and its terminal for a password, are the user's. */
export interface Child {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
  /** Its exit status, or undefined after a signal. */
  readonly exited: Promise<number | undefined>;
  kill(): void;
}

/** By Deno's name for the error, or Node's code. */
const REASONS = new Map([
  ["NotCapable", "Deno has no permission; run it with --allow-run"],
  ["NotFound", "there is no such program"],
  ["ENOENT", "there is no such program"],
  ["PermissionDenied", "permission is denied"],
  ["EACCES", "permission is denied"],
]);

function spawnInDeno(program: string, args: string[]): Child {
  const child = new Deno.Command(program, { args, stdin: "piped", stdout: "piped" }).spawn();
  return {
    readable: child.stdout,
    writable: child.stdin,
    exited: child.status.then(({ code, signal }) => signal ? undefined : code),
    kill: () => child.kill(),
  };
}

async function spawnInNode(program: string, args: string[]): Promise<Child> {
  const { spawn } = await import("node:child_process");
  const { Readable, Writable } = await import("node:stream");
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const streams = {
    readable: Readable.toWeb(child.stdout) as ReadableStream<Uint8Array>,
    writable: Writable.toWeb(child.stdin) as WritableStream<Uint8Array>,
  };
  const exited = new Promise<number | undefined>((resolve) =>
    child.on("exit", (code) => resolve(code ?? undefined))
  );
  await new Promise((resolve, reject) => child.on("spawn", resolve).on("error", reject));
  return { ...streams, exited, kill: () => void child.kill() };
}

/** Starts a program with no shell. Throws an IoError. */
export async function spawn([program, ...args]: readonly string[]): Promise<Child> {
  try {
    return "Deno" in globalThis ? spawnInDeno(program!, args) : await spawnInNode(program!, args);
  } catch (error) {
    const { name, message } = error as Error;
    const reason = REASONS.get(name) ?? REASONS.get(codeOf(error) ?? "") ?? message;
    throw new IoError(`cannot run ${program}: ${reason}`, { cause: error });
  }
}
