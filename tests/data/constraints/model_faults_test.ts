import {
  compileSchema,
  type Diagnostic,
  type DocumentType,
  validate,
  type ValidateOptions,
} from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { compile, judge } from "../../support/lazy.ts";
import { module, submodule } from "../../support/models.ts";

/** The codes of the faults of the models that bear on a document. */
function bearing(
  models: string | string[],
  document: object,
  options: Pick<ValidateOptions, "type" | "ignoreUnknown">,
  imports = {},
) {
  const texts = [models].flat().map((text) => /^(sub)?module /.test(text) ? text : module(text));
  const resolve = (name: string) => (imports as Record<string, string>)[name];
  const schema = compileSchema(texts, { onDiagnostic() {}, resolve });
  const { ok, diagnostics } = validate(schema, document, { ...options, file: "doc" });
  const codes = diagnostics.filter(({ file }) => file !== "doc").map(({ code }) => code);
  assert.equal(ok, diagnostics.every(({ severity }) => severity === "warning"));
  if (codes.length === 0) assert.ok(ok, JSON.stringify(diagnostics));
  const lazy = judge(compile(texts, true, imports), document, options);
  const codesOf = (all: readonly Diagnostic[]) => all.map(({ code }) => code).sort();
  assert.deepEqual(codesOf(lazy.diagnostics), codesOf(diagnostics), `lazily: ${models}`);
  return codes.join();
}

const OK = "leaf ok { type int8; }";
const box = (body: string) => `container c { ${OK} ${body} }`;
const inBox = (more = {}) => ({ "m:c": { ok: 1, ...more } });
const other = (body: string) => module(`import m { prefix m; } ${body}`, "o");
const BAD_MUST = 'must "1 +";';
const REMOVE = "{ deviate not-supported; }";
const BAD_WHEN = 'when "1 +";';

