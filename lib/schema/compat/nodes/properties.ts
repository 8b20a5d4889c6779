import { splitName, type Statement } from "../../../modules/statement.ts";
import { defaultsOf } from "../../check/leaf.ts";
import { isMandatoryNode, type Node } from "../../node.ts";
import { placedWith } from "../../properties.ts";
import { altered, type Change, change } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { gatesAbove, gatesOf } from "../feature_gates.ts";
import { both, type Pair } from "../side.ts";
import { compareTypes } from "../types/types.ts";
import { compareDefaults, compareUnits, type Valued } from "../types/values.ts";
import { compareConditions, compareGates, compareStatus } from "./conditions.ts";
import { holderOf, withWrappers } from "./matching.ts";

// What may change in a node that both sides have (RFC 7950 §11).

/** Whether clients write the node. A structure may go either way. */
export function isWritten(node: Node): boolean {
  if (node.config !== undefined) return node.config;
  if (node.kind === "output" || node.kind === "notification") return false;
  return node.kind === "input" || node.kind === "structure" || node.isOperation ||
    isWritten(node.parent!);
}

/** A demand on what only servers send is against the RFC, but breaks no client. */
export function onServers(found: Change): Change {
  if (found.code === "relaxed") return found;
  return { ...found, code: "update-rule", text: `${found.text}, which binds only servers` };
}

function placeOf(nodes: Pair<Node>, keyword: string): Pair<Statement> {
  return both(nodes, (node) => node.first(keyword) ?? node.statement);
}

function compareConfig(nodes: Pair<Node>): Change[] {
  const [old, fresh] = nodes;
  if (old.config === fresh.config) return [];
  const [oldParent, freshParent] = both(nodes, holderOf);
  const isInherited = oldParent.config !== freshParent.config;
  if (isInherited && (oldParent.module.isInput || !fresh.module.isInput || !old.config)) return [];
  const at = both(
    nodes,
    (node) => withWrappers(node).map((n) => n.first("config")).find(Boolean) ?? node.statement,
  );
  const found = altered("changed", "config", at, [`${old.config}`, `${fresh.config}`]);
  if (old.config) return [found];
  if (!isMandatoryNode(fresh, ({ config }) => config === true)) {
    return [{ ...found, code: "relaxed" }];
  }
  return [{ ...found, code: "new-mandatory", text: `${found.text}, and it is mandatory` }];
}

function compareCounts(nodes: Pair<Node>): Change[] {
  const [old, fresh] = nodes;
  const isSent = !isWritten(old) || !isWritten(fresh);
  const changes: Change[] = [];
  const compare = (keyword: string, values: Pair<string>, isTighter: boolean): void => {
    if (values[0] === values[1]) return;
    const code = !isTighter ? "relaxed" : keyword === "mandatory" ? "new-mandatory" : "narrowed";
    const found = altered(code, keyword, placeOf(nodes, keyword), values);
    const isDropped = !isWritten(old) && old.isMandatory && !fresh.isMandatory;
    if (isDropped && keyword !== "max-elements") {
      changes.push({
        ...found,
        code: "no-longer-sent",
        text: `${found.text}, so servers may omit it`,
      });
    } else changes.push(isSent ? onServers(found) : found);
  };
  if (old.kind !== "list" && old.kind !== "leaf-list") {
    // A key is always there.
    const flags = both(nodes, (node) => node.isMandatory);
    if (!old.isKey && !fresh.isKey) compare("mandatory", both(flags, String), flags[1]);
    return changes;
  }
  compare(
    "min-elements",
    both(nodes, (n) => `${n.minElements}`),
    fresh.minElements > old.minElements,
  );
  const most = both(
    nodes,
    ({ maxElements }) => maxElements < Infinity ? `${maxElements}` : "unbounded",
  );
  compare("max-elements", most, fresh.maxElements < old.maxElements);
  const order = both(nodes, (node) => node.value("ordered-by") ?? "system");
  // §7.7.7: it is ignored in what servers send.
  if (order[0] !== order[1] && !isSent) {
    changes.push(altered("changed", "ordered-by", placeOf(nodes, "ordered-by"), order));
  }
  return changes;
}

function compareEntries(nodes: Pair<Node>): Change[] {
  const keys = both(nodes, ({ keyNames }) => keyNames.join(" ") || undefined);
  const changes = keys[0] === keys[1]
    ? []
    : [altered("changed", "key", placeOf(nodes, "key"), keys)];
  const leavesOf = ({ argument }: Statement): string[] =>
    (argument.match(/\S+/g) ?? []).map((path) =>
      path.split("/").map((s) => splitName(s)[1]).join("/")
    );
  // Entries that differ in some leaves differ in any set that has them.
  const unimplied = (goal: Node, given: Node): Statement[] => {
    const sets = [...given.all("unique").map(leavesOf), given.keyNames].filter((s) => s.length > 0);
    return goal.all("unique").filter((unique) =>
      !sets.some((set) => set.every((leaf) => leavesOf(unique).includes(leaf)))
    );
  };
  const [old, fresh] = nodes;
  for (const unique of unimplied(fresh, old)) {
    const found = altered("narrowed", "unique", [old.statement, unique], [
      undefined,
      unique.argument,
    ]);
    changes.push(nodes.every(isWritten) ? found : onServers(found));
  }
  for (const unique of unimplied(old, fresh)) {
    changes.push(change("relaxed", "unique", [unique, fresh.statement]));
  }
  return changes;
}

