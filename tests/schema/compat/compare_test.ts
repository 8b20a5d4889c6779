import { Reporter } from "../../../lib/diagnostics/reporter.ts";
import { finderOf } from "../../../lib/modules/module_set.ts";
import { Matcher } from "../../../lib/pattern/matcher.ts";
import { compare } from "../../../lib/schema/compat/compare.ts";
import { Side } from "../../../lib/schema/compat/side.ts";
import { PatternSearch } from "../../../lib/schema/compat/types/pattern_search.ts";
import { CompiledSchema } from "../../../lib/schema/compile.ts";
import { textInput } from "../../../lib/text/input.ts";
import { Workspace } from "../../../lib/typedefs/workspace.ts";
import { assert } from "../../support/assert.ts";
import { Random } from "../../support/instances_values.ts";
import { module, submodule } from "../../support/models.ts";

/** A body of the module "m", or whole texts. */
type Model = string | { inputs: string[]; imports?: Record<string, string>; features?: object };

function sideOf(model: Model) {
  const { inputs, imports = {}, features = {} } = typeof model === "string"
    ? { inputs: [module(model)] }
    : model;
  const finder = finderOf((name) => imports[name]);
  const workspace = new Workspace(new Reporter(), { finder, whole: true, features });
  inputs.forEach((text, index) => workspace.set.read(textInput(`${index}`, text)));
  return new Side(new CompiledSchema(workspace), { hasSelection: (name) => name in features });
}

const compared = (old: Model, fresh: Model) => compare([sideOf(old), sideOf(fresh)]);

/** Each row gives OLD, NEW, and the start of "code path message" for each finding or fault. */
function table(name: string, rows: [Model, Model, ...string[]][]) {
  Deno.test(`compat: ${name}`, () => {
    const wrong = rows.flatMap(([old, fresh, ...expected]) => {
      const { findings, hidden } = compared(old, fresh);
      const lines = [
        ...hidden.of(0).map(({ code }) => `OLD ${code}`),
        ...hidden.of(1).map(({ code }) => `NEW ${code}`),
        ...findings.all.map(({ code, path, message }) => `${code} ${path} ${message}`),
      ];
      const isRight = lines.length === expected.length &&
        lines.every((line, index) => line.startsWith(expected[index]));
      const selves = [old, fresh].flatMap((model) => compared(model, model).findings.all);
      return isRight && selves.length === 0
        ? []
        : JSON.stringify({ old, fresh, expected, lines }, null, 1);
    });
    assert.ok(wrong.length === 0, wrong.join("\n"));
  });
}

const typed = (type: string, rest = "") =>
  `leaf a { type ${type}${type.endsWith("}") ? "" : ";"} ${rest} }`;
const leaf = (name: string, rest = "") => `leaf ${name} { type string; ${rest} }`;
const [A, B, C] = ["a", "b", "c"].map((name) => leaf(name));
const MUST_HAVE = leaf("a", "mandatory true;");
const box = (body: string) => `container c { ${body} }`;
const list = (rest: string) => `list l { ${rest} ${A} ${B} ${C} }`;
const rpc = (direction: string, body: string) => `rpc r { ${direction} { ${body} } }`;
const range = (text: string, base = "int8") => typed(`${base} { range "${text}"; }`);
const pattern = (text: string, rest = "") => typed(`string { pattern '${text}'; ${rest} }`);
const union = (...members: string[]) =>
  typed(
    `union { ${members.map((each) => `type ${each}${each.endsWith("}") ? "" : ";"}`).join(" ")} }`,
  );

