import { YangError } from "../../diagnostics/error.ts";
import { printable } from "../../diagnostics/excerpt.ts";

/** The two directions of a connection. The session takes both over, and ends them. */
export interface Streams {
  /** The bytes that the device sends. */
  readonly readable: ReadableStream<Uint8Array>;
  /** Takes the bytes for the device. */
  readonly writable: WritableStream<Uint8Array>;
}

function lost(action: string, cause: unknown): YangError {
  const why = cause instanceof Error ? `: ${printable(cause.message)}` : "";
  return Object.assign(new YangError("connection", `cannot ${action} the device${why}`), { cause });
}

/** A pair of streams whose failures are `connection` errors. */
export class Wire {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  #written: Promise<void> = Promise.resolve();
  #ended: Promise<unknown> | undefined;

  constructor(streams: Streams) {
    if (!streams?.readable?.getReader || !streams.writable?.getWriter) {
      throw new TypeError(
        '"readable" and "writable" are web streams; wrap those of Node with Readable.toWeb and ' +
          "Writable.toWeb",
      );
    }
    this.#reader = streams.readable.getReader();
    this.#writer = streams.writable.getWriter();
  }

  /** Undefined at the end. */
  async receive(): Promise<Uint8Array | undefined> {
    const { done, value } = await this.#reader.read().catch((error) => {
      throw lost("read from", error);
    });
    if (done) return undefined;
    if (!ArrayBuffer.isView(value)) throw new TypeError('"readable" must give bytes, not text');
    // The methods of Node's Buffer differ from those of the class that it extends.
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }

  /** One at a time, so that what is withdrawn while the stream is blocked is never sent. */
  send(bytes: Uint8Array, isWithdrawn?: () => boolean): Promise<void> {
    return this.#written = this.#written.then(async () => {
      if (this.#ended || isWithdrawn?.()) return;
      await this.#writer.write(bytes).catch((error) => {
        throw lost("write to", error);
      });
    });
  }

  /** It never rejects, but a blocked stream may keep it waiting. */
  end(): Promise<unknown> {
    return this.#ended ??= Promise.allSettled([this.#writer.close(), this.#reader.cancel()]);
  }
}
