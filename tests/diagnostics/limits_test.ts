import { assert } from "../support/assert.ts";
import { module, typedefs } from "../support/models.ts";

Deno.test("past a limit, the refusal names it", async () => {
  const many = (count: number, make: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => make(i));
  const chain = many(3000, (i) => `typedef t${i + 1} { type t${i}; }`).concat(
    "typedef t0 { type int8; }",
  );
  const pattern = (text: string) => module(`typedef t { type string { pattern '${text}'; } }`);
  const cases: [string, RegExp][] = [
    [module("container c {".repeat(100_000)), /256 levels/],
    [
      `<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1">${"<input>".repeat(100_000)}`,
      /256 levels/,
    ],
    [module(`description "${"a".repeat(17 << 20)}";`), /16 MiB/],
    [module(`/* ${"a".repeat(17 << 20)} */`), /16 MiB/],
    [`Title\n${"prose ".repeat(6 << 20)}`, /32 MiB/],
    [pattern("a".repeat(100_001)), /100000 characters/],
    [pattern("(".repeat(5000)), /100 levels/],
    [pattern("((a{4096}){4096}){4096}"), /500000/],
    [pattern(`a{${"9".repeat(400)}}`), /500000/],
    [module(chain.join("\n")), /chain of typedefs.*256/],
    [module([...chain].reverse().join("\n")), /chain of typedefs.*256/],
    [
      many(3000, (i) => module(i ? `import m${i - 1} { prefix p; }` : "", `m${i}`)).join(""),
      /chain of imports.*256/,
    ],
    [
      module(many(3000, (i) => `identity i${i} { ${i ? `base i${i - 1};` : ""} }`).join("")),
      /chain of identities/,
    ],
    [
      module(
        `typedef u0 { type int8; }${
          many(60, (i) => `typedef u${i + 1} { type union { type u${i}; type u${i}; } }`).join("")
        }`,
      ),
      /10000 members/,
    ],
  ];
  for (const [text, limit] of cases) {
    const { diagnostics } = await typedefs(text);
    assert.ok(diagnostics.length > 0, String(limit));
    for (const { code, message } of diagnostics) {
      assert.match(`${code} ${message}`, new RegExp(`^limit .*${limit.source}`));
    }
  }
});
