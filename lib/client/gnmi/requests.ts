import { deletes, type Edit, pathOfEdit } from "../../data/change/edit.ts";
import { gnmiElements, readablePath } from "../../data/path/format.ts";
import { type Path, stepKey } from "../../data/path/path.ts";
import { badPath } from "../../data/path/spellings.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { type Change, editsOf } from "../../documents/changes.ts";
import { withoutState } from "../../documents/write_edits.ts";
import {
  type GnmiPath,
  type GnmiSetRequest,
  setRequestOf,
} from "../../protocol/gnmi/set_request.ts";
import type { Schema } from "../../schema/schema.ts";
import { ClientModel } from "../model/client_model.ts";
import { locate } from "../paths.ts";
import type { Model } from "../types/nodes.ts";
import type { DataPath } from "../types/paths.ts";

/** A `SetRequest` with the field names of gnmi.proto. */
export interface SnakeCaseSetRequest {
  /** What is deleted, first. */
  readonly delete?: readonly GnmiPath[];
  /** What is replaced, second. */
  readonly replace?: readonly { path: GnmiPath; val: { json_ietf_val: string } }[];
  /** What is merged, last. */
  readonly update?: readonly { path: GnmiPath; val: { json_ietf_val: string } }[];
}

/** Throws `invalid-path` unless the path leads to data in a datastore. */
export function requireData(path: Path): Path {
  if (path.some(({ slot }) => slot.isMessage)) {
    throw badPath(`${readablePath(path)} is in no datastore`);
  }
  return path;
}

/**
 * A path as a gNMI `Path`, for a `GetRequest` or a `Subscription`. Throws `invalid-path` for what
 * gNMI cannot name: an operation, one entry of a leaf-list, or the key "*".
 */
export function gnmiPath(path: DataPath): GnmiPath {
  const steps = requireData(locate(path).path);
  const last = steps.at(-1);
  if (last?.slot.isLeaf && last.values.length > 0) {
    throw badPath(`gNMI cannot name one entry of the leaf-list "${last.slot.name}"`);
  }
  return { elem: gnmiElements(steps) };
}

/**
 * Changes as one `SetRequest`, in protobuf's JSON form. Throws `invalid-change` for a change that
 * is invalid, and `lossy` for changes that would mean something else in gNMI.
 */
export function gnmiSetRequest(
  model: Model | Schema,
  changes: readonly Change[],
  options?: { readonly keepCase?: false | undefined },
): GnmiSetRequest;
/** The same, for a gRPC library that is set to keep the field names of gnmi.proto. */
export function gnmiSetRequest(
  model: Model | Schema,
  changes: readonly Change[],
  options: { readonly keepCase: true },
): SnakeCaseSetRequest;
export function gnmiSetRequest(
  model: Model | Schema,
  changes: readonly Change[],
  { keepCase }: { readonly keepCase?: boolean | undefined } = {},
): GnmiSetRequest | SnakeCaseSetRequest {
  const { schema } = ClientModel.of(model);
  const edits = withoutState(editsOf(changes, schema), ({ path }) => {
    const message = `the change at ${path || "/"} holds state, which cannot be written`;
    throw new YangError("invalid-change", message);
  });
  requireOrder(edits);
  const request = setRequestOf(edits, { names: schema.names, lose });
  if (!keepCase) return request;
  const renamed = (["replace", "update"] as const).flatMap((field) => {
    const updates = request[field]?.map(({ path, val }) => ({
      path,
      val: { json_ietf_val: val.jsonIetfVal },
    }));
    return updates ? [[field, updates]] : [];
  });
  return { ...request, ...Object.fromEntries(renamed) };
}

function lose(node: DataNode, what: string): never {
  throw new YangError("lossy", `gNMI cannot hold ${what}, at ${node.path || "/"}`);
}

/** A target deletes, then replaces, then updates, whatever order they were given in (gNMI §3.4.3). */
function requireOrder(edits: readonly Edit[]): void {
  /** The latest of those three turns that has touched each node itself, or something inside it. */
  const [at, inside] = [new Map<string, number>(), new Map<string, number>()];
  // The entries that a comparison gives an outcome never overlap other edits.
  for (const edit of edits.filter(({ outcome }) => !outcome)) {
    const { operation } = edit;
    const turn = deletes(operation) ? 0 : operation === "replace" ? 1 : 2;
    const way = wayOf(pathOfEdit(edit));
    const own = way.at(-1)!;
    if (Math.max(inside.get(own) ?? 0, ...way.map((each) => at.get(each) ?? 0)) > turn) {
      lose(edit.node, `a ${operation} after another change of the same data`);
    }
    at.set(own, turn);
    for (const each of way) inside.set(each, Math.max(turn, inside.get(each) ?? 0));
  }
}

/** A name for the root and each node on a path. A whole list stands between its parent and entry. */
function wayOf(path: Path): string[] {
  const way = [""];
  for (const step of path) {
    way.push(`${way.at(-1)}/${step.slot.jsonName}`);
    if (step.values.length > 0) way.push(way.at(-1) + JSON.stringify(stepKey(step)));
  }
  return way;
}