table("numbers and strings", [
  [range("1..5"), range("0..9")],
  [range("1..5 | 6..9"), range("1..9")],
  [range("1..9"), range("1..5 | 6..9")],
  [range("min..max"), typed("int8")],
  [
    range("1..9"),
    range("1..4 | 6..20"),
    'narrowed /m:a leaf "a": range is narrowed from "1..9" to',
  ],
  [typed("uint64"), range("0..18446744073709551614", "uint64"), "narrowed"],
  [typed("int8"), typed("int16"), 'changed /m:a leaf "a": type changes from "int8" to "int16"'],
  [typed("int8", "default 1;"), typed("int64", "default 1;"), "changed"],
  [typed("decimal64 { fraction-digits 1; }"), typed("decimal64 { fraction-digits 2; }"), "changed"],
  [
    typed("decimal64 { fraction-digits 2; range 1..2; }"),
    typed("decimal64 { fraction-digits 2; range 1..1.99; }"),
    "narrowed",
  ],
  [typed("binary"), typed("binary { length 1..max; }"), "narrowed"],
  [A, typed("string { length 0..9; }"), 'narrowed /m:a leaf "a": length is narrowed from "0..max"'],
  [pattern("[a-z]{1,8}"), pattern("[a-z]{1,8}", "length 1..8;")],
  [pattern("[a-z]{1,9}"), pattern("[a-z]{1,9}", "length 1..8;"), "narrowed"],
  [pattern("[a-z]+"), A],
  [pattern("[a-z]+"), pattern("[a-z0-9]*")],
  [pattern("a|b|c"), pattern("[a-c]")],
  [pattern("[0-9]+"), pattern("\\d+")],
  [pattern("\\d+"), pattern("[0-9]+"), "narrowed"],
  [pattern("[a-z]*", "length 1..3;"), pattern("[a-z]{1,3}")],
  [A, pattern("a*"), 'narrowed /m:a leaf "a": pattern "a*" is added, which refuses "0"'],
  [pattern("a+"), typed("string { pattern 'a+' { modifier invert-match; } }"), "narrowed"],
  [pattern("a+"), pattern("a+", "pattern 'b.*' { modifier invert-match; }")],
  [pattern("[ab]*a[ab]{20}"), pattern("[ab]*a[abc]{20}"), "undecided"],
]);

const enums = (body: string) => typed(`enumeration { ${body} }`);
const KINDS = "identity k; identity j; identity x { base k; } identity y { base x; }";
const ref = (...bases: string[]) =>
  typed(`identityref { ${bases.map((base) => `base ${base};`).join(" ")} }`);

table("enums, bits and identities", [
  [enums("enum x;"), enums("enum x; enum y;")],
  [enums("enum x; enum y;"), enums("enum y { value 1; } enum x { value 0; }")],
  [enums("enum x; enum y;"), enums("enum x;"), 'removed /m:a leaf "a": enum "y" is removed'],
  [enums("enum x; enum y;"), enums("enum w; enum x; enum y;"), 'changed /m:a leaf "a": the value'],
  [enums("enum x;"), enums("enum x { status obsolete; }"), "obsoleted"],
  [enums("enum x;"), "feature f;" + enums("enum x { if-feature f; }"), "narrowed"],
  [
    "feature f;" + enums('enum w; enum x { if-feature "not f"; }'),
    "feature f;" + enums("enum w;"),
    "removed",
  ],
  [typed("bits { bit x; }"), typed("bits { bit x { position 1; } }"), "changed"],
  [typed("bits { bit x; bit y; }"), typed("bits { bit x; }"), "removed"],
  [KINDS + ref("x"), KINDS + ref("k")],
  [KINDS + ref("k", "j"), KINDS + ref("k")],
  [
    KINDS + ref("k"),
    KINDS + ref("x"),
    'changed /m:a leaf "a": base changes from "m:k" to "m:x", which loses m:x',
  ],
  [KINDS + ref("k"), KINDS + ref("k", "j"), "changed"],
  [KINDS + ref("k"), KINDS.replace("{ base k; }", "{ base k; base j; }") + ref("k")],
  [KINDS + ref("k"), KINDS.replace("base k", "base j") + ref("k"), "narrowed identity m:x"],
  [KINDS, KINDS.replace("base k", "base j").replace("j;", "j { base k; }")],
  [KINDS + ref("k"), KINDS.replace(/identity y.*/, "") + ref("k"), "removed identity m:y"],
]);

const TARGETS = `list l { key k; ${leaf("k")} ${leaf("v")} } ${leaf("b")}`;
const leafref = (path: string, rest = "") => TARGETS + typed(`leafref { path "${path}"; ${rest} }`);

