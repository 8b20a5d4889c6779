import type { Edit } from "../../../data/change/edit.ts";
import { formatPath, readablePath } from "../../../data/path/format.ts";
import { isSingle, type Path, pathOf, select } from "../../../data/path/path.ts";
import type { DataNode } from "../../../data/tree/data_node.ts";
import { ModuleNames } from "../../../data/tree/namespaces.ts";
import type { Slot } from "../../../data/tree/slot.ts";
import { Reporter } from "../../../diagnostics/reporter.ts";
import { applyTo } from "../../../documents/apply.ts";
import { Document } from "../../../documents/document.ts";
import { meetsConditions, stamped, versionAt } from "../http/conditions.ts";
import { type Exchange, parametersOf, type Resource } from "../http/exchange.ts";
import { bodyTypeOf } from "../http/media.ts";
import { rejection, requireSound } from "../http/rejection.ts";
import { datastoreText, dataText, respond } from "../http/render.ts";
import { ownState } from "../own_data.ts";
import { LIBRARY, ownSchema, RESTCONF_MONITORING } from "../own_models.ts";
import type { Store } from "../store.ts";
import { deleteEdit, mergeEdit, postEdit, putEdit } from "./edits.ts";
import { yangPatch } from "./patch.ts";
import { isOfContent, pruned, type Retrieval, retrievalOf } from "./retrieve.ts";

/** `data` is that of RFC 8040, and the others are the datastores of RFC 8527. */
export type View = "data" | "running" | "intended" | "operational";

/** A resource's path, and the URL that it starts at. */
export interface Target {
  readonly view: View;
  readonly base: string;
  readonly path: Path;
}

export function notFound(path: Path): Error {
  return rejection(404, `there is no ${readablePath(path)}`);
}

function whyReadOnly({ view, path }: Target): string | undefined {
  const step = path.at(-1);
  if (view === "intended" || view === "operational") return `the ${view} datastore is read-only`;
  if (step?.slot.isState) return `"${step.slot.name}" is state, not configuration`;
  if (step && !isSingle(step)) return `without keys, "${step.slot.name}" can only be read`;
}

/** The datastore and its data resources (RFC 8040 §3.4, §3.5). */
export class DataResources {
  store: Store;
  readonly #streams: readonly string[];

  constructor(store: Store, streams: readonly string[]) {
    this.store = store;
    this.#streams = streams;
  }

  /** The root that a top-level name is found in. The start datastore's own library comes first. */
  rootOf(name: string): Slot {
    const { root } = this.store.all;
    const isOwn = [LIBRARY, RESTCONF_MONITORING].some((module) => name.startsWith(`${module}:`));
    return isOwn && !this.#isGiven(name) ? ownSchema().root : root.slot;
  }

