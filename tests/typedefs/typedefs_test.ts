import { typedefRow } from "../../lib/print/typedef_row.ts";
import {
  compileSchema,
  type Diagnostic,
  emit,
  type ModelOptions,
  parseTypedefs,
  readTypedefs,
  YangError,
} from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { testdata } from "../support/files.ts";
import { brief, check, module, submodule, typedefs } from "../support/models.ts";

/** The row of the typedef `t` of module `m`. */
async function rowOf(text: string, options?: ModelOptions) {
  const { events, diagnostics } = await typedefs(text, options);
  assert.deepEqual(diagnostics, []);
  return JSON.parse(
    JSON.stringify(typedefRow(events.find((each) => each.name === "t" && each.module === "m")!)),
  );
}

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

const dated = (date: string, type: string) =>
  module(`revision ${date}; typedef u { type ${type}; }`, "lib");

Deno.test("an import takes its date, or else the newest input, in any order", async () => {
  const [old, recent] = [dated("2020-01-01", "int8"), dated("2021-01-01", "int16")];
  for (const [date, base] of [["", "int16"], ["revision-date 2020-01-01;", "int8"]]) {
    const user = module(`import lib { prefix l; ${date} } typedef t { type l:u; }`);
    for (const order of [[user, old, recent], [old, user, recent], [recent, old, user]]) {
      assert.equal((await rowOf(order.join(""))).type.base, base);
    }
  }
  const user = module("import lib { prefix l; } typedef t { type l:u; }");
  assert.equal((await rowOf(user + old, { resolve: () => recent })).type.base, "int8");
  assert.deepEqual((await typedefs(user, { resolve: () => recent })).names, ["t"]);
});

Deno.test("a missing import faults only the typedefs that need it", async () => {
  const text = module(
    "import gone { prefix g; }\ntypedef a { type g:x; } typedef b { type a; } typedef c { type int8; }",
  );
  const { names, diagnostics } = await typedefs(text);
  assert.deepEqual(names, ["c"]);
  assert.deepEqual(brief(diagnostics), [
    "2:1 warning module-not-found",
    "3:13 error module-not-found",
  ]);
  assert.match(diagnostics[1].message, /"gone" was not found.*"resolve"/);
});

Deno.test("submodules share their module's names, but have their own prefixes", async () => {
  const parts = [
    module(
      "include s1; include s2; import lib { prefix x; } typedef t { type a; } typedef top { type x:u; }",
    ),
    submodule("include s2; typedef a { type x:b; }", "s1", "m", "x"),
    submodule("include s1; typedef b { type top; }", "s2"),
    dated("2020-01-01", "int8"),
  ];
  for (const order of [parts, [...parts].reverse()]) {
    assert.equal((await rowOf(order.join(""))).type.base, "int8");
    const { events } = await typedefs(order.join(""));
    assert.deepEqual(events.map((each) => `${each.module}:${each.name}`).sort(), [
      "lib:u",
      "m:a",
      "m:b",
      "m:t",
      "m:top",
    ]);
  }
});

Deno.test("two revisions of a module each get their own view of a shared submodule", async () => {
  const revision = (date: string, type: string) =>
    module(`include s; revision ${date}; typedef u { type ${type}; }`);
  const text = revision("2020-01-01", "int8") + revision("2021-01-01", "int16") +
    submodule("typedef t { type u; }");
  const found = (await typedefs(text)).events.filter(({ name }) => name === "t");
  assert.deepEqual(found.map(({ revision, type }) => `${revision} ${type.base}`), [
    "2020-01-01 int8",
    "2021-01-01 int16",
  ]);
});

Deno.test("a module that comes twice counts once", async () => {
  const text = module("typedef t { type int8; }");
  const { names, diagnostics } = await typedefs([text, text, text]);
  assert.deepEqual([names, ...brief(diagnostics)], [
    ["t"],
    "4:1 warning duplicate-module",
    "7:1 warning duplicate-module",
  ]);
});

Deno.test("nested typedefs have their scope, and bare ones no module", async () => {
  const nested = await rowOf(
    module(
      "rpc r { input { container c { leaf l { type t; } typedef t { type u; } } } typedef u { type int8; } }",
    ),
  );
  assert.deepEqual([nested.scope, nested.type.base], [["r", "input", "c"], "int8"]);
  const { events } = await typedefs("typedef a { type b; } typedef b { type int8; }");
  assert.deepEqual(events.map(({ module, name }) => `${module}:${name}`), [":b", ":a"]);
});

Deno.test("features remove enums and identities, without renumbering", async () => {
  const text = module(
    `feature f; identity i; identity j { base i; if-feature f; } identity k { base j; }
    typedef t { type enumeration { enum a { if-feature f; } enum b; } }
    typedef r { type identityref { base i; } }`,
  );
  assert.deepEqual((await rowOf(text, { features: { m: [] } })).type.enums, [{
    name: "b",
    value: 1,
  }]);
  for (const [features, names] of [[["f"], ["m:j", "m:k"]], [[], ["m:k"]]]) {
    const { type } = (await typedefs(text, { features: { m: features } })).events.find(({ name }) =>
      name === "r"
    )!;
    assert.deepEqual(type.base === "identityref" && type.identities.names(), names);
  }
});

