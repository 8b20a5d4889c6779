import { augmenterOf, follow, linkOf } from "../model/links.ts";
import type { Model, NodeId } from "../model/model.ts";
import { type Content, element, marked, muted } from "./dom.ts";

const SIGNS: Readonly<Record<string, string>> = {
  "module": "M",
  "container": "{}",
  "list": "[]",
  "leaf": "\u25cf",
  "leaf-list": "\u2261",
  "choice": "?",
  "case": ":",
  "rpc": "\u0192",
  "action": "\u0192",
  "input": "\u2192",
  "output": "\u2190",
  "notification": "!",
  "structure": "S",
  "folder": "\u2026",
  "typedef": "T",
  "identity": "I",
};

/** Its sign tells the kind, and its colour the role. */
export function icon(model: Model, node: NodeId): HTMLElement {
  const { kind, role = "" } = model.details(node);
  const sign = element("span", `icon ${role}`, SIGNS[kind] ?? "*");
  sign.title = `${kind} ${role && role !== kind ? `(${role})` : ""}`;
  sign.setAttribute("aria-hidden", "true");
  return sign;
}

export function nameLabel(model: Model, node: NodeId, finder?: RegExp): HTMLElement {
  const { kind, isRemoved, status, isKey } = model.details(node);
  const isStrong = isKey || (kind === "module" && model.dataChildren(node).length > 0);
  const classes = [
    "name",
    kind,
    isRemoved && "removed",
    status && "outdated",
    isStrong && "strong",
  ];
  return element("span", classes.filter(Boolean).join(" "), marked(model.name(node), finder));
}

/** A plain leafref is told by its target's type. */
function typeName(model: Model, leaf: NodeId): string {
  const { typedef, base, target } = model.type(leaf)!;
  const found = typedef === undefined && target ? follow(model, target, leaf) : undefined;
  if (found !== undefined && model.type(found)) {
    return `\u2192 ${typeName(model, found).replace("\u2192 ", "")}`;
  }
  return typedef === undefined ? base : model.data.typedefs[typedef]!.name;
}

/** What follows a name in a row: keys or a type, and what sets the node apart. */
export function summary(model: Model, node: NodeId): Content {
  const { kind, keys, role, isMandatory, deviations, isRemoved, status } = model.details(node);
  const type = model.type(node);
  const augmenter = augmenterOf(model, node);
  const about = kind === "module" ? model.module(node).revision : keys && `[${keys.join(" ")}]`;
  const tag = (text: string, classes = ""): Content => element("span", `tag ${classes}`, text);
  return [
    muted(type ? typeName(model, node) : about),
    role === "state" && tag("ro", "state"),
    isMandatory && tag("mandatory"),
    deviations && tag(isRemoved ? "not supported" : "deviated", "warning"),
    status && tag(status, "warning"),
    augmenter && tag(`+ ${augmenter}`, "augment"),
  ];
}

export function linkTo(model: Model, node: NodeId, ...content: Content[]): HTMLElement {
  const anchor = element("a", "", content.length > 0 ? content : breakable(linkOf(model, node)));
  anchor.href = `#${linkOf(model, node)}`;
  return anchor;
}

/** A path that wraps at its steps. */
function breakable(path: string): Content {
  return path.split(/(?=\/)/).map((step) => element("span", "step", step));
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
