import type { Edit, Placement } from "../../../data/change/edit.ts";
import { readablePath } from "../../../data/path/format.ts";
import { addPath, type Path, pathOf } from "../../../data/path/path.ts";
import { parsePath, requireKeys } from "../../../data/path/resolve.ts";
import { DataNode } from "../../../data/tree/data_node.ts";
import type { DataSchema } from "../../../data/tree/data_schema.ts";
import { NOWHERE } from "../../../data/tree/sources.ts";
import { Reporter } from "../../../diagnostics/reporter.ts";
import { checkShape, treeOf } from "../../../documents/judge.ts";
import { refuseSteering } from "../../../protocol/restconf/steering.ts";
import { DeviceError } from "../../device/error.ts";
import { type Exchange, orRejected, parametersOf, parseBody, wordOf } from "../http/exchange.ts";
import { rejection, requireSound } from "../http/rejection.ts";

// The edit that each method stands for (RFC 8040 §4.4 to §4.7).

/** The nodes of a body. For the datastore's own content, that is the root. */
function nodesOf(
  exchange: Exchange,
  schema: DataSchema,
  at: Path,
  form: "node" | "children",
): readonly DataNode[] {
  const reporter = new Reporter();
  const parsed = parseBody(exchange, "data", { schema, type: "config", at, form }, reporter);
  const { builder, message: { envelope, edits, body } } = parsed;
  const isDatastore = at.length === 0 && form === "node";
  if (edits || (envelope && !(isDatastore && envelope === "data")) || builder.messages[0]) {
    throw rejection(400, "the body must be data of this resource", "unknown-element");
  }
  refuseSteering(builder.root, builder.faults);
  checkShape(treeOf(parsed, {}, reporter), builder, reporter);
  requireSound(reporter);
  // Without its envelope, a `{}` sent by mistake would empty the datastore.
  if (isDatastore && !envelope && !builder.root.first) {
    throw rejection(400, 'the content of the datastore stands in "ietf-restconf:data"');
  }
  return body?.nodes ?? (isDatastore ? [builder.root] : builder.root.writtenChildren());
}

/** §4.8.5, §4.8.6 */
function placeOf(exchange: Exchange, node: DataNode): Placement | undefined {
  const parameters = parametersOf(exchange, "insert", "point");
  const where = wordOf(parameters, "insert", ["first", "last", "before", "after"] as const);
  const point = parameters.get("point");
  if ((where === "before" || where === "after") !== (point !== undefined)) {
    throw rejection(400, '"point" goes with insert=before and insert=after, and they with it');
  }
  if (!where) return undefined;
  if (!node.slot.isUserOrdered) {
    throw rejection(400, '"insert" needs a list or leaf-list that is ordered by the user');
  }
  if (point === undefined) return { where };
  const other = orRejected(() => requireKeys(parsePath(node.slot.top, point), false));
  const isSibling = other.at(-1)?.slot === node.slot &&
    readablePath(other.slice(0, -1)) === readablePath(pathOf(node.parent!));
  if (!isSibling) throw rejection(400, '"point" must be an entry of the same list');
  return { where, anchor: other.at(-1) };
}

export function postEdit(exchange: Exchange, schema: DataSchema, path: Path): Edit {
  const nodes = nodesOf(exchange, schema, path, "children");
  const [node] = nodes;
  if (!node || nodes.length > 1) {
    throw rejection(400, `a POST creates one child, and this body has ${nodes.length}`);
  }
  if (node.slot.node!.isKey) {
    const message = `"${node.slot.name}" exists already`;
    throw new DeviceError([{ tag: "data-exists", path: node.path, message }]);
  }
  return { operation: "create", node, place: placeOf(exchange, node) };
}

export function putEdit(exchange: Exchange, schema: DataSchema, path: Path): Edit {
  const node = nodesOf(exchange, schema, path, "node")[0]!;
  return { operation: "replace", node, place: placeOf(exchange, node) };
}

export function mergeEdit(exchange: Exchange, schema: DataSchema, path: Path): Edit {
  parametersOf(exchange);
  return { operation: "merge", node: nodesOf(exchange, schema, path, "node")[0]! };
}

export function deleteEdit(exchange: Exchange, schema: DataSchema, path: Path): Edit {
  parametersOf(exchange);
  const root = new DataNode(schema.root, undefined, NOWHERE);
  return { operation: "delete", node: addPath(root, path, NOWHERE) };
}
