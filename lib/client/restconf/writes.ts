import type { Edit } from "../../data/change/edit.ts";
import { formatPath } from "../../data/path/format.ts";
import { type Path, pathOf } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { type Endpoint, type Resource, storeOf } from "./endpoint.ts";
import type { RestconfWriteOptions } from "./options.ts";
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

/** A path as it follows a datastore in a URL. */
export function resourcePath(path: Path): string {
  return path.length > 0 ? formatPath(path, "restconf") : "";
}

function showsSuccess(outcome: Outcome): boolean {
  if (outcome.isPatchStatus) return outcome.isOk === true;
  if (isPage(outcome) || outcome.first?.name === "errors") return false;
  return isBlank(outcome) || isEmptyJson(outcome, false) || hasType(outcome, "application/yang");
}

/** One write. A second request follows only where the first was refused for a missing target. */
export class Write {
  readonly #endpoint: Endpoint;
  readonly #payloads: Payloads;
  readonly #store: string;
  readonly #ifMatch: string | undefined;
  readonly #signal: AbortSignal;

  constructor(endpoint: Endpoint, options: RestconfWriteOptions, signal: AbortSignal) {
    const { ifMatch, datastore } = options;
    if (
      ifMatch !== undefined && (typeof ifMatch !== "string" || !/^[!-\xff][ -\xff]*$/.test(ifMatch))
    ) {
      throw new TypeError('"ifMatch" is a tag that etag() has given');
    }
    this.#endpoint = endpoint;
    this.#payloads = new Payloads(endpoint.schema.names, endpoint.encoding);
    this.#store = storeOf(datastore);
    this.#ifMatch = ifMatch;
    this.#signal = signal;
  }

  /** By the plain methods (RFC 8040 §4.4 to §4.7). The tree holds only the value and its way. */
  async single({ operation, node }: Edit): Promise<void> {
    if (operation === "merge") return this.#confirm(await this.#merge(node));
    if (operation === "create") return this.#confirm(await this.#create(node));
    if (operation === "replace") return this.#confirm(await this.#replace(node));
    const outcome = await this.#send("DELETE", node);
    if (operation === "delete" || !await this.#wasAbsent(node, outcome)) this.#confirm(outcome);
  }

  /** As a YANG Patch of the datastore (RFC 8072). */
  async transaction(edits: readonly Edit[]): Promise<void> {
    const type = `application/yang-patch+${this.#endpoint.encoding}`;
    const headers = { "content-type": type, "if-match": this.#ifMatch };
    const body = this.#payloads.patch(edits);
    const outcome = await this.#request({ method: "PATCH", path: "", headers, body });
    if (!outcome.isPatchStatus && await this.#lacks(type, outcome)) {
      throw new YangError(
        "unsupported",
        `the device does not take YANG Patch (RFC 8072) as ${type}, which apply and a write of a ` +
          "whole list need; nothing was changed, so write each node or entry by itself",
      );
    }
    this.#confirm(outcome);
  }

  /** PATCH does not create its target, but it does create what is inside one. */
  async #merge(node: DataNode): Promise<Outcome> {
    const outcome = await this.#send("PATCH", node, node);
    return this.#goesUp(node, outcome) ? await this.#merge(node.parent!) : outcome;
  }

  /** A parent that is missing is created with it, as over NETCONF. */
  async #create(node: DataNode): Promise<Outcome> {
    const parent = node.parent!;
    const outcome = await this.#send("POST", parent, node);
    return this.#goesUp(parent, outcome) ? await this.#create(parent) : outcome;
  }

  async #replace(node: DataNode): Promise<Outcome> {
    const outcome = await this.#send("PUT", node, node);
    // PUT creates its target, so it is the parent that is missing.
    const lacksParent = outcome.status === 404 && this.#goesUp(node.parent!, outcome);
    return lacksParent ? await this.#create(node.parent!) : outcome;
  }

  /** A tag is of one resource, which its holder expects to be there. */
  #goesUp(target: DataNode, outcome: Outcome): boolean {
    return isMissing(outcome) && target.parent !== undefined && this.#ifMatch === undefined;
  }

  async #wasAbsent(node: DataNode, outcome: Outcome): Promise<boolean> {
    if (outcome.status === 404 || !isMissing(outcome)) return outcome.status === 404;
    // The same tag can mean that something still refers to it.
    const path = resourcePath(pathOf(node));
    return isMissing(await this.#request({ method: "GET", path }));
  }

  async #lacks(type: string, { status }: Outcome): Promise<boolean> {
    if (![400, 405, 501].includes(status)) return status === 415;
    const options = await this.#request({ method: "OPTIONS", path: "" }).catch(() => undefined);
    const accepted = options?.headers.get("accept-patch");
    return accepted ? !accepted.includes(type) : status !== 400;
  }

  #send(method: Resource["method"], target: DataNode, value?: DataNode): Promise<Outcome> {
    const path = resourcePath(pathOf(target));
    const body = value && this.#payloads.node(value);
    return this.#request({ method, path, headers: { "if-match": this.#ifMatch }, body });
  }

  #request(resource: Omit<Resource, "store">): Promise<Outcome> {
    return this.#endpoint.send({ ...resource, store: this.#store }, this.#signal);
  }

  #confirm(outcome: Outcome): void {
    const { http } = this.#endpoint;
    requireSuccess(outcome, http);
    if (!showsSuccess(outcome)) throw strayReply(outcome, "a sign that it was done", http);
  }
}
