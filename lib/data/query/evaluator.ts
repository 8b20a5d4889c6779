import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { MAX_CHAIN } from "../../diagnostics/limits.ts";
import type { Statement } from "../../modules/statement.ts";
import { leafrefTargets } from "../../schema/build/leaf_types.ts";
import { isOwnContext } from "../../schema/check/xpath.ts";
import type { Node } from "../../schema/node.ts";
import { pathStatements } from "../../typedefs/restrict.ts";
import type { Expression } from "../../xpath/ast.ts";
import { Compiler } from "../../xpath/evaluate/compiler.ts";
import { Equality, type Index, indexBy } from "../../xpath/evaluate/equality.ts";
import { INDEX_FROM, NO_NODES, type Scope, type Value } from "../../xpath/evaluate/model.ts";
import { toBoolean } from "../../xpath/evaluate/operators.ts";
import { XPathError } from "../../xpath/parse.ts";
import type { PathStep } from "../path/path.ts";
import { DataNode, type Typed } from "../tree/data_node.ts";
import { entryKey } from "../tree/entry_key.ts";
import type { Faults } from "../tree/faults.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import type { Condition, Slot } from "../tree/slot.ts";
import { entryKeysOf } from "../values/key_value.ts";
import { resolveInstance } from "../values/leaf_value.ts";
import { notationAt } from "../values/notation.ts";
import { AccessibleTree, type Oracle } from "./accessible_tree.ts";
import { DataModel } from "./data_model.ts";
import type { Extent } from "./extent.ts";
import { modelScope, VALUE_SCOPE } from "./scopes.ts";
import { Views } from "./views.ts";

/** Evaluates a model's expressions, and follows its references, in one document. */
export class Evaluator implements Oracle {
  readonly tree: AccessibleTree;
  /** The whole document, as a query sees it. */
  readonly model: DataModel;
  /** The first constraint that looked outside the document, and how many did. */
  undecided: { readonly node: DataNode; readonly what: string; count: number } | undefined;
  /** How many expressions and instance identifiers have been evaluated. */
  evaluations = 0;
  readonly #faults: Faults;
  readonly #views: Views;
  readonly #equality: Equality<DataNode>;
  readonly #entries = new WeakMap<readonly DataNode[], Index<DataNode>>();
  #depth = 0;
  /** Whether an expression took too long, so that finding no node proves nothing. */
  #wasRefused = false;

  constructor(root: DataNode, names: ModuleNames, faults: Faults, extent: Extent) {
    this.tree = new AccessibleTree(root, extent, this);
    const parts = { tree: this.tree, names, deref: (node: DataNode) => this.referents(node, node) };
    this.model = new DataModel({ ...parts, entersMounts: true });
    this.#views = new Views(parts, faults);
    this.#equality = new Equality(this.model, VALUE_SCOPE);
    this.#faults = faults;
  }

  query(expression: Expression, scope: Scope): Value<DataNode> {
    const { root } = this.tree;
    this.tree.isQueried = true;
    try {
      const evaluate = new Compiler(this.model, scope).value(expression);
      return evaluate({ node: root, position: 1, size: 1, current: root });
    } finally {
      this.tree.isQueried = false;
    }
  }

  /** Undefined where it cannot be told, as the datastore is not at hand. */
  holds(statement: Statement, owner: Node, context: DataNode): boolean | undefined {
    const before = this.tree.unknown;
    const value = this.#evaluate(statement, owner, context);
    if (this.tree.unknown === before) return value === undefined ? undefined : toBoolean(value);
    this.#leaveUndecided(context, `${statement.keyword} ${quote(statement.argument)}`);
  }