  at(exchange: Exchange, target: Target): Resource {
    const { path } = target;
    const GET = (): Response => this.#get(exchange, target);
    const why = whyReadOnly(target);
    if (why) return { methods: { GET }, why };
    const slot = path.at(-1)?.slot;
    const isParent = !slot || slot.kind === "container" || slot.kind === "list";
    return {
      methods: {
        GET,
        ...isParent && { POST: () => this.#post(exchange, target) },
        PUT: () => this.#put(exchange, path),
        PATCH: () => this.#patch(exchange, path),
        ...slot && !slot.node!.isKey && { DELETE: () => this.#delete(exchange, path) },
      },
    };
  }

  #isGiven(name: string): boolean {
    return this.store.all.root.writtenChildren().some(({ slot }) => slot.jsonName === name);
  }

  #ownState({ url }: Exchange): DataNode {
    const root = ownState(this.store.all.schema.root.schema, this.#streams, url.origin);
    root.keepChildren(({ slot }) => !this.#isGiven(slot.jsonName));
    return root;
  }

  #get(exchange: Exchange, { view, path }: Target): Response {
    const { store } = this;
    const parameters = parametersOf(exchange, "content", "depth", "fields", "with-defaults");
    const asked = retrievalOf(parameters, (name) => path.at(-1)?.slot ?? this.rootOf(name));
    const isConfig = view === "running" || view === "intended";
    if (isConfig && asked.content === "nonconfig") {
      throw rejection(400, `the ${view} datastore holds no state`);
    }
    const retrieval = isConfig ? { ...asked, content: "config" } as const : asked;
    const text = path.length > 0
      ? this.#resourceText(exchange, path, retrieval)
      : this.#datastoreText(exchange, retrieval);
    // State has no tag of its own, and so it has the datastore's.
    const tagged = path.at(-1)?.slot.isState ? [] : path;
    const response = meetsConditions(exchange, store, tagged, true)
      ? respond(200, exchange.encoding, text)
      : new Response(null, { status: 304 });
    return stamped(response, store, tagged, exchange);
  }

  #datastoreText(exchange: Exchange, retrieval: Retrieval): string {
    const roots = [this.store.view(retrieval.defaults), this.#ownState(exchange)];
    const nodes = roots.flatMap((root) => pruned(root, retrieval).writtenChildren());
    const modules = [ownSchema(), this.store.all.schema].flatMap(({ names }) => names.modules);
    return datastoreText(nodes, exchange.encoding, new ModuleNames(modules));
  }

  #resourceText(exchange: Exchange, path: Path, retrieval: Retrieval): string {
    const { store } = this;
    const { slot } = path.at(-1)!;
    const isOwn = slot.top !== store.all.schema.root;
    // §3.5.4: a leaf that is asked for by name gives its default.
    const mode = slot.defaults.length > 0 && retrieval.defaults !== "tagged"
      ? "all"
      : retrieval.defaults;
    const root = isOwn ? this.#ownState(exchange) : store.view(mode);
    const nodes = select(root, path).filter((node) => isOfContent(node, retrieval));
    if (nodes.length === 0) throw notFound(path);
    if (nodes.length > 1 && exchange.encoding === "xml") {
      throw rejection(400, `XML holds one entry, and "${slot.name}" has ${nodes.length}`);
    }
    const { names } = isOwn ? ownSchema() : store.all.schema;
    return dataText(nodes.map((node) => pruned(node, retrieval)), exchange.encoding, names);
  }

  #post(exchange: Exchange, { base, path }: Target): Response {
    this.#requireTarget(exchange, path);
    const edit = postEdit(exchange, this.store.config.schema, path);
    const created = pathOf(edit.node);
    const headers = { location: base + formatPath(created, "restconf") };
    this.#commit([edit]);
    return stamped(new Response(null, { status: 201, headers }), this.store, created, exchange);
  }

  #put(exchange: Exchange, path: Path): Response {
    const exists = this.store.has(path);
    meetsConditions(exchange, this.store, path, exists);
    this.#commit([putEdit(exchange, this.store.config.schema, path)]);
    return stamped(new Response(null, { status: exists ? 204 : 201 }), this.store, path, exchange);
  }

  #patch(exchange: Exchange, path: Path): Response {
    this.#requireTarget(exchange, path);
    const { config } = this.store;
    if (bodyTypeOf(exchange.request.headers)?.kind === "patch") {
      const status = yangPatch(exchange, config, path, (edits) => this.#commit(edits));
      return stamped(status, this.store, path, exchange);
    }
    this.#commit([mergeEdit(exchange, config.schema, path)]);
    return stamped(new Response(null, { status: 204 }), this.store, path, exchange);
  }

  #delete(exchange: Exchange, path: Path): Response {
    meetsConditions(exchange, this.store, path, this.store.has(path));
    this.#commit([deleteEdit(exchange, this.store.config.schema, path)]);
    return new Response(null, { status: 204 });
  }

  #requireTarget(exchange: Exchange, path: Path): void {
    if (!this.store.reaches(path)) throw notFound(path);
    meetsConditions(exchange, this.store, path, true);
  }

  /** All or nothing. An edit that changes nothing leaves the timestamp as it is. */
  #commit(edits: readonly Edit[]): void {
    const { config } = this.store;
    const reporter = new Reporter();
    const result = applyTo(config, { edits }, config.extent, reporter);
    requireSound(reporter);
    const next = this.store.with(Document.treeOf(result!).root);
    if (versionAt(next, []) !== versionAt(this.store, [])) this.store = next;
  }
}
