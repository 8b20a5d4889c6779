// Values that fit a type, and values that may not, in the form of RFC 7951.

import { parsePattern, type PatternNode } from "../../lib/pattern/parse.ts";
import type { EffectiveType } from "../../mod.ts";

/** Mulberry32 */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  next() {
    let t = this.#state = this.#state + 0x6d2b79f5 | 0;
    t = Math.imul(t ^ t >>> 15, t | 1);
    t ^= t + Math.imul(t ^ t >>> 7, t | 61);
    return ((t ^ t >>> 14) >>> 0) / 2 ** 32;
  }

  below(limit: number) {
    return Math.floor(this.next() * limit);
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[this.below(items.length)];
  }
}

const ALPHABET = [..."abcdefxyzABCXYZ0123456789.:-_/*$+ "];
const classes = new Map<string, string[]>();

function spell(node: PatternNode, random: Random): string {
  switch (node.kind) {
    case "char":
      return String.fromCodePoint(node.code);
    case "class": {
      if (!classes.has(node.source)) {
        const test = new RegExp(node.source, "u");
        classes.set(node.source, ALPHABET.filter((char) => test.test(char)));
      }
      return random.pick(classes.get(node.source)!) ?? "";
    }
    case "sequence":
      return node.items.map((item) => spell(item, random)).join("");
    case "choice":
      return spell(random.pick(node.items)!, random);
    case "repeat": {
      const length = Math.min(node.max, node.min + random.below(4));
      return Array.from({ length }, () => spell(node.item, random)).join("");
    }
  }
}

/** Types whose canonical form, which only a description gives, libyang has built in. */
const CANONICAL: [RegExp, (n: number) => string][] = [
  [/^ipv4-address/, (n) => `192.0.2.${n}`],
  [/^ipv6-address/, (n) => `2001:db8::${n}`],
  [/^ipv4-prefix$/, (n) => `10.${n}.0.0/16`],
  [/^ipv6-prefix$/, (n) => `2001:db8:${n}::/48`],
  [/^date-and-time$/, (n) => `${1900 + n}-02-03T04:05:06+00:00`],
  [/^xpath1\.0$/, (n) => `${n} > 1`],
];

function text(type: EffectiveType & { base: "string" }, random: Random) {
  const { typedef, patterns, length } = type;
  const own = patterns.findLast(({ invert }) => !invert);
  for (let at = typedef; at; at = at.type.typedef) {
    const known = CANONICAL.find(([name]) => name.test(at.name));
    if (known && !/multicast/.test(typedef!.name)) return known[1](1 + random.below(200));
  }
  if (own) return spell(parsePattern(own.xsd, () => {}), random);
  const [low, high] = length[0]!.map(Number);
  return `${random.pick(["a", "é", "b<&", "c d"])}${random.below(1000)}`.padEnd(low!, "x")
    .slice(0, high);
}

const isWide = (base: string) => base.endsWith("64");

/** Mostly valid. `hints` is text whose names are preferred, so that conditions come true. */
export function sample(type: EffectiveType, random: Random, hints: string): unknown {
  const hinted = (names: readonly string[]) => {
    const named = names.filter((name) => hints.includes(`${name.replace(/.*:/, "")}'`));
    return random.pick(named.length > 0 && random.next() < 0.8 ? named : names) ?? "none";
  };
  switch (type.base) {
    case "string":
      return text(type, random);
    case "boolean":
      return random.next() < 0.7;
    case "empty":
      return [null];
    case "binary":
      return btoa("x".repeat(Number(type.length[0]![0]) || 3));
    case "enumeration":
      return hinted(type.enums.map(({ name }) => name));
    case "identityref":
      return hinted(type.identities.names());
    case "bits":
      return type.bits.filter(() => random.next() < 0.5).map(({ name }) => name).join(" ");
    case "union":
      return sample(random.pick(type.members)!, random, hints);
    case "leafref":
      return type.target ? sample(type.target, random, hints) : "none";
    case "instance-identifier":
      return "/none:none";
    case "decimal64":
      return random.pick(random.pick(type.range)!);
    default: {
      const [low, high] = random.pick(type.range)!.map(BigInt);
      const near = low! + BigInt(random.below(60));
      const value = near > high! ? high! : near;
      return isWide(type.base) ? String(value) : Number(value);
    }
  }
}

/** At or just past the edge of the type, and of the right JSON type. */
export function borderline(type: EffectiveType, random: Random): unknown {
  if (type.base === "union") return borderline(random.pick(type.members)!, random);
  if (type.base === "leafref" && type.target) return borderline(type.target, random);
  if (type.base === "decimal64") {
    return random.pick(["1.", ".5", "1e2", "-0", `0.${"1".repeat(19)}`]);
  }
  if (isWide(type.base) && random.next() < 0.2) return random.pick(["0x1", "+1", "1.0"]);
  if ("range" in type) {
    const value = BigInt(random.pick(random.pick(type.range)!)!) + BigInt(random.below(3) - 1);
    return isWide(type.base) ? String(value) : Number(value);
  }
  if (type.base === "identityref" && random.next() < 0.3) return type.bases[0];
  const valid = String(sample(type, random, ""));
  return random.pick([
    "",
    `${valid}!`,
    valid.slice(1),
    valid.toUpperCase(),
    `${valid} ${valid}`,
    valid.replace(/.*:/, ""),
    "x".repeat(300),
  ]);
}
