import { type Meaning, type Meanings, SOME_TYPEDEF } from "./meaning.ts";

const LITERAL = String.raw`r#*"(?:.*?)"#*|"(?:[^"\\]|\\.)*"`;
const DECLARATION = /^pub (?:struct|enum) (\w+)(\([^;]*;| \{\}| \{[^]*?\n\})/gm;
const YANG_NAME = /(?:YANG_NAME: [^=]*=\s*|type_name: |\(text, )"([^"]*)"/;
const ENUM = new RegExp(String.raw`Self::(\w+) => \{?\s*(${LITERAL})`, "g");
const BIT = /\(\s*"([^"]*)",\s*self\s*\.(\w+),?\s*\)/g;
const MEMBER = /^ {4}(\w+)\(\s*([^]*?),?\s*\),$/gm;
const PATTERNS = /^ {4}pub const (\w*?)_?PATTERNS: [^=]*=([^]*?)\];$/gm;

/** The text of a string literal, however it is spelt. */
function textOf(literal: string): string {
  if (literal.startsWith("r")) return literal.replace(/^r#*"|"#*$/g, "");
  const escapes: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
  return literal.slice(1, -1).replace(
    /\\(?:u\{([\da-f]{1,5})\}|(.))/gi,
    (_, hex?: string, char = "") =>
      hex ? String.fromCodePoint(parseInt(hex, 16)) : escapes[char] ?? char,
  );
}

export function rustMeanings(source: string): Meanings {
  const text = source.replace(/^ *\/\/\/(?! A part of ).*\n/gm, "");
  const meanings: Meanings = new Map();
  const declarations = [...text.matchAll(DECLARATION)];
  declarations.forEach(({ 1: name, 2: body, index }, position) => {
    const item = text.slice(index, declarations[position + 1]?.index);
    const isPart = /A part of .*\n(#\[.*\n)*$/.test(text.slice(Math.max(0, index - 400), index));
    const yangName = YANG_NAME.exec(item)?.[1];
    const what = yangName ? `${isPart ? "a part of" : SOME_TYPEDEF} ${yangName}` : SOME_TYPEDEF;
    meanings.set(name!, { what, content: body!.replace(/#\[.*|\s/g, "") });
    for (const [member, meaning] of membersOf(name!, body!, item)) {
      meanings.set(`${name}::${member}`, meaning);
    }
  });
  return meanings;
}

/** The variants or fields of a type. `item` is its declaration, which has `body`, and its `impl`s. */
function* membersOf(name: string, body: string, item: string): Iterable<[string, Meaning]> {
  for (const [, variant, literal] of item.matchAll(ENUM)) {
    yield [variant!, { what: `the enum ${JSON.stringify(textOf(literal!))}` }];
  }
  for (const [, bit, field] of item.matchAll(BIT)) yield [field!, { what: `the bit "${bit}"` }];
  const patterns = new Map([...item.matchAll(PATTERNS)].map(([, prefix, list]) => [
    prefix!.replaceAll("_", ""),
    list!.match(new RegExp(LITERAL, "g"))?.map(textOf).join(),
  ]));
  for (const [, variant, payload] of body.matchAll(MEMBER)) {
    const own = patterns.get(variant!.replaceAll("_", "").toUpperCase()) ?? "";
    yield [variant!, { what: `a member of ${name}`, content: `${payload} ${own}` }];
  }
}
