import type { Cursor } from "../syntax/cursor.ts";
import { isDate } from "./check_argument.ts";
import { refuseKeyword } from "./check_grammar.ts";
import { HeldEnums } from "./plain_enums.ts";
import {
  type Portion,
  portionForTypedefs,
  portionInBody,
  portionInOutline,
  startsBody,
} from "./portions.ts";
import { NO_STATEMENTS, Statement } from "./statement.ts";
import type { Unit } from "./unit.ts";

export interface TreeOptions {
  /** Keeps every statement, not only what typedefs depend on. */
  readonly whole: boolean;
  /** Of a whole module, keeps only the outline, or all but the documentation. */
  readonly part?: "outline" | "body" | undefined;
  /** Gives a plain enumeration its `plainEnums` in the place of substatements. */
  readonly foldsEnums?: boolean;
  /** The statements of an earlier reading, by offset. They are filled in rather than made anew. */
  readonly earlier?: ReadonlyMap<number, Statement>;
  /** The header is read. Returning false skips the body. */
  readonly onHeader?: (unit: Unit) => boolean;
  readonly onTypedef?: (typedef: Statement) => void;
}

type Stage = "header" | "body" | "unwanted";

function isEnumeration({ keyword, argument }: Statement): boolean {
  return keyword === "type" && argument === "enumeration";
}

/** Builds one unit's tree from the events inside its root. */
export class TreeBuilder {
  readonly unit: Unit;
  readonly #options: TreeOptions;
  /** The open statements, from the root. */
  readonly #open: Statement[];
  /** How many of those are part of the tree. The rest are scopes with no typedef as yet. */
  #attached = 1;
  /** The attached statements below the top level, until their parents end and take them. */
  readonly #gathered: Statement[] = [];
  /** The outermost open statement that is kept with all that is inside it. */
  #keptWhole: Statement | undefined;
  /** Whether the next end is that of a statement which was skipped. */
  #isSkipping = false;
  #stage: Stage;
  /** While the innermost open statement is an enumeration that has been plain so far. */
  #enums: HeldEnums | undefined;

  constructor(unit: Unit, options: TreeOptions) {
    this.unit = unit;
    this.#options = options;
    this.#open = [unit.root];
    this.#stage = unit.isBare ? "body" : "header";
  }

  get isWanted(): boolean {
    return this.#stage !== "unwanted";
  }

  /** Whether the last end has come. A bare typedef's own is the last, as no root is around it. */
  get isFinished(): boolean {
    return this.#open.length === (this.unit.isBare ? 1 : 0);
  }

