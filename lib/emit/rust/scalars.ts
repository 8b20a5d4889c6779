import { ANY_LENGTH, PLAIN_TYPES } from "../../typedefs/builtins.ts";
import type { EffectiveType, Interval } from "../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import type { Item, RustFile } from "./file.ts";
import { literal } from "./syntax.ts";

/** How a value of a Rust type is read from `text` and written to `f`. */
export interface Payload {
  readonly type: string;
  /** An expression that may use `?`. */
  readonly parse: string;
  /** Takes a place expression. */
  print(value: string): string;
}

export function displayed(type: string, parse: string): Payload {
  return { type, parse, print: (value) => `std::fmt::Display::fmt(&${value}, f)` };
}

/** The Rust type of a built-in type that needs no declaration of its own. */
export function scalar(file: RustFile, item: Item, type: EffectiveType): Payload {
  const call = (name: string, extra = ""): string =>
    `${file.support}::${name}(text, ${extra}${item.yangName})?`;
  const formatted = (name: string, args: string): string =>
    `f.write_str(&${file.support}::format_${name}(${args}))`;
  switch (type.base) {
    case "decimal64":
      return {
        type: "f64",
        parse: call("decimal", `${type.fractionDigits}, `),
        print: (value) => formatted("decimal", `${value}, ${type.fractionDigits}`),
      };
    case "binary":
      return {
        type: "Vec<u8>",
        parse: call("binary"),
        print: (value) => formatted("binary", `&${value}`),
      };
    case "empty":
      return { type: "()", parse: call("empty"), print: () => 'f.write_str("")' };
    case "boolean":
      return displayed("bool", call("parse"));
    default:
      if (!("range" in type)) return displayed("String", "String::from(text)");
      return displayed(type.base.replace("uint", "u").replace("int", "i"), call("integer"));
  }
}

function pattern(intervals: readonly Interval[]): string {
  return intervals.map(([low, high]) => low === high ? low : `${low}..=${high}`).join(" | ");
}

/** The statements that check the range or length of the primitive at `value`. */
export function checks(file: RustFile, item: Item, type: EffectiveType, value: string): string[] {
  const { range, length, errorMessage } = restrictionsOf(type);
  const tests: [holds: string, message: string][] = [];
  const plain = PLAIN_TYPES[type.base];
  if ("range" in type && !(plain && "range" in plain && plain.range === type.range)) {
    const holds = type.base === "decimal64"
      ? type.range.map((part) => `(${part.join("..=")}).contains(&${value})`).join(" || ")
      : `matches!(${value} as i128, ${pattern(type.range)})`;
    tests.push([holds, errorMessage ?? `must be in the range ${range}`]);
  }
  if (type.base === "string") {
    tests.push([`${file.support}::is_text(&${value})`, "must hold no control characters"]);
  }
  if ("length" in type && type.length !== ANY_LENGTH) {
    const count = `${value}.${type.base === "string" ? "chars().count()" : "len()"}`;
    const message = errorMessage ?? `must have a length of ${length}`;
    tests.push([`matches!(${count} as u128, ${pattern(type.length)})`, message]);
  }
  return tests.map(([holds, message]) =>
    `${file.support}::check(${holds}, ${item.yangName}, ${literal(message)})?;`
  );
}

/** The patterns of a string, as constants. */
export function patternConstants(type: EffectiveType, prefix = ""): string[] {
  if (type.base !== "string") return [];
  return [false, true].flatMap((inverted) => {
    const patterns = type.patterns.filter(({ invert }) => invert === inverted);
    if (patterns.length === 0) return [];
    const list = patterns.map(({ xsd }) => `    ${literal(xsd)},\n`).join("");
    return `/// The XSD patterns that a value must ${inverted ? "not " : ""}match. ` +
      "They are not checked here.\n" +
      `pub const ${prefix}${
        inverted ? "INVERTED_" : ""
      }PATTERNS: &'static [&'static str] = &[\n${list}];`;
  });
}
