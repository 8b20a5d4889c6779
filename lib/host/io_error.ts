/** A failure of input or output, in one line. */
export class IoError extends Error {}

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EEXIST", "a file is in the way"],
  ["ENOSPC", "the disk is full"],
  ["EROFS", "the file system is read-only"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Runs a call on `path`, and turns its failure into an IoError. */
export function io<T>(action: "read" | "write", path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof Error) || error instanceof IoError) throw error;
    const flag = /--allow-(\w)/.exec(error.message)?.[1]?.toUpperCase();
    const reason = error.name === "NotCapable"
      ? `Deno has no permission; run it with -${flag ?? "RWE"}`
      : REASONS.get(codeOf(error) ?? "") ?? error.message.replace(/ \(os error[^]*/, "");
    throw new IoError(`cannot ${action} ${path}: ${reason}`, { cause: error });
  }
}

/** The result of a call whose failure only means that there is nothing. */
export function orNothing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
