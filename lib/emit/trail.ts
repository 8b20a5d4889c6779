import { extensionName, YANG_DATA } from "../schema/extensions.ts";
import type { Node } from "../schema/node.ts";
import { CONFIG_DOCUMENT, DOCUMENT, pascalCase } from "./names.ts";
import type { Shape } from "./shapes.ts";

/** The way to a node that holds data. Each step builds on the one before. */
export interface Trail {
  readonly node: Node;
  /** The names on the way, without a container that is the plural of its list. */
  readonly name: string;
  /** `name` before the last step. */
  readonly nameAbove: string;
  readonly path: string;
  /** Unlike `path`, it tells an input from an output, and a structure from a container. */
  readonly key: string;
}

export function trailTo(node: Node): Trail {
  const parent = node.dataParent;
  if (parent) return stepTo(node, trailTo(parent));
  return { node, name: "", nameAbove: "", path: "", key: "" };
}

function isPluralOf(one: string, many: string): boolean {
  return many === `${one}s` || many === `${one}es` || many === one.replace(/y$/, "ies");
}

function startOfKey({ kind, name, parent, statement }: Node): string {
  if (kind !== "structure") return "node ";
  // A `yang-data` may have the name of a `structure`.
  const isShared = parent!.children.filter((each) => each.name === name).length > 1;
  return isShared && extensionName(statement) === YANG_DATA ? "structure yang-data " : "structure ";
}

export function stepTo(node: Node, above: Trail): Trail {
  const { kind, name: own } = node;
  const isPlural = kind === "list" && above.node.kind === "container" &&
    isPluralOf(own, above.node.name);
  const operation = node.parent!.isOperation ? pascalCase(node.parent!.name) : "";
  const suffix = kind === "notification" && !/notification$/i.test(own) ? "Notification" : "";
  const step = `/${node.jsonName}`;
  const start = above.key || startOfKey(node);
  return {
    node,
    name: (isPlural ? above.nameAbove : above.name) + operation + pascalCase(own) + suffix,
    nameAbove: above.name,
    path: above.path + step,
    key: start + step + (node.parent!.isOperation ? `/${kind}` : ""),
  };
}

export function placeAt({ node, name, path, key }: Trail, isConfigOnly: boolean): Shape["first"] {
  const { kind, module, parent } = node;
  const document = isConfigOnly ? CONFIG_DOCUMENT : DOCUMENT;
  const whole = kind === "root" ? `document ${module.name}` : key;
  return {
    name: kind === "root" ? document : isConfigOnly ? `${name}ConfigOnly` : name,
    key: isConfigOnly ? `${whole} without state` : whole,
    kind,
    path: parent?.isOperation ? `${path}/${kind}` : path,
    isConfigOnly,
    isSpare: false,
  };
}