  #leaveUndecided(node: DataNode, what: string): undefined {
    this.undecided ??= { node, what, count: 0 };
    this.undecided.count++;
  }

  allows(parent: DataNode, slot: Slot): boolean {
    return this.tree.extent.allows?.(parent, slot) ??
      !slot.conditions.some((condition) => this.meets(parent, condition, slot) === false);
  }

  /** RFC 7950 §9.9, §9.13. Undefined where it cannot be told. */
  hasInstance(leaf: DataNode, typed: Typed): boolean | undefined {
    if (!typed.variant!.needsInstance) return true;
    const before = this.tree.unknown;
    const [found] = this.referents(leaf, typed);
    if (!found && this.#wasRefused) return undefined;
    if (found || this.tree.unknown === before) {
      return !!found && !(found.slot.isState && leaf.slot.isConfig);
    }
    return this.#leaveUndecided(leaf, `the reference to ${quote(leaf.text)}`);
  }

  /** In a union, a member with no instance gives way to the next (RFC 7950 §9.12.4). */
  settle(leaf: DataNode): void {
    const { extras } = leaf;
    const { tree } = this;
    if (!extras?.candidates || extras.isSettled || tree.extent.wholes.size === 0) return;
    extras.isSettled = true;
    // The answer is the leaf's own, whichever condition happens to ask first.
    const { mask } = tree;
    tree.mask = undefined;
    const chosen = extras.candidates.find((each) => this.hasInstance(leaf, each) !== false);
    Object.assign(leaf, chosen ?? extras.candidates[0]);
    tree.mask = mask;
  }

  /** Evaluates a `when` for the children of `parent` in `slot` (RFC 7950 §7.21.5). */
  meets(parent: DataNode, { statement, node }: Condition, slot?: Slot): boolean | undefined {
    const { tree } = this;
    const outer = tree.mask;
    const isOwn = slot && isOwnContext(node, statement);
    const dummy = isOwn ? new DataNode(slot, parent, parent.offset) : undefined;
    tree.mask = { statement, parent, dummy };
    const isTop = parent.slot.mount && node.dataParent!.kind === "root";
    const context = dummy ?? (isTop ? this.#views.inside(parent).model.root : parent);
    const result = this.holds(statement, node, context);
    tree.mask = outer;
    return result;
  }

  /** The nodes that a leaf would refer to with this value (RFC 7950 §9.9, §9.13, §10.3.1). */
  referents(leaf: DataNode, { value, variant }: Typed): readonly DataNode[] {
    if (variant?.leafref) {
      const path = pathStatements.get(variant.leafref)!;
      const nodes = this.#evaluate(
        path,
        leaf.slot.node!,
        leaf,
        leafrefTargets.get(variant.leafref),
      );
      const own = value === leaf.value && variant === leaf.variant
        ? leaf
        : Object.assign(new DataNode(leaf.slot, leaf, 0), { value, variant });
      return this.#equality.having(nodes as DataNode[] ?? NO_NODES, this.#equality.keyOf(own));
    }
    if (variant?.type.base !== "instance-identifier") return NO_NODES;
    this.evaluations++;
    const steps = resolveInstance(value as string, notationAt(leaf.slot));
    if (steps instanceof Refusal) return NO_NODES;
    const { model } = this.#views.of(leaf);
    // A parent reference can bring a second node of one name, whose slot is the parent schema's.
    let nodes: readonly DataNode[] = [model.root];
    for (const step of steps) {
      const { module, name, isMountedTop } = step.slot;
      nodes = nodes.flatMap((node) => {
        const isInView = leaf.slot.top.mount && (!isMountedTop || node === model.root);
        const children = isInView
          ? model.named(node, module, name, VALUE_SCOPE)
          : this.tree.instances(node, step.slot);
        return this.#pick(children, step) ?? [];
      });
    }
    return nodes;
  }

  #pick(nodes: readonly DataNode[], step: PathStep): DataNode | undefined {
    if (step.values.length === 0) return nodes[(step.position ?? 1) - 1];
    for (const wanted of entryKeysOf(step)) {
      const found = this.#find(nodes, wanted);
      if (found) return found;
    }
    return undefined;
  }

  #find(nodes: readonly DataNode[], wanted: string): DataNode | undefined {
    if (nodes.length < INDEX_FROM) return nodes.find((node) => this.#keyOf(node) === wanted);
    if (!this.#entries.has(nodes)) {
      this.#entries.set(nodes, indexBy(nodes, (node) => [this.#keyOf(node) ?? "\0"]));
    }
    return this.#entries.get(nodes)!.get(wanted)?.[0];
  }

  /** As `entryKey`, with each key as the member of its union that it turns out to be. */
  #keyOf(entry: DataNode): string | undefined {
    for (const key of entry.slot.keys) if (key.isAmbiguous) this.tree.instances(entry, key);
    return entryKey(entry);
  }

  #evaluate(
    statement: Statement,
    owner: Node,
    node: DataNode,
    target?: Node,
  ): Value<DataNode> | undefined {
    this.evaluations++;
    const { model, schema, compilers } = this.#views.of(node);
    const expression = schema.leaves.expressions.of(statement);
    if (!expression) return undefined;
    let byOwner = compilers.get(statement);
    if (!byOwner) compilers.set(statement, byOwner = new Map());
    let compiler = byOwner.get(owner);
    if (!compiler) {
      // The schema has settled whose the names without a prefix are: the last one is the target's.
      const isBare = expression.kind === "path" && expression.steps.at(-1)?.prefix === undefined;
      const scope = modelScope(statement, owner, isBare ? target?.module : undefined);
      const configOnly = scope.configOnly && !isMountedAsState(model.root.slot);
      byOwner.set(owner, compiler = new Compiler(model, { ...scope, configOnly }));
    }
    // It has been refused once, which is enough.
    if (compiler.effort.isSpent) return undefined;
    compiler.effort.renew();
    try {
      // With conditions that depend on each other, one evaluation starts the next.
      if (++this.#depth > MAX_CHAIN) {
        throw new XPathError(`it depends on a chain of over ${MAX_CHAIN} conditions`);
      }
      return compiler.value(expression)({ node, position: 1, size: 1, current: node });
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      this.#wasRefused ||= compiler.effort.isSpent;
      this.#faults.add(node, "xpath", `${quote(statement.argument)} failed: ${error.message}`);
    } finally {
      this.#depth--;
    }
  }
}

function isMountedAsState({ mount, isState }: Slot): boolean {
  return mount !== undefined && (mount.isState || isState);
}
