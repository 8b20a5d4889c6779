import { listNames } from "../../codecs/rule.ts";
import type { TypeOf } from "../../typedefs/effective_type.ts";
import { typeName } from "../names.ts";
import type { Item, RustFile } from "./file.ts";
import { block, docComment, literal, snakeCase } from "./syntax.ts";

// Enumerations and bits.

const SIGNS: Record<string, string> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "!": "not",
};

/** A name with no ASCII letter or digit is spelt out, so that `+` and `-` stay apart. */
function variantName(name: string): string {
  const spelt = /[A-Za-z0-9]/.test(name)
    ? name.replace(/^-(?=\d)/, "minus-").replaceAll("+", "-plus-")
    : [...name].map((char) => SIGNS[char] ?? `u${char.codePointAt(0)!.toString(16)}`).join("-");
  const variant = typeName(spelt);
  return variant === "Self" ? "Self_" : variant;
}

export function declareEnum(file: RustFile, item: Item, { enums }: TypeOf<"enumeration">): void {
  const wanted = new Map(enums.map((member) => [member, variantName(member.name)]));
  const names = file.symbols.memberNames(file.bundle, item.name, "enum", wanted);
  const variants = enums.map((member, index) => {
    // Rust counts on from the one before, and YANG from the highest.
    const isImplied = !member.explicit && member.value === (enums[index - 1]?.value ?? -1) + 1;
    return `${docComment(member)}${names.get(member)}${isImplied ? "" : ` = ${member.value}`},`;
  });
  const derives = "Debug, Clone, Copy, PartialEq, Eq, Hash";
  file.declare(item, derives, block(`pub enum ${item.name}`, variants));

  const arms = (arm: (variant: string, text: string) => string): string[] =>
    enums.map((member) => arm(`Self::${names.get(member)}`, literal(member.name)));
  const toText = block("match *self", arms((variant, text) => `${variant} => ${text},`));
  file.inherent(item, [
    `/// The name in YANG.\n${block("pub fn as_str(&self) -> &'static str", [toText])}`,
  ]);
  const reason = literal(`must be one of ${listNames(enums.map(({ name }) => name))}`);
  const fromText = arms((variant, text) => `${text} => Ok(${variant}),`);
  file.conversions(
    item,
    [block("match text", [...fromText, `_ => ${file.refusal(item, reason)},`])],
    ["f.pad(self.as_str())"],
  );
}

export function declareBits(file: RustFile, item: Item, type: TypeOf<"bits">): void {
  const bits = [...type.bits].sort((a, b) => a.position - b.position);
  const wanted = new Map(bits.map((bit) => [bit, snakeCase(bit.name)]));
  const names = file.symbols.memberNames(file.bundle, item.name, "bit", wanted);
  const fields = bits.map((bit) => `${docComment(bit)}pub ${names.get(bit)}: bool,`);
  const derives = "Debug, Clone, Copy, PartialEq, Eq, Default, Hash";
  file.declare(item, derives, block(`pub struct ${item.name}`, fields));

  const pairs = (of: string): string =>
    `[${bits.map((bit) => `\n    (${literal(bit.name)}, ${of}${names.get(bit)}),`).join("")}\n]`;
  const unknown = literal(
    `must name only the bits ${listNames(bits.map(({ name }) => name))}, once each`,
  );
  file.conversions(item, [
    `let ${bits.length > 0 ? "mut " : ""}value = Self::default();`,
    `let mut bits: [(&str, &mut bool); ${bits.length}] = ${pairs("&mut value.")};`,
    block("for word in text.split_ascii_whitespace()", [
      block("match bits.iter_mut().find(|(name, _)| *name == word)", [
        "Some((_, bit)) if !**bit => **bit = true,",
        `_ => return ${file.refusal(item, unknown)},`,
      ]),
    ]),
    "Ok(value)",
  ], [
    `let bits: [(&str, bool); ${bits.length}] = ${pairs("self.")};`,
    "let set: Vec<&str> = bits.iter().filter(|bit| bit.1).map(|bit| bit.0).collect();",
    'f.write_str(&set.join(" "))',
  ]);
}
