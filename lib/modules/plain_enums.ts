import type { Source } from "../diagnostics/source.ts";
import type { Cursor } from "../syntax/cursor.ts";

// Most of a vendor's typedefs are enumerations in which nothing can be at fault. Those become their
// members straight from the events, with no statements between. Any other is left to the rules in
// typedefs/members.ts, which alone report.

/** An `enum` with its value worked out. */
export interface PlainEnum {
  readonly name: string;
  value: number;
  explicit: boolean;
  description: string | undefined;
  reference: string | undefined;
  status: "current" | "deprecated" | "obsolete" | undefined;
}

/** What takes the events that were held back. */
export interface Replay {
  start(keyword: string, argument: string, offset: number): void;
  end(): void;
}

/** Up to this many, a search for a repeated name is quicker than hashing them all. */
const FEW = 12;

const DETAILS = ["value", "description", "reference", "status"] as const;

/** A detail is taken only if it is sound, so no diagnostic will ask where it stood. */
const NOWHERE = -1;

/** Takes the events inside a `type enumeration`, for as long as they are plain. */
export class HeldEnums {
  readonly #source: Source;
  readonly #members: PlainEnum[] = [];
  readonly #offsets: number[] = [];
  /** The keyword of the innermost open statement, if one is open. */
  #open: string | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  /** False if the statement has no place in a plain enumeration. */
  start(cursor: Cursor): boolean {
    const { keyword } = cursor;
    const members = this.#members;
    if (this.#open !== (keyword === "enum" ? undefined : "enum")) return false;
    const argument = cursor.argument();
    if (argument === undefined) return false;
    if (keyword === "enum") {
      const value = members.length === 0 ? 0 : members[members.length - 1]!.value + 1;
      members.push(memberOf(argument, value));
      this.#offsets.push(cursor.offset);
      this.#source.pin(cursor.offset);
    } else if (!addDetail(members[members.length - 1]!, keyword, argument)) return false;
    this.#open = keyword;
    return true;
  }

  /** False if it is the end of the `type` itself. */
  end(): boolean {
    if (this.#open === undefined) return false;
    this.#open = this.#open === "enum" ? undefined : "enum";
    return true;
  }

  /** The members, if there are any, and all are sound and in rising order. */
  members(): PlainEnum[] | undefined {
    const members = this.#members;
    for (let at = 0; at < members.length; at++) {
      const { name, value } = members[at]!;
      const isInOrder = value === (value | 0) && (at === 0 || value > members[at - 1]!.value);
      if (!isInOrder || name === "" || name.trim() !== name) return undefined;
    }
    // A copy has no spare room.
    return members.length > 0 && namesDiffer(members) ? members.slice() : undefined;
  }

  /** Gives the events back, and leaves open what is open. */
  replay(to: Replay): void {
    this.#members.forEach((member, index) => {
      const open = index === this.#members.length - 1 ? this.#open : undefined;
      to.start("enum", member.name, this.#offsets[index]!);
      for (const keyword of DETAILS) {
        const argument = keyword === open ? undefined : detailOf(member, keyword);
        if (argument === undefined) continue;
        to.start(keyword, argument, NOWHERE);
        to.end();
      }
      const openDetail = DETAILS.find((keyword) => keyword === open);
      if (openDetail) to.start(openDetail, detailOf(member, openDetail)!, NOWHERE);
      else if (open === undefined) to.end();
    });
  }
}

function memberOf(name: string, value: number): PlainEnum {
  const none = undefined;
  return { name, value, explicit: false, description: none, reference: none, status: none };
}

/** False if it is no detail, or malformed, or the second of its kind. */
function addDetail(member: PlainEnum, keyword: string, argument: string): boolean {
  if (keyword === "value" && !member.explicit && String(Number(argument) | 0) === argument) {
    member.value = Number(argument) | 0;
    member.explicit = true;
  } else if (keyword === "description" && member.description === undefined) {
    member.description = argument;
  } else if (keyword === "reference" && member.reference === undefined) {
    member.reference = argument;
  } else if (keyword === "status" && member.status === undefined && isStatus(argument)) {
    member.status = argument;
  } else return false;
  return true;
}

function detailOf(member: PlainEnum, keyword: typeof DETAILS[number]): string | undefined {
  if (keyword !== "value") return member[keyword];
  return member.explicit ? String(member.value) : undefined;
}

function isStatus(text: string): text is NonNullable<PlainEnum["status"]> {
  return text === "current" || text === "deprecated" || text === "obsolete";
}

function namesDiffer(members: readonly PlainEnum[]): boolean {
  if (members.length > FEW) return new Set(members.map(({ name }) => name)).size === members.length;
  for (let later = 1; later < members.length; later++) {
    for (let at = 0; at < later; at++) if (members[at]!.name === members[later]!.name) return false;
  }
  return true;
}
