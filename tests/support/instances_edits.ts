// Single edits to a valid document. Each changes the place that it is given, or says it cannot.

import type { SchemaNode } from "../../mod.ts";
import {
  copy,
  dataNodes,
  type Generator,
  isKey,
  isMany,
  type Item,
  type Place,
  places,
  remove,
} from "./instances.ts";
import { borderline, sample } from "./instances_values.ts";

/** Returns the item that it changed, added or removed. */
type Edit = (place: Place, generator: Generator, document: Item[]) => Item | undefined;

function setValue(valueOf: (item: Item, generator: Generator, all: Place[]) => unknown): Edit {
  return ({ item }, generator, document) => {
    const value = item.node.type && valueOf(item, generator, places(document));
    if (value === undefined || value === item.value) return undefined;
    return Object.assign(item, { value });
  };
}

function addSibling(fits: (node: SchemaNode, beside: SchemaNode) => boolean): Edit {
  return ({ item, siblings, above }, generator, document) => {
    const absent = dataNodes(above.at(-1)?.node.children ?? generator.tops)
      .filter((node) => fits(node, item.node) && !siblings.some((each) => each.node === node));
    const node = generator.random.pick(absent);
    const added = node ? generator.instances(node).slice(0, node.minElements || 1) : [];
    siblings.push(...added);
    const own = new Set(places(added).map((place) => place.item));
    generator.link(document, places(document).filter((place) => own.has(place.item)));
    return added[0];
  };
}

function duplicate(hasNewKey: boolean): Edit {
  return ({ item, siblings }, { random, hints }) => {
    const twin = copy([item])[0]!;
    if (hasNewKey) {
      const key = twin.children.find(({ node }) => isKey(node));
      if (!key) return undefined;
      const [before, value] = [key.value, sample(key.node.type!, random, hints)];
      for (const { item: leaf } of places(twin.children)) {
        if (leaf.name === key.name && leaf.value === before) leaf.value = value;
      }
    }
    siblings.splice(siblings.indexOf(item) + 1, 0, twin);
    return twin;
  };
}

export const EDITS: Record<string, Edit> = {
  "delete": (place) => (remove(place), place.item),
  "empty": ({ item }) => item.children.splice(0).length > 0 ? item : undefined,
  "duplicate": duplicate(false),
  "copy under another key": duplicate(true),
  "rename": ({ item }) => Object.assign(item, { name: `${item.name}-x` }),
  "other module": ({ item }, { schema, random }) => {
    const module = random.pick(schema.modules)!.name;
    return module === item.module ? undefined : Object.assign(item, { module });
  },
  "move to the end": (place) => {
    if (place.siblings.at(-1) === place.item) return undefined;
    remove(place);
    place.siblings.push(place.item);
    return place.item;
  },
  "other value": setValue(({ node }, { random, hints }) => sample(node.type!, random, hints)),
  "borderline value": setValue(({ node }, { random }) => borderline(node.type!, random)),
  "value of a namesake": setValue(({ node }, { random }, all) =>
    random.pick(all.filter(({ item }) => item.node === node))!.item.value
  ),
  "content of another entry": ({ item, siblings }) => {
    const other = siblings.find((each) => each !== item && each.node === item.node);
    if (!other || item.node.kind !== "list") return undefined;
    const keys = item.children.filter(({ node }) => isKey(node));
    const rest = copy(other.children.filter(({ node }) => !isKey(node)));
    return Object.assign(item, { children: [...keys, ...rest] });
  },
  "dangling reference": setValue(({ node }, { random }) =>
    node.targets.length > 0 ? sample(node.type!, random, "") : undefined
  ),
  "wrong JSON type": setValue(({ value }, { random }) =>
    random.pick([String(value), Number(value) || 1, true, [null], 1.5])
  ),
  "wrong JSON shape": ({ item }, { random }) => {
    const value = JSON.stringify(item.value ?? {});
    const own = isMany(item.node) ? value : `[${value}]`;
    return Object.assign(item, { raw: random.pick([own, own, "null", "[]", "{}", '"x"', "[[]]"]) });
  },
  "add": addSibling((node, beside) => node.config === beside.config),
  "add under a condition": addSibling((node) => node.when.length + node.must.length > 0),
  "second case": addSibling(({ parent }, beside) =>
    parent?.kind === "case" && parent !== beside.parent && parent.parent === beside.parent?.parent
  ),
  "add state": addSibling((node, beside) => !node.config && !!beside.config),
};
