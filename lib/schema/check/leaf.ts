import { Refusal } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { featuresIn } from "../../modules/features.ts";
import type { Statement } from "../../modules/statement.ts";
import { checkStatus } from "../../modules/status.ts";
import { commonTypeOf, FORMS } from "../../typedefs/common_types.ts";
import { defaultAsJson, readDefault } from "../../typedefs/defaults.ts";
import { type EffectiveType, flatten } from "../../typedefs/effective_type.ts";
import { pathStatements } from "../../typedefs/restrict.ts";
import type { TypeResolver } from "../../typedefs/type_resolver.ts";
import { removalOf } from "../build/deviate.ts";
import { hasLeafref, leafrefOperands, leafrefTargets, pathOrUse } from "../build/leaf_types.ts";
import { configsOf, withCause } from "../cause.ts";
import type { Node } from "../node.ts";
import { placedWith } from "../properties.ts";
import { DefaultNames } from "./default_names.ts";
import type { InstanceDefaults } from "./instance_default.ts";
import { checkStatusOf } from "./status.ts";

/** The `default` statements in force for a leaf or leaf-list (RFC 7950 §7.6.1, §7.7.2). */
export function defaultsOf(leaf: Node, types: TypeResolver): Statement[] {
  const own = leaf.all("default");
  const inherited = own.length === 0 && leaf.type && types.inheritedDefault(leaf.type);
  if (inherited) return inheritsDefault(leaf) ? [inherited] : [];
  return own.length === 0 || leaf.isKey || leaf.isMandatory ? [] : own;
}

function inheritsDefault(leaf: Node): boolean {
  return !leaf.isKey && !leaf.isMandatory &&
    (leaf.kind === "leaf" || leaf.statement.unit.version > 1);
}

/** The sound defaults of a leaf or leaf-list, in the form of RFC 7951. */
export function defaultValues(leaf: Node, types: TypeResolver): unknown[] {
  const { type } = leaf;
  if (!type) return [];
  return defaultsOf(leaf, types).map((statement) => defaultAsJson(statement, type))
    .filter((value) => !(value instanceof Refusal));
}

/** Checks defaults and leafrefs. What the uses of a grouping share is checked once. */
export class LeafChecker {
  readonly #types: TypeResolver;
  readonly #instances: InstanceDefaults;
  readonly #checked = new Map<Statement, EffectiveType>();
  readonly #names: DefaultNames;
  /** The deviations that have been found to remove a leafref's target. */
  readonly #blamed = new Set<Statement>();

  constructor(types: TypeResolver, instances: InstanceDefaults) {
    this.#instances = instances;
    this.#types = types;
    this.#names = new DefaultNames(types.identities);
  }

  check(leaf: Node, type: EffectiveType, placed: boolean): void {
    const own = leaf.all("default");
    const defaults = own.length > 0 ? own : defaultsOf(leaf, this.#types);
    if (defaults.length > 0) this.#checkDefaults(leaf, type, defaults, placed);
    else if (placed) this.#checkUnavailable(leaf, type);
    if (placed) { for (const each of defaults) this.#instances.check(each, type, leaf); }
    if (!hasLeafref(type) || !isJudged(leaf)) return;
    for (const member of flatten(type)) this.#checkLeafref(leaf, member);
  }

  #checkDefaults(
    leaf: Node,
    type: EffectiveType,
    defaults: readonly Statement[],
    placed: boolean,
  ): void {
    const written = leaf.first("type")!;
    const values = new Set<unknown>();
    // State may repeat a value (§7.7), and the place decides what is state.
    const isUnique = leaf.config && (placed || leaf.first("config") !== undefined);
    for (const statement of defaults) {
      if (this.#checked.get(statement) === type && defaults.length < 2) continue;
      this.#checked.set(statement, type);
      const isInherited = statement.parent!.keyword === "typedef";
      // A deviation that replaces the type answers for the default that it leaves.
      const heir = isDeviation(written) && !isDeviation(statement)
        ? written
        : isInherited
        ? leaf.statement
        : undefined;
      // A leafref's type, and so what its default can be, depends on its place.
      const explain = (blamed: Statement, message: string): string =>
        hasLeafref(type)
          ? withCause(blamed, message, { node: leaf, properties: typesBehind(type) })
          : message;
      const read = readDefault(statement, type, this.#types.identities, heir, explain);
      const value = typeof read === "string" ? inCommonForm(read, type) : read;
      const subject = `the default ${quote(statement.argument)}`;
      if (value instanceof Refusal) statement.lint("bad-default", `${subject} ${value.reason}`);
      else if (value !== undefined && values.has(value) && isUnique) {
        const properties = [...defaults, written, ...configsOf(leaf)];
        const message = withCause(statement, `${subject} is given twice`, {
          node: leaf,
          properties,
        });
        statement.lint("bad-default", message);
      }
      values.add(value);
      this.#checkNamed(statement, written, type);
    }
  }

  /** A typedef's default is at fault for its feature whether that is on or off. */
  #checkUnavailable(leaf: Node, type: EffectiveType): void {
    const statement = this.#types.unavailableDefault(type);
    if (statement && inheritsDefault(leaf)) this.#checkNamed(statement, leaf.first("type")!, type);
  }

  /** §7.6.4, §7.21.2 */
  #checkNamed(statement: Statement, written: Statement, type: EffectiveType): void {
    for (const definition of this.#names.of(statement, written, type) ?? []) {
      const isIdentity = definition.keyword === "identity";
      if (isIdentity && statement.unit.reporter.strict) checkStatus(statement, definition);
      if (!definition.first("if-feature")) continue;
      const message = `the default ${quote(statement.argument)} depends on a feature`;
      const properties = [written, ...typesBehind(type)];
      statement.lint("bad-default", withCause(statement, message, { properties }));
    }
  }

  /** §9.9 */
  #checkLeafref(leaf: Node, type: EffectiveType): void {
    const target = leafrefTargets.get(type);
    if (!target || type.base !== "leafref") return;
    const blamed = pathOrUse(type, leaf.first("type")!);
    let problem: string | undefined;
    // A leaf that is itself absent needs no node, and no deviation can wrong it.
    const { isPresent } = leaf;
    if (!isPresent && configsOf(target, leaf).some(isDeviation)) return;
    const needed = isPresent ? nodesOf(type) : [];
    const removed = needed.find(removalOf);
    if (removed) return this.#checkRemoval(leaf, removed);
    const isCut = needed.some(isDisabled);
    if (isCut) problem = "leads to a node that a feature removes";
    else if (leaf.config && type.requireInstance && target.config === false) {
      problem = "leads from configuration to state";
    } else if (pathStatements.get(type)!.unit.module === leaf.module) {
      checkStatusOf(leaf, target, blamed);
    }
    if (problem) {
      const message = `the leafref path ${quote(type.path, 200)} ${problem}`;
      const properties = isCut ? [] : configsOf(target, leaf);
      blamed.lint("bad-leafref", withCause(blamed, message, { node: leaf, properties }));
    } else if (blamed.unit.reporter.strict) this.#checkFeatures(leaf, target, blamed);
  }

