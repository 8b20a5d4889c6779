import type { Member, TypedefFacts, TypeFacts } from "../../format.ts";
import { follow } from "../model/links.ts";
import type { Model, NodeId } from "../model/model.ts";
import {
  code,
  type Content,
  element,
  type Fact,
  facts,
  joined,
  muted,
  prose,
  rowsOf,
} from "./dom.ts";
import { linkTo, oneLine } from "./labels.ts";

/** Types inside types are folded from this depth on, as they can be many. */
const OPEN_DEPTH = 2;

const VALUES: Readonly<Record<string, string>> = {
  enumeration: "Enums",
  bits: "Bits",
  identityref: "Identities",
};

/** The rows that tell the effective type of a leaf. */
export function typeFacts(model: Model, type: TypeFacts, leaf: NodeId, depth = 0): Fact[] {
  const { base, values, patterns, members, path, requireInstance } = type;
  const target = type.target === undefined ? undefined : follow(model, type.target, leaf);
  const targetType = target === undefined ? undefined : model.type(target);
  const chain = chainOf(model, type);
  return [
    ["Range", type.range && code(type.range)],
    ["Length", type.length && code(type.length)],
    ["Fraction digits", type.fractionDigits?.toString()],
    [
      "Patterns",
      patterns?.map(({ text, invert }) => element("div", "", invert && "not ", code(text))),
    ],
    ["Base", type.bases && joined(type.bases.map((each) => code(each)), ", ")],
    [
      VALUES[base] ?? "",
      values && (values.length > 0 ? memberRows(values) : muted("None is loaded")),
    ],
    ["Refers to", target !== undefined && code(linkTo(model, target))],
    ["Path", path && code(oneLine(path))],
    ["Instance", requireInstance === false && "Need not exist"],
    ["Target's type", targetType && nested(model, targetType, target!, depth + 1)],
    ["One of", members?.map((each) => nested(model, model.data.types[each]!, leaf, depth + 1))],
    ["Typedefs", chain.map(typedefView)],
  ];
}

/** The names from its own typedef to its built-in type. */
export function derivation(model: Model, type: TypeFacts): HTMLElement {
  const names = [...chainOf(model, type).map(({ name }) => name), type.base];
  return element("span", "derivation", joined(names.map((name) => code(name)), " \u2192 "));
}

function chainOf(model: Model, { typedef }: TypeFacts): TypedefFacts[] {
  const { typedefs } = model.data;
  const chain: TypedefFacts[] = [];
  for (let at = typedef; at !== undefined; at = typedefs[at]!.parent) chain.push(typedefs[at]!);
  return chain;
}

function typedefView({ name, module, description }: TypedefFacts): Content {
  const title = [code(name), " ", muted(module)];
  if (!description) return element("div", "", title);
  const gist = element("span", "gist", oneLine(description));
  return element("details", "typedef", element("summary", "", title, gist), prose(description));
}

function nested(model: Model, type: TypeFacts, leaf: NodeId, depth: number): Content {
  const title = element("summary", "", derivation(model, type));
  const box = element("details", "nested", title);

  function draw(): void {
    box.ontoggle = null;
    box.append(facts(typeFacts(model, type, leaf, depth)) ?? "");
  }
  box.open = depth < OPEN_DEPTH;
  if (box.open) draw();
  else box.ontoggle = draw;
  return box;
}

export function memberRows(members: readonly Member[]): HTMLElement {
  return rowsOf("members", members, ({ name, value, status, description }) => [
    element(
      "span",
      "",
      code(name),
      value !== undefined && muted(` ${value}`),
      status && status !== "current" && element("span", "tag warning", status),
    ),
    muted(oneLine(description ?? "")),
  ]);
}