table("unions and references", [
  [union("int8", "boolean"), union("boolean", "int8", "string")],
  [typed("int8"), union("int8", "string")],
  [union("int8", "boolean"), union("union { type int8; type boolean; }")],
  [union("int8 { range 1..9; }"), union("int8 { range 1..4; }", "int8 { range 5..9; }")],
  [union("int8", "boolean"), typed("int8"), 'removed /m:a leaf "a": the member "boolean"'],
  [union("int8", "boolean"), union("int8 { range 1; }", "boolean"), "narrowed"],
  [union("int8", "string"), union("string", "int8"), "undecided"],
  [leafref("/l/k"), leafref("../m:l/m:k")],
  [leafref("/l/k"), leafref("/l/v"), 'changed /m:a leaf "a": leafref target changes'],
  [leafref("/l[k = current()/../b]/v"), leafref("/l/v")],
  [leafref("/l/v"), leafref("/l[k = current()/../b]/v"), "narrowed"],
  [leafref("/l/k"), leafref("/l/k", "require-instance false;")],
  [leafref("/l/k", "require-instance false;"), leafref("/l/k"), "narrowed"],
  [leafref("/l/k"), TARGETS + A],
  [leafref("/l/k"), TARGETS + typed("int8"), "changed"],
  [TARGETS + A, leafref("/l/k"), "narrowed"],
  [leafref("/b"), leafref("/b").replace("b { type string", "b { type int8"), "changed /m:b"],
  [
    typed("instance-identifier { require-instance false; }"),
    typed("instance-identifier"),
    "narrowed",
  ],
]);

table("properties", [
  [A, leaf("a", "default x; units s; description d; reference r; status deprecated;")],
  [typed("int8", "default 0x10;"), typed("int8", "default 16;")],
  [
    KINDS + ref("k").replace(/}$/, "default x; }"),
    KINDS + ref("k").replace(/}$/, "default m:x; }"),
  ],
  [leaf("a", "default x;"), leaf("a", "default y;"), 'changed /m:a leaf "a": default changes'],
  [
    leaf("a", "default x; units s;"),
    A,
    'removed /m:a leaf "a": units',
    'removed /m:a leaf "a": default',
  ],
  [leaf("a", "units s;"), leaf("a", "units ms;"), "changed"],
  [leaf("a", "default x;"), MUST_HAVE, "new-mandatory"],
  [MUST_HAVE, A],
  [box(A + B), box("config false;" + A + B), 'changed /m:c container "c": config'],
  [box("config false;" + A), box(A)],
  [box("config false;" + MUST_HAVE), box(MUST_HAVE), "new-mandatory /m:c "],
  [box(A), box("presence p;" + A), "changed"],
  [box("presence p;"), box("presence q;")],
  [A, "leaf-list a { type string; }", 'changed /m:a leaf-list "a": kind'],
  [
    list("key a; min-elements 2; max-elements 3;"),
    list("key m:a; min-elements 1; max-elements unbounded;"),
  ],
  [list("key a;"), list("key a; min-elements 1; max-elements 3;"), "narrowed", "narrowed"],
  [list('key "a b";'), list('key "b a";'), "changed"],
  [list("key a;"), list("key a; ordered-by user;"), "changed"],
  [list("config false;"), list("config false; ordered-by user;")],
  [list("key a;"), list("key a; unique b;"), "narrowed"],
  [list("key a; unique b;"), list('key a; unique "c m:b"; unique "a c";')],
  [box(A), box("status obsolete;" + leaf("a", "status obsolete;")), "obsoleted /m:c "],
  [leaf("a", "status deprecated;"), A, "update-rule"],
]);

const F = "feature f; feature g;";
const guarded = (rest: string) => F + B + leaf("a", rest);

table("conditions", [
  [guarded("must ../b; when ../b; if-feature f;"), guarded("")],
  [guarded(`must "../b = 'x' and . != 1";`), guarded(`must '1!=current()'; must '"x" = ../m:b';`)],
  [guarded('must "../b = 1";'), guarded('must "../b = 2 or ../b = 1";')],
  [guarded('must "../b = 1 and . = 2";'), guarded('must ". = 2";')],
  [guarded(""), guarded("must ../b;"), 'narrowed /m:a leaf "a": must "../b" is added'],
  [guarded("when ../b;"), guarded('when "../b and ../b != 1";'), "narrowed"],
  [guarded('must ". < 1";'), guarded('must ". < 2";'), "undecided"],
  [guarded('must ". - 1";'), guarded('must "1 - .";'), "undecided"],
  [guarded("when ../b;"), `${F} ${B} grouping u { ${A} } uses u { when b; }`],
  [guarded("when ../b;"), `${F} ${B} grouping u { ${A} } uses u { when ../b; }`, "undecided"],
  [guarded("mandatory true; when ../b;"), guarded("mandatory true;"), "undecided"],
  [guarded(""), guarded("if-feature f;"), "narrowed"],
  [guarded("if-feature f;"), guarded('if-feature "g or m:f";')],
  [guarded('if-feature "not (f or g)";'), guarded('if-feature "not f"; if-feature "not g";')],
  [guarded('if-feature "f or g";'), guarded("if-feature f;"), "narrowed"],
  [F + box("if-feature f;" + A), F + box("if-feature f;" + leaf("a", "if-feature f;"))],
  [guarded("mandatory true; if-feature f;"), guarded("mandatory true;"), "new-mandatory"],
  [guarded('if-feature "not f";'), F + B, "removed /m:a"],
  [F, "feature f; feature g { if-feature f; }", "narrowed feature m:g"],
]);

