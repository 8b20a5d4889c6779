import type { Fault, Reporter } from "../../diagnostics/reporter.ts";
import { splitName, Statement } from "../../modules/statement.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { Bearing } from "../../schema/faults/bearing.ts";
import { causesIn } from "../../schema/faults/causes.ts";
import { doubtsOf, explanationOf } from "../../schema/faults/gaps.ts";
import { lossesOf } from "../../schema/faults/losses.ts";
import { faultsOf } from "../../schema/faults/node_faults.ts";
import { mountsOf } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import { mountedModulesIn } from "../query/accessible_tree.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";

/** A name in a document that the schema does not have there. */
export interface Stranger {
  /** One of the nodes that it stands in. */
  readonly parent: DataNode;
  /** Undefined where no loaded module has its namespace. */
  readonly module: string | undefined;
  readonly name: string;
  /** Its XML namespace, or its module's name in JSON. */
  readonly written: string;
}

/** How far the verdict on a document rests on the schema. */
export interface Reach {
  /** Whether a node's constraints are checked, and its defaults and mandatory children count. */
  readonly isWhole: (node: DataNode) => boolean;
  /** Whether the top-level nodes of a module must be whole, where the root is. */
  readonly includes: (module: string) => boolean;
  readonly configOnly: boolean;
  readonly strangers: readonly Stranger[];
}

/** Reports, as errors of the document, the faults of the models that can bear on its verdict. */
export function reportModelFaults(root: DataNode, reach: Reach, reporter: Reporter): void {
  const { schema } = root.slot;
  reportFaultsOf(schema, () => [root], reach, reporter);
  const mounted = mountsOf.get(schema)?.schema;
  if (mounted) reportFaultsOf(mounted, () => mountPointsIn(root), reach, reporter);
}

/** The instances of mount points. */
function mountPointsIn(node: DataNode, found: DataNode[] = []): DataNode[] {
  if (node.slot.mount) found.push(node);
  for (let child = node.first; child; child = child.next) mountPointsIn(child, found);
  return found;
}

/** `roots` gives the nodes that the schema's top-level nodes are children of. */
function reportFaultsOf(
  schema: CompiledSchema,
  roots: () => readonly DataNode[],
  reach: Reach,
  reporter: Reporter,
): void {
  const models = schema.workspace.reporter;
  schema.settle();
  if (!models.isSpoilt && models.faults.length === 0) return;
  const search = new Search(schema, reach);
  for (const root of roots()) {
    models.silently(() => search.run(root));
    if (schema.refusal) search.found.set(schema.refusal, root);
  }
  for (const stranger of reach.strangers.filter((each) => schemaOf(each) === schema)) {
    models.silently(() => search.add(faultsBehind(stranger), stranger.parent));
  }
  const shown = new Set<string>();
  for (const [{ at, code, message }, node] of search.found) {
    // Each use of a grouping may have its own record of one fault.
    if (shown.size === shown.add(`${at.source.name} ${at.offset} ${message}`).size) continue;
    reporter.error(at, code, message, { path: node.path || "/", errorTag: "operation-failed" });
  }
}

function isMounted({ parent: { slot }, module }: Stranger): boolean {
  return slot.mount !== undefined && module !== slot.module;
}

function schemaOf(stranger: Stranger): CompiledSchema {
  const { slot } = stranger.parent;
  return isMounted(stranger) ? slot.mount!.schema : slot.schema;
}

/** The faults that may be why the schema lacks a name. With any, it is no fault of the document. */
export function faultsBehind(stranger: Stranger): Fault[] {
  const { parent: { slot }, module: name, name: local } = stranger;
  const { tree, leaves, workspace: { reporter, set } } = schemaOf(stranger);
  const module = name === undefined ? undefined : tree.chosen(name);
  if (!module) {
    const sources = new Set(set.modules.flatMap(({ units }) => units.map(({ source }) => source)));
    const unread = reporter.faults.filter(({ at }) =>
      !(at instanceof Statement) && !sources.has(at.source)
    );
    const nameless = set.modules.filter(({ namespace }) => !namespace);
    return [...unread, ...nameless.flatMap(({ losses }) => losses)];
  }
  const parent = slot.node && !isMounted(stranger) ? slot.node : tree.root(module);
  const absent = parent.dataChild(module, local);
  const found = absent ? [] : explanationOf(parent, module, local) ?? [];
  for (let node = absent; node && node !== parent; node = node.parent) {
    if (node.absence === "feature") found.push(...faultsOf(node, leaves).features);
  }
  return found;
}

/** A node whose absence from a written parent lets faults bear. */
interface Absence {
  readonly node: Node;
  readonly faults: readonly Fault[];
}

/** What is still to be found at the nodes of one slot. */
interface Pending {
  whole: readonly Fault[];
  absences: readonly Absence[];
  readonly takesIdentities: boolean;
}

/** Goes through a document for the nodes that faults spoil. */
class Search {
  /** Each fault, and the first node that it bears on. */
  readonly found = new Map<Fault, DataNode>();
  readonly #schema: CompiledSchema;
  readonly #reach: Reach;
  readonly #bearing: Bearing;
  readonly #pending = new Map<Slot, Pending>();
  /** A written node of each module. A whole one is preferred. */
  readonly #modules = new Map<string, DataNode>();
  readonly #identities = new Map<string, Fault[]>();
  readonly #annotations = new Set<string>();

