import type { DiagnosticCode } from "../diagnostics/codes.ts";
import type { Fault } from "../diagnostics/reporter.ts";
import type { Place, Source } from "../diagnostics/source.ts";
import {
  definitionIn,
  type DefinitionKind,
  type Definitions,
  namesIn,
  withDefinition,
} from "./definitions.ts";
import type { PlainEnum } from "./plain_enums.ts";
import type { Unit } from "./unit.ts";

export type { DefinitionKind };

export const NO_STATEMENTS: readonly Statement[] = [];
export const NO_FAULTS: readonly Fault[] = [];
/** A statement in a grouping can have a fault of its own for each use. */
const MAX_NOTED = 8;

/** A statement as written. On the typedef path, a tree holds only what typedefs depend on. */
export class Statement implements Place {
  keyword: string;
  argument: string;
  hasArgument: boolean;
  readonly offset: number;
  readonly unit: Unit;
  readonly parent: Statement | undefined;
  children: readonly Statement[] = NO_STATEMENTS;
  /** In the place of children: an enumeration's plain members, or an identity's only base. */
  folded: readonly PlainEnum[] | PlainBase | undefined;
  #definitions: Definitions<Statement> | undefined;

  constructor(
    keyword: string,
    argument: string | undefined,
    offset: number,
    unit: Unit,
    parent: Statement | undefined,
  ) {
    this.keyword = keyword;
    this.argument = argument ?? "";
    this.hasArgument = argument !== undefined;
    this.offset = offset;
    this.unit = unit;
    this.parent = parent;
  }

  get source(): Source {
    return this.unit.source;
  }

  get plainEnums(): readonly PlainEnum[] | undefined {
    return this.folded instanceof PlainBase ? undefined : this.folded;
  }

  get isExtension(): boolean {
    return this.keyword.includes(":");
  }

  append(child: Statement): void {
    if (this.children.length === 0) this.children = [child];
    else (this.children as Statement[]).push(child);
    this.declare(child);
  }

  /** Takes note of a child that is a definition. */
  declare(child: Statement): void {
    const kind = child.keyword;
    if (kind === "typedef" && this.parent) this.unit.hasInnerTypedef = true;
    if (
      kind === "typedef" || kind === "grouping" || kind === "identity" || kind === "feature" ||
      kind === "extension"
    ) this.#definitions = withDefinition(this.#definitions ?? NO_STATEMENTS, child);
  }

  /** The first child that defines this name. */
  definition(kind: DefinitionKind, name: string): Statement | undefined {
    return this.#definitions && definitionIn(this.#definitions, kind, name);
  }

  definedNames(kind: DefinitionKind): Iterable<string> {
    return namesIn(this.#definitions ?? NO_STATEMENTS, kind);
  }

  first(keyword: string): Statement | undefined {
    for (const child of this.children) if (child.keyword === keyword) return child;
    return undefined;
  }

  all(keyword: string): readonly Statement[] {
    let found: Statement[] | undefined;
    for (const child of this.children) if (child.keyword === keyword) (found ??= []).push(child);
    return found ?? NO_STATEMENTS;
  }

  /** The argument of the first substatement with this keyword. */
  value(keyword: string): string | undefined {
    return this.first(keyword)?.argument;
  }

  /** Reports a fault that spoils a result. */
  error(code: DiagnosticCode, message: string): undefined {
    this.spoil([{ at: this, code, message }]);
    this.unit.reporter.error(this, code, message);
  }

  /** Its own faults, and those elsewhere that keep it from meaning anything. */
  get faults(): readonly Fault[] {
    return this.unit.faults?.get(this) ?? NO_FAULTS;
  }

  /** Fails for causes that have their own diagnostics. */
  spoil(causes: readonly Fault[]): undefined {
    this.unit.fail();
    this.note(causes);
  }

  /** As `spoil`, where it is not yet known whether anything needs the statement. */
  note(causes: readonly Fault[]): void {
    const { unit, faults } = this;
    // No schema is built from a stream of typedefs, which must not fill memory.
    if (!unit.whole && !unit.source.repeatable) return;
    const isNew = ({ message }: Fault): boolean => faults.every((old) => old.message !== message);
    if (faults.length >= MAX_NOTED || !causes.some(isNew)) return;
    (unit.faults ??= new Map()).set(this, faults.concat(causes.filter(isNew)));
    unit.reporter.isSpoilt = true;
  }

  /** Reports a fault that changes no result: an error for `check`, and otherwise a warning. */
  lint(code: DiagnosticCode, message: string): undefined {
    if (!this.unit.reporter.strict) return this.warn(code, message);
    this.unit.fail();
    this.unit.reporter.error(this, code, message);
  }

  warn(code: DiagnosticCode, message: string): undefined {
    this.unit.reporter.warn(this, code, message);
  }

  /** As `file:line`, for a message about another statement. */
  where(): string {
    return `${this.source.name}:${this.source.locate(this.offset).line}`;
  }
}

/** A well-formed `base`, in a third of the memory of a statement and the list that holds it. */
export class PlainBase {
  readonly parent: Statement;
  readonly #argument: string;
  readonly #offset: number;

  constructor({ parent, argument, offset }: Statement) {
    this.parent = parent!;
    this.#argument = argument;
    this.#offset = offset;
  }

  unfold(): Statement {
    return new Statement("base", this.#argument, this.#offset, this.parent.unit, this.parent);
  }
}

/** The two parts of `[prefix ":"] identifier`. */
export function splitName(reference: string): [prefix: string | undefined, name: string] {
  const colon = reference.indexOf(":");
  return colon < 0
    ? [undefined, reference]
    : [reference.slice(0, colon), reference.slice(colon + 1)];
}

/** Whether a leafref's or a schema node's path starts at the root. */
export function isAbsolute(path: string): boolean {
  return path.trimStart().startsWith("/");
}
