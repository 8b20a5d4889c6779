import type { Fault } from "../../diagnostics/reporter.ts";
import type { Statement } from "../../modules/statement.ts";
import type { LeafTypes } from "../build/leaf_types.ts";
import type { Node } from "../node.ts";
import { placedWith } from "../properties.ts";
import { causesIn, inheritedDefaults } from "./causes.ts";
import { doubtsOf } from "./gaps.ts";

/** The faults that spoil a node, by what they leave unknown. */
export interface NodeFaults {
  /** Anything about it, also whether it is mandatory. */
  readonly nature: readonly Fault[];
  /** Whether it is in the schema at all. */
  readonly features: readonly Fault[];
  /** What it can hold: its type, its keys, or which of two with its name it is. */
  readonly content: readonly Fault[];
  readonly defaults: readonly Fault[];
  /** Which children it must have. */
  readonly children: readonly Fault[];
  readonly whens: readonly Fault[];
  readonly musts: readonly Fault[];
  /** How many entries it may have, and which. */
  readonly entries: readonly Fault[];
}

const NATURE = ["config", "mandatory", "min-elements", "presence"];

function faultsAt(statements: readonly Statement[]): Fault[] {
  return statements.flatMap(({ faults }) => faults).filter(({ code }) => code !== "status");
}

function isOfDefault({ code }: Fault): boolean {
  return code === "bad-default";
}

/** A leafref is right or wrong only in a place, so `unbound` tells whose its faults are. */
function isOfType({ code }: Fault): boolean {
  return code !== "bad-default" && code !== "bad-leafref";
}

function typeFaults(leaf: Node, leaves: LeafTypes): Fault[] {
  const found: Fault[] = [];
  const chain = new Set([leaf]);
  for (const each of chain) {
    const before = found.length;
    const isTyped = leaves.of(each) !== undefined;
    const unbound = leaves.unbound.get(each) ?? [];
    found.push(...causesIn(each.all("type")).filter(isOfType));
    for (const { path, blamed, target } of unbound) {
      found.push(...faultsAt([path, blamed]).filter((fault) => !isOfDefault(fault)));
      if (target) chain.add(target);
    }
    if (!isTyped && found.length === before) found.push(...faultsAt([each.statement]));
  }
  if (found.length > 0 || (leaf.type && !leaves.unbound.has(leaf))) return found;
  const message = `the type of "${leaf.name}" is spoilt by a fault`;
  return [{ at: leaf.statement, code: "bad-node", message }];
}

function defaultFaults(node: Node): Fault[] {
  const own = node.all("default");
  const inherited = own.length > 0 ? [] : inheritedDefaults(node.first("type"));
  // Whatever takes over a default that no longer fits is blamed for it.
  const heirs = [node.statement, ...node.all("type"), ...inherited];
  return [...faultsAt(own), ...faultsAt(heirs).filter(isOfDefault)];
}

/** A `must` or `when` counts only once it has been parsed, as is any that was evaluated. */
export function faultsOf(node: Node, leaves: LeafTypes): NodeFaults {
  const own = (...keywords: string[]): Statement[] => keywords.flatMap((each) => node.all(each));
  // An implicit case, input or output has the statement of another node.
  const isWritten = node.kind === node.statement.keyword || node.kind === "structure";
  const general = faultsAt(isWritten ? [node.statement] : []).filter(isOfType);
  const isOfPlace = ({ code }: Fault): boolean => code === "duplicate-name" || code === "bad-node";
  const isUntyped = node.isLeaf && !node.first("type");
  const children = doubtsOf(node, "children");
  const lacksKey = node.kind === "list" && node.keys.length < node.keyNames.length;
  return {
    nature: [
      ...general.filter((fault) => !isOfPlace(fault) && !isUntyped),
      ...faultsAt(own(...NATURE)),
      ...doubtsOf(node, "itself"),
    ],
    features: causesIn([...own("if-feature"), ...placedWith(node.via, "if-feature")]),
    content: [
      ...node.statement.unit.syntaxFaults,
      ...[...general, ...faultsAt(node.via)].filter(isOfPlace),
      ...node.isLeaf ? typeFaults(node, leaves) : [],
      ...faultsAt(own("key", "ordered-by")),
      ...lacksKey ? children : [],
    ],
    defaults: defaultFaults(node),
    children,
    whens: faultsAt(node.conditions),
    musts: faultsAt(own("must")),
    entries: faultsAt(own("unique", "max-elements")),
  };
}