  constructor(schema: CompiledSchema, reach: Reach) {
    this.#schema = schema;
    this.#reach = reach;
    this.#bearing = new Bearing(schema, reach.configOnly);
  }

  run(root: DataNode): void {
    const present = root.slot.mount && mountedModulesIn(root);
    if (present?.size === 0) return;
    this.#visitChildren(root, present !== undefined);
    if (this.#reach.isWhole(root)) this.#visitTops(root, present);
    for (const module of this.#schema.implemented) {
      for (const { faults, modules, onlyAdds } of lossesOf(module)) {
        const nodes = modules?.flatMap((name) => this.#modules.get(name) ?? []) ?? [root];
        const node = nodes.find((each) => !onlyAdds || this.#reach.isWhole(each));
        if (node) this.add(faults, node);
      }
    }
  }

  add(faults: readonly Fault[], node: DataNode): void {
    for (const fault of faults) if (!this.found.has(fault)) this.found.set(fault, node);
  }

  #visitTops(root: DataNode, present: ReadonlySet<string> | undefined): void {
    for (const top of this.#schema.roots) {
      if (!(present?.has(top.module.name) ?? this.#reach.includes(top.module.name))) continue;
      this.add(doubtsOf(top, "children"), root);
      this.#checkAbsences(root, this.#absences(top, this.#modules.has(top.module.name)));
    }
  }

  #visitChildren(parent: DataNode, mounted = false): void {
    for (let node = parent.first; node; node = node.next) {
      if (node.extras?.implicit || node.slot.isMountedTop !== mounted) continue;
      const pending = this.#pending.get(node.slot) ?? this.#meet(node);
      if (pending.takesIdentities) this.add(this.#identityFaults(node.text), node);
      for (const { module, name } of node.extras?.annotations ?? []) {
        this.#checkAnnotation(`${module}:${name}`, node);
      }
      if (pending.whole.length + pending.absences.length > 0 && this.#reach.isWhole(node)) {
        this.add(pending.whole, node);
        pending.whole = [];
        pending.absences = this.#checkAbsences(node, pending.absences);
      }
      this.#visitChildren(node);
    }
  }

  #checkAnnotation(name: string, node: DataNode): void {
    const statement = this.#schema.annotations.get(name)?.statement;
    if (!statement || this.#annotations.has(name)) return;
    this.#annotations.add(name);
    this.add(causesIn([statement]), node);
  }

  /** Looks at the first node of a slot. */
  #meet(written: DataNode): Pending {
    const { slot, parent } = written;
    const node = slot.node!;
    const isWhole = this.#reach.isWhole(written);
    if (isWhole || !this.#modules.has(slot.module)) this.#modules.set(slot.module, written);
    this.add(this.#bearing.written(node), written);
    for (const twin of parent!.slot.named(slot.name)) {
      if (
        twin === slot || twin.schema !== slot.schema || twin.module !== slot.module ||
        twin.isMessage
      ) continue;
      this.add(this.#bearing.written(twin.node!), written);
    }
    const pending = {
      whole: this.#bearing.whole(node),
      absences: this.#absences(node, true),
      takesIdentities: slot.variants.some(({ type }) => type.base === "identityref"),
    };
    this.#pending.set(slot, pending);
    return pending;
  }

  #absences(parent: Node, isWritten: boolean): Absence[] {
    return parent.children.flatMap((node) => {
      const faults = this.#bearing.absent(node);
      if (isWritten) faults.push(...this.#bearing.defaulted(node));
      const cases = node.kind === "choice" && !node.absence ? node.presentChildren : [];
      const inner = cases.flatMap((branch) => this.#absences(branch, true));
      return faults.length > 0 ? [{ node, faults }, ...inner] : inner;
    });
  }

  /** Returns those that do not apply to this parent. */
  #checkAbsences(parent: DataNode, absences: readonly Absence[]): Absence[] {
    if (absences.length === 0) return [];
    const written = new Set<Node>();
    for (let child = parent.first; child; child = child.next) {
      if (child.extras?.implicit) continue;
      written.add(child.slot.node!);
      for (const branch of child.slot.cases) written.add(branch).add(branch.parent!);
    }
    return absences.filter(({ node, faults }) => {
      const isDue = !written.has(node) &&
        (node.parent!.kind !== "case" || written.has(node.parent!));
      if (isDue) this.add(faults, parent);
      return !isDue;
    });
  }

  /** A value that was refused keeps its XML prefix, so that only its name can be relied on. */
  #identityFaults(value: string): Fault[] {
    let faults = this.#identities.get(value);
    if (!faults) {
      const [prefix, name] = splitName(value.trim());
      const { modules } = this.#schema.workspace.set;
      const named = modules.filter((module) => module.name === prefix);
      const identities = (named.length > 0 ? named : modules).flatMap((module) =>
        module.all("identity").filter(({ argument }) => argument === name)
      );
      const owners = identities.length > 0 ? identities.map(({ unit }) => unit.module!) : named;
      const unread = owners.filter(({ broken }) => broken || identities.length === 0);
      faults = [...causesIn(identities), ...unread.flatMap(({ losses }) => losses)];
      this.#identities.set(value, faults);
    }
    return faults;
  }
}
