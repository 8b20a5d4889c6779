import type { Node } from "../../schema/node.ts";
import { mountedModulesIn } from "../query/accessible_tree.ts";
import type { Evaluator } from "../query/evaluator.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Faults } from "../tree/faults.ts";
import { conditionsOf, type Slot } from "../tree/slot.ts";
import type { Tally } from "./tally.ts";

/** What to look at in a container, entry or case, whether or not it is written. */
interface Plan {
  /** Mandatory nodes, and implicit ones that bring constraints. */
  readonly slots: readonly Slot[];
  readonly choices: readonly ChoicePlan[];
}

interface ChoicePlan {
  readonly choice: Node;
  readonly cases: readonly CasePlan[];
  readonly defaultCase: Node | undefined;
}

interface CasePlan extends Plan {
  readonly branch: Node;
  readonly all: readonly Slot[];
}

function isEmpty({ slots, choices }: Plan): boolean {
  return slots.length === 0 && choices.length === 0;
}

/** The modules of the children that a document gives a node. */
export function modulesIn(parent: DataNode): Set<string> {
  const modules = new Set<string>();
  for (let child = parent.first; child; child = child.next) {
    if (!child.extras?.implicit) modules.add(child.slot.module);
  }
  return modules;
}

/** Checks what a node must have: mandatory nodes, choices and `min-elements` (RFC 7950 §8.1). */
export class PresenceChecker {
  readonly #evaluator: Evaluator;
  readonly #tally: Tally;
  readonly #faults: Pick<Faults, "add">;
  readonly #plans = new Map<Slot, Plan>();
  /** For a mount point, the plan of each mounted module. */
  readonly #mountPlans = new Map<Slot, Map<string, Plan>>();

  constructor(
    evaluator: Evaluator,
    tally: Tally,
    faults: Pick<Faults, "add">,
  ) {
    this.#evaluator = evaluator;
    this.#tally = tally;
    this.#faults = faults;
  }

  /** The children of `parent` have been counted. Implicit ones to check go into `implicit`. */
  check(parent: DataNode, implicit: DataNode[]): void {
    const { slot } = parent;
    if (slot.mount) this.#checkMounted(parent, implicit);
    if (slot.node) return this.#follow(this.#planOf(slot), parent, implicit);
    const present = this.#evaluator.tree.extent.presentOnly && modulesIn(parent);
    const roots = slot.schema.roots.filter(({ module }) => !present || present.has(module.name));
    this.#follow(this.#planFor(slot, roots), parent, implicit);
  }

  /** Only the mounted modules that have data there must be whole. */
  #checkMounted(point: DataNode, implicit: DataNode[]): void {
    const { slot } = point;
    const { schema, isState } = slot.mount!;
    if (isState && this.#evaluator.tree.extent.configOnly) return;
    const plans = this.#mountPlans.get(slot) ?? new Map<string, Plan>();
    this.#mountPlans.set(slot, plans);
    for (const name of mountedModulesIn(point)) {
      if (!plans.has(name)) {
        const roots = schema.roots.filter(({ module }) => module.name === name);
        plans.set(name, this.#planFor(slot, roots));
      }
      this.#follow(plans.get(name)!, point, implicit);
    }
  }

  #follow(plan: Plan, parent: DataNode, implicit: DataNode[]): void {
    for (const slot of plan.slots) {
      const count = this.#tally.of(parent, slot);
      if (slot.isMandatory) this.checkCount(parent, slot, count);
      else if (count === 0) implicit.push(...this.#evaluator.tree.instances(parent, slot));
    }
    for (const { choice, cases, defaultCase } of plan.choices) {
      const written = cases.find(({ all }) => all.some((slot) => this.#tally.of(parent, slot) > 0));
      const taken = written ?? cases.find(({ branch }) => branch === defaultCase);
      if (taken) this.#follow(taken, parent, implicit);
      else if (choice.isMandatory && this.#isDue(parent, choice)) {
        const names = cases.map(({ branch }) => `"${branch.name}"`).join(", ");
        const message = `the mandatory choice "${choice.name}" needs one of its cases: ${names}`;
        this.#faults.add(parent, "missing-choice", message);
      }
    }
  }

  checkCount(parent: DataNode, slot: Slot, count: number): void {
    const node = slot.node!;
    const min = node.minElements;
    if (count >= (min || 1) || !this.#isDue(parent, node, slot)) return;
    const details = { child: slot.jsonName };
    if (min === 0) {
      this.#faults.add(parent, "missing-node", `the mandatory "${slot.name}" is missing`, details);
    } else {
      const message = `"${slot.name}" has ${count} entries, but min-elements is ${min}`;
      this.#faults.add(parent, "too-few-elements", message, details);
    }
  }

  #isDue(parent: DataNode, node: Node, slot?: Slot): boolean {
    const conditions = slot?.conditions ?? conditionsOf(node);
    return conditions.every((condition) => this.#evaluator.meets(parent, condition, slot));
  }

  #planOf(owner: Slot): Plan {
    let plan = this.#plans.get(owner);
    if (!plan) this.#plans.set(owner, plan = this.#planFor(owner, [owner.node!]));
    return plan;
  }

  #planFor(owner: Slot, parents: readonly Node[]): Plan {
    const slots = new Map(owner.children.map((slot) => [slot.node!, slot]));
    return this.#plan(parents.flatMap((node) => node.children), slots);
  }

  #plan(all: readonly Node[], slots: ReadonlyMap<Node, Slot>): Plan {
    const { configOnly } = this.#evaluator.tree.extent;
    const nodes = all.filter((node) => !node.absence && !(configOnly && node.config === false));
    const slotsOf = (each: readonly Node[]): Slot[] =>
      each.flatMap((node) => slots.get(node) ?? []);
    const choices = nodes.filter((node) => node.kind === "choice").map((choice) => ({
      choice,
      defaultCase: choice.defaultCase,
      cases: choice.presentChildren.map((branch) => (
        { branch, all: slotsOf(branch.dataChildren()), ...this.#plan(branch.children, slots) }
      )),
    }));
    return {
      slots: slotsOf(nodes).filter((slot) => slot.isMandatory || this.#bringsConstraints(slot)),
      choices: choices.filter(({ choice, cases }) => choice.isMandatory || !cases.every(isEmpty)),
    };
  }

  #bringsConstraints(slot: Slot): boolean {
    if (
      slot.kind === "container" && !mayConstrain(slot.node!, this.#evaluator.tree.extent.configOnly)
    ) return false;
    if (!slot.canBeImplicit) return false;
    if (slot.musts.length > 0) return true;
    return slot.isLeaf
      ? slot.variants.some((each) => each.needsInstance)
      : !isEmpty(this.#planOf(slot));
  }
}

/** A rough test on the schema's nodes, which spares a release the slots of its idle containers. */
function mayConstrain(node: Node, configOnly: boolean): boolean {
  if (node.absence || node.isMessage || (configOnly && node.config === false)) return false;
  if (node.isMandatory) return true;
  if (node.kind === "list" || node.hasPresence) return false;
  if (!node.isLeaf) {
    return !!node.first("must") || node.children.some((child) => mayConstrain(child, configOnly));
  }
  return !!(node.first("default") || node.type?.typedef?.default !== undefined);
}