  /** §9.9. A warning, as the model is sound for as long as the feature is on. */
  #checkFeatures(leaf: Node, target: Node, blamed: Statement): void {
    const needed = featureConditions(target);
    if (needed.length === 0) return;
    const own = featureConditions(leaf);
    const missing = needed.filter((each) => !own.includes(each)).flatMap(featuresIn).find(
      (feature) => {
        const features = this.#types.features.without(feature);
        const holds = ({ parent }: Statement): boolean => features.allow(parent!);
        return !needed.every(holds) && own.every(holds);
      },
    );
    if (!missing) return;
    const message = `this leafref needs if-feature "${missing.argument}", as its target does`;
    blamed.warn("bad-leafref", withCause(blamed, message, { node: leaf }));
  }

  /** §7.20.3: what deviations leave must be valid, also the leafref of a module that is no input. */
  checkImported(leaf: Node, target: Node): void {
    const type = leaf.type!;
    const isChanged = leaf.statement.unit.reporter.strict &&
      [...configsOf(target), ...typesBehind(type)].some((each) => each && isDeviation(each));
    if (isChanged) this.check(leaf, type, true);
    else flatten(type).flatMap(nodesOf).forEach((node) => this.#checkRemoval(leaf, node));
  }

  #checkRemoval(leaf: Node, target: Node): void {
    const removal = removalOf(target);
    if (!removal || this.#blamed.has(removal)) return;
    this.#blamed.add(removal);
    const message =
      `the leafref at ${leaf.statement.where()} leads to a node that a deviation removes`;
    removal.lint("bad-leafref", withCause(removal, message, { node: leaf }));
  }
}

/** For `check`, what a feature or deviation removes must still be sound. */
function isJudged(leaf: Node): boolean {
  return leaf.isPresent || leaf.statement.unit.reporter.strict;
}

/** The leaves that the path of a leafref needs. */
function nodesOf(type: EffectiveType): Node[] {
  const target = leafrefTargets.get(type);
  return target ? [target, ...leafrefOperands.get(type) ?? []] : [];
}

function isDeviation({ parent }: Statement): boolean {
  return parent!.keyword === "deviate";
}

/** What RFC 6991 adds to the patterns of its types holds for a default too. */
function inCommonForm(text: string, type: EffectiveType): string | Refusal {
  const form = commonTypeOf(type);
  return form && form !== "xpath" ? FORMS[form](text) : text;
}

/** The `type` statements of the leaves that a type's leafrefs lead to, and theirs in turn. */
function typesBehind(type: EffectiveType): (Statement | undefined)[] {
  return flatten(type).flatMap((member) => {
    const target = leafrefTargets.get(member);
    return target?.type ? [target.first("type"), ...typesBehind(target.type)] : [];
  });
}

/** The `if-feature` statements of a node, of what placed it, and of its ancestors. */
function featureConditions(node: Node): Statement[] {
  const found: Statement[] = [];
  for (let at = node; at.parent; at = at.parent) {
    found.push(...at.all("if-feature"), ...placedWith(at.via, "if-feature"));
  }
  return found;
}

function isDisabled(node: Node | undefined): boolean {
  return node !== undefined && (node.absence === "feature" || isDisabled(node.parent));
}
