export interface Entry {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly isLink: boolean;
}

export interface FileStatus {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly size: number;
  readonly modified: number;
}

export interface OpenFile {
  /** The number of bytes read, or 0 at the end. */
  read(buffer: Uint8Array): number;
  /** As `read`, on another thread. */
  readAside(buffer: Uint8Array): Promise<number>;
  close(): void;
}

export type Stream = "stdout" | "stderr";

/** All that is used of the runtime. Each call throws as the runtime does. */
export interface System {
  readonly args: readonly string[];
  readonly isWindows: boolean;
  /** Undefined also where there is no permission to look. */
  env(name: string): string | undefined;
  /** Whether there is permission to look at the variable. */
  hasEnv(name: string): boolean;
  exit(status: number): never;
  isTerminal(stream: Stream): boolean;
  /** The number of bytes written. */
  write(stream: Stream, bytes: Uint8Array): number;
  /** Standard input where `path` is undefined. */
  open(path: string | undefined): OpenFile;
  readFile(path: string): Uint8Array;
  writeFile(path: string, bytes: Uint8Array): void;
  stat(path: string): FileStatus;
  realPath(path: string): string;
  readDir(path: string): Entry[];
  makeDir(path: string): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
}
