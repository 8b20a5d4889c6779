import { type Change, netconf, type NetconfOptions } from "../../client.ts";
import { Deframer, frame } from "../../lib/protocol/netconf/framing.ts";
import { NC } from "./data.ts";
import { lab } from "./netconf_model.ts";

export const LAB_NS = 'xmlns="urn:example:lab"';
export const OK = "<ok/>";

export interface Request {
  id: string;
  /** The name of the operation. */
  name: string;
  /** The operation, without the white space between its elements. */
  xml: string;
}

/** The content of the reply. Null sends none, and undefined the usual one. */
export type Script = (request: Request, peer: Peer) => string | null | undefined | void;

export const data = (content: string) => `<data>${content}</data>`;

export function refusal(tag: string, severity = "error", more = "") {
  return `<rpc-error><error-type>application</error-type><error-tag>${tag}</error-tag>` +
    `<error-severity>${severity}</error-severity>${more}</rpc-error>`;
}

/** A capability is a URI, "1.0", "1.1", or what follows "capability:". */
export function hello(capabilities: string[]) {
  const uris = capabilities.map((each) =>
    each.startsWith("urn:")
      ? each
      : `urn:ietf:params:netconf:${/^\d/.test(each) ? "base" : "capability"}:${each}`
  );
  const list = uris.map((uri) => `<capability>${uri.replaceAll("&", "&amp;")}</capability>`);
  return `<hello xmlns="${NC}"><capabilities>${list.join("")}</capabilities>` +
    "<session-id>7</session-id></hello>";
}

/** A scripted NETCONF device in memory. With no capabilities it sends no hello. */
export class Peer {
  readonly requests: Request[] = [];
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
  readonly framing: "mark" | "chunks";
  /** How many of its two streams the client has ended. */
  released = 0;
  /** Cuts what is sent into the pieces that arrive. */
  split = (bytes: Uint8Array) => [bytes];
  #output: ReadableStreamDefaultController<Uint8Array> | undefined;

  constructor(capabilities: string[] | undefined, script: Script = () => {}) {
    this.framing = capabilities?.includes("1.1") ? "chunks" : "mark";
    this.readable = new ReadableStream({
      start: (controller) => void (this.#output = controller),
      cancel: () => {
        this.released++;
        this.#output = undefined;
      },
    });
    const deframer = new Deframer("mark");
    this.writable = new WritableStream({
      write: (bytes) => {
        deframer.push(bytes);
        for (let message; (message = deframer.next()); deframer.framing = this.framing) {
          this.#take(new TextDecoder().decode(message.bytes), script);
        }
      },
      close: () => void this.released++,
    });
    if (capabilities) queueMicrotask(() => this.raw(frame(hello(capabilities), "mark")));
  }

  get names() {
    return this.requests.map(({ name }) => name).join(" ");
  }

  /** The last request of this name. */
  last(name: string) {
    return this.requests.findLast((each) => each.name === name)!.xml;
  }

  raw(bytes: string | Uint8Array) {
    const all = typeof bytes === "string" ? new TextEncoder().encode(bytes) : bytes;
    for (const piece of this.split(all)) this.#output?.enqueue(piece);
  }

  send(message: string) {
    this.raw(frame(message, this.framing));
  }

  reply(id: string, content: string) {
    this.send(`<rpc-reply message-id="${id}" xmlns="${NC}">${content}</rpc-reply>`);
  }

  notify(content: string) {
    this.send(
      '<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">' +
        `<eventTime>2026-02-01T10:00:00Z</eventTime>${content}</notification>`,
    );
  }

  hangUp(error?: Error) {
    if (error) this.#output?.error(error);
    else this.#output?.close();
    this.#output = undefined;
  }

  #take(text: string, script: Script) {
    const [, id, body] = /^<rpc message-id="(\d+)"[^>]*>([^]*)<\/rpc>$/.exec(text) ?? [];
    if (!id) return;
    const xml = body.replace(/>\n\s*/g, ">");
    const request = { id, name: /[\w-]+/.exec(xml)![0], xml };
    this.requests.push(request);
    const content = script(request, this);
    if (content !== null) this.reply(id, content ?? (/^get/.test(request.name) ? data("") : OK));
  }
}

export async function connect(
  capabilities: string[],
  script?: Script,
  options: Partial<NetconfOptions> = {},
) {
  const peer = new Peer(capabilities, script);
  const { readable, writable } = peer;
  return { peer, device: await netconf(lab, { readable, writable, ...options }) };
}

export function change(operation: Change["operation"], path: string, value?: unknown) {
  return { operation, path, ...value !== undefined && { value } } as Change;
}

/** Lets all that is in the streams arrive. */
export const settle = () => new Promise((resolve) => setTimeout(resolve));