const choice = (body: string) => `choice h { ${body} }`;

table("nodes that come, go and move", [
  [box(box(A + B)), box(""), 'removed /m:c/c container "c": it is removed'],
  [leaf("a", "status obsolete;"), "", "removed"],
  [
    "rpc r; notification n;" + box("action t;"),
    box(""),
    "removed /m:r",
    "removed /m:n",
    "removed /m:c/t",
  ],
  ["", MUST_HAVE, "new-mandatory /m:a"],
  ["", box(MUST_HAVE), "new-mandatory /m:c "],
  [
    "",
    box("presence p;" + MUST_HAVE) + `list l { key b; ${B} ${MUST_HAVE} }` +
    rpc("input", MUST_HAVE),
  ],
  ["", "feature f;" + leaf("a", "mandatory true; if-feature f;")],
  [F, guarded("mandatory true; if-feature f;"), "new-mandatory"],
  ["feature f;", guarded('mandatory true; if-feature "f or g";'), "new-mandatory"],
  [F, guarded("mandatory true; when ../b;"), "undecided"],
  ["", box("must ../a;"), 'undecided /m:c container "c": it is new, and must "../a"'],
  ["", box(leaf("a", "default x; must ../b;")), "undecided /m:c "],
  ["", box("presence p; must ../a;") + leaf("a", "must ../b;")],
  [leaf("a", "must ../b;"), leaf("a", "must ../b; default x;"), "undecided /m:a"],
  [
    `list l { key a; unique b; ${A + B} }`,
    `list l { key a; unique b; ${A + leaf("b", "default x;")} }`,
    'undecided /m:l/b leaf "b": default "x" is added',
  ],
  ["rpc r;", rpc("input", MUST_HAVE), "new-mandatory /m:r/input/a"],
  ["rpc r;", rpc("output", MUST_HAVE), "update-rule /m:r/output/a"],
  [rpc("input", MUST_HAVE), rpc("input", A)],
  [rpc("output", MUST_HAVE), rpc("output", A), "no-longer-sent"],
  [rpc("input", A), rpc("output", A), "removed /m:r/input/a"],
  [rpc("input", A + B), rpc("input", B + A), "changed"],
  [box(A + B), box(B + A), "update-rule"],
  [box(A + B), box(A + C + B)],
  [choice(A), choice(`case a { ${A} } case b { ${leaf("b", "mandatory true;")} }`)],
  [choice(`${A} case k { ${B} ${C} }`), choice(A), 'removed / case "k"'],
  [choice(A + B), choice(A), "removed /m:b"],
  [choice(`case k { ${B} }`), choice(`case k { ${B} ${MUST_HAVE} }`), "new-mandatory"],
  [choice(A), choice("mandatory true;" + A), "new-mandatory"],
  [choice("default a;" + A + B), choice("default b;" + A + B), "changed"],
  [A + B + C, choice(A + B + C), "narrowed"],
  [A, choice(A + B), "update-rule"],
  [A, choice("mandatory true;" + A + B), "update-rule", "new-mandatory"],
  [choice(`case k { ${A} ${B} }`), choice(`case j { ${A} ${B} }`), "update-rule"],
  [choice(MUST_HAVE + B), MUST_HAVE + choice(B), "new-mandatory"],
]);

