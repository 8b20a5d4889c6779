/** Numbers from 0 to below `n`, the same for the same seed. */
export function randomOf(seed: number): (n: number) => number {
  return (n) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return Math.floor((seed >>> 8) / 2 ** 24 * n);
  };
}

const WORDS = ("the of a to is interface address route peer session state counter value packets " +
  "configured received number which this that for when system protocol neighbor timer").split(" ");

/** A module of prose, typedefs and data nodes. By default it has the IETF's mix, in some 20 kB. */
export function syntheticModule(index: number, containers = 8): string {
  const random = randomOf(index + 1);
  const words = (count: number): string[] =>
    Array.from({ length: count }, () => WORDS[random(WORDS.length)]!);
  const many = (count: number, make: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => make(n)).join("");
  const prose = (margin: string): string => {
    const lines = Array.from({ length: 1 + random(4) }, () => words(8).join(" "));
    return `${margin}description\n${margin}  "${lines.join(`\n${margin}   `)}.";\n`;
  };
  const leaf = (n: number, margin: string): string =>
    `${margin}leaf ${words(2).join("-")}-${n} {\n` +
    `${margin}  type ${["string", "uint32", "level", "mode", "label"][random(5)]};\n` +
    `${prose(`${margin}  `)}${margin}}\n`;
  return `module synthetic-${index} {
  yang-version 1.1;
  namespace "urn:example:synthetic-${index}";
  prefix s;
${prose("  ")}  revision 2026-01-01;

  identity kind;
${many(random(8), (n) => `  identity kind-${n} {\n    base kind;\n${prose("    ")}  }\n`)}
  typedef level {\n    type uint16 {\n      range "1..${2 + random(4000)}";\n    }\n${
    prose("    ")
  }  }
  typedef label {\n    type string {\n      pattern '[a-z]{1,${1 + random(64)}}';\n    }\n${
    prose("    ")
  }  }
  typedef mode {\n    type enumeration {
${many(2 + random(10), (n) => `      enum mode-${n} {\n${prose("        ")}      }\n`)}    }\n  }

${
    many(containers, (n) =>
      `  container group-${n} {\n${prose("    ")}    list entry {\n      key "name";\n` +
      `      leaf name {\n        type string;\n      }\n${
        many(9, (k) =>
          leaf(k, "      "))
      }    }\n  }\n`)
  }}
`;
}

/**
 * A module in the shape of Cisco's IOS XE, whose 887 hold 18 MB: two or three typedefs, which are
 * nearly all enumerations with a short description for each name.
 */
export function enumerationsModule(index: number): string {
  const random = randomOf(index + 1);
  const words = (count: number, separator = " "): string =>
    Array.from({ length: count }, () => WORDS[random(WORDS.length)]!).join(separator);
  const member = (_: unknown, n: number): string =>
    `      enum ${words(3, "-")}-${n} {\n        value ${n};\n` +
    `        description\n          "${words(3 + random(7))}";\n      }\n`;
  const typedef = (_: unknown, n: number): string =>
    `  typedef ${words(3, "-")}-${n} {\n    type enumeration {\n` +
    Array.from({ length: 2 + random(random(4) === 0 ? 26 : 8) }, member).join("") +
    `    }\n    description\n      "${words(4 + random(8))}";\n  }\n\n`;
  const leaf = (_: unknown, n: number): string =>
    `      leaf ${words(2, "-")}-${n} {\n        type ${random(2) ? "uint32" : "string"};\n` +
    `        description\n          "${words(3 + random(7))}";\n      }\n`;
  const grouping = (_: unknown, n: number): string =>
    `  grouping group-${n} {\n    description\n      "${words(6)}";\n    container entry {\n` +
    `${Array.from({ length: 12 }, leaf).join("")}    }\n  }\n\n`;
  const revision = (_: unknown, n: number): string =>
    `  revision ${2026 - n}-01-01 {\n    description\n      "${words(8)}";\n  }\n`;
  return `module enumerations-${index} {
  yang-version 1.1;
  namespace "urn:example:enumerations-${index}";
  prefix e;
${index > 0 ? "  import enumerations-0 {\n    prefix first;\n  }\n" : ""}
  description
    "${words(10)}\n     ${words(10)}";
${Array.from({ length: 1 + random(8) }, revision).join("")}
${Array.from({ length: random(10) < 7 ? 3 : 2 }, typedef).join("")}
${Array.from({ length: 10 }, grouping).join("")}}
`;
}
