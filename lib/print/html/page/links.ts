// A link is a node's path with no keys. A module's is its name, and the link to a choice or case
// ends in the names of the choices and cases that lead to it, each in parentheses.

import type { TypeFacts } from "../format.ts";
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

/** The leaves whose leafrefs lead to this one. */
export function referrersOf(model: Model, target: NodeId): NodeId[] {
  const { types, shapes } = model.data;
  const [link, ending] = [linkOf(model, target), `/${model.jsonName(target)}`];
  // Few types have a path with the right ending, and only a relative one must be followed.
  const candidates = types.map((type) =>
    alternatives(model, type).flatMap((each) => each.target?.endsWith(ending) ? each.target : [])
  );
  const top = model.lineage(target)[0]!;
  const found: NodeId[] = [];
  for (let node = 0; node < model.count; node++) {
    const links = candidates[shapes[model.shapeIds[node]!]![2]];
    if (!links?.length) continue;
    const leadsThere = (each: string): boolean =>
      each.startsWith("/")
        ? each === link
        : model.contains(top, node) && follow(model, each, node) === target;
    if (links.some(leadsThere)) found.push(node);
  }
  return found;
}
