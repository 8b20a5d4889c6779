import type { Statement } from "./statement.ts";

// An outline has what the top level of a schema is made from. The rest is read when it is reached.

/** What to keep of a statement: all of it, its keyword and argument, or nothing. */
export type Portion = "all" | "head" | "nothing";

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

/** `open` are the statements around it, from the module. */
export function portionInOutline(keyword: string, open: readonly Statement[]): Portion {
  if (open.length === 1) return DEFINITIONS.has(keyword) ? "head" : portionInBody(keyword);
  return CONTENTS.has(keyword) && HOLDERS.has(open[1]!.keyword)
    ? "nothing"
    : portionInBody(keyword);
}