const typedef = (type: string, rest = "") => `typedef t { type ${type} ${rest} }`;
const USES = "leaf a { type t; } leaf b { type t; } leaf c { type union { type t; type empty; } }";
const grouped = (body: string) =>
  `grouping g { ${body} } container c { uses g; } container d { uses g; }`;

table("definitions, and one cause once", [
  [range("1..5"), typedef("int8 { range 1..5; }") + typed("t")],
  [leaf("a", "default x; units s;"), typedef("string;", "default x; units s;") + typed("t")],
  [box(A + B), `grouping g { ${B} } ${box(A + "uses g;")}`],
  [typedef("int8;") + USES, typedef("int8 { range 1; }") + USES, 'narrowed /m:a typedef "t"'],
  [typedef("int8;", "default 1;") + USES, typedef("int8;") + USES, 'removed /m:a typedef "t"'],
  [typedef("int8;", "units s;") + USES, typedef("int8;", "units h;") + USES, "changed"],
  [
    typedef("enumeration { enum x; enum y; }") + USES,
    typedef("enumeration { enum x; }") + USES,
    "removed",
  ],
  [
    typedef("int8;") + USES,
    typedef("int8;") + USES.replaceAll("type t; }", "type t { range 1; } }"),
    "narrowed /m:a",
    "narrowed /m:b",
  ],
  [typedef("int8;"), typedef("string;"), "changed typedef m:t"],
  [grouped(A + B), grouped(A), "removed /m:c/b"],
  [grouped(A), grouped(""), "removed /m:c/a"],
  [grouped(B), grouped(B + MUST_HAVE), "new-mandatory /m:c/a"],
  [grouped(A), grouped(A).replaceAll("uses g;", ""), "removed /m:c/a", "removed /m:d/a"],
  [
    grouped(A),
    grouped(A).replace("uses g;", "uses g { refine a { mandatory true; } }"),
    "new-mandatory /m:c/a",
  ],
  [
    `grouping g { ${box(A)} } grouping h { uses g; }`,
    `grouping g { ${box("")} } grouping h { uses g; }`,
    "removed grouping m:g/c/a",
  ],
  [
    `${typedef("int8;")} grouping g; feature f; extension e;`,
    "",
    "removed typedef",
    "removed grouping",
    "removed feature",
    "removed extension",
  ],
  [box(`${typedef("int8;")} grouping g;`), box("")],
  ["extension e;", "extension e { argument a; }", "changed extension m:e"],
]);

const BASE = module(box(A + B) + KINDS, "base");
const IMPORT = "import base { prefix b; }";
const over = (body: string, base = BASE) => ({
  inputs: [module(IMPORT + body)],
  imports: { base },
});
const deviation = (how: string) => `deviation /b:c/b:a { deviate ${how} }`;
const release = (...bodies: string[]) => ({
  inputs: [BASE, ...bodies.map((body) => module(IMPORT + body))],
});
const chosen = (body: string, ...m: string[]) => ({ inputs: [module(body)], features: { m } });
const GATED = F + leaf("a", "if-feature f;") + leaf("b", "if-feature f;") +
  "identity i { if-feature f; }";

table("modules", [
  [A + B + KINDS, {
    inputs: [module("include s;" + A)],
    imports: { s: submodule(B + KINDS, "s", "m", "other") },
  }],
  [over(`augment /b:c { when "b:a = 'b:x'"; ${C} }`), {
    inputs: [module(`import base { prefix z; } augment /z:c { when "z:a='z:x'"; ${C} }`)],
    imports: { base: BASE },
  }],
  [A, { inputs: [module(A).replace("urn:m", "urn:n")] }, 'changed module m module "m": namespace'],
  [A, { inputs: [module(A).replace('namespace "urn:m";', "")] }, "changed module m"],
  [A, { inputs: [module(A, "n")] }, 'changed module m module "m": name'],
  ["revision 2020-01-01;", "revision 2020-01-01;" + A, "update-rule module m"],
  ["revision 2020-01-01;", "revision 2019-01-01;", "update-rule module m"],
  [over(`augment /b:c { ${C} }`), "", "removed /base:c/m:c"],
  [over(`augment /b:c { ${C} }`), over(`augment /b:c { ${C} }`, module(box(A), "base"))],
  [over(ref("b:k")), over(ref("b:k"), BASE.replace(/identity y.*/, "")), "removed /m:a"],
  [
    over(typed("leafref { path /b:c/b:a; }")),
    over(typed("leafref { path /b:c/b:a; }"), BASE.replace("string", "int8")),
    "changed /m:a",
  ],
  [over(""), over(deviation("not-supported;")), 'removed /base:c/a leaf "a": a deviation'],
  ["", over(deviation("not-supported;")), "removed /b:c/b:a"],
  [over(deviation("not-supported;")), ""],
  [release(), release(deviation("replace { type int8; }")), "changed /base:c/a"],
  [release(deviation("not-supported;")), release("")],
  [release(`augment /b:c { ${C} } ${A} identity z { base b:k; }`), release(), "removed module m"],
  [release(), release(MUST_HAVE), "new-mandatory /m:a"],
  [chosen(GATED, "f"), chosen(GATED), 'removed /m:a leaf "a": it is gone, as the feature "m:f"'],
  [chosen(GATED, "g"), chosen(GATED), "removed feature m:g"],
  [chosen(GATED), chosen(GATED.replace(/leaf a.*?}/, ""))],
  [chosen(guarded(""), "f"), chosen(guarded("if-feature f;"), "f")],
]);

