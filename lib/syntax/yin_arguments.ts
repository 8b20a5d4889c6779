import type { Source } from "../diagnostics/source.ts";

// How YIN must write an extension's argument is known only once its definition is loaded, so for
// `check` the reader notes how it was written (RFC 7950 §13.1).

export interface YinArgument {
  readonly name: string;
  readonly isElement: boolean;
}

const written = new WeakMap<Source, Map<number, YinArgument>>();

export function noteYinArgument(source: Source, offset: number, argument: YinArgument): void {
  written.set(source, (written.get(source) ?? new Map()).set(offset, argument));
}

/** That of the extension statement at this offset. */
export function yinArgumentAt(source: Source, offset: number): YinArgument | undefined {
  return written.get(source)?.get(offset);
}
