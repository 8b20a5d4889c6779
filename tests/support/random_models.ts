// Random models of choices, containers and lists, each with a maker of documents that nearly fit.

import type { Random } from "./instances_values.ts";

/** Stand-ins that keep the names by which the common types are known. */
export const COMMON_MODULES = [
  `module ietf-inet-types { namespace "urn:inet"; prefix inet;
    typedef ipv6-address { type string { pattern "[0-9a-fA-F:]+"; } }
    typedef domain-name { type string { pattern "[a-zA-Z.]+"; } }
    typedef host { type union { type ipv6-address; type domain-name; } } }`,
  `module ietf-yang-types { namespace "urn:yang"; prefix yang;
    typedef date-and-time { type string { pattern "[0-9].*"; } } }`,
];

/** What the models refer to. The feature is to be off. */
export const TARGETS = `feature off; identity kind; identity red { base kind; }
  identity blue { base kind; } list port { key "slot name"; leaf slot { type uint8; }
  leaf name { type string; } leaf-list tag { type string; } }`;

const PORT = "/m:port[slot='1'][name='a']";

/** A type, spellings of its values, and last the values that it refuses. */
const TYPES: [type: string, good: unknown[], bad: unknown[]][] = [
  ["string;", ["a", "b", "c"], [1, "\u0001", "\u{1fffe}", "\ud800"]],
  ["decimal64 { fraction-digits 2; }", ["1.5", "1.50", "2"], [1.5, "1.555", "1."]],
  ["binary { length 1..2; }", ["QQ==", "QR==", "QUI="], ["QQ", "QUJD", ""]],
  ["identityref { base kind; }", ["red", "m:red", "blue"], ["kind", "x:red"]],
  ["leafref { path /port/slot; require-instance false; }", [1, 2], [256, "1"]],
  ["uint8 { range 1..9; }", [1, 2, 9], [0, "1"]],
  ["int64;", ["1", "+01", "2"], [1, "x"]],
  ["empty;", [[null]], [null, []]],
  ["bits { bit x; bit y; }", ["x y", "y x", "x"], ["x x", ["x"]]],
  ["union { type int8; type string { length 1; } }", [5, "5", "a"], [300, "ab"]],
  ["inet:host;", ["::A", "0::a", "Example.org", "example.ORG"], ["1::2::3", "_"]],
  ["yang:date-and-time;", ["2024-02-29T01:00:00+01:00", "2024-02-29T00:00:00Z"], [
    "2023-02-29T00:00:00Z",
  ]],
  [
    "instance-identifier { require-instance false; }",
    [PORT, `/m:port[ name = "a" ][slot="01"]`, `${PORT}/tag[.='/m:x/m:y']`],
    [
      "/m:port",
      "/m:port[1]",
      "/m:port[slot='x'][name='a']",
      `${PORT}[name='a']`,
      `${PORT}/m:name`,
      `${PORT}/tag[.='a'][.='a']`,
      "/m:port[m:slot='1'][name='a']",
      "/m:port[slot\u00a0='1'][name='a']",
    ],
  ],
];

const RARELY = ["config false;", "if-feature off;", ...new Array<string>(25).fill("")];

export interface RandomNode {
  readonly yang: string;
  /** Adds its members to an object, most often rightly. */
  fill(object: Record<string, unknown>): void;
}

export class ModelMaker {
  readonly #random: Random;
  #count = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  #chance(probability: number) {
    return this.#random.next() < probability;
  }

  /** One to three siblings. */
  body(depth: number): RandomNode {
    const nodes = Array.from(
      { length: 1 + this.#random.below(depth > 1 ? 3 : 2) },
      () => this.#node(depth),
    );
    return {
      yang: nodes.map(({ yang }) => yang).join("\n"),
      fill: (object) => nodes.forEach((node) => this.#chance(0.8) && node.fill(object)),
    };
  }

  #node(depth: number): RandomNode {
    const rarity = this.#random.pick(RARELY)!;
    const name = `${rarity.startsWith("config") ? "state-" : ""}n${this.#count++}`;
    const inner = depth > 0
      ? ["choice", "choice", "choice", "container", "container", "container", "list"]
      : [];
    const kind = this.#random.pick([
      "leaf",
      "leaf",
      "leaf-list",
      "leaf-list",
      "anydata",
      ...inner,
      ...inner,
    ])!;
    const mandatory = this.#chance(0.3) ? "mandatory true;" : "";
    const counts = this.#random.pick([
      "",
      "",
      "min-elements 1;",
      "min-elements 2;",
      "max-elements 1;",
    ]);
    if (kind === "choice") return this.#choice(name, mandatory, depth);
    const [type, good, bad] = this.#random.pick(TYPES)!;
    const value = () => this.#random.pick(this.#chance(0.93) ? good : bad);
    const many = (entry: () => unknown) => () =>
      Array.from({ length: this.#random.below(3) }, entry);
    const member = (yang: string, make: () => unknown): RandomNode => ({
      yang: `${kind} ${name} { ${rarity} ${yang} }`,
      fill: (object) =>
        object[name] = this.#chance(0.99) ? make() : this.#random.pick([null, {}, []]),
    });
    if (kind === "anydata") return member(mandatory, () => this.#random.pick([{}, { a: 1 }]));
    if (kind === "leaf") return member(`type ${type} ${mandatory}`, value);
    if (kind === "leaf-list") return member(`type ${type} ${counts}`, many(value));
    const body = this.body(depth - 1);
    const filled = (object: Record<string, unknown>) => {
      if (this.#chance(0.7)) body.fill(object);
      if (this.#chance(0.01)) object.stray = {};
      return object;
    };
    if (kind === "container") {
      return member(`${this.#chance(0.2) ? "presence p;" : ""} ${body.yang}`, () => filled({}));
    }
    const entry = () => filled(this.#chance(0.97) ? { id: value() } : {});
    return member(`key id; ${counts} leaf id { type ${type} } ${body.yang}`, many(entry));
  }

  #choice(name: string, mandatory: string, depth: number): RandomNode {
    const cases = Array.from({ length: 1 + this.#random.below(3) }, () => this.body(depth - 1));
    const yang = cases.map((body, index) =>
      `case c${index} { ${this.#chance(0.05) ? "if-feature off;" : ""} ${body.yang} }`
    ).join("\n");
    return {
      yang: `choice ${name} { ${mandatory} ${yang} }`,
      fill: (object) => {
        do this.#random.pick(cases)!.fill(object); while (this.#chance(0.2));
      },
    };
  }
}
