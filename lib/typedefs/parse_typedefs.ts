import type { ErrorTexts } from "../codecs/rule.ts";
import type { Position } from "../diagnostics/position.ts";
import { Reporter, type ReportOptions } from "../diagnostics/reporter.ts";
import { checkGrammar } from "../modules/check_grammar.ts";
import type { Finder } from "../modules/module_set.ts";
import { scopeNames } from "../modules/scope.ts";
import type { Statement } from "../modules/statement.ts";
import { UnitReader } from "../modules/unit_reader.ts";
import { type Input, sourceOf, textInput, UNNAMED } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import type { Documentation } from "./effective_type.ts";
import { documentationOf } from "./members.ts";
import { errorTextsOf } from "./ranges.ts";
import { typedefStatements } from "./workspace.ts";

/** A substatement of a `type`, as written. `kind` is its keyword. */
export type Restriction =
  | ({ readonly kind: "range" | "length"; readonly value: string } & ErrorTexts & Documentation)
  | (
    & { readonly kind: "pattern"; readonly value: string; readonly invert: boolean }
    & ErrorTexts
    & Documentation
  )
  | ({ readonly kind: "enum"; readonly name: string; readonly value?: number } & Documentation)
  | ({ readonly kind: "bit"; readonly name: string; readonly position?: number } & Documentation)
  | { readonly kind: "fraction-digits"; readonly value: number }
  | { readonly kind: "path" | "base"; readonly value: string }
  | { readonly kind: "require-instance"; readonly value: boolean }
  | ({ readonly kind: "type" } & TypeStatement);

/** A `type` statement, as written. */
export interface TypeStatement {
  /** The type that it names, with any prefix. */
  readonly name: string;
  /** Its substatements, in order. */
  readonly restrictions: readonly Restriction[];
}

/** A typedef as written. Nothing in it is inherited or resolved. */
export interface Typedef extends Documentation {
  /** Its module, also where a submodule defines it. A bare typedef has "". */
  readonly module: string;
  /** The typedef's own name. */
  readonly name: string;
  /** The names of the statements around it, from the outermost. */
  readonly scope: readonly string[];
  /** Its `type` statement. */
  readonly type: TypeStatement;
  /** Its own `default`. */
  readonly default?: string;
  /** Its own `units`. */
  readonly units?: string;
  /** Where it stands in its input. */
  readonly position: Position;
}

/** Where a parsed typedef came from: resolving it takes the rest of its module. */
export interface Origin {
  readonly input: Input;
  readonly offset: number;
  /** Finds imports beside a file. */
  readonly finder: Finder | undefined;
}

export const origins: WeakMap<Typedef, Origin> = /* @__PURE__ */ new WeakMap();

/**
 * The typedefs of a text, as written. It may hold modules, submodules or bare typedefs, in YANG
 * or YIN, or be an RFC.
 *
 * @example
 * ```ts
 * import { parseTypedefs } from "@yangtype/yangtype";
 *
 * const [percent] = parseTypedefs("typedef percent { type uint8 { range 0..100; } }");
 * console.log(percent?.type.restrictions); // [ { kind: "range", value: "0..100" } ]
 * ```
 */
export function parseTypedefs(text: Chunk, options: ReportOptions = {}): Typedef[] {
  return parseInput(textInput(options.file ?? UNNAMED, text), options);
}

export function parseInput(input: Input, options: ReportOptions, finder?: Finder): Typedef[] {
  const reporter = new Reporter(options);
  const reader = new UnitReader(sourceOf(input), reporter, { isInput: true, whole: false });
  const typedefs = reader.readAll(input)
    .flatMap((unit) => unit.broken ? [] : typedefStatements(unit))
    .filter((statement) => checkGrammar(statement))
    .map((statement) => {
      const { unit, argument: name, offset } = statement;
      const typedef = withoutAbsent({
        module: unit.isSubmodule ? unit.root.value("belongs-to") ?? "" : unit.name,
        name,
        scope: scopeNames(statement),
        type: typeStatement(statement.first("type")!),
        default: statement.value("default"),
        units: statement.value("units"),
        ...documentationOf(statement),
        position: unit.source.locate(offset),
      });
      origins.set(typedef, { input, offset, finder });
      return typedef;
    });
  reporter.throwUnheard();
  return typedefs;
}

function withoutAbsent<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

function typeStatement(type: Statement): TypeStatement {
  const restrictions = type.children.flatMap((child) => restriction(child) ?? []);
  return { name: type.argument, restrictions: restrictions.map(withoutAbsent) };
}

function restriction(statement: Statement): Restriction | undefined {
  const { keyword: kind, argument: value } = statement;
  const notes = { ...errorTextsOf(statement), ...documentationOf(statement) };
  const number = (keyword: string): number | undefined =>
    statement.first(keyword) && Number(statement.value(keyword));
  switch (kind) {
    case "range":
    case "length":
      return { kind, value, ...notes };
    case "pattern":
      return { kind, value, invert: statement.first("modifier") !== undefined, ...notes };
    case "enum":
      return { kind, name: value, value: number("value"), ...notes };
    case "bit":
      return { kind, name: value, position: number("position"), ...notes };
    case "fraction-digits":
      return { kind, value: Number(value) };
    case "path":
    case "base":
      return { kind, value };
    case "require-instance":
      return { kind, value: value === "true" };
    case "type":
      return { kind, ...typeStatement(statement) };
  }
}
