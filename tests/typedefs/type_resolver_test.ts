import { assert } from "../support/assert.ts";
import { check, module, rowOf, typedefs } from "../support/models.ts";

Deno.test("restrictions give effective types", async () => {
  const cases: [string, object][] = [
    [
      "typedef t { type u { range 'min..6 | 8 | 20..max'; } } typedef u { type int8 { range '5..9|15..30'; } }",
      { base: "int8", range: [["5", "6"], ["8", "8"], ["20", "30"]] },
    ],
    [
      "typedef u { type int8 { range '1..2|3..4'; } } typedef t { type u { range 2..3; } }",
      { base: "int8", range: [["2", "3"]] },
    ],
    [
      "typedef t { type uint64 { range 18446744073709551614..max; } }",
      { base: "uint64", range: [["18446744073709551614", "18446744073709551615"]] },
    ],
    [
      "typedef t { type decimal64 { range 'min..-0.50|1'; fraction-digits 18; } }",
      {
        base: "decimal64",
        fractionDigits: 18,
        range: [["-9.223372036854775808", "-0.5"], ["1.0", "1.0"]],
      },
    ],
    [
      "typedef u { type string { length 2..9; pattern a+; } } typedef t { type u { length 3..max; pattern aaa { modifier invert-match; } } }",
      {
        base: "string",
        length: [["3", "9"]],
        patterns: [{ pattern: "a+", invert: false }, { pattern: "aaa", invert: true }],
      },
    ],
    [
      "typedef t { type enumeration { enum a { value -5; } enum b; enum c { value 9; } enum d { value 0; } enum e; } }",
      {
        base: "enumeration",
        enums: [..."abcde"].map((name, i) => ({ name, value: [-5, -4, 9, 0, 10][i] })),
      },
    ],
    [
      "typedef u { type bits { bit a { position 4; } bit b; } } typedef t { type u { bit b; } }",
      { base: "bits", bits: [{ name: "b", position: 5 }] },
    ],
    [
      "identity i; identity j; typedef t { type union { type empty; type identityref { base i; base m:j; } } }",
      {
        base: "union",
        members: [{ base: "empty" }, { base: "identityref", bases: ["m:i", "m:j"] }],
      },
    ],
  ];
  for (const [body, type] of cases) assert.deepEqual((await rowOf(module(body))).type, type, body);
});

Deno.test("defaults and units are inherited, but not through a union", async () => {
  const base = "typedef u { type uint8; default 0x10; units s; }";
  const derived = await rowOf(module(`${base} typedef t { type u; }`));
  assert.deepEqual([derived.default, derived.units], ["0x10", "s"]);
  assert.deepEqual(
    Object.keys(await rowOf(module(`${base} typedef t { type union { type u; } }`))),
    [
      "module",
      "revision",
      "name",
      "scope",
      "type",
    ],
  );
  const { events } = await typedefs(module(`${base} typedef o { type int64; default -010; }`));
  assert.deepEqual(events.map(({ defaultJson }) => defaultJson), [16, "-8"]);
});

Deno.test("each fault of a typedef is reported once, by the typedef path and by check", async () => {
  const of = (type: string, rest = "") => `typedef t { type ${type} ${rest} }`;
  const cases: [string, string, RegExp][] = [
    [of("unit8;"), "unknown-name", /did you mean "uint8"/],
    [`typedef speed { type int8; } ${of("sped;")}`, "unknown-name", /did you mean "speed"/],
    [`container c { typedef u { type int8; } } ${of("u;")}`, "unknown-name", /unknown type "u"/],
    [of("x:u;"), "unknown-prefix", /"x"/],
    [`${of("u;")} typedef u { type union { type t; } }`, "cycle", /t → u → t/],
    [of("int8;") + of("int8;"), "duplicate-name", /already defined/],
    [`container c { ${of("int8;")} } ${of("int8;")}`, "duplicate-name", /shadows/],
    ["typedef int8 { type int16; }", "duplicate-name", /built-in/],
    ["typedef t;", "missing-statement", /needs a "type"/],
    [
      "container c { list l { key k; leaf k { type int8; } typdef t { type int8; } } }",
      "unknown-keyword",
      /"typedef"/,
    ],
    [of("int8 { range 1..128; }"), "bad-restriction", /not within.*-128..127/],
    [of("int8 { range 3..1; }"), "bad-restriction", /backwards/],
    [of("int8 { range '1..3|3'; }"), "bad-restriction", /ascending/],
    [of("int8 { range 1.0..2; }"), "bad-restriction", /malformed/],
    [of("int8 { range ''; }"), "bad-restriction", /malformed/],
    [of("decimal64 { fraction-digits 1; range 0.25; }"), "bad-restriction", /at most 1 fraction/],
    [of("string { length -1..2; }"), "bad-restriction", /not within/],
    [of("binary { pattern a; }"), "bad-restriction", /cannot restrict binary/],
    [
      `typedef u { type union { type int8; } } ${of("u { type int16; }")}`,
      "bad-restriction",
      /derived from union/,
    ],
    [of("decimal64;"), "missing-statement", /fraction-digits/],
    [of("decimal64 { fraction-digits 0; }"), "bad-argument", /1 to 18/],
    [of("enumeration { enum a; enum b { value 0; } }"), "bad-restriction", /value 0, as has "a"/],
    [
      of("enumeration { enum a { value 2147483647; } enum b; }"),
      "bad-restriction",
      /needs a value/,
    ],
    [of("enumeration { enum a; enum a; }"), "bad-restriction", /twice/],
    [of("enumeration { enum 'a '; }"), "bad-restriction", /white space/],
    [
      `typedef u { type bits { bit on; } } ${of("u { bit on { position 1; } }")}`,
      "bad-restriction",
      /keep the position/,
    ],
    [
      `typedef u { type bits { bit one; } } ${of("u { bit onn; }")}`,
      "bad-restriction",
      /did you mean "one"/,
    ],
    [of("string { pattern '(a'; }"), "bad-pattern", /not closed/],
    [of("int8;", "default 08;"), "bad-default", /integer/],
    [of("empty;", "default '';"), "bad-default", /no default/],
    [
      `typedef u { type int8; default 9; } ${of("u { range 1; }")}`,
      "bad-default",
      /inherited default/,
    ],
    [
      `identity i; ${of("identityref { base i; }", "default i;")}`,
      "bad-default",
      /derived from m:i/,
    ],
    ["identity i { base j; } identity j { base i; }", "cycle", /identities/],
    ["identity i { base i; }", "cycle", /i → i/],
  ];
  for (const [body, code, message] of cases) {
    for (const found of [(await typedefs(module(body))).diagnostics, check(module(body))]) {
      assert.deepEqual(found.map((each) => [each.line, each.severity, each.code]), [[
        2,
        "error",
        code,
      ]], body);
      assert.match(found[0].message, message);
    }
  }
});

Deno.test("a fault that changes no typedef is only a warning", async () => {
  const { names, diagnostics } = await typedefs(
    "module m { revision 2026-02-30; typedef t { type int8; } }",
  );
  assert.deepEqual(names, ["t"]);
  assert.deepEqual(diagnostics.map(({ severity }) => severity), ["warning", "warning", "warning"]);
});
