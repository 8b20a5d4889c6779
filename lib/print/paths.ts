import { defaultValues } from "../schema/check/leaf.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import type { Node } from "../schema/node.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";

/** A data node, and its path. */
type Found = readonly [node: Node, path: string];

/** A typedef as `module:name`, or else the built-in type. */
export function typeName({ typedef, base }: EffectiveType): string {
  return typedef ? `${typedef.module}:${typedef.name}` : base;
}

function withKeyNames(node: Node): string {
  const keys = node.kind === "list" ? node.keyNames : [];
  return node.jsonName + keys.map((key) => `[${key}]`).join("");
}

/** The data nodes at and below `tops`, parents first. Each is found only when it is asked for. */
function* dataNodes(tops: readonly Node[], stepOf: (node: Node) => string): Generator<Found> {
  const pathOf = (node: Node): string =>
    node.kind === "root" ? "" : `${pathOf(node.dataParent!)}/${stepOf(node)}`;
  const pending = tops.map((node): Found => [node, pathOf(node.dataParent ?? node)]).reverse();
  for (let next; (next = pending.pop());) {
    const [node, above] = next;
    if (node.isMessage) continue;
    const isData = node.kind !== "root" && !node.isTransparent;
    const path = isData ? `${above}/${stepOf(node)}` : above;
    if (isData) yield [node, path];
    for (const child of node.presentChildren.reverse()) pending.push([child, path]);
  }
}

function typeColumn({ kind, type }: Node): string {
  if (!type) return kind;
  const name = typeName(type) + (kind === "leaf-list" ? "[]" : "");
  return type.typedef ? `${name} (${type.base})` : name;
}

/** A line for each data node at and below `tops`. */
export function* pathLines(tops: readonly Node[]): Generator<string> {
  for (const [node, path] of dataNodes(tops, withKeyNames)) {
    yield `${path} ${node.config ? "rw" : "ro"} ${typeColumn(node)}`;
  }
}

/** As `pathLines`, for JSON. What does not apply is undefined. */
export function* pathRows(schema: CompiledSchema, tops: readonly Node[]): Generator<object> {
  for (const [node, path] of dataNodes(tops, ({ jsonName }) => jsonName)) {
    const { kind, config, type, keyNames } = node;
    const defaults = defaultValues(node, schema.workspace.types);
    yield {
      path,
      kind,
      config,
      keys: keyNames.length > 0 ? keyNames : undefined,
      type: type && typeName(type),
      default: kind === "leaf-list" && defaults.length > 0 ? defaults : defaults[0],
      units: node.value("units") ?? type?.typedef?.units,
      description: node.value("description"),
    };
  }
}
