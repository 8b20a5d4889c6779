import { type InstanceStep, parseInstanceIdentifier } from "../../codecs/instance_identifier.ts";
import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import type { Statement } from "../../modules/statement.ts";
import { readingAt } from "../../typedefs/defaults.ts";
import { type EffectiveType, flatten } from "../../typedefs/effective_type.ts";
import { ruleOf } from "../../typedefs/rule_of.ts";
import { typedefStatements } from "../../typedefs/workspace.ts";
import { removalOf } from "../build/deviate.ts";
import type { LeafTypes } from "../build/leaf_types.ts";
import type { Tree } from "../build/tree.ts";
import { configsOf, withCause } from "../cause.ts";
import { explanationOf } from "../faults/gaps.ts";
import type { Node } from "../node.ts";
import { hint } from "../node_path.ts";

/** Checks that a `default` which is an instance identifier can name a node (RFC 7950 §9.13). */
export class InstanceDefaults {
  readonly #tree: Tree;
  readonly #leaves: LeafTypes;

  constructor(tree: Tree, leaves: LeafTypes) {
    this.#tree = tree;
    this.#leaves = leaves;
  }

  /** Those of the inputs' typedefs, whether or not a leaf uses them. */
  checkTypedefs(): void {
    const { workspace } = this.#tree;
    const units = workspace.inputUnits().filter(({ broken }) => !broken);
    for (const typedef of units.flatMap(typedefStatements)) {
      const statement = typedef.first("default");
      if (!statement?.argument.startsWith("/") || typedef.parent!.isExtension) continue;
      const type = workspace.types.typedef(typedef)?.type;
      if (type) this.check(statement, type);
    }
  }

  /** `leaf` is the one that has the default, unless that is a typedef. */
  check(statement: Statement, type: EffectiveType, leaf?: Node): void {
    const text = statement.argument;
    if (!text.startsWith("/") || isInStructure(leaf)) return;
    const fitting = valueTypes(type).filter((each) =>
      !(ruleOf(each).fromText(text, readingAt(statement)) instanceof Refusal)
    );
    if (fitting.length === 0 || fitting.some(({ base }) => base !== "instance-identifier")) return;
    const found = this.#follow(statement);
    if (typeof found === "string") {
      const message = `the default ${quote(text, 200)} must identify a node, but ${found}`;
      statement.error("bad-default", message);
    } else if (leaf?.isPresent) {
      const removal = removalOf(found);
      removal?.lint("bad-deviation", `the default at ${statement.where()} needs this node`);
      const isRequired = fitting.every((each) => "requireInstance" in each && each.requireInstance);
      if (!removal && isRequired && leaf.config && found?.config === false) {
        const message = `the default ${quote(text, 200)} leads from configuration to state`;
        const circumstances = { node: leaf, properties: configsOf(found, leaf) };
        statement.lint("bad-default", withCause(statement, message, circumstances));
      }
    }
  }

  /** The node, or why there is none. Undefined where another fault accounts for that. */
  #follow(statement: Statement): Node | string | undefined {
    let node: Node | undefined;
    for (const step of parseInstanceIdentifier(statement.argument)!) {
      const { prefix, name } = step;
      if (prefix === undefined) return `"${name}" has no prefix`;
      const module = statement.unit.moduleOf(prefix);
      if (!module) {
        return statement.unit.imports.has(prefix) ? undefined : `the prefix "${prefix}" is unknown`;
      }
      // This also applies the augments of a module that is only imported.
      const root = this.#tree.root(module);
      const parent: Node = node ?? root;
      node = (parent.isOperation ? parent.children : [parent])
        .map((each) => each.dataChild(module, name)).find(Boolean);
      if (!node && explanationOf(parent, module, name)) return undefined;
      if (!node) return `the schema has no "${prefix}:${name}" there${hint(parent, name, "data")}`;
      const problem = this.#predicateProblem(statement, step, node);
      if (problem) return problem;
    }
    return node;
  }

  #predicateProblem(statement: Statement, step: InstanceStep, node: Node): string | undefined {
    const { name, predicates } = step;
    const isMany = node.kind === "list" || node.kind === "leaf-list";
    if (predicates[0]?.key === "") {
      const takesPosition = isMany && node.keys.length === 0 && !node.config;
      return takesPosition ? undefined : `"${name}" takes no position`;
    }
    const keys = node.kind === "leaf-list" ? [node] : node.keys;
    if (isMany && keys.length === 0) return `"${name}" needs a position`;
    const reading = { ...readingAt(statement), inModel: false };
    for (const key of keys) {
      const wanted = key === node ? "." : key.name;
      const given = predicates.find((each) => each.key === wanted);
      if (!given) return `"${name}" needs a value for "${wanted}"`;
      if (key !== node && reading.moduleOf!(given.prefix ?? ":") !== key.module.name) {
        return `the key "${wanted}" needs the prefix of "${key.module.name}"`;
      }
      const type = this.#tree.workspace.reporter.leniently(() => this.#leaves.of(key));
      const value = type && ruleOf(type).fromText(given.value, reading);
      if (value instanceof Refusal) return `its "${key.name}" ${value.reason}`;
    }
    return predicates.length > keys.length ? `"${name}" has a predicate too many` : undefined;
  }
}

function valueTypes(type: EffectiveType): EffectiveType[] {
  return flatten(type).flatMap((each) =>
    each.base === "leafref" && each.target ? valueTypes(each.target) : each
  );
}

/** There a path starts from a document of its own (RFC 8040 §8, RFC 8791 §6). */
function isInStructure(node: Node | undefined): boolean {
  return node !== undefined && (node.kind === "structure" || isInStructure(node.parent));
}
