import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Cursor } from "../syntax/cursor.ts";
import { Feed } from "../syntax/feed.ts";
import { GRAMMAR } from "../syntax/grammar.ts";
import { type Input, slices } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import { NO_STATEMENTS } from "./statement.ts";
import { TreeBuilder, type TreeOptions } from "./tree_builder.ts";
import { Unit } from "./unit.ts";

export interface UnitReaderOptions extends TreeOptions {
  readonly isInput: boolean;
  readonly onClose?: (unit: Unit) => void;
}

const BARE_HEAD = { keyword: "", name: "", offset: -1 };

/** Divides one input into its units: modules, submodules, and one for all its bare typedefs. */
export class UnitReader {
  readonly units: Unit[] = [];
  readonly #source: Source;
  readonly #reporter: Reporter;
  readonly #options: UnitReaderOptions;
  readonly #feed: Feed;
  /** That of the current unit. There is none between units. */
  #tree: TreeBuilder | undefined;
  #bare: Unit | undefined;
  /** The syntax errors before the current unit. */
  #faultsBefore = 0;
  #surplusEnds = 0;
  /** Whether anything but a typedef has stood outside a module. */
  #hasOutsider = false;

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

  /** Takes all the events that the input so far gives. */
  #drain(): void {
    const { cursor } = this.#feed;
    if (!cursor) return;
    const { counts } = this.#reporter;
    for (;;) {
      const errorsBefore = counts.error;
      const event = cursor.next();
      if (!this.#tree) this.#heedSurplusEnd(cursor);
      if (event === "start") this.#start(cursor);
      if (counts.error !== errorsBefore) this.#tree?.unit.fail();
      if (event === "end") this.#end(cursor, this.#tree!);
      else if (event !== "start") return;
    }
  }

  /** The "}" too many may be anywhere in the module, and have moved what follows it outwards. */
  #heedSurplusEnd({ surplusEnds = 0 }: Cursor): void {
    if (surplusEnds === this.#surplusEnds) return;
    this.#surplusEnds = surplusEnds;
    const last = this.units.at(-1);
    // What has moved out of a typedef is refused where it lands, but a node is at home anywhere.
    if (this.#options.whole && !last?.isBare) last?.markBroken();
    else last?.fail();
  }

  #start(cursor: Cursor): void {
    if (this.#tree) return this.#tree.start(cursor);
    const isModule = cursor.keyword === "module" || cursor.keyword === "submodule";
    const unit = isModule ? this.#moduleAt(cursor) : this.#bareUnitFor(cursor);
    const { whole, part } = this.#options;
    unit.whole = whole && (part !== "outline" || !isModule);
    this.#source.pin(cursor.offset);
    this.#tree = new TreeBuilder(unit, this.#options);
    if (!isModule) this.#tree.start(cursor);
  }

  #moduleAt(cursor: Cursor): Unit {
    const { keyword, offset } = cursor;
    const head = { keyword, name: cursor.argument(), offset };
    const unit = this.#options.earlier?.get(offset)?.unit ?? this.#addUnit(head);
    unit.root.children = NO_STATEMENTS;
    return unit;
  }

  /** The unit for a statement that stands outside any module. */
  #bareUnitFor(cursor: Cursor): Unit {
    if (cursor.keyword !== "typedef" && !this.#hasOutsider) this.#refuseOutsider(cursor);
    const unit = this.#bare ??= this.#addUnit(BARE_HEAD);
    unit.version = 1.1;
    // What follows a stray "}" is the rest of a broken module.
    if (this.#hasOutsider && this.units.length > 1) unit.markBroken();
    return unit;
  }

  #addUnit(head: ConstructorParameters<typeof Unit>[0]): Unit {
    const unit = new Unit(head, this.#source, this.#reporter, this.#options.isInput);
    this.units.push(unit);
    return unit;
  }

  #refuseOutsider({ keyword, offset }: Cursor): void {
    this.#hasOutsider = true;
    const last = this.units.findLast((unit) => !unit.isBare);
    if (!last && !GRAMMAR.has(keyword) && !keyword.includes(":")) return;
    const hint = last ? `; does "${last.name}" have a "}" too many?` : "";
    const severity = last || this.#reporter.strict ? "error" : "warning";
    const message = `only "typedef" can stand outside a module, not "${keyword}"${hint}`;
    this.#reporter.report(severity, { source: this.#source, offset }, "syntax", message);
    last?.markBroken();
  }

  #end(cursor: Cursor, tree: TreeBuilder): void {
    if (cursor.faults !== this.#faultsBefore && !this.#isForgiving()) tree.unit.markBroken();
    tree.end();
    if (!tree.isFinished) return;
    if (!tree.unit.isBare) this.#close(tree.unit);
    if (!tree.isWanted) this.#forget(tree.unit);
    this.#tree = undefined;
    this.#faultsBefore = cursor.faults;
  }

  /** What only a lenient second reading finds is a warning, and must not cost the typedefs. */
  #isForgiving(): boolean {
    const { earlier, part } = this.#options;
    return earlier !== undefined && part === undefined && this.#reporter.demoted;
  }

  #close(unit: Unit): void {
    unit.closed = true;
    // A copy has no spare room.
    unit.root.children = unit.root.children.slice();
    this.#options.onClose?.(unit);
  }

  /** Of a module that has been read before, a long stream keeps nothing. */
  #forget(unit: Unit): void {
    this.#source.unpinFrom(unit.root.offset);
    if (unit.original && !this.#source.repeatable) this.units.pop();
  }
}
