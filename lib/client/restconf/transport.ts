import type { Edit } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { isSingle, type Path, pathOf } from "../../data/path/path.ts";
import { requireKeys } from "../../data/path/resolve.ts";
import type { Name } from "../../data/read/names.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { YangError } from "../../diagnostics/error.ts";
import type { GetOptions, NotificationOptions, WriteOptions } from "../device/device.ts";
import type { Reply } from "../device/replies.ts";
import type { Call, Transport } from "../device/transport.ts";
import type { ClientModel } from "../model/client_model.ts";
import { Endpoint, storeOf } from "./endpoint.ts";
import type { RestconfOptions, RestconfWriteOptions } from "./options.ts";
import {
  hasType,
  isBlank,
  isEmptyJson,
  isMissing,
  isPage,
  type Outcome,
  requireSuccess,
  strayReply,
} from "./outcome.ts";
import { Payloads } from "./payloads.ts";
import { subscribe } from "./streams.ts";
import { resourcePath, Write } from "./writes.ts";

/** RFC 8040 §4.8.1 */
const QUERIES = { config: "?content=config", state: "?content=nonconfig", all: "" };

/** RESTCONF has no wildcards, nor a name for a whole list. This is the resource around them. */
function resourceAround(path: Path): Path {
  const end = path.findIndex((step) => !isSingle(step));
  return end < 0 ? path : path.slice(0, end);
}

/** Whether a reply's first name is that of the resource. Some devices leave out the module. */
function isAbout(slot: Slot | undefined, { name, module, written }: Name): boolean {
  if (!slot) return name === "data" || (written !== "" && module !== undefined);
  const isNamed = name === slot.name || (slot.isMessage && name === "output");
  return isNamed && (module === slot.module || written === "");
}

export class RestconfTransport implements Transport<RestconfWriteOptions> {
  readonly #endpoint: Endpoint;

  constructor(model: ClientModel, options: RestconfOptions) {
    this.#endpoint = new Endpoint(model, options);
  }

  get encoding(): "json" | "xml" {
    return this.#endpoint.encoding;
  }

  async read(wanted: Path, options: GetOptions, call: Call): Promise<DataNode | undefined> {
    const at = resourceAround(wanted);
    const path = resourcePath(at) + QUERIES[options.content ?? "all"];
    const store = storeOf(options.datastore);
    const outcome = await this.#endpoint.send({ method: "GET", store, path }, call.signal);
    if (isMissing(outcome) || !this.#holds(outcome, at)) return undefined;
    return call.replies.read(outcome.bytes, { type: "get", at, form: "node" }).root;
  }

  write(
    edits: readonly Edit[],
    options: RestconfWriteOptions & { readonly isSingle: boolean },
    { signal }: Call,
  ): Promise<void> {
    const write = new Write(this.#endpoint, options, signal);
    return options.isSingle ? write.single(edits[0]!) : write.transaction(edits);
  }

  /** RFC 8040 §3.6 */
  async call(input: DataNode, { signal, replies }: Call): Promise<DataNode | undefined> {
    const { schema, encoding } = this.#endpoint;
    const at = pathOf(input);
    const outcome = await this.#endpoint.send({
      method: "POST",
      store: at.length === 1 ? "/operations" : storeOf(),
      path: resourcePath(at),
      body: new Payloads(schema.names, encoding).input(input),
    }, signal);
    if (!this.#holds(outcome, at)) return undefined;
    return replies.read(outcome.bytes, { type: "reply", at, form: "node" }).top;
  }

  subscribe(
    { stream = "NETCONF" }: NotificationOptions,
    call: Call,
    until: AbortSignal,
  ): Promise<AsyncIterable<Reply>> {
    return subscribe(this.#endpoint, stream, call, until);
  }

  /** RFC 8040 §3.4.1.2, §3.5.2 */
  async etag(at: Path, { datastore }: WriteOptions, { signal }: Call): Promise<string> {
    const path = resourcePath(requireKeys(at, false));
    const store = storeOf(datastore);
    const outcome = await this.#endpoint.send({ method: "HEAD", store, path }, signal);
    requireSuccess(outcome, this.#endpoint.http);
    const tag = outcome.headers.get("etag");
    if (tag) return tag;
    // With no tag, the write that was to depend on it would be made whatever had changed.
    throw new YangError("unsupported", `the device shows no ETag for ${readablePath(at)}`);
  }

  /** Each request ends with the signal of its call. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  /** Whether a success has data. Throws for a body that would pass as nothing but unknown nodes. */
  #holds(outcome: Outcome, at: Path): boolean {
    const { http } = this.#endpoint;
    const { first, status, request } = outcome;
    requireSuccess(outcome, http);
    const slot = at.at(-1)?.slot;
    const mayBeBlank = status === 204 || request.method === "POST" || hasType(outcome, "yang");
    if ((isBlank(outcome) && mayBeBlank) || isEmptyJson(outcome, slot?.isMany ?? false)) {
      return false;
    }
    if (first && !isPage(outcome) && isAbout(slot, first)) return true;
    throw strayReply(outcome, "what was asked for", http);
  }
}