/** The models, a document, and the code that bears on it as `config` and as `edit`. */
const CASES: [string | string[], object, string, string][] = [
  // Types
  [box("leaf x { type nope; }"), inBox(), "", ""],
  [box("leaf x { type nope; }"), inBox({ x: 1 }), "unknown-name", "unknown-name"],
  [
    'typedef t { type int8 { range "9..1"; } } typedef u { type t; }' + box("leaf x { type u; }"),
    inBox({ x: 1 }),
    "bad-restriction",
    "bad-restriction",
  ],
  [
    "typedef t { type int8; } typedef t { type string; }" + box("leaf x { type t; }"),
    inBox({ x: 1 }),
    "duplicate-name",
    "duplicate-name",
  ],
  [
    "import gone { prefix g; }" + box("leaf x { type g:t; } leaf y { type g:t; }"),
    inBox({ x: 1, y: 1 }),
    "module-not-found",
    "module-not-found",
  ],
  [box("leaf x;"), inBox({ x: 1 }), "missing-statement", "missing-statement"],
  [box("leaf x;"), inBox(), "", ""],
  [box("leaf x { type leafref { path ../no; } }"), inBox({ x: 1 }), "bad-leafref", "bad-leafref"],
  [
    box("leaf x { type leafref { path ../y; } } leaf y { type nope; }"),
    inBox({ x: 1 }),
    "unknown-name",
    "unknown-name",
  ],
  [
    "grouping g { leaf x { type leafref { path ../ok; } } } container d { uses g; }" +
    box("uses g;"),
    inBox({ x: 1 }),
    "",
    "",
  ],
  // Expressions
  [box(`leaf x { type int8; ${BAD_MUST} }`), inBox({ x: 1 }), "xpath", ""],
  [box(`leaf x { type int8; ${BAD_MUST} }`), inBox(), "", ""],
  [box(`leaf x { type int8; default 1; ${BAD_MUST} }`), {}, "xpath", ""],
  [box(`container d { ${BAD_MUST} }`), {}, "xpath", ""],
  [box(`container d { presence p; ${BAD_MUST} }`), inBox(), "", ""],
  [box(`container d { config false; ${BAD_MUST} }`), inBox(), "", ""],
  [box(`leaf x { type int8; mandatory true; ${BAD_WHEN} }`), inBox(), "xpath", ""],
  [box(`leaf x { type int8; ${BAD_WHEN} }`), inBox(), "", ""],
  [box(`choice h { case a { ${BAD_WHEN} leaf x { type int8; } } }`), inBox({ x: 1 }), "xpath", ""],
  // Defaults
  [box("leaf x { type int8; default 300; }"), inBox(), "bad-default", ""],
  [box("leaf x { type int8; default 300; }"), inBox({ x: 1 }), "", ""],
  [box("leaf x { type int8; default 300; }"), {}, "", ""],
  [
    "typedef t { type int8; default 300; } container d { leaf x { type t; } }" +
    box('must "not(/d/x)";'),
    inBox(),
    "bad-default",
    "",
  ],
  [
    `container d { leaf x { type int8; default 1; ${BAD_WHEN} } }` + box('must "/d/x";'),
    inBox(),
    "xpath",
    "",
  ],
  [box("choice h { default no; leaf x { type int8; } }"), inBox(), "bad-default", ""],
  [box("choice h { default no; leaf x { type int8; } }"), inBox({ x: 1 }), "", ""],
  // Lists and names
  [box("list l { key no; leaf k { type int8; } }"), inBox({ l: [{ k: 1 }] }), "bad-key", "bad-key"],
  [box("list l { key no; leaf k { type int8; } }"), inBox(), "", ""],
  [
    box("list l { key k; unique no; leaf k { type int8; } }"),
    inBox({ l: [{ k: 1 }] }),
    "bad-target",
    "",
  ],
  [box("leaf ok { type string; }"), inBox(), "duplicate-name", "duplicate-name"],
  [box("leaf x { type int8; mandatory ture; }"), inBox(), "bad-argument", ""],
  [box("leaf x { type int8; mandatroy true; }"), inBox(), "unknown-keyword", ""],
  [box("leaf-list x { type int8; min-element 1; }"), inBox(), "unknown-keyword", ""],
  [box('leaf x { type string { pattern "\\d"; } }'), inBox({ x: "1" }), "syntax", "syntax"],
  [box('leaf x { type string { pattern "\\d"; } }'), inBox(), "", ""],
  [box('leaf x { type int8; description "\\d"; }'), inBox({ x: 1 }), "", ""],
  [box("leaf x { type int8; } } leaf y { type int8; }"), inBox(), "syntax", "syntax"],
  [box('leaf x { type int8; descripton "x"; }'), inBox({ x: 1 }), "", ""],
  // Groupings
  [box("uses no;"), inBox(), "unknown-name", ""],
  [box("uses no;"), {}, "unknown-name", ""],
  [box("uses no;"), inBox({ x: 1 }), "unknown-name", "unknown-name"],
  [box("list l { key k; leaf k { type int8; } uses no; }"), inBox(), "", ""],
  [box("choice h { case a { uses no; } leaf x { type int8; } }"), inBox({ x: 1 }), "", ""],
  [OK + "rpc r { input { uses no; } }", { "m:ok": 1 }, "", ""],
  [
    "grouping g { leaf x { type int8; } }" + box("uses g { refine y { mandatory true; } }"),
    inBox(),
    "bad-target",
    "",
  ],
  [
    "grouping g { leaf x { type int8; } }" + box("uses g { refine y { description d; } }"),
    inBox(),
    "",
    "",
  ],
  // Features and identities
  [box("leaf x { if-feature no; type int8; }"), inBox({ x: 1 }), "unknown-name", "unknown-name"],
  [
    box('leaf x { if-feature "not no"; type int8; }'),
    inBox({ x: 1 }),
    "unknown-name",
    "unknown-name",
  ],
  ["feature f { if-feature no; }" + box("leaf x { if-feature f; type int8; }"), inBox(), "", ""],
  [
    "identity b; identity i { base no; }" + box("leaf x { type identityref { base b; } }"),
    inBox({ x: "m:i" }),
    "unknown-name",
    "unknown-name",
  ],
  [
    "identity b; identity i { base no; } identity j { base b; }" +
    box("leaf x { type identityref { base b; } }"),
    inBox({ x: "m:j" }),
    "",
    "",
  ],
  // Other modules
  [[box(""), other("augment /m:c/m:gone { leaf x { type int8; } }")], inBox(), "", ""],
  [
    [box(""), other("augment /m:cc { leaf x { type int8; } }")],
    inBox({ "o:x": 1 }),
    "bad-target",
    "bad-target",
  ],
  [[box(""), other("deviation /m:c/m:absent { deviate not-supported; }")], inBox(), "", ""],
  [
    [box(""), other("deviation /m:c/ok { deviate not-supported; }")],
    inBox(),
    "bad-target",
    "bad-target",
  ],
  [
    [box(""), other("deviation /m:c/m:ok { deviate replace { type no; } }")],
    inBox(),
    "unknown-name",
    "unknown-name",
  ],
  [
    [box(""), other("deviation /m:c/m:ok { deviate remove; }")],
    inBox(),
    "bad-argument",
    "bad-argument",
  ],
  [[box(""), other("deviation /m:c/m:ok { deviate not-supported; ")], inBox(), "syntax", "syntax"],
  [
    [box(""), module(`deviation /m:c/m:ok ${REMOVE}`, "o")],
    inBox(),
    "unknown-prefix",
    "unknown-prefix",
  ],
  [
    [box(""), other(`deviation "/m:c[m:ok='1']/m:ok" ${REMOVE}`)],
    inBox(),
    "bad-argument",
    "bad-argument",
  ],
  [
    [
      box(""),
      module(`import m { prefix m; revision-date 2001-01-01; } deviation /m:c ${REMOVE}`, "o"),
    ],
    inBox(),
    "module-not-found",
    "module-not-found",
  ],
  [[box(""), module(`import gone { prefix g; } deviation /g:c ${REMOVE}`, "o")], inBox(), "", ""],
  [[box(""), module("leaf x { type int8; ", "o")], inBox(), "", ""],
  [[box(""), module("leaf x { type int8; ", "o")], { "o:x": 1 }, "syntax", "syntax"],
  [[box(""), module("include gone;", "o")], inBox(), "", ""],
  ["include gone;" + box(""), inBox(), "module-not-found", ""],
  [["include s;" + box(""), submodule("leaf x { type no; }")], inBox(), "", ""],
];

