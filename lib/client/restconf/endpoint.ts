import type { DataSchema } from "../../data/tree/data_schema.ts";
import { YangError } from "../../diagnostics/error.ts";
import { printable } from "../../diagnostics/excerpt.ts";
import { datastoreName } from "../device/datastore.ts";
import type { Datastore } from "../device/device.ts";
import type { ClientModel } from "../model/client_model.ts";
import { outlineOf, rootIn } from "./bodies.ts";
import { Http, type HttpRequest, urlOf } from "./http.ts";
import type { RestconfOptions } from "./options.ts";
import { isBlank, isPage, type Outcome, refusalOf } from "./outcome.ts";

/** A request for something below the root. */
export interface Resource extends Partial<Pick<HttpRequest, "headers" | "body">> {
  readonly method: HttpRequest["method"];
  /** "/operations", or a datastore from `storeOf`. */
  readonly store: string;
  readonly path: string;
}

interface HostMeta {
  readonly root?: string | undefined;
  /** Whether to ask again would bring the same. */
  readonly isFinal: boolean;
}

const USUAL_ROOT = "/restconf";

/** RFC 8040 §3.3.1, RFC 8527 §3.1 */
export function storeOf(datastore?: Datastore): string {
  const name = datastoreName(datastore);
  if (name === undefined) return "/data";
  return `/ds/${name.includes(":") ? "" : "ietf-datastores:"}${name}`;
}

/** A device's RESTCONF root: where it is, and whether a 404 from below it can be believed. */
export class Endpoint {
  readonly http: Http;
  readonly encoding: "json" | "xml";
  readonly #model: ClientModel;
  #root: string | undefined;
  /** What host-meta said, once it has been asked. */
  #named: HostMeta | undefined;
  #discovery: Promise<string> | undefined;
  /** The stores that are known to be there. */
  readonly #proven = new Set<string>();

  constructor(model: ClientModel, options: RestconfOptions) {
    this.http = new Http(options);
    const { pathname } = this.http.url;
    const { encoding = "json", root = pathname === "/" ? undefined : pathname } = options;
    if (encoding !== "json" && encoding !== "xml") {
      throw new TypeError('"encoding" is "json" or "xml"');
    }
    if (root !== undefined && !/^\/[^?#]*$/.test(root)) {
      throw new TypeError('"root" is a path, such as "/restconf"');
    }
    this.encoding = encoding;
    this.#model = model;
    this.#root = root?.replace(/\/$/, "");
  }

  get schema(): DataSchema {
    return this.#model.schema;
  }

  /** A 404 that this returns means that the resource is missing, and not the root or the store. */
  async send(resource: Resource, signal: AbortSignal): Promise<Outcome> {
    const { store } = resource;
    const outcome = await this.#send(resource, signal);
    if (outcome.ok && !isPage(outcome)) this.#proven.add(store);
    if (outcome.status !== 404) return outcome;
    const isOwn = outcome.errors.length > 0 || isBlank(outcome);
    if (isPage(outcome) && !isOwn) throw refusalOf(outcome, this.http);
    if (!this.#proven.has(store)) await this.#check(resource, outcome, signal);
    // Any server may say "not found" in words of its own.
    if (!isOwn && this.#named?.root === undefined) throw refusalOf(outcome, this.http);
    this.#proven.add(store);
    return outcome;
  }

  async #send(resource: Resource, signal: AbortSignal): Promise<Outcome> {
    const { method, store, path, body } = resource;
    const type = `application/yang-data+${this.encoding}`;
    const headers = { accept: type, "content-type": body && type, ...resource.headers };
    const target = await this.#rootFor(signal) + store + path;
    const answer = await this.http.exchange({ method, target, headers, body }, signal);
    return { ...answer, ...outlineOf(answer.bytes, this.schema) };
  }

  /** Throws if the root is wrong, or the datastore is not there. */
  async #check(
    { store, path }: Resource,
    outcome: Outcome,
    signal: AbortSignal,
  ): Promise<void> {
    const { root: named } = this.#named ?? await this.#askHostMeta(signal);
    const isWrong = named === undefined
      ? isBlank(outcome) && this.#proven.size === 0 && !await this.#hasRoot(signal)
      : outcome.request.target !== named + store + path;
    if (isWrong) {
      const place = this.http.url.origin + (this.#root ?? USUAL_ROOT);
      const hint = named === undefined
        ? 'give the right one as "root"'
        : `host-meta names "${named}"`;
      const message = `there is no RESTCONF root at ${place}; ${hint}`;
      throw new YangError("connection", printable(this.http.redact(message)));
    }
    if (store.startsWith("/ds/")) {
      const { status } = await this.#send({ method: "HEAD", store, path: "" }, signal);
      if (status === 404 || status === 400) {
        const message = `the device has no datastore ${store.slice("/ds/".length)} (RFC 8527)`;
        throw new YangError("unsupported", message);
      }
    }
  }

  /** The API resource is small (RFC 8040 §3.3), but some devices have only their datastore. */
  async #hasRoot(signal: AbortSignal): Promise<boolean> {
    const api = await this.#send({ method: "GET", store: "", path: "" }, signal);
    if (api.ok && api.first?.name === "restconf") return true;
    const data = await this.#send({ method: "HEAD", store: storeOf(), path: "" }, signal);
    return data.status !== 404;
  }

  /** Calls share one discovery. If the call that began it gives up, the next begins another. */
  async #rootFor(signal: AbortSignal): Promise<string> {
    while (this.#root === undefined && this.#discovery) await this.#discovery.catch(() => {});
    if (this.#root !== undefined) return this.#root;
    this.#discovery = this.#discover(signal).finally(() => this.#discovery = undefined);
    return await this.#discovery;
  }

  async #discover(signal: AbortSignal): Promise<string> {
    const givenUp = new Promise<never>((_, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
    });
    // The others must not wait for a `fetch` that ignores its signal.
    const { root = USUAL_ROOT, isFinal } = await Promise.race([this.#askHostMeta(signal), givenUp]);
    if (isFinal || this.#proven.size > 0) this.#root = root;
    return root;
  }

  /** RFC 8040 §3.1. Only the link's path is used, so it cannot lead to another origin. */
  async #askHostMeta(signal: AbortSignal): Promise<HostMeta> {
    const headers = { accept: "application/xrd+xml" };
    const target = "/.well-known/host-meta";
    try {
      const { ok, status, bytes } = await this.http.exchange(
        { method: "GET", target, headers },
        signal,
      );
      const href = ok ? rootIn(bytes, this.schema) : undefined;
      const path = href && urlOf(href, this.http.url.origin)?.pathname;
      const root = path?.startsWith("/") ? path.replace(/\/$/, "") : undefined;
      return this.#named = { root, isFinal: root !== undefined || status === 404 };
    } catch (error) {
      // A browser's check of origins often fails here alone. Any other cause will show again.
      if (signal.aborted || !(error instanceof YangError)) throw error;
      return this.#named = { isFinal: false };
    }
  }
}
