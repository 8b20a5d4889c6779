import { spells } from "../text/utf8.ts";
import { GRAMMAR } from "./grammar.ts";

const SLOTS = 512;

function slotOf(first: number, last: number, length: number): number {
  return (first * 37 + last * 11 + length * 59) & (SLOTS - 1);
}

function buildTable(): string[] {
  const table = new Array<string>(SLOTS).fill("");
  for (const keyword of GRAMMAR.keys()) {
    const { length } = keyword;
    let slot = slotOf(keyword.charCodeAt(0), keyword.charCodeAt(length - 1), length);
    while (table[slot] !== "") slot = (slot + 1) & (SLOTS - 1);
    table[slot] = keyword;
  }
  return table;
}

const TABLE = /* @__PURE__ */ buildTable();

/** The YANG keyword in these bytes, found without making a string, or "". */
export function findKeyword(bytes: Uint8Array, start: number, end: number): string {
  let slot = slotOf(bytes[start]!, bytes[end - 1]!, end - start);
  for (let keyword; (keyword = TABLE[slot]!) !== ""; slot = (slot + 1) & (SLOTS - 1)) {
    if (keyword.length === end - start && spells(bytes, start, keyword)) return keyword;
  }
  return "";
}
