import { encodeBase64 } from "../../codecs/binary.ts";
import { formatDecimal } from "../../codecs/numbers.ts";
import { Refusal } from "../../codecs/rule.ts";
import { readLoosely } from "../../data/path/resolve.ts";
import type { Typed } from "../../data/tree/data_node.ts";
import type { Slot, Variant } from "../../data/tree/slot.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import { bytesOf, fieldsOf, textOf } from "./proto_json.ts";

// The scalar fields of a TypedValue (gNMI §2.2.3), as values of a leaf.

/** The built-in types that each field can carry. */
const BASES = new Map([
  ["stringVal", /^(string|enumeration|bits|identityref|instance-identifier|leafref)$/],
  ["intVal", /int\d|decimal64|leafref/],
  ["uintVal", /int\d|decimal64|leafref/],
  ["boolVal", /boolean|empty|leafref/],
  ["bytesVal", /binary|leafref/],
  ["floatVal", /decimal64/],
  ["doubleVal", /decimal64/],
  ["decimalVal", /decimal64/],
  // gNMI's plain JSON does not say how numbers and identities are written.
  ["jsonVal", /./],
]);

export function isScalarField(field: string): boolean {
  return BASES.has(field) && field !== "jsonVal";
}

export function readScalar(slot: Slot, field: string, json: OpaqueJson): Typed | Refusal {
  let refusal = new Refusal("type", `cannot be given as ${field}`);
  for (const variant of slot.variants) {
    if (!BASES.get(field)?.test(variant.type.base)) continue;
    const text = lexical(variant, field, json);
    const read = text === undefined
      ? new Refusal("type", `is not a well-formed ${field}`)
      : readLoosely(slot, text, [variant]);
    if (!(read instanceof Refusal)) return read;
    refusal = read;
  }
  return refusal;
}

function lexical({ type }: Variant, field: string, json: OpaqueJson): string | undefined {
  const text = textOf(json);
  if (type.base === "empty") return text === "true" ? "" : undefined;
  if (field === "stringVal") {
    return typeof json === "string" && json.startsWith('"') ? text : undefined;
  }
  if (field === "uintVal" && text?.startsWith("-")) return undefined;
  if (field === "bytesVal") {
    const bytes = bytesOf(json);
    return bytes && encodeBase64(bytes);
  }
  if (field === "decimalVal") {
    const fields = fieldsOf(json);
    const [digits = "0", precision = "0"] = ["digits", "precision"].map((name) =>
      textOf(fields?.get(name))
    );
    if (!fields || !/^-?\d{1,19}$/.test(digits) || !/^\d\d?$/.test(precision)) return undefined;
    return precision === "0" ? digits : formatDecimal(BigInt(digits), Number(precision));
  }
  if (type.base !== "decimal64" || !/^(float|double)Val$/.test(field)) return text;
  // A binary fraction is seldom exact, so it stands for the decimal that rounds to it.
  const exact = field === "floatVal" ? Math.fround : Number;
  const rounded = Number(text).toFixed(type.fractionDigits);
  const isPlain = new RegExp(`^-?\\d+(\\.\\d{1,${type.fractionDigits}})?$`).test(text ?? "");
  return !isPlain && exact(Number(rounded)) === exact(Number(text)) ? rounded : text;
}
