import { identityName as qualifiedName } from "../../../modules/identities.ts";
import { findDefinition } from "../../../modules/scope.ts";
import { splitName, type Statement } from "../../../modules/statement.ts";
import { removalOf } from "../../build/deviate.ts";
import { demandsOf } from "../../cause.ts";
import { defaultsOf } from "../../check/leaf.ts";
import type { Node } from "../../node.ts";
import { type Change, change, shorten } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { featuresBehind, gatesOf } from "../feature_gates.ts";
import { isWritten, onServers } from "./properties.ts";

// Nodes that only one side has.

/** The new statement that would have held an old node: a grouping's, if the node came from one. */
function scopeFor(old: Node, parent: Node): Statement {
  let scope = parent.statement;
  for (const placer of old.via.toReversed()) {
    const name = splitName(placer.argument)[1];
    if (placer.keyword === "augment") {
      const placers = parent.children.flatMap(({ module, via }) =>
        module.name === old.module.name ? via : []
      );
      scope = placers.find(({ keyword }) => keyword === "augment") ?? scope;
      continue;
    }
    const uses = scope.all("uses").find(({ argument }) => splitName(argument)[1] === name);
    const grouping = uses && findDefinition(uses, "grouping");
    if (!grouping) break;
    scope = grouping;
  }
  return scope;
}

/** `twin` is the new node, if it is written but a deviation or a feature takes it away. */
export function removal(
  { sides }: Comparison,
  old: Node,
  parent: Node,
  twin: Node | undefined,
): Change {
  const values = [old.kind, undefined] as const;
  const deviate = removalOf(twin);
  if (deviate) {
    return change("removed", "node", [old.statement, deviate], "a deviation removes it", values);
  }
  if (!twin) {
    const text = old.status === "obsolete" ? "it is removed, though obsolete" : "it is removed";
    const owner = sides[1].loaded(old.module.name)?.main.root ?? parent.statement;
    const scope = scopeFor(old, parent);
    const isAbroad = scope === parent.statement && parent.module.name !== old.module.name;
    return change("removed", "node", [old.statement, isAbroad ? owner : scope], text, values);
  }
  const gates = gatesOf(twin).concat(twin.parent!.isTransparent ? gatesOf(twin.parent!) : []);
  const off = featuresBehind(gates).findLast((each) => !sides[1].types.features.isEnabled(each));
  const text = off
    ? `it is gone, as the feature "${qualifiedName(off)}" is off`
    : "a feature removes it";
  const at = [old.statement, gates[0] ?? twin.statement] as const;
  return { ...change("removed", "feature", at, text, values), cause: [off ?? at[1]] };
}

/** What a new node asks of a parent that the old side has too, unless a new feature guards it. */
export function demand(
  comparison: Comparison,
  node: Node,
  oldParent: Node,
  isPresent: (node: Node) => boolean,
): Change | undefined {
  const demands = (at: Node): Node[] => {
    if (!isPresent(at) || comparison.gates.needNewFeature(gatesOf(at))) return [];
    if (at.kind !== "container") return at.isMandatory && !at.isKey ? [at] : [];
    return at.hasPresence ? [] : at.children.flatMap(demands);
  };
  const hasWhen = (at: Node): boolean =>
    at.conditions.length > 0 || (at !== node && hasWhen(at.parent!));
  const all = demands(node);
  const written = all.filter(isWritten);
  const first = written.find((each) => !hasWhen(each)) ?? written[0] ?? all[0];
  if (!first) return hiddenDemand(comparison, node, oldParent, isPresent);
  const text = first === node ? "it is new, and mandatory" : `it is new, and needs "${first.name}"`;
  const at = [oldParent.statement, demandsOf(first)[0] ?? first.statement] as const;
  const found = {
    ...change("new-mandatory", "demand", at, text, [undefined, node.kind]),
    cause: [node.statement],
  };
  if (!isWritten(first) || !isWritten(oldParent)) return onServers(found);
  return hasWhen(first)
    ? { ...found, code: "undecided", text: `${text} where a "when" holds` }
    : found;
}

/** A `must` also binds a default and a container that nobody wrote (RFC 7950 §6.4.1, §7.5.3). */
function hiddenDemand(
  { gates, sides }: Comparison,
  node: Node,
  oldParent: Node,
  isPresent: (node: Node) => boolean,
): Change | undefined {
  const musts = (at: Node): Statement[] => {
    if (!isPresent(at) || !isWritten(at) || gates.needNewFeature(gatesOf(at))) return [];
    if (at.kind === "choice") return at.defaultCase?.children.flatMap(musts) ?? [];
    if (at.isLeaf) return defaultsOf(at, sides[1].types).length > 0 ? at.all("must") : [];
    if (at.kind !== "container" || at.hasPresence) return [];
    return [...at.all("must"), ...at.children.flatMap(musts)];
  };
  const [must] = musts(node);
  if (!must) return undefined;
  const text = `it is new, and must ${shorten(must.argument)} applies even where nothing is set`;
  const at = [oldParent.statement, must] as const;
  return { ...change("undecided", "demand", at, text, [undefined, must.argument]), cause: [must] };
}