Deno.test("a fault of the models fails just the documents that it can bear on", () => {
  for (const [models, document, ...expected] of CASES) {
    const found = (["config", "edit"] as const).map((type) => bearing(models, document, { type }));
    assert.deepEqual(found, expected, `${models}\n${JSON.stringify(document)}`);
  }
});

Deno.test("faults in state and in operations bear on their own types of document", () => {
  const model = `container s { config false; uses no; } rpc r { input { ${OK} ${BAD_MUST} } }`;
  const of = (document: object, type: DocumentType) => bearing(model, document, { type });
  assert.deepEqual(
    [of({}, "config"), of({}, "data"), of({}, "get"), of({ "m:r": { ok: 1 } }, "rpc")],
    ["", "unknown-name", "", "xpath"],
  );
});

Deno.test("a fault in an import bears as one in an input does", () => {
  const user = "import i { prefix i; }";
  const of = (body: string, imported: string, document: object) =>
    bearing(user + body, document, { type: "config" }, { i: module(imported, "i") });
  const augment = "augment /i:c { leaf x { type int8; } }";
  assert.equal(of(augment, box("leaf y { type no; }"), { "i:c": { y: 1 } }), "unknown-name");
  assert.equal(of(augment, box("leaf y { type no; }"), { "i:c": { ok: 1 } }), "");
  assert.equal(of(augment, "list c { key no; }", { "i:c": [{}] }), "bad-key");
  const grouping = "grouping g { leaf y { type int8; mandatory yes; } }";
  assert.equal(of(box("uses i:g;"), grouping, inBox()), "bad-argument");
  assert.equal(of(box(""), "container unused { uses no; }", inBox()), "");
});

Deno.test("a definition that a syntax error may have cut short bears on what uses it", () => {
  const i = module(
    'grouping g { leaf y { type int8; } } typedef t { type string { length 1 pattern "a"; } }',
    "i",
  );
  const of = (body: string, document: object, type: DocumentType) =>
    bearing(`import i { prefix i; } ${box(body)}`, document, { type }, { i });
  assert.equal(of("leaf x { type i:t; }", inBox({ x: "b" }), "edit"), "syntax");
  assert.equal(of("leaf x { type i:t; }", inBox(), "config"), "");
  assert.equal(of("uses i:g;", inBox({ y: 1 }), "edit"), "syntax");
  assert.equal(of("uses i:g;", inBox(), "config"), "syntax");
  assert.equal(of("uses i:g;", inBox(), "edit"), "");
});

Deno.test("faults in structures and annotations bear on the documents that have them", () => {
  const imports = {
    "ietf-yang-structure-ext": module(
      "extension structure { argument n; }",
      "ietf-yang-structure-ext",
    ),
    "ietf-yang-metadata": module("extension annotation { argument n; }", "ietf-yang-metadata"),
  };
  const head =
    "import ietf-yang-structure-ext { prefix sx; } import ietf-yang-metadata { prefix md; }";
  const of = (body: string, document: object) =>
    bearing(head + body + box(""), document, { ignoreUnknown: true }, imports);
  const structure = "sx:structure s { leaf x { type int8; mandatory ture; } }";
  assert.equal(of(structure, { "m:s": {} }), "bad-argument");
  assert.equal(of(structure, inBox()), "");
  assert.equal(of("sx:structure s { laef x; }", { "m:s": {} }), "unknown-keyword");
  const annotation = "md:annotation a { type nope; }";
  assert.equal(of(annotation, inBox({ "@ok": { "m:a": 1 } })), "unknown-name");
  assert.equal(of(annotation, inBox()), "");
});

Deno.test("a name that a fault may have lost is not passed over as unknown", () => {
  const options = { type: "edit", ignoreUnknown: true } as const;
  assert.equal(bearing(box("uses no;"), inBox({ x: 1 }), options), "unknown-name");
});
