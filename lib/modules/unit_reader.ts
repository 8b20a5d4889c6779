import { MAX_NESTING } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Cursor } from "../syntax/cursor.ts";
import { Feed } from "../syntax/feed.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import { type Input, slices } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import { refuseKeyword } from "./check_grammar.ts";
import { portionInBody, portionInOutline } from "./outline.ts";
import { NO_STATEMENTS, Statement } from "./statement.ts";
import { Unit } from "./unit.ts";

export interface UnitReaderOptions {
  readonly isInput: boolean;
  /** Keeps every statement, not only what typedefs depend on. */
  readonly whole: boolean;
  /** Of a whole module, keeps only the outline, or all but the documentation. */
  readonly part?: "outline" | "body" | undefined;
  /** The statements of an earlier reading, by offset. They are filled in rather than made anew. */
  readonly earlier?: ReadonlyMap<number, Statement>;
  /** The header is read. Returning false skips the body. */
  readonly onHeader?: (unit: Unit) => boolean;
  readonly onTypedef?: (typedef: Statement) => void;
  readonly onClose?: (unit: Unit) => void;
}

// What the typedef path does with a statement outside a typedef.
const SKIP = 0;
/** Enter it, and keep it only if a typedef turns up inside. */
const SCOPE = 1;
const KEEP = 2;
const HEADER = 3;
/** Keep it without its substatements. */
const HEAD = 4;
const PORTIONS = { all: KEEP, head: HEAD, nothing: SKIP } as const;

function rolesOfKeywords(): ReadonlyMap<string, number> {
  const roles = new Map(
    [...GRAMMAR].map(([keyword, each]) => [keyword, each.canHoldTypedef ? SCOPE : SKIP]),
  );
  const assign = (role: number, keywords: string): void =>
    keywords.split(" ").forEach((keyword) => roles.set(keyword, role));
  assign(KEEP, "typedef identity feature");
  assign(HEADER, "yang-version namespace prefix belongs-to import include revision");
  return roles;
}

const ROLES = /* @__PURE__ */ rolesOfKeywords();
const NEVER = MAX_NESTING + 3;
const BARE_HEAD = { keyword: "", name: "", offset: -1 };
const STRUCTURE = /:(yang-data|(augment-)?structure)$/;

/** Whether an extension statement's body is data definitions (RFC 8040 §8, RFC 8791). */
export function holdsDefinitions({ keyword }: { keyword: string }): boolean {
  return STRUCTURE.test(keyword);
}

/** Builds the statement trees of one input, which may hold many modules. */
export class UnitReader {
  readonly units: Unit[] = [];
  readonly #source: Source;
  readonly #reporter: Reporter;
  readonly #options: UnitReaderOptions;
  readonly #feed: Feed;
  /** The open statements. The first `#attached` of them are part of the tree. */
  readonly #open: Statement[] = [];
  #attached = 0;
  /** From this depth on, every statement is kept. */
  #keepFrom = NEVER;
  #skipping = false;
  #unit: Unit | undefined;
  #bare: Unit | undefined;
  #stage: "header" | "body" | "unwanted" = "header";
  #faultsBefore = 0;
  #outsiderReported = false;

  constructor(source: Source, reporter: Reporter, options: UnitReaderOptions) {
    this.#source = source;
    this.#reporter = reporter;
    this.#options = options;
    this.#feed = new Feed(source, reporter);
  }

  readAll(input: Input): Unit[] {
    for (const chunk of input.chunks()) for (const slice of slices(chunk)) this.push(slice);
    this.end();
    return this.units;
  }

  push(chunk: Chunk): void {
    this.#feed.push(chunk);
    this.#drain();
  }

