import type { Name } from "../../data/read/names.ts";
import { checkXPathSyntax, XPathError } from "../../xpath/parse.ts";
import { lacks, readText, refuseText } from "../grammar.ts";
import type { Context } from "../message.ts";

// The parameters of NETCONF's own operations that are more than a word.

function isCount(text: string, most: number): boolean {
  return /^\+?\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most;
}

export function readCount(context: Context, name: Name): void {
  const text = readText(context);
  if (isCount(text, 2 ** 32 - 1)) return;
  refuseText(context, name, text, "must be an integer in the range 1..4294967295");
}

/** RFC 8526 §3.1.1 */
export function readDepth(context: Context, name: Name): void {
  const text = readText(context);
  if (text === "unbounded" || isCount(text, 65535)) return;
  refuseText(context, name, text, 'must be an integer in the range 1..65535, or "unbounded"');
}

/** RFC 6241 §6.1, §8.9 */
export function readFilter(context: Context, filter: Name): void {
  const { reader } = context;
  const type = reader.attribute("type") ?? "subtree";
  const select = reader.attribute("select");
  if (type === "xpath") {
    if (select === undefined) lacks(context, filter, 'a "select", as its type is "xpath"');
    else checkSelect(context, { ...filter, name: "select" }, select);
  } else if (type !== "subtree") {
    refuseText(context, { ...filter, name: "type" }, type, "must be one of subtree, xpath");
  }
  reader.content();
}

export function checkSelect(context: Context, at: Name, expression: string): void {
  try {
    checkXPathSyntax(expression);
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    refuseText(context, at, expression, `must be XPath, but ${error.message}`);
  }
}
