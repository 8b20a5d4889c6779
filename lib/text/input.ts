import { Source } from "../diagnostics/source.ts";
import { type Chunk, toUtf8 } from "./transcoder.ts";

/** A whole text, or its chunks as they come. */
export type TextStream = Chunk | ReadableStream<Chunk> | AsyncIterable<Chunk> | Iterable<Chunk>;

/** An input that is at hand without waiting: a text or a file. */
export interface Input {
  readonly name: string;
  /** Each chunk is valid only until the next is asked for. */
  chunks(): Iterable<Chunk>;
  /** All of it, as UTF-8. Undefined where it can be read only once, as from a long pipe. */
  readonly whole: (() => Uint8Array) | undefined;
}

export const UNNAMED = "<input>";

/** Small enough that a tokenizer's window stays in the processor's cache. */
const SLICE = 64 * 1024;

export function* slices(chunk: Chunk): Iterable<Chunk> {
  if (chunk.length <= SLICE) return yield chunk;
  for (let at = 0; at < chunk.length; at += SLICE) {
    yield typeof chunk === "string" ? chunk.slice(at, at + SLICE) : chunk.subarray(at, at + SLICE);
  }
}

export function isChunk(value: unknown): value is Chunk {
  return typeof value === "string" || value instanceof Uint8Array;
}

export function textInput(name: string, text: Chunk): Input {
  if (!isChunk(text)) throw new TypeError("a model is a string or a Uint8Array");
  return { name, chunks: () => [text], whole: () => toUtf8(text) };
}

export function sourceOf(input: Input): Source {
  return new Source(input.name, input.whole);
}

/** The chunks of a stream. Safari's streams are not async iterables, so a reader is used. */
export async function* chunksOf(stream: TextStream): AsyncIterable<Chunk> {
  if (isChunk(stream)) return yield stream;
  if (
    typeof stream !== "object" || !stream ||
    !("getReader" in stream || Symbol.asyncIterator in stream || Symbol.iterator in stream)
  ) {
    throw new TypeError("a model is a text, or a stream of it, such as a response's body");
  }
  if (!("getReader" in stream)) return yield* stream;
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    // Tells the producer when the consumer stops early. An errored stream has thrown already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
