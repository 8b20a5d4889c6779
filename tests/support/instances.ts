// Instance documents made from a walk of the schema, and written without the code under test.

import { flatten } from "../../lib/typedefs/effective_type.ts";
import { type DocumentType, type Schema, type SchemaNode, validate } from "../../mod.ts";
import { type Random, sample } from "./instances_values.ts";

export interface Item {
  readonly node: SchemaNode;
  name: string;
  module: string;
  value?: unknown;
  children: Item[];
  /** JSON that stands in place of the whole member's value. */
  raw?: string;
}

/** An item, the array that holds it, and its ancestors from the top. */
export interface Place {
  readonly item: Item;
  readonly siblings: Item[];
  readonly above: readonly Item[];
}

export function places(siblings: Item[], above: Item[] = []): Place[] {
  return siblings.flatMap((item) => [
    { item, siblings, above },
    ...places(item.children, [...above, item]),
  ]);
}

export function copy(items: readonly Item[]): Item[] {
  return items.map((item) => ({ ...item, children: copy(item.children) }));
}

export function remove({ item, siblings }: Place) {
  if (siblings.includes(item)) siblings.splice(siblings.indexOf(item), 1);
}

export const isMany = ({ kind }: SchemaNode) => kind === "list" || kind === "leaf-list";
export const isKey = ({ parent, name }: SchemaNode) => !!parent?.keys.includes(name);
const isData = ({ config }: SchemaNode) => config !== undefined;

export function descendants(nodes: readonly SchemaNode[]): SchemaNode[] {
  return nodes.filter(isData).flatMap((node) => [node, ...descendants(node.children)]);
}

/** The data nodes that can stand side by side, of every case. */
export function dataNodes(nodes: readonly SchemaNode[]): SchemaNode[] {
  return nodes.filter(isData).flatMap((node) =>
    node.kind === "choice" || node.kind === "case" ? dataNodes(node.children) : node
  );
}

export class Generator {
  readonly schema: Schema;
  readonly type: DocumentType;
  readonly random: Random;
  readonly tops: readonly SchemaNode[];
  /** Every condition of the models. */
  readonly hints: string;
  /** Nodes that a document always has where it can, and those on the way to them. */
  readonly #needed = new Set<SchemaNode>();
  #namespaces: Map<string, string | undefined> | undefined;
  #density = 1;

  constructor(schema: Schema, type: DocumentType, random: Random) {
    this.schema = schema;
    this.type = type;
    this.random = random;
    this.tops = schema.modules.flatMap(({ children }) => children).filter(isData);
    const all = descendants(this.tops);
    this.hints = all.flatMap(({ when, must }) => [...when, ...must]).join().replaceAll('"', "'");
    for (const node of all) {
      for (const target of isKey(node) || node.mandatory ? node.targets : []) this.#need(target);
      if (node.mandatory || isKey(node)) this.#need(node);
    }
  }

