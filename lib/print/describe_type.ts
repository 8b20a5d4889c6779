import { ANY_LENGTH } from "../typedefs/builtins.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import { formatIntervals } from "../typedefs/ranges.ts";
import { restrictionsOf } from "../typedefs/rule_of.ts";

/** An effective type in one line. Lists are cut after `most` items. */
export function describeType(type: EffectiveType, most = Infinity): string {
  const list = (items: readonly string[], separator = ", "): string =>
    [...items.slice(0, most), ...items.length > most ? [`${items.length - most} more`] : []]
      .join(separator);
  const details: string[] = [];
  if ("range" in type) details.push(formatIntervals(type.range));
  if ("length" in type && type.length !== ANY_LENGTH) {
    details.push(`length ${restrictionsOf(type).length}`);
  }
  switch (type.base) {
    case "decimal64":
      details.push(`${type.fractionDigits} fraction digit${type.fractionDigits > 1 ? "s" : ""}`);
      break;
    case "string": {
      const { length } = type.patterns;
      if (most < Infinity && length > 0) details.push(`${length} pattern${length > 1 ? "s" : ""}`);
      else {for (const each of type.patterns) {
          details.push(`${each.invert ? "not " : ""}'${each.xsd}'`);
        }}
      break;
    }
    case "enumeration":
      details.push(list(type.enums.map(({ name }) => name)));
      break;
    case "bits":
      details.push(list(type.bits.map(({ name }) => name)));
      break;
    case "identityref":
      details.push(list(type.bases));
      break;
    case "leafref":
      details.push(type.path + (type.target ? `, to ${describeType(type.target, most)}` : ""));
      break;
    case "union":
      details.push(
        list(type.members.map((each) => each.typedef?.name ?? describeType(each, most)), " | "),
      );
  }
  return details.length > 0 ? `${type.base} (${details.join(", ")})` : type.base;
}
