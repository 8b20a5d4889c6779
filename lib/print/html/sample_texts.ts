import { parsePattern, type PatternNode } from "../../pattern/parse.ts";
import type { EffectiveType, Interval, TypeOf } from "../../typedefs/effective_type.ts";

/** No example is longer. */
const MAX_LENGTH = 256;

/** What patterns are most often written for. The addresses are those kept for documentation. */
const FAMILIAR = [
  "example",
  "192.0.2.1",
  "2001:db8::1",
  "192.0.2.0/24",
  "2001:db8::/32",
  "00:00:5e:00:53:01",
  "2026-01-15T12:00:00Z",
  "64496:1",
  "1",
];

const ALPHABET = [..."1aA0", ...Array.from({ length: 95 }, (_, i) => String.fromCharCode(126 - i))];

/** Texts that may be values of a type, the most readable first. The type's rule is the judge. */
export function* sampleTexts(type: EffectiveType): Generator<string> {
  if ("range" in type) yield* ["1", ...type.range.flat()];
  else if (type.base === "string") yield* strings(type);
  else if (type.base === "binary") yield* ["AQID", btoa("x".repeat(shortest(type.length)))];
  else if (type.base === "boolean") yield "true";
  else if (type.base === "empty") yield "";
  else if (type.base === "identityref") yield* identities(type);
  else if (type.base === "bits") yield type.bits[0]?.name ?? "";
  else if (type.base === "enumeration") {
    const current = type.enums.filter(({ status = "current" }) => status === "current");
    yield* [...current, ...type.enums].map(({ name }) => name);
  }
}

/** After the commonest, those of the base's module, as other modules' tend to bring nodes with them. */
function identities({ bases: [base = ""], identities }: TypeOf<"identityref">): string[] {
  const names = identities.names();
  const own = names.filter((name) => name.startsWith(base.replace(/:.*/, ":")));
  return ["iana-if-type:ethernetCsmacd", ...own, ...names];
}

function shortest(length: readonly Interval[]): number {
  return Math.min(Number(length[0]?.[0] ?? 0), MAX_LENGTH);
}

function* strings({ length, patterns }: TypeOf<"string">): Generator<string> {
  yield* FAMILIAR;
  const least = shortest(length);
  yield "x".repeat(least);
  for (const { xsd } of patterns.filter(({ invert }) => !invert).reverse()) {
    const pattern = parsePattern(xsd);
    for (const repeats of [1, 0, 2, least - 1, least]) {
      for (const branch of [0, -1]) yield spell(pattern, repeats, branch);
    }
  }
}

/** A text from one branch of each choice, with each part repeated as near `repeats` as it can be. */
function spell(node: PatternNode, repeats: number, branch: number): string {
  const inner = (item: PatternNode): string => spell(item, repeats, branch).slice(0, MAX_LENGTH);
  switch (node.kind) {
    case "char":
      return String.fromCodePoint(node.code);
    case "class": {
      const members = new RegExp(node.source, "u");
      return ALPHABET.find((char) => members.test(char)) ?? "";
    }
    case "sequence":
      return node.items.map(inner).join("");
    case "choice":
      return inner(node.items.at(branch)!);
    case "repeat":
      return inner(node.item).repeat(Math.min(Math.max(node.min, repeats), node.max, MAX_LENGTH));
  }
}
