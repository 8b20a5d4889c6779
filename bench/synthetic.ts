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
