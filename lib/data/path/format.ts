import { jsonToText } from "../../codecs/rule.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { formatInstance } from "../values/leaf_value.ts";
import { isSingle, keySlots, type Path, type PathStep } from "./path.ts";
import { badPath, escapeGnmi } from "./spellings.ts";

/** How a path is written. "xpath" is an instance identifier. */
export type PathSpelling = "xpath" | "restconf" | "gnmi";

/** A `PathElem` of gNMI. */
export interface GnmiElement {
  /** The node's name, with its module only where a sibling shares it. */
  readonly name: string;
  /** For an entry, the text of each key. "*" is a wildcard. */
  readonly key?: Readonly<Record<string, string>>;
}

/** Throws `invalid-path` for a key or a step that the spelling has no way to write. */
export function formatPath(path: Path, spelling: PathSpelling): string {
  if (spelling === "restconf") return path.map(restconfStep).join("") || "/";
  if (spelling === "gnmi") return gnmiElements(path).map(gnmiStep).join("") || "/";
  const [key, text] = path.flatMap(keyTexts).find(([, text]) => hasBothQuotes(text)) ?? [];
  if (key === undefined) return formatInstance(path) || "/";
  throw badPath(
    `an instance identifier cannot hold the key "${key}", as ${
      quote(text!)
    } has both kinds of quote`,
  );
}

/** As an instance identifier, or as RESTCONF writes it where none can hold its keys. */
export function readablePath(path: Path): string {
  if (path.every(canQuote)) return formatInstance(path) || "/";
  return path.every(({ position }) => position === undefined)
    ? formatPath(path, "restconf")
    : formatInstance(path);
}

/** Whether an instance identifier can hold a step's keys. */
export function canQuote(step: PathStep): boolean {
  return !keyTexts(step).some(([, text]) => hasBothQuotes(text));
}

function hasBothQuotes(text: string): boolean {
  return text.includes("'") && text.includes('"');
}

function keyTexts({ slot, values }: PathStep): [name: string, text: string][] {
  return values.map(([key, { value }]) => [key === slot ? "." : key.name, jsonToText(value)]);
}

function refusePosition({ slot, position }: PathStep, protocol: string): void {
  if (position !== undefined) {
    throw badPath(`${protocol} cannot name an entry of "${slot.name}" by its position`);
  }
}

/** RFC 8040 §3.5.3 */
function restconfStep(step: PathStep, index: number, path: Path): string {
  const { slot, values } = step;
  refusePosition(step, "RESTCONF");
  if (!isSingle(step) && (values.length > 0 || index < path.length - 1)) {
    throw badPath(`RESTCONF has no wildcards, so "${slot.name}" needs all its keys`);
  }
  const encoded = keyTexts(step).map(([, text]) =>
    encodeURIComponent(text).replace(
      /[!'()*]/g,
      (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
    )
  );
  return `/${slot.jsonName}${values.length > 0 ? `=${encoded.join(",")}` : ""}`;
}

/** A name has its module only where that is needed to tell it from another. */
export function gnmiElements(path: Path): GnmiElement[] {
  return path.map((step) => {
    const { slot, values } = step;
    refusePosition(step, "gNMI");
    const isShared = slot.parent!.named(slot.name).some(({ module }) => module !== slot.module);
    const name = isShared ? slot.jsonName : slot.name;
    if (values.length === 0) return { name };
    const given = new Map(keyTexts(step));
    for (const [key, text] of given) {
      if (text === "*") throw badPath(`gNMI cannot hold the key "${key}", as "*" is its wildcard`);
    }
    const names = slot.isLeaf ? ["."] : keySlots(slot).map((key) => key.name).sort();
    return { name, key: Object.fromEntries(names.map((key) => [key, given.get(key) ?? "*"])) };
  });
}

function gnmiStep({ name, key = {} }: GnmiElement): string {
  return `/${name}${
    Object.entries(key).map(([each, text]) => `[${each}=${escapeGnmi(text)}]`).join("")
  }`;
}