/** Whether a default would be judged where clients have left the leaf out (§7.5.3, §7.8.3). */
function isConstrained(leaf: Node): boolean {
  let list = leaf.parent;
  while (list && list.kind !== "list") list = list.parent;
  const isUnique = list?.all("unique").some(({ argument }) =>
    argument.split(/\s+/).some((path) => path.split(/[/:]/).at(-1) === leaf.name)
  );
  return isWritten(leaf) && (!!isUnique || leaf.first("must") !== undefined);
}

function compareLeaves(comparison: Comparison, nodes: Pair<Node>): Change[] {
  const [old, fresh] = both(nodes, (leaf, side): Valued | undefined => {
    const { schema, types } = comparison.sides[side];
    const type = schema.leaves.of(leaf);
    return type && {
      type,
      leaf,
      statement: leaf.first("type")!,
      holder: leaf.statement,
      defaults: defaultsOf(leaf, types),
      units: leaf.first("units"),
    };
  });
  if (!old || !fresh) return [];
  const pair = [old, fresh] as const;
  const changes = [...compareTypes(comparison, pair), ...compareUnits(pair)];
  // A leaf that becomes mandatory or a key must lose its default.
  if (nodes[1].isMandatory || nodes[1].isKey) return changes;
  if (old.defaults.length === 0 && fresh.defaults[0] && isConstrained(nodes[1])) {
    const at = [old.holder, fresh.defaults[0]] as const;
    const found = altered("undecided", "default", at, [undefined, at[1].argument]);
    changes.push({ ...found, text: `${found.text}, which its "must" or a "unique" may refuse` });
  }
  return [...changes, ...compareDefaults(pair, nodes[1].value("ordered-by") === "user")];
}

/** The `when` and `if-feature` of choices and cases count for each node in them. */
function compareGuards(comparison: Comparison, nodes: Pair<Node>): Change[] {
  const chains = both(nodes, withWrappers);
  const whens = both(chains, (chain) => chain.flatMap((node) => node.conditions));
  const gated = both(chains, (chain) => ({
    holder: chain[0]!.statement,
    gates: chain.flatMap(gatesOf),
    above: () => gatesAbove(chain.at(-1)!.parent),
  }));
  const changes = [
    ...compareConditions(comparison, nodes, whens),
    ...compareGates(comparison, gated),
  ];
  return changes.map((found) => {
    const isDemanded = found.code === "relaxed" && chains[1].length === 1 && isWritten(nodes[1]) &&
      isMandatoryNode(nodes[1], isWritten);
    if (!isDemanded) return found;
    const code = found.aspect === "when" ? "undecided" : "new-mandatory";
    return { ...found, code, text: `${found.text}, so this mandatory node is needed more often` };
  });
}

function statusesOf(node: Node): Statement[] {
  return withWrappers(node).flatMap((
    each,
  ) => [...each.all("status"), ...placedWith(each.via, "status")]);
}

function compareNodeStatus(nodes: Pair<Node>): Change[] {
  const written = both(nodes, statusesOf);
  const parents = both(nodes, holderOf);
  // The parent has the finding for what is inherited, unless it is an import's.
  const isCovered = parents[0].module.isInput || !nodes[0].module.isInput;
  if (isCovered && written[0].length + written[1].length === 0) return [];
  const above = both(parents, ({ status }) => status);
  const values = both(nodes, ({ status }) => status);
  if (isCovered && above[0] !== above[1] && above[1] === values[1]) return [];
  const at = both(nodes, (node, side) => written[side][0] ?? node.statement);
  return compareStatus(at, values).map((found) => ({ ...found, cause: [written[1][0] ?? at[0]] }));
}

/** Compares two nodes of one kind, without their children. */
export function compareProperties(comparison: Comparison, nodes: Pair<Node>): Change[] {
  const [old, fresh] = nodes;
  const changes = compareCounts(nodes);
  if (old.kind === "choice") {
    const values = both(nodes, (node) => node.value("default"));
    if (values[0] === undefined || values[0] === values[1] || fresh.isMandatory) return changes;
    const code = values[1] === undefined ? "removed" : "changed";
    return [...changes, altered(code, "default", placeOf(nodes, "default"), values)];
  }
  const musts = compareConditions(comparison, nodes, both(nodes, (node) => node.all("must")));
  changes.push(
    ...compareConfig(nodes),
    ...compareNodeStatus(nodes),
    ...compareGuards(comparison, nodes),
    ...musts.map((found) =>
      found.code !== "narrowed" || nodes.every(isWritten) ? found : onServers(found)
    ),
  );
  if (old.isLeaf) return changes.concat(compareLeaves(comparison, nodes));
  if (old.kind === "list") return changes.concat(compareEntries(nodes));
  if (old.hasPresence !== fresh.hasPresence) {
    const values = both(nodes, (node) => node.value("presence"));
    changes.push(altered("changed", "presence", placeOf(nodes, "presence"), values));
  }
  return changes;
}
