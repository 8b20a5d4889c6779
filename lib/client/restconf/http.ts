import { YangError } from "../../diagnostics/error.ts";
import { printable } from "../../diagnostics/excerpt.ts";
import { MAX_DATA_BYTES } from "../../diagnostics/limits.ts";
import { joinPadded } from "../../text/padded.ts";
import { Credentials } from "./credentials.ts";
import type { RestconfOptions } from "./options.ts";

export interface HttpRequest {
  readonly method: "GET" | "HEAD" | "OPTIONS" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** The path and the query. There is no way to name another origin. */
  readonly target: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: string | undefined;
}

/** A response that has been read to its end. */
export interface Answer {
  readonly request: HttpRequest;
  readonly status: number;
  readonly ok: boolean;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

function isSafe({ method }: HttpRequest): boolean {
  return method === "GET" || method === "HEAD" || method === "OPTIONS";
}

/** A request as errors name it. A query may hold a token. */
export function labelOf({ method, target }: HttpRequest): string {
  return `${method} ${target.replace(/\?.*/, "")}`;
}

/** Requests to one origin, over the caller's `fetch`. */
export class Http {
  readonly url: URL;
  readonly maxBytes: number;
  readonly #credentials: Credentials;
  readonly #send: RestconfOptions["fetch"];

  constructor(options: RestconfOptions) {
    const url = urlOf(String(options?.url));
    if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash) {
      throw new TypeError('"url" is such as "https://192.0.2.1", with no query');
    }
    const { maxBytes = MAX_DATA_BYTES } = options;
    if (!(maxBytes > 0)) throw new TypeError('"maxBytes" is a number above zero');
    this.url = new URL(url.origin + url.pathname);
    this.maxBytes = Math.min(maxBytes, MAX_DATA_BYTES);
    this.#credentials = new Credentials(url, options.headers);
    this.#send = options.fetch;
  }

  redact(text: string): string {
    return this.#credentials.redact(text);
  }

  async exchange(request: HttpRequest, signal: AbortSignal): Promise<Answer> {
    return await this.finish(request, await this.open(request, signal), signal);
  }

  /** Only a read follows a redirect, and only within the origin. */
  async open(request: HttpRequest, signal: AbortSignal): Promise<Response> {
    let url = this.url.origin + request.target;
    for (let count = 0;; count++) {
      const response = await this.#sendOnce(url, request, signal);
      if (!REDIRECTS.includes(response.status) && response.type !== "opaqueredirect") {
        return response;
      }
      response.body?.cancel().catch(() => {});
      const location = response.headers.get("location");
      const next = location === null ? undefined : urlOf(location, url);
      if (next?.origin !== this.url.origin || !isSafe(request) || count === MAX_REDIRECTS) {
        const to = next ? ` to ${next.origin}${next.pathname}` : "";
        throw this.#failure(`${labelOf(request)} was redirected${to}, which is not followed`);
      }
      url = next.origin + next.pathname + next.search;
    }
  }

  async finish(request: HttpRequest, response: Response, signal: AbortSignal): Promise<Answer> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.chunks(request, response, signal)) {
      size += chunk.length;
      if (size > this.maxBytes) {
        const message = `the reply to ${
          labelOf(request)
        } is over the limit of ${this.maxBytes} bytes`;
        throw new YangError("invalid-reply", message);
      }
      chunks.push(chunk);
    }
    const { status, ok, headers } = response;
    return { request, status, ok, headers, bytes: joinPadded(chunks) };
  }

  async *chunks(
    request: HttpRequest,
    { body }: Response,
    signal: AbortSignal,
  ): AsyncGenerator<Uint8Array> {
    if (!body) return;
    const reader = body.getReader();
    // A stand-in for `fetch` may not tie the body to the signal.
    const cancel = (): void => void reader.cancel().catch(() => {});
    signal.addEventListener("abort", cancel);
    try {
      while (!signal.aborted) {
        const { done, value } = await reader.read();
        if (done) break;
        yield value;
      }
    } catch (error) {
      if (!signal.aborted) throw this.#broken(request, error);
    } finally {
      signal.removeEventListener("abort", cancel);
      cancel();
    }
    signal.throwIfAborted();
  }

  async #sendOnce(url: string, request: HttpRequest, signal: AbortSignal): Promise<Response> {
    const headers = await this.#credentials.headers();
    for (const [name, value] of Object.entries(request.headers)) {
      if (value !== undefined) headers.set(name, value);
    }
    signal.throwIfAborted();
    const { method, body = null } = request;
    // A browser's `fetch` refuses to be called as a method of another object.
    const send = this.#send ?? globalThis.fetch;
    try {
      return await send(url, {
        method,
        headers,
        body,
        signal,
        redirect: "manual",
        cache: "no-store",
      });
    } catch (error) {
      signal.throwIfAborted();
      throw this.#broken(request, error);
    }
  }

  /** The runtime's error is not kept as the cause, since it may hold the request. */
  #broken(request: HttpRequest, error: unknown): YangError {
    const { message = String(error), cause } = Object(error);
    const why = [message, cause?.message || cause?.code].filter(Boolean).join(": ");
    const doubt = isSafe(request) ? "" : "; it may have taken effect, and is not sent again";
    return this.#failure(`${labelOf(request)} at ${this.url.origin} failed (${why})${doubt}`);
  }

  #failure(message: string): YangError {
    return new YangError("connection", printable(this.redact(message)));
  }
}

export function urlOf(text: string, base?: string | URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