  end(): void {
    this.#feed.end();
    this.#drain();
    if (this.#bare) this.#close(this.#bare);
    if (this.units.length === 0 && !this.#options.earlier && this.#feed.cursor?.faults === 0) {
      const message = "this input holds no module: it is empty, or has only comments";
      this.#reporter.error({ source: this.#source, offset: 0 }, "not-yang", message);
    }
  }

  #drain(): void {
    const { cursor } = this.#feed;
    if (!cursor) return;
    for (;;) {
      const errors = this.#reporter.counts.error;
      const event = cursor.next();
      if (event === "start") this.#start(cursor);
      if (this.#reporter.counts.error !== errors) this.#unit?.fail();
      if (event === "end") this.#end(cursor);
      else if (event !== "start") return;
    }
  }

  #start(cursor: Cursor): void {
    const open = this.#open;
    if (open.length === 0 && this.#startUnit(cursor)) return;
    const { keyword } = cursor;
    const depth = open.length;
    let role = KEEP;
    if (depth < this.#keepFrom || depth === 1) {
      role = this.#roleOf(cursor, depth);
      if (role === SKIP) {
        this.#skipping = true;
        return cursor.skip();
      }
      const isTypedef = keyword === "typedef" && !this.#options.whole;
      if (isTypedef && depth < this.#keepFrom) this.#keepFrom = depth + 1;
    }
    const statement = this.#statement(cursor, open[depth - 1]);
    open.push(statement);
    if (role === SCOPE) return cursor.skip(true);
    for (; this.#attached <= depth; this.#attached++) {
      const attached = open[this.#attached]!;
      attached.parent!.append(attached);
      this.#source.pin(attached.offset);
    }
    if (role === HEAD) cursor.skip();
  }

  #roleOf(cursor: Cursor, depth: number): number {
    const { keyword } = cursor;
    const role = ROLES.get(keyword);
    if (depth === 1 && (role === SCOPE || role === KEEP)) this.#endHeader();
    if (this.#stage === "unwanted") return SKIP;
    const { whole, part } = this.#options;
    if (part === "body") return PORTIONS[portionInBody(keyword)];
    if (part && !this.#unit!.isBare) return PORTIONS[portionInOutline(keyword, this.#open)];
    if (whole) return KEEP;
    if (role === SCOPE || keyword === "typedef") return role!;
    if (role === undefined) {
      if (!keyword.includes(":")) refuseKeyword(this.#statement(cursor, this.#open[depth - 1]));
      return holdsDefinitions(cursor) ? SCOPE : keyword.endsWith(":regexp-posix") ? KEEP : SKIP;
    }
    if (depth === 1) return role;
    const isDetail = depth === 2 &&
      (keyword === "base" || keyword === "if-feature" || keyword === "prefix" ||
        keyword === "revision-date");
    return isDetail && ROLES.get(this.#open[1]!.keyword) !== SCOPE ? KEEP : SKIP;
  }

  #statement(cursor: Cursor, parent: Statement | undefined): Statement {
    const unit = this.#unit!;
    const { keyword, offset, namespace } = cursor;
    const argument = cursor.argument();
    const { earlier } = this.#options;
    let statement = earlier && !unit.isBare ? earlier.get(offset) : undefined;
    if (statement) statement.children = NO_STATEMENTS;
    else statement = new Statement(keyword, argument, offset, unit, parent);
    if (namespace !== undefined) (unit.yinNamespaces ??= new Map()).set(statement, namespace);
    return statement;
  }

  /** False where the statement is no module, and so belongs to the bare typedefs. */
  #startUnit(cursor: Cursor): boolean {
    const { keyword, offset } = cursor;
    const { isInput, whole, part, earlier } = this.#options;
    const isModule = keyword === "module" || keyword === "submodule";
    const head = isModule ? { keyword, name: cursor.argument(), offset } : BARE_HEAD;
    let unit = isModule ? earlier?.get(offset)?.unit : this.#bare;
    if (!isModule && keyword !== "typedef") this.#refuseOutsider(cursor);
    if (!unit) this.units.push(unit = new Unit(head, this.#source, this.#reporter, isInput));
    if (isModule) unit.root.children = NO_STATEMENTS;
    else (this.#bare = unit).version = 1.1;
    // What follows a stray "}" is the rest of a broken module.
    if (!isModule && this.#outsiderReported && this.units.length > 1) {
      unit.broken = unit.faulty = true;
    }
    unit.whole = whole && (part !== "outline" || !isModule);
    this.#source.pin(offset);
    this.#unit = unit;
    this.#open.push(unit.root);
    this.#attached = 1;
    this.#keepFrom = whole && !part ? 1 : NEVER;
    this.#stage = isModule ? "header" : "body";
    return isModule;
  }

  #refuseOutsider({ keyword, offset }: Cursor): void {
    if (this.#outsiderReported) return;
    this.#outsiderReported = true;
    const last = this.units.findLast((unit) => !unit.isBare);
    if (!last && !GRAMMAR.has(keyword) && !keyword.includes(":")) return;
    const hint = last ? `; does "${last.name}" have a "}" too many?` : "";
    const severity = last || this.#reporter.strict ? "error" : "warning";
    const message = `only "typedef" can stand outside a module, not "${keyword}"${hint}`;
    this.#reporter.report(severity, { source: this.#source, offset }, "syntax", message);
    if (last) last.broken = last.faulty = true;
  }

  #endHeader(): void {
    if (this.#stage !== "header") return;
    this.#stage = this.#options.onHeader?.(this.#unit!) === false ? "unwanted" : "body";
  }

  #end(cursor: Cursor): void {
    const open = this.#open;
    const unit = this.#unit!;
    // What only a lenient second reading finds is a warning, and must not cost the typedefs.
    const isForgiven = this.#options.earlier && !this.#options.part && this.#reporter.demoted;
    if (cursor.faults !== this.#faultsBefore && !isForgiven) unit.broken = unit.faulty = true;
    if (this.#skipping) this.#skipping = false;
    else {
      const statement = open.pop()!;
      const depth = open.length;
      if (this.#attached > depth) this.#attached = depth;
      if (this.#keepFrom > depth && !this.#options.whole) this.#keepFrom = NEVER;
      if (depth === 0) {
        this.#endHeader();
        this.#close(unit);
      } else if (statement.keyword === "typedef") this.#options.onTypedef?.(statement);
      else if (depth === 1 && !unit.closed) unit.record(statement);
    }
    if (open.length === 1 && unit.isBare) open.pop();
    if (open.length > 0) return;
    this.#unit = undefined;
    this.#faultsBefore = cursor.faults;
  }

  #close(unit: Unit): void {
    unit.closed = true;
    unit.root.children = unit.root.children.slice();
    this.#options.onClose?.(unit);
    if (this.#stage !== "unwanted" || unit.isBare) return;
    // Of a module that has been read before, a long stream keeps nothing.
    this.#source.unpinFrom(unit.root.offset);
    if (unit.original && !this.#source.repeatable) this.units.pop();
  }
}