table("faults hide, and are never changes", [
  [A, typed("strng"), "NEW unknown-name"],
  [grouped(A), grouped(A).replace("uses g", "uses h"), "NEW unknown-name"],
  [box("uses h;"), box(MUST_HAVE), "OLD unknown-name"],
  [A + KINDS, A + "leaf {{", "NEW syntax"],
  [A + KINDS, "include s;", "NEW module-not-found"],
  [box(A), box("laef a { type string; }"), "NEW unknown-keyword"],
  [typedef("int8;"), "typdef t { type int8; }", "NEW unknown-keyword"],
  [MUST_HAVE, leaf("a", "mandatory yes;"), "NEW bad-argument"],
  [over(`augment /b:c { ${C} }`), `${IMPORT} augment /b:c { ${C} }`, "NEW module-not-found"],
  [over("identity z { base b:k; }"), `${IMPORT} identity z { base b:k; }`, "NEW module-not-found"],
  [IMPORT + typed("b:t"), IMPORT + typed("b:t"), "OLD module-not-found", "NEW module-not-found"],
  [
    release(deviation("replace { type int8; }")),
    release(deviation("replace { type int8; }") + "{"),
    "NEW syntax",
  ],
  [typed("strng") + B, typed("strng"), "OLD unknown-name", "NEW unknown-name", "removed /m:b"],
  [typed("strng"), typed("strng")],
]);

Deno.test("compat counts the uses of a cause, and what is added", () => {
  const more = `${leaf("d")} rpc r; identity i; container e { ${A} ${B} }`;
  const { findings } = compared(
    typedef("int8;") + USES,
    typedef("int8 { range 1; }") + USES + more,
  );
  assert.deepEqual(findings.all.map(({ uses, values }) => [uses, values]), [[3, [
    "-128..127",
    "1",
  ]]]);
  assert.deepEqual(Object.fromEntries(findings.added), { node: 2, rpc: 1, identity: 1 });
});

Deno.test("the search for a lost string agrees with trying all short ones", () => {
  const random = new Random(16);
  const make = (depth: number): string => {
    if (depth === 0) return random.pick(["a", "b", "[ab]", "[^a]", "."]);
    const [one, other] = [make(depth - 1), make(depth - 1)];
    return random.pick([one + other, `(${one}|${other})`, `(${one})*`, `(${one}){0,2}`]);
  };
  const texts = [""];
  for (const text of texts) if (text.length < 5) texts.push(...[..."abc"].map((c) => text + c));
  const search = new PatternSearch();
  const outcomes = new Set();
  for (let round = 0; round < 150; round++) {
    const sources = [make(2), make(2)];
    const [old, fresh] = sources.map((xsd) => ({
      patterns: [{ pattern: xsd, xsd, invert: false }],
    }));
    const [was, is] = sources.map((xsd) => new Matcher(xsd));
    const isLost = (text: string) => was.test(text) && !is.test(text);
    const { example } = search.lost(old, fresh)!;
    outcomes.add(typeof example);
    assert.ok(example === undefined ? !texts.some(isLost) : isLost(example), sources.join(" "));
  }
  assert.equal(outcomes.size, 2);
});
