import type { DataSchema } from "../../data/tree/data_schema.ts";
import { YangError } from "../../diagnostics/error.ts";
import { printable } from "../../diagnostics/excerpt.ts";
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

const USUAL_ROOT = "/restconf";
const DATASTORE =
  /^(running|candidate|startup|intended|operational|[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*)$/;

/** RFC 8040 §3.3.1, RFC 8527 §3.1 */
export function storeOf(datastore?: Datastore): string {
  if (datastore === undefined) return "/data";
  if (!DATASTORE.test(datastore)) {
    throw new TypeError('"datastore" is one of RFC 8342, such as "running", or a "module:name"');
  }
  return `/ds/${datastore.includes(":") ? "" : "ietf-datastores:"}${datastore}`;
}

/** A device's RESTCONF root: where it is, and whether a 404 from below it can be believed. */
export class Endpoint {
  readonly http: Http;
  readonly encoding: "json" | "xml";
  readonly #model: ClientModel;
  #root: string | undefined;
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
    const outcome = await this.#send(resource, signal);
    if (outcome.ok && !isPage(outcome)) this.#proven.add(resource.store);
    if (outcome.status !== 404) return outcome;
    const hasReason = outcome.errors.length > 0;
    if (!hasReason && (isPage(outcome) || !isBlank(outcome))) throw refusalOf(outcome, this.http);
    if (!this.#proven.has(resource.store)) await this.#prove(resource.store, hasReason, signal);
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

  async #prove(store: string, hasReason: boolean, signal: AbortSignal): Promise<void> {
    const version = { method: "GET", store: "/yang-library-version", path: "" } as const;
    const probe = await this.#send(version, signal);
    if (!probe.ok || isPage(probe)) {
      const [root, named] = [await this.#rootFor(signal), await this.#askHostMeta(signal)];
      // With no other word on the root, RESTCONF's own error body is taken for proof.
      if (named.root === undefined ? !hasReason : named.root !== root) {
        const advice = named.root === undefined ? 'give "root"' : `host-meta names "${named.root}"`;
        const message = `there is no RESTCONF root at ${this.http.url.origin}${root}; ${advice}`;
        throw new YangError("connection", printable(this.http.redact(message)));
      }
    }
    if (store.startsWith("/ds/")) {
      const { status } = await this.#send({ method: "HEAD", store, path: "" }, signal);
      if (status === 404 || status === 400) {
        const message = `the device has no datastore ${store.slice("/ds/".length)} (RFC 8527)`;
        throw new YangError("unsupported", message);
      }
    }
    this.#proven.add(store);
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
  async #askHostMeta(
    signal: AbortSignal,
  ): Promise<{ root?: string | undefined; isFinal: boolean }> {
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
      return { root, isFinal: root !== undefined || status === 404 };
    } catch (error) {
      // A browser's check of origins often fails here alone. Any other cause will show again.
      if (signal.aborted || !(error instanceof YangError)) throw error;
      return { isFinal: false };
    }
  }
}
