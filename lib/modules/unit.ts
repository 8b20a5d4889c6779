import type { Fault, Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { Statement } from "./statement.ts";

/** An `import`, and the module that it was found to name. */
export interface Import {
  readonly statement: Statement;
  module: Module | undefined;
  /** Why there is none. */
  problem: string | undefined;
}

const NO_IMPORTS: ReadonlyMap<string, Import> = new Map();

/** One `module` or `submodule` statement. Bare typedefs make a module with the name "". */
export class Unit {
  readonly source: Source;
  readonly reporter: Reporter;
  readonly root: Statement;
  /** Whether the user named it, rather than an import. */
  isInput: boolean;
  version = 1;
  /** The newest revision date. */
  revision: string | undefined;
  /** Prefixes belong to the file, not the module (RFC 7950 §7.1.4). */
  prefix: string | undefined;
  imports: ReadonlyMap<string, Import> = NO_IMPORTS;
  /** A submodule has none until it is included. */
  module: Module | undefined;
  /** An earlier unit with the same name and revision. */
  original: Unit | undefined;
  /** The XML namespace of each extension statement that was read from YIN. */
  yinNamespaces: Map<Statement, string> | undefined;
  /** Whether the tree holds every statement. */
  whole = false;
  /** While the tree is an outline, what reads the rest. */
  completer: { complete(module: Module): unknown } | undefined;
  /** Whether a typedef stands below the top level. Few do, and looking takes a walk of all. */
  hasInnerTypedef = false;
  closed = false;
  /** Whether it has a syntax error, so that statements may be missing. */
  broken = false;
  faulty = false;
  /** See `Statement.faults`. */
  faults: Map<Statement, readonly Fault[]> | undefined;

  constructor(
    head: { keyword: string; name: string | undefined; offset: number },
    source: Source,
    reporter: Reporter,
    isInput: boolean,
  ) {
    this.source = source;
    this.reporter = reporter;
    this.isInput = isInput;
    this.root = new Statement(head.keyword, head.name, head.offset, this, undefined);
    if (!this.isSubmodule) this.module = new Module(this.root.argument, this);
  }

  get name(): string {
    return this.root.argument;
  }

  get isSubmodule(): boolean {
    return this.root.keyword === "submodule";
  }

  get isBare(): boolean {
    return this.root.keyword === "";
  }

  fail(): void {
    if (!this.reporter.demoted) this.faulty = true;
  }

  markBroken(): void {
    this.broken = this.faulty = true;
  }

  /** Why it is broken, if it is. */
  get syntaxFaults(): Fault[] {
    if (!this.broken) return [];
    const { source, root } = this;
    const first = this.reporter.faults.find(({ at }) =>
      at.source === source && at.offset >= root.offset && !(at instanceof Statement)
    );
    return [first ?? { at: root, code: "syntax", message: `"${this.name}" has a syntax error` }];
  }

  /** Takes note of a finished top-level statement. */
  record(statement: Statement): void {
    const { keyword, argument } = statement;
    if (keyword === "yang-version") this.version = argument === "1.1" ? 1.1 : 1;
    else if (keyword === "prefix") this.prefix ??= argument;
    else if (keyword === "belongs-to") this.prefix ??= statement.value("prefix");
    else if (keyword === "revision") {
      if (/^\d{4}-\d\d-\d\d$/.test(argument) && argument > (this.revision ?? "")) {
        this.revision = argument;
      }
    } else if (keyword === "import") {
      const prefix = statement.value("prefix") ?? `?${argument}`;
      if (prefix === this.prefix || this.imports.has(prefix)) {
        statement.error("duplicate-name", `the prefix "${prefix}" is already in use`);
      } else {
        const imports = this.imports === NO_IMPORTS
          ? new Map()
          : this.imports as Map<string, Import>;
        this.imports = imports.set(prefix, { statement, module: undefined, problem: undefined });
      }
    }
  }

  /** The module that a prefix stands for here. */
  moduleOf(prefix: string | undefined): Module | undefined {
    if (prefix === undefined || prefix === this.prefix) return this.module;
    return this.imports.get(prefix)?.module;
  }

  /** A submodule gets a copy for each revision of its module, as names resolve apart in each. */
  copy(): Unit {
    const { keyword, argument: name, offset } = this.root;
    const unit = new Unit({ keyword, name, offset }, this.source, this.reporter, this.isInput);
    const copyChildren = (from: Statement, to: Statement): void => {
      for (const child of from.children) {
        const argument = child.hasArgument ? child.argument : undefined;
        const twin = new Statement(child.keyword, argument, child.offset, unit, to);
        const namespace = this.yinNamespaces?.get(child);
        if (namespace !== undefined) (unit.yinNamespaces ??= new Map()).set(twin, namespace);
        twin.folded = child.plainEnums;
        to.append(twin);
        copyChildren(child, twin);
        if (to === unit.root) unit.record(twin);
      }
    };
    copyChildren(this.root, unit.root);
    const { revision, whole, completer, closed, broken, faulty } = this;
    return Object.assign(unit, { revision, whole, completer, closed, broken, faulty });
  }
}

/** A module with its submodules. */
export class Module {
  readonly name: string;
  /** The module's own text first. */
  readonly units: Unit[];
  /** Why a submodule is missing, if one is. */
  gap: string | undefined;
  /** The `include` or `belongs-to` statements that name a missing file. */
  readonly missing: Statement[] = [];
  linked = false;
  /** Whether it or one of its submodules is an input. */
  isInput = false;
  /** Whether a YANG library lists it for its definitions alone (RFC 7950 §5.6.5). */
  isImportOnly = false;

  constructor(name: string, main: Unit) {
    this.name = name;
    this.units = [main];
  }

  get main(): Unit {
    return this.units[0]!;
  }

  get revision(): string | undefined {
    return this.main.isSubmodule ? undefined : this.main.revision;
  }

  get namespace(): string | undefined {
    return this.main.root.value("namespace");
  }

  get broken(): boolean {
    return this.units.some((unit) => unit.broken);
  }

  /** The faults by which part of its text is unknown. */
  get losses(): Fault[] {
    const unread = this.units.flatMap((unit) => unit.syntaxFaults);
    return unread.concat(this.missing.flatMap(({ faults }) => faults));
  }

  get faulty(): boolean {
    return this.units.some((unit) => unit.faulty);
  }

  /** The top-level statements with this keyword, in all its units. */
  all(keyword: string): Statement[] {
    const found: Statement[] = [];
    for (const { root } of this.units) {
      for (const child of root.children) if (child.keyword === keyword) found.push(child);
    }
    return found;
  }
}

/** `name@revision`, or the name alone. */
export function label(of: { name: string; revision?: string | null | undefined }): string {
  return of.revision ? `${of.name}@${of.revision}` : of.name;
}

/** Of equals, the first. */
export function newest<T extends { readonly revision: string | undefined }>(
  candidates: readonly T[],
): T | undefined {
  let best = candidates[0];
  for (const other of candidates) if ((other.revision ?? "") > (best!.revision ?? "")) best = other;
  return best;
}

/** The modules that a unit has a prefix for. */
export function modulesInSight(unit: Unit): Module[] {
  return [unit, ...unit.imports.values()].flatMap(({ module }) => module ?? []);
}