Deno.test("an event fires as soon as it can, and the stream is read only on demand", async () => {
  const log: string[] = [];
  const chunks = [
    "module m { typedef a { type int8; }",
    "typedef b { type c; }",
    "typedef c { type a; }",
    "leaf x;",
    "}",
  ];
  const stream = new ReadableStream<string>({
    pull(controller) {
      log.push("pull");
      controller.enqueue(chunks.shift()!);
    },
    cancel: () => void log.push("cancel"),
  }, { highWaterMark: 0 });
  for await (const { name } of readTypedefs(stream)) {
    log.push(name);
    await new Promise((resolve) => setTimeout(resolve));
    if (name === "b") break;
  }
  assert.deepEqual(log, ["pull", "a", "pull", "pull", "c", "b", "cancel"]);
});

Deno.test("without a listener, the sound typedefs come first and then the errors", async () => {
  const names: string[] = [];
  await assert.rejects(
    async () => {
      for await (
        const { name } of readTypedefs("typedef a { type x; } typedef b { type int8; }")
      ) names.push(name);
    },
    (error) =>
      error instanceof YangError && error.code === "faulty-model" && error.diagnostics.length === 1,
  );
  assert.deepEqual(names, ["b"]);
});

Deno.test("an emitter holds the stream back, and sees leafref targets in a whole text", async () => {
  const log: string[] = [];
  function* chunks() {
    for (const name of "ab") yield log.push("read") ? `typedef ${name} { type int8; }` : "";
  }
  await emit(chunks(), {
    async typedef({ name }) {
      await new Promise((resolve) => setTimeout(resolve));
      log.push(name);
    },
    finish: () => [],
  });
  assert.deepEqual(log, ["read", "a", "read", "b"]);

  const files = await emit(testdata("netdev.yang"), {
    typedef: ({ type }) =>
      void (type.base === "leafref" && log.push(`${type.target?.typedef?.name}`)),
    finish: () => [{ path: "out", text: log.at(-1)! }],
  });
  assert.deepEqual(files, [{ path: "out", text: "vlan-id" }]);
});

Deno.test("parseTypedefs gives typedefs as written", () => {
  const [typedef] = parseTypedefs(module(`container c { typedef t {
    type union {
      type x:other { range "min .. 5" { error-message no; } }
      type string { length 1; pattern a { modifier invert-match; } }
      type enumeration { enum a { value 3; description A; } enum b; }
      type bits { bit c { position 1; } }
      type decimal64 { fraction-digits 2; }
      type leafref { path ../a; require-instance false; }
      type identityref { base i; }
    }
    default 1; units s; status obsolete; description D; reference R;
  } }`));
  const member = (name: string, ...restrictions: object[]) => ({
    kind: "type",
    name,
    restrictions,
  });
  assert.deepEqual(typedef, {
    module: "m",
    name: "t",
    scope: ["c"],
    type: {
      name: "union",
      restrictions: [
        member("x:other", { kind: "range", value: "min .. 5", errorMessage: "no" }),
        member("string", { kind: "length", value: "1" }, {
          kind: "pattern",
          value: "a",
          invert: true,
        }),
        member("enumeration", { kind: "enum", name: "a", value: 3, description: "A" }, {
          kind: "enum",
          name: "b",
        }),
        member("bits", { kind: "bit", name: "c", position: 1 }),
        member("decimal64", { kind: "fraction-digits", value: 2 }),
        member("leafref", { kind: "path", value: "../a" }, {
          kind: "require-instance",
          value: false,
        }),
        member("identityref", { kind: "base", value: "i" }),
      ],
    },
    default: "1",
    units: "s",
    description: "D",
    reference: "R",
    status: "obsolete",
    position: { line: 2, column: 15 },
  });
  assert.throws(() => parseTypedefs("typedef t { units s; }"), /needs a "type"/);
});

Deno.test("an enumeration means the same, and has the same faults, however it is read", async () => {
  const sound = 'enum a { value -1; description "d"; } enum b { status obsolete; reference r; }';
  const endings = [
    "",
    "enum c { value 7; } enum d;",
    "enum c { value -5; } enum d;",
    "enum c { value -0; }",
    "enum c { value 01; }",
    "enum c { value 2147483647; } enum d;",
    "enum c { value 2147483648; }",
    "enum c { value 3; value 4; }",
    "enum c { description x { m:e; } value 9; }",
    "enum c { value 9 { enum z; } }",
    "enum c { if-feature f; } enum d;",
    "enum a;",
    'enum " c";',
    "enum;",
    "value 1;",
    `${Array.from({ length: 20 }, (_, n) => `enum n${n};`).join(" ")} enum n3;`,
  ];
  for (const ending of endings) {
    const text = module(
      `feature f; extension e; typedef t { type enumeration { ${sound}\n${ending} } }
      leaf l { type t; }`,
    );
    const faults: Diagnostic[] = [];
    const onDiagnostic = (fault: Diagnostic) => faults.push(fault);
    const chunks = text.match(/[^]{1,9}/g)!;
    const events = await Array.fromAsync(readTypedefs(chunks, { onDiagnostic }));
    assert.deepEqual(brief(faults), brief(check(text)), ending);
    if (faults.length > 0) continue;
    // A schema is made from statements alone.
    const { enums } = compileSchema(text).find("/m:l")!.type as { enums: unknown };
    assert.deepEqual((events[0].type as { enums: unknown }).enums, enums, ending);
  }
});