  #need(node: SchemaNode) {
    this.#needed.add(node);
    const { parent } = node;
    if (parent?.kind === "container" && !parent.presence) this.#need(parent);
  }

  /** A document that `validate` accepts, of at most about `size` nodes. */
  document(size: number): Item[] {
    for (let attempt = 0; attempt < 60; attempt++) {
      const items = this.#children(this.tops, true);
      if (places(items).length > 2 * size) this.#density *= 0.9;
      else if (this.#repair(items) && places(items).length > 10) return items;
    }
    throw new Error("no valid document was found");
  }

  /** The instances of one node, with all that they must hold. */
  instances(node: SchemaNode): Item[] {
    const { random } = this;
    if (node.kind === "case") return this.#children(node.children);
    if (node.kind === "choice") {
      return node.children.length > 0 ? this.instances(random.pick(node.children)!) : [];
    }
    const count = isMany(node) ? Math.max(node.minElements, 1 + random.below(2)) : 1;
    return Array.from({ length: Math.min(count, node.maxElements) }, () => ({
      node,
      name: node.name,
      module: node.module,
      value: node.type && sample(node.type, random, this.hints),
      children: this.#children(node.children),
    }));
  }

  #children(nodes: readonly SchemaNode[], isTop = false): Item[] {
    const rank = (node: SchemaNode) => isKey(node) ? node.parent!.keys.indexOf(node.name) : 99;
    return nodes
      .filter((node) => isData(node) && (node.config || this.type === "data"))
      .filter((node) => {
        const isConstrained = node.must.length + node.when.length + node.targets.length > 0;
        const chance = isConstrained ? 0.9 * Math.sqrt(this.#density) : 0.85 * this.#density;
        return isTop || this.#needed.has(node) || this.random.next() < chance;
      })
      .sort((a, b) => rank(a) - rank(b))
      .flatMap((node) => this.instances(node))
      .filter(({ node, children }) =>
        node.kind !== "container" || node.presence || children.length
      );
  }

  /** Points each reference among `chosen` at one of its nearest targets. */
  link(items: Item[], chosen: readonly Place[]) {
    const all = places(items);
    const byNode = Map.groupBy(all, ({ item }) => item.node);
    // A target can be a reference too.
    for (const { item, above } of [...chosen, ...chosen, ...chosen]) {
      const shared = (other: Place) => other.above.filter((each, i) => each === above[i]).length;
      const targets = item.node.targets.flatMap((node) => byNode.get(node) ?? []);
      const most = Math.max(...targets.map(shared));
      const nearest = targets.filter((each) => shared(each) === most).map(({ item }) => item.value);
      if (nearest.length > 0 && !nearest.includes(item.value)) {
        item.value = this.random.pick(nearest);
      }
    }
  }

  /** Gives a faulty leaf other values, then takes out whatever is still at fault. */
  #repair(items: Item[]) {
    for (let round = 0; round < 40; round++) {
      const all = places(items);
      this.link(items, all);
      const lines: Item[] = [];
      const result = validate(this.schema, this.xml(items, lines), { type: this.type });
      if (result.ok) return true;
      for (const { line, path, code } of result.diagnostics) {
        const place = all.find(({ item }) => item === lines[line - 1]);
        if (!place || path === "/") return false;
        const { item } = place;
        if (round < 8 && item.node.type && code !== "when") {
          item.value = sample(item.node.type, this.random, this.hints);
        } else if (round >= 8 || code === "when") remove(place);
      }
    }
    return false;
  }

  /** `lines` gets the item of each line. */
  xml(items: readonly Item[], lines: Item[] = [], outer = ""): string {
    const uri = (module: string) => this.namespaces.get(module) ?? `urn:${module}`;
    return items.map((item) => {
      const { node, name, module, value, children } = item;
      let start = module === outer ? name : `${name} xmlns="${uri(module)}"`;
      let text = value === undefined || Array.isArray(value) ? "" : String(value);
      const owner = /^([\w-]+):/.exec(text)?.[1];
      if (owner && this.namespaces.has(owner) && holdsIdentities(node)) {
        start += ` xmlns:p="${uri(owner)}"`;
        text = `p${text.slice(owner.length)}`;
      }
      lines.push(item);
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      if (children.length === 0) return `<${start}>${escaped}</${name}>\n`;
      const inner = this.xml(children, lines, module);
      lines.push(item);
      return `<${start}>${escaped}\n${inner}</${name}>\n`;
    }).join("");
  }

  get namespaces(): ReadonlyMap<string, string | undefined> {
    return this.#namespaces ??= new Map(this.schema.modules.map((m) => [m.name, m.namespace]));
  }
}

function holdsIdentities({ type, targets }: SchemaNode): boolean {
  return !!type && flatten(type).some(({ base }) => base === "identityref") ||
    targets.some(holdsIdentities);
}

/** Entries are gathered into arrays. Any other node that comes twice is a repeated member. */
export function json(items: readonly Item[], outer = ""): string {
  const one = ({ value, children, module }: Item) =>
    value === undefined ? json(children, module) : JSON.stringify(value);
  const nameOf = ({ module, name }: Item) => module === outer ? name : `${module}:${name}`;
  const members = [...Map.groupBy(items, nameOf)].flatMap(([name, group]) => {
    const raw = group.find((item) => item.raw)?.raw;
    const values = raw ? [raw] : isMany(group[0]!.node) ? [`[${group.map(one)}]`] : group.map(one);
    return values.map((value) => `"${name}":${value}`);
  });
  return `{${members.join(",\n")}}`;
}
