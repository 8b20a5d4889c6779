import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { codeOf, IoError } from "./io_error.ts";

// An HTTP server around a function from requests to responses, the same under Deno and Node.

export interface Service {
  answer(request: Request): Promise<Response>;
  /** Told of each request as its answer starts. The path has no query, which may hold a secret. */
  log(method: string, path: string, status: number): void;
}

const REASONS = new Map([
  ["EADDRINUSE", "the port is in use; give another, or --port 0 for any"],
  ["EACCES", "permission for this port is denied"],
  ["EADDRNOTAVAIL", "this machine has no such address"],
  ["ENOTFOUND", "the name is unknown"],
]);

/** It is asked first, as Deno's `listen` throws its refusal where nothing can catch it. */
function mayListen(host: string): boolean {
  if (!("Deno" in globalThis)) return true;
  return Deno.permissions.requestSync({ name: "net", host }).state === "granted";
}

/** `host` is as a URL has it. Resolves to the port, and serves until the process ends. */
export async function listen(host: string, port: number, service: Service): Promise<number> {
  const address = `${host}:${port}`;
  if (!mayListen(address)) {
    throw new IoError(`cannot listen on ${address}: Deno has no permission; run it with -N`);
  }
  const server = createServer((incoming, outgoing) => {
    relay(incoming, outgoing, service).catch(() => outgoing.destroy());
  });
  try {
    await new Promise<void>((resolve, reject) => {
      server.on("error", reject).listen(port, host.replace(/^\[|\]$/g, ""), resolve);
    });
  } catch (error) {
    const reason = REASONS.get(codeOf(error) ?? "") ?? (error as Error).message;
    throw new IoError(`cannot listen on ${address}: ${reason}`, { cause: error });
  }
  return (server.address() as { port: number }).port;
}

async function relay(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  service: Service,
): Promise<void> {
  const request = requestOf(incoming);
  const response = request
    ? await service.answer(request)
    : new Response("the method, the Host or the URL is not acceptable\n", { status: 400 });
  service.log(incoming.method!, request ? new URL(request.url).pathname : "-", response.status);
  // What was not read is dropped. To hang up instead could lose the answer.
  incoming.removeAllListeners("data").resume();
  outgoing.statusCode = response.status;
  response.headers.forEach((value, name) => outgoing.setHeader(name, value));
  if (response.body && response.headers.get("content-type") === "text/event-stream") {
    return await stream(response.body, outgoing);
  }
  outgoing.end(new Uint8Array(await response.arrayBuffer()));
}

async function stream(body: ReadableStream<Uint8Array>, outgoing: ServerResponse): Promise<void> {
  const reader = body.getReader();
  outgoing.on("close", () => reader.cancel().catch(() => {}));
  outgoing.flushHeaders();
  for (let chunk; (chunk = (await reader.read()).value);) outgoing.write(chunk);
  outgoing.end();
}

/** Undefined for what `Request` cannot hold, such as a TRACE or a URL with a password. */
function requestOf(incoming: IncomingMessage): Request | undefined {
  const { method = "", url = "", rawHeaders } = incoming;
  try {
    const headers = new Headers();
    for (let at = 0; at < rawHeaders.length; at += 2) {
      headers.append(rawHeaders[at]!, rawHeaders[at + 1]!);
    }
    const host = headers.get("host") ?? "";
    if (!/^([\w.-]+|\[[\da-f:.]+\])(:\d*)?$/i.test(host)) return undefined;
    // Whatever host an absolute URL names, it is `Host` that is checked.
    const path = url.replace(/^https?:\/\/[^/@]*(?=\/)/i, "");
    if (!path.startsWith("/")) return undefined;
    const body = method === "GET" || method === "HEAD" ? null : bodyOf(incoming);
    const init = { method, headers, body, duplex: "half" };
    return new Request(`http://${host}${path}`, init);
  } catch {
    return undefined;
  }
}

/** It takes from the socket only as fast as it is read. */
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let isOpen = true;
  return new ReadableStream({
    start(controller): void {
      incoming.on("data", (chunk: Uint8Array) => {
        incoming.pause();
        if (isOpen) controller.enqueue(chunk);
      });
      incoming.on("end", () => isOpen && controller.close());
      incoming.on("error", (error) => controller.error(error));
    },
    pull: () => void incoming.resume(),
    cancel: () => void (isOpen = false),
  });
}
