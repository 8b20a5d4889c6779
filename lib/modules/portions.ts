import { GRAMMAR } from "../syntax/grammar.ts";
import type { Statement } from "./statement.ts";

// What each way of reading keeps of a statement. `open` are those around it, from the module.

/**
 * - `all`: the statement, and what is kept of its substatements.
 * - `head`: its keyword and argument.
 * - `scope`: the statement, only if a typedef turns up inside.
 */
export type Portion = "all" | "head" | "scope" | "nothing";

/** What a statement is to the typedef path. A `detail` matters in a header or a definition. */
type Role = "header" | "definition" | "scope" | "detail" | "other";

function rolesOfKeywords(): ReadonlyMap<string, Role> {
  const roles = new Map<string, Role>();
  const assign = (role: Role, keywords: string): void =>
    keywords.split(" ").forEach((keyword) => roles.set(keyword, role));
  GRAMMAR.forEach((each, keyword) => roles.set(keyword, each.canHoldTypedef ? "scope" : "other"));
  assign("definition", "typedef identity feature");
  assign("header", "yang-version namespace prefix belongs-to import include revision");
  assign("detail", "base if-feature revision-date");
  return roles;
}

const ROLES = /* @__PURE__ */ rolesOfKeywords();
const STRUCTURE = /:(yang-data|(augment-)?structure)$/;

/** Whether an extension statement's body is data definitions (RFC 8040 §8, RFC 8791). */
export function holdsDefinitions({ keyword }: { keyword: string }): boolean {
  return STRUCTURE.test(keyword);
}

/** Whether a top-level statement shows that the module's header is over. */
export function startsBody(keyword: string): boolean {
  const role = ROLES.get(keyword);
  return role === "scope" || role === "definition";
}

/** For a statement outside any typedef. Undefined where the keyword is unknown. */
export function portionForTypedefs(
  keyword: string,
  open: readonly Statement[],
): Portion | undefined {
  const role = ROLES.get(keyword);
  if (role === undefined) return portionOfExtension(keyword);
  if (role === "other") return "nothing";
  if (role === "scope") return "scope";
  if (keyword === "typedef") return "all";
  if (open.length === 1) return role === "detail" ? "nothing" : "all";
  const isDetail = open.length === 2 && (role === "detail" || keyword === "prefix");
  return isDetail && ROLES.get(open[1]!.keyword) !== "scope" ? "all" : "nothing";
}

function portionOfExtension(keyword: string): Portion | undefined {
  if (!keyword.includes(":")) return undefined;
  if (holdsDefinitions({ keyword })) return "scope";
  return keyword.endsWith(":regexp-posix") ? "all" : "nothing";
}

const REMARKS = new Set(["description", "reference", "contact", "organization"]);
const DEFINITIONS = new Set(["typedef", "grouping", "augment"]);
const HOLDERS = new Set(["container", "list", "notification", "rpc"]);
const CONTENTS = new Set(
  "typedef grouping uses container list leaf leaf-list choice anydata anyxml action notification"
    .split(" "),
);

/** No verdict on data rests on documentation, which is most of a model's text. */
export function portionInBody(keyword: string): Portion {
  return REMARKS.has(keyword) ? "nothing" : "all";
}

/** An outline has what the top level of a schema is made from. The rest is read when reached. */
export function portionInOutline(keyword: string, open: readonly Statement[]): Portion {
  if (open.length === 1) return DEFINITIONS.has(keyword) ? "head" : portionInBody(keyword);
  return CONTENTS.has(keyword) && HOLDERS.has(open[1]!.keyword)
    ? "nothing"
    : portionInBody(keyword);
}
