import type { Statement } from "../../modules/statement.ts";
import type { Pair } from "./side.ts";

const BREAKING = ["removed", "narrowed", "changed", "new-mandatory"] as const;

export type ChangeCode =
  | typeof BREAKING[number]
  | "undecided"
  | "obsoleted"
  | "no-longer-sent"
  | "update-rule";

export function breaks(code: ChangeCode): boolean {
  return BREAKING.some((each) => each === code);
}

/** What RFC 7950 §11 allows. `equivalent` is a rewriting that only a node can show to be harmless. */
export type Allowed = "relaxed" | "deprecated" | "equivalent";

export function isAllowed(code: Change["code"]): code is Allowed {
  return code === "relaxed" || code === "deprecated" || code === "equivalent";
}

/** A difference between the two sides. */
export interface Change {
  readonly code: ChangeCode | Allowed;
  /** What has changed, such as `range` or `enum up`. */
  readonly aspect: string;
  /** Says it, without naming the node or definition. */
  readonly text: string;
  readonly values: Pair<string | undefined>;
  /** On each side the statement that decides, or else the one that would hold it. */
  readonly at: Pair<Statement>;
  /** Changes of one aspect with the same cause are one finding. It is `at` by default. */
  readonly cause?: readonly Statement[];
}

export function change(
  code: Change["code"],
  aspect: string,
  at: Pair<Statement>,
  text = "",
  values: Change["values"] = [undefined, undefined],
): Change {
  return { code, aspect, at, text, values };
}

/** A change from one value to another. */
export function altered(
  code: Change["code"],
  aspect: string,
  at: Pair<Statement>,
  values: Change["values"],
): Change {
  const [old, fresh] = fromDifference(values).map((value) =>
    value === undefined ? value : shorten(value)
  );
  const verb = code === "narrowed" ? "is narrowed" : "changes";
  const text = old === undefined
    ? `${aspect} ${fresh} is added`
    : fresh === undefined
    ? `${aspect} ${old} is removed`
    : `${aspect} ${verb} from ${old} to ${fresh}`;
  return { code, aspect, at, text, values };
}

const MOST_SHOWN = 160;

/** Long values lose the start that they share, or the cut could leave them alike. */
function fromDifference(values: Change["values"]): Change["values"] {
  const [old, fresh] = values;
  if (!old || !fresh || Math.max(old.length, fresh.length) <= MOST_SHOWN) return values;
  let shared = 0;
  while (shared < old.length && old[shared] === fresh[shared]) shared++;
  const start = shared - MOST_SHOWN / 8;
  return start > 0 ? [`…${old.slice(start)}`, `…${fresh.slice(start)}`] : values;
}

/** For a message. The fields have the whole value. */
export function shorten(value: string): string {
  const line = value.replace(/\s*\n\s*/g, " ");
  return `"${line.length > MOST_SHOWN ? `${line.slice(0, MOST_SHOWN)}…` : line}"`;
}

/** A few of many names. */
export function some(names: readonly string[], most = 3): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}
