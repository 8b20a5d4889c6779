import { quote } from "../diagnostics/excerpt.ts";
import { MAX_EXPRESSION_DEPTH } from "../diagnostics/limits.ts";
import { Chain } from "./chain.ts";
import { refuseArgument } from "./check_grammar.ts";
import { findDefinition, resolveDefinition } from "./scope.ts";
import type { Statement } from "./statement.ts";

/** For each module named, the features to enable. A module not named has all of its own. */
export type FeatureSelection = Readonly<Record<string, readonly string[]>>;

/** How yanglint says "all". */
export const ALL_FEATURES = "*";

/** A Map, or a text in the place of a list, would select the wrong features in silence. */
export function checkSelection(selection: FeatureSelection): void {
  const isNames = (names: unknown): boolean =>
    names === undefined ||
    (Array.isArray(names) && names.every((name) => typeof name === "string"));
  const isRecord = Object.prototype.toString.call(selection) === "[object Object]";
  if (isRecord && Object.values(selection).every(isNames)) return;
  throw new TypeError('"features" is an object of arrays, such as { module: ["a", "b"] }');
}

/** A statement with more substatements than this is searched only once. */
const WIDE = 32;
const OPERATORS = new Set(["and", "or", "not", "(", ")"]);
/** An operator without the separator that RFC 7950 §14 asks for. */
const CRAMPED = /(^|[\s()])(not|and|or)\(|\)(and|or)\s/;

/** Evaluates `if-feature` (RFC 7950 §7.20). One that is at fault counts as true. */
export class Features {
  readonly #selection: FeatureSelection;
  readonly #chain = new Chain<Statement, boolean>("features");
  readonly #results = new Map<Statement, boolean>();
  readonly #off: Statement | undefined;
  readonly #variants = new Map<Statement, Features>();

  constructor(selection: FeatureSelection = {}, off?: Statement) {
    if (!off) checkSelection(selection);
    this.#selection = selection;
    this.#off = off;
  }

  /** What would hold with one more feature off. */
  without(feature: Statement): Features {
    let variant = this.#variants.get(feature);
    if (!variant) this.#variants.set(feature, variant = new Features(this.#selection, feature));
    return variant;
  }

  /** Whether all the `if-feature` statements in `statement` hold. */
  allow(statement: Statement): boolean {
    const isWide = statement.children.length > WIDE;
    if (isWide && this.#results.has(statement)) return this.#results.get(statement)!;
    let allowed = true;
    for (const child of statement.children) {
      if (child.keyword === "if-feature" && !this.#holds(child)) allowed = false;
    }
    if (isWide) this.#results.set(statement, allowed);
    return allowed;
  }

  isEnabled(feature: Statement, from: Statement = feature): boolean {
    const module = feature.unit.module?.name ?? "";
    const names = Object.hasOwn(this.#selection, module) ? this.#selection[module] : undefined;
    const selected = !names || names.includes(feature.argument) || names.includes(ALL_FEATURES);
    return this.#chain.follow(feature, feature.argument, from, () => {
      return this.allow(feature) && selected && feature !== this.#off;
    }) ?? true;
  }

  #holds(condition: Statement): boolean {
    let result = this.#results.get(condition);
    if (result === undefined) this.#results.set(condition, result = this.#evaluate(condition));
    return result;
  }

  #evaluate(condition: Statement): boolean {
    if (refuseArgument(condition)) return true;
    const words = wordsOf(condition);
    const isName = (word: string): boolean => words.length === 1 || !OPERATORS.has(word);
    if (evaluate(words.map((word) => isName(word) || word)) === undefined) {
      const text = quote(condition.argument);
      const limit = `, or nests past the limit of ${MAX_EXPRESSION_DEPTH}`;
      const deep = words.length > MAX_EXPRESSION_DEPTH ? limit : "";
      condition.error("bad-argument", `the if-feature expression ${text} is malformed${deep}`);
      return true;
    }
    if (words.length > 1 && condition.unit.version < 1.1) {
      condition.lint("version", "an if-feature expression needs yang-version 1.1");
    } else if (CRAMPED.test(condition.argument)) {
      condition.lint("bad-argument", '"not", "and" and "or" need a space beside a parenthesis');
    }
    return evaluate(words.map((word) => {
      if (!isName(word)) return word;
      const feature = resolveDefinition(condition, "feature", word);
      return !feature || this.isEnabled(feature, condition);
    }))!;
  }
}

function wordsOf(condition: Statement): string[] {
  return condition.argument.match(/[()]|[^\s()]+/g) ?? [];
}

/** The features that an `if-feature` names. */
export function featuresIn(condition: Statement): Statement[] {
  return wordsOf(condition).flatMap((word) => findDefinition(condition, "feature", word) ?? []);
}

// if-feature-expr = term *("or" term)    term = factor *("and" factor)
// factor = "not" factor / "(" if-feature-expr ")" / identifier-ref
function evaluate(tokens: readonly (string | boolean)[]): boolean | undefined {
  let at = 0;
  let malformed = false;
  const eat = (word: string): boolean => tokens[at] === word && ++at > 0;
  function expression(depth: number): boolean {
    let any = false;
    do {
      let all = true;
      do all = factor(depth) && all; while (eat("and"));
      any ||= all;
    } while (eat("or"));
    return any;
  }
  function factor(depth: number): boolean {
    const token = depth > MAX_EXPRESSION_DEPTH || malformed ? undefined : tokens[at++];
    if (typeof token === "boolean") return token;
    if (token === "not") return !factor(depth + 1);
    const value = token === "(" && expression(depth + 1);
    if (token !== "(" || !eat(")")) malformed = true;
    return value;
  }
  const value = expression(0);
  return malformed || at < tokens.length ? undefined : value;
}
