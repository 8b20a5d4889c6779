// A link is a node's path with no keys, and a module's is its name. The link to what is in no path,
// such as a case or a typedef, ends in the names that lead to it, each in parentheses.

import type { TypeFacts } from "../../format.ts";
import { type Model, type NodeId, TOP } from "./model.ts";

export function linkOf(model: Model, node: NodeId): string {
  if (node === TOP) return "";
  if (model.kind(node) === "module") return model.name(node);
  if (!model.isTransparent(node)) {
    return `${linkOf(model, model.dataParent(node))}/${model.jsonName(node)}`;
  }
  return `${linkOf(model, model.parent(node))}/(${model.jsonName(node)})`;
}

/** The node at a link, which may be relative to `from`. */
export function follow(model: Model, link: string, from: NodeId = TOP): NodeId | undefined {
  let node: NodeId | undefined = link.startsWith("/") ? TOP : from;
  for (const step of link.split("/").filter(Boolean)) {
    if (step === "..") node = node === TOP ? undefined : model.dataParent(node);
    else node = childNamed(model, node, step);
    if (node === undefined) break;
  }
  return node === TOP ? undefined : node;
}

function childNamed(model: Model, parent: NodeId, step: string): NodeId | undefined {
  if (parent === TOP) {
    const [name] = step.split(":");
    const module = model.children(TOP).find((each) => model.name(each) === name);
    return module === undefined || name === step ? module : childNamed(model, module, step);
  }
  const isTransparent = step.startsWith("(");
  const name = isTransparent ? step.slice(1, -1) : step;
  return (isTransparent ? model.children(parent) : model.dataChildren(parent))
    .find((child) =>
      model.jsonName(child) === name && model.isTransparent(child) === isTransparent
    );
}

/** A type that is no union, or else the members of the union and of those in it. */
export function alternatives(model: Model, type: TypeFacts | undefined): TypeFacts[] {
  if (!type?.members) return type ? [type] : [];
  return type.members.flatMap((member) => alternatives(model, model.data.types[member]));
}

/** The leaves that the leafrefs of a leaf lead to. */
export function targetsOf(model: Model, leaf: NodeId): NodeId[] {
  return alternatives(model, model.type(leaf))
    .flatMap(({ target }) => target === undefined ? [] : follow(model, target, leaf) ?? []);
}

/** For each model, the leaves that have leafrefs, by the last steps of those. */
const leafrefs = new WeakMap<Model, Map<string, NodeId[]>>();

function indexLeafrefs(model: Model): Map<string, NodeId[]> {
  const { types, shapes } = model.data;
  const endings = types.map((type) =>
    alternatives(model, type).flatMap(({ target }) => target?.replace(/.*\//, "") ?? [])
  );
  const byShape = shapes.map((shape) => shape[2] < 0 ? undefined : endings[shape[2]]);
  const index = new Map<string, NodeId[]>();
  for (let node = 0; node < model.count; node++) {
    const own = byShape[model.shapeIds[node]!];
    for (const ending of own?.length ? new Set(own) : []) {
      if (!index.get(ending)?.push(node)) index.set(ending, [node]);
    }
  }
  return index;
}

/** The leaves whose leafrefs lead to this one. */
export function referrersOf(model: Model, target: NodeId): NodeId[] {
  if (model.isTransparent(target)) return [];
  if (!leafrefs.has(model)) leafrefs.set(model, indexLeafrefs(model));
  const [link, top] = [linkOf(model, target), model.lineage(target)[1]!];
  // A relative link stays within its top-level node, so few must be followed.
  const leadsThere = (from: NodeId, way: string): boolean =>
    way.startsWith("/")
      ? way === link
      : model.contains(top, from) && follow(model, way, from) === target;
  return (leafrefs.get(model)!.get(model.jsonName(target)) ?? []).filter((from) =>
    alternatives(model, model.type(from)).some(({ target: way }) => way && leadsThere(from, way))
  );
}

/** The nodes that a module adds to other modules' trees, and those that it deviates. */
export function amendedBy(model: Model, name: string): { added: NodeId[]; deviated: NodeId[] } {
  const { details, shapes } = model.data;
  const isOwn = details.map(({ module }) => module === name);
  const isDeviated = details.map(({ deviations }) =>
    deviations?.some((each) => each.module === name)
  );
  const amended = { added: [] as NodeId[], deviated: [] as NodeId[] };
  for (let node = 0; node < model.count; node++) {
    const index = shapes[model.shapeIds[node]!]![3];
    if (isOwn[index] && augmenterOf(model, node)) amended.added.push(node);
    if (isDeviated[index]) amended.deviated.push(node);
  }
  return amended;
}

/** The module that adds a node to another's tree. */
export function augmenterOf(model: Model, node: NodeId): string | undefined {
  const [parent, { name }] = [model.parent(node), model.module(node)];
  return parent !== TOP && model.module(parent).name !== name ? name : undefined;
}