  start(cursor: Cursor): void {
    if (this.#enums?.start(cursor)) return;
    if (this.#enums) this.#replay(this.#enums);
    const portion = this.#keptWhole === undefined ? this.#portionOf(cursor) : "all";
    if (portion === "nothing") {
      this.#isSkipping = true;
      return cursor.skip();
    }
    const statement = this.#statementAt(cursor);
    this.#open.push(statement);
    if (portion === "scope") return cursor.skip(true);
    this.#attach();
    if (portion === "head") cursor.skip();
    else if (this.#keptWhole === undefined && this.#keepsWhole(statement)) {
      this.#keptWhole = statement;
    } else if (this.#options.foldsEnums && isEnumeration(statement)) {
      this.#enums = new HeldEnums(this.unit.source);
    }
  }

  end(): void {
    if (this.#enums?.end()) return;
    if (this.#enums) this.#fold(this.#enums);
    if (this.#isSkipping) {
      this.#isSkipping = false;
      return;
    }
    const statement = this.#open.pop()!;
    const depth = this.#open.length;
    if (this.#attached > depth) {
      this.#attached = depth;
      if (depth > 0) this.#giveChildren(statement);
    }
    if (statement === this.#keptWhole) this.#keptWhole = undefined;
    if (depth === 0) this.#endHeader();
    else if (statement.keyword === "typedef") this.#options.onTypedef?.(statement);
    else if (depth === 1 && !this.unit.closed) this.#record(statement);
  }

  #record(statement: Statement): void {
    const { keyword, argument, children, offset } = statement;
    const { unit } = this;
    unit.record(statement);
    if (this.#options.whole || keyword !== "revision") return;
    // A module can have dozens, and the typedef path has no more use for one that is sound.
    if (children.length > 0 || !isDate(argument)) return;
    (unit.root.children as Statement[]).pop();
    unit.source.unpinFrom(offset);
  }

  #fold(enums: HeldEnums): void {
    const type = this.#open.at(-1)!;
    type.folded = enums.members();
    if (!type.folded) return this.#replay(enums);
    this.#enums = undefined;
    this.unit.source.unpinFrom(type.offset + 1);
  }

  /** Makes statements of what was held back. Their offsets are pinned already. */
  #replay(enums: HeldEnums): void {
    this.#enums = undefined;
    enums.replay({
      start: (keyword, argument, offset) => {
        const statement = new Statement(keyword, argument, offset, this.unit, this.#open.at(-1));
        this.#attached = this.#open.push(statement);
        this.#gathered.push(statement);
      },
      end: () => this.end(),
    });
  }

  #portionOf(cursor: Cursor): Portion {
    const { keyword } = cursor;
    const open = this.#open;
    if (this.#stage === "header" && open.length === 1 && startsBody(keyword)) this.#endHeader();
    if (this.#stage === "unwanted") return "nothing";
    const { whole, part } = this.#options;
    if (part === "body") return portionInBody(keyword);
    if (part === "outline" && !this.unit.isBare) return portionInOutline(keyword, open);
    if (whole) return "all";
    const portion = portionForTypedefs(keyword, open);
    if (portion === undefined) refuseKeyword(this.#statementAt(cursor));
    return portion ?? "nothing";
  }

  #keepsWhole({ keyword }: Statement): boolean {
    const { whole, part } = this.#options;
    return whole ? part === undefined : keyword === "typedef";
  }

  #statementAt(cursor: Cursor): Statement {
    const { unit } = this;
    const { keyword, offset, namespace } = cursor;
    const { faults } = unit.reporter;
    const faultsBefore = faults.length;
    const argument = cursor.argument();
    const parent = this.#open[this.#open.length - 1];
    const { earlier } = this.#options;
    let statement = earlier && !unit.isBare ? earlier.get(offset) : undefined;
    if (statement) statement.children = NO_STATEMENTS;
    else statement = new Statement(keyword, argument, offset, unit, parent);
    // An illegal escape or character leaves the argument without a meaning.
    if (faults.length > faultsBefore && keyword !== "error-message") {
      statement.note(faults.slice(faultsBefore));
    }
    if (namespace !== undefined) (unit.yinNamespaces ??= new Map()).set(statement, namespace);
    return statement;
  }

  /** Makes all the open statements part of the tree. */
  #attach(): void {
    while (this.#attached < this.#open.length) {
      const statement = this.#open[this.#attached++]!;
      if (this.#attached === 2) this.unit.root.append(statement);
      else {
        statement.parent!.declare(statement);
        this.#gathered.push(statement);
      }
      this.unit.source.pin(statement.offset);
    }
  }

  /** An array that is made in one go has no spare room, which would be most of a tree's memory. */
  #giveChildren(parent: Statement): void {
    const gathered = this.#gathered;
    let first = gathered.length;
    while (first > 0 && gathered[first - 1]!.parent === parent) first--;
    if (first === gathered.length) return;
    parent.children = gathered.slice(first);
    while (gathered.length > first) gathered.pop();
  }

  #endHeader(): void {
    if (this.#stage !== "header") return;
    this.#stage = this.#options.onHeader?.(this.unit) === false ? "unwanted" : "body";
  }
}
