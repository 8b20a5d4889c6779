import { readTypedefs, StatementReader, type TextStream, Tokenizer } from "../mod.ts";

/** Work on one input. It returns a count, so that nothing can be optimised away. */
export type Workload = (bytes: Uint8Array) => number | Promise<number>;

const TABLE = new Uint8Array(256).fill(1, 59, 60);

/** The yardstick: one table look-up a byte. */
export function bareLoop(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) count += TABLE[bytes[at]!]!;
  return count;
}

function* chunks(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536);
}

function tokens(bytes: Uint8Array): number {
  const tokenizer = new Tokenizer();
  let count = 0;
  for (const chunk of chunks(bytes)) {
    tokenizer.push(chunk);
    while (tokenizer.next() !== "more") count++;
  }
  return count;
}

function statements(bytes: Uint8Array): number {
  const reader = new StatementReader({ onDiagnostic() {} });
  let length = 0;
  for (const chunk of chunks(bytes)) {
    reader.push(chunk);
    for (let event; (event = reader.next()) !== "more";) {
      if (event === "start") length += reader.argument()?.length ?? 0;
    }
  }
  return length;
}

export async function typedefs(input: TextStream): Promise<number> {
  let count = 0;
  for await (const _ of readTypedefs(input, { onDiagnostic() {} })) count++;
  return count;
}

export const WORKLOADS: Record<string, Workload> = {
  "tokens": tokens,
  "statement events, arguments decoded": statements,
  "typedef events": typedefs,
  "typedef events, from a stream": (bytes) => typedefs(chunks(bytes)),
};
