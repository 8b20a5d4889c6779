import { formatPath, gnmiCache, paths } from "../../../client.ts";
import { ClientModel } from "../../../lib/client/model/client_model.ts";
import { parsePath } from "../../../lib/data/path/resolve.ts";
import { model as formatOne } from "../../../testdata/format-1.gen.ts";
import { assert } from "../../support/assert.ts";
import { describeSlots, generated } from "../../support/client_model.ts";
import { testdata } from "../../support/files.ts";
import { module, submodule } from "../../support/models.ts";
import { importCode } from "../../support/process.ts";

const imports = (...names: string[]) =>
  names.map((name) => `import ${name} { prefix ${name}; }`).join(" ");
const roles = ({ modules }) => modules.map(({ name, role }) => `${name} ${role}`);
const ignore = () => {};

function same(...args: Parameters<typeof generated>) {
  const result = generated(...args);
  assert.deepEqual(describeSlots(result.stored), describeSlots(result.original));
  return result;
}

// Never generate this file again: it stands for those that users have committed.
Deno.test("a file of format 1 opens", () => {
  const link = paths(formatOne).links.link({ name: "a" });
  assert.equal(formatPath(link.optics.power, "gnmi"), "/links/link[name=a]/optics/power");
  assert.throws(() => link.optics.channel, /no node "channel"/);
  assert.throws(() => gnmiCache(formatOne).plan(link, { kind: "netdev:nothing" }), /identity/);
  assert.equal(gnmiCache(formatOne).plan(link, { kind: "netdev:loopback" }).length, 1);
});

Deno.test("a later format is refused, once it is used", () => {
  const root = paths({ ...formatOne, format: 2 });
  assert.throws(() => root.links, { code: "faulty-model", message: /upgrade/ });
});

Deno.test("the stored model is the same schema, whatever the order of the inputs", () => {
  const texts = ["netdev.yang", "netdev-optics.yang"].map(testdata);
  const { text, model } = same(texts);
  assert.equal(generated(texts.toReversed()).text, text);
  assert.doesNotMatch(text, /^import /m);
  for (const { text } of model.modules) assert.doesNotMatch(text, /description|reference/);
  same([testdata("hostile.yang")]);
});

Deno.test("any text survives the file, also with CRLF", async () => {
  const awkward = [
    "`${x}`\\",
    "a \n  b\t'\"",
    "</script><!--",
    "\u2028\u202e\u0085",
    "*/ //",
    "+",
    "",
  ];
  const quoted = (text: string) =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t")}"`;
  const leaves = awkward.map(quoted).map((text, index) =>
    `leaf l${index} { type string; default ${text}; units ${text}; description ${text}; }`
  );
  const { text, model, stored } = same([module(`${leaves.join("\n")} feature f;`, "__proto__")], {
    features: { ["__proto__"]: [] },
  });
  assert.deepEqual(stored.children.map(({ node }) => node!.value("default")), awkward);
  assert.doesNotMatch(text, /<\/script|[\u2028\u202e]/);
  for (const code of [text, text.replaceAll("\n", "\r\n")]) {
    assert.equal(JSON.stringify((await importCode(code)).model), JSON.stringify(model));
  }
});

Deno.test("features, anchors, submodules and revisions are kept", () => {
  const old = module("revision 2020-01-01; typedef t { type int8; }", "t");
  const fresh = module("revision 2021-01-01; revision 2020-01-01; typedef t { type string; }", "t");
  const { model } = same([
    module(
      `import t { prefix t; } include s; feature on; feature off; feature both { if-feature off; }
      leaf a { type t:t; if-feature on; } leaf b { type string; if-feature both; }
      leaf c { type string { pattern "^a$"; } }`,
    ),
  ], {
    anchors: true,
    features: { m: ["on", "both"] },
    resolve: (name, revision) =>
      name === "s"
        ? submodule("import t { prefix t; revision-date 2020-01-01; } leaf d { type t:t; }")
        : revision
        ? old
        : fresh,
  });
  assert.deepEqual([model.features, model.anchors], [{ m: ["on"] }, true]);
  assert.deepEqual(roles(model), ["m input", "s import", "t import", "t import"]);
});

Deno.test("a library's import-only modules and older revisions keep their roles", () => {
  const entry = (name: string, type: string, revision = "") => ({
    name,
    revision,
    namespace: `urn:${name}`,
    "conformance-type": type,
  });
  const listed = [entry("m", "implement"), entry("t", "import", "2020-01-01")];
  const { model, stored } = same([
    module(`${imports("t")} leaf a { type identityref { base t:b; } } leaf n { type t:n; }
      identity own { base t:b; }`),
    ...[["2020", "int8"], ["2021", "string"]].map(([year, type]) =>
      module(
        `revision ${year}-01-01; identity b; identity i { base b; } typedef n { type ${type}; }`,
        "t",
      )
    ),
  ], { library: JSON.stringify({ "ietf-yang-library:modules-state": { module: listed } }) });
  assert.deepEqual(roles(model), ["m input", "t import-only"]);
  assert.deepEqual(stored.children[0].variants[0].type.identities.names(), ["m:own"]);
  assert.equal(stored.children[1].variants[0].type.base, "int8");
});

const PARTS = {
  base: `identity kind; identity unused;
    container top {
      list entry {
        key id;
        leaf id { type string; }
        leaf kind { type identityref { base kind; } mandatory true; }
        choice how { mandatory true; leaf this { type empty; } leaf that { type empty; } }
        leaf other { type string; }
        container wanted { leaf n { type string; } leaf gone { type string; } }
      }
    }
    container aside { leaf x { type string; } }`,
  adds: `${imports("base", "target")} augment /base:top/base:entry/base:wanted {
    leaf ref { type leafref { path /target:name; } } }`,
  target: "leaf name { type string; }",
  deviates: `${imports("base", "target")}
    deviation /base:top/base:entry/base:wanted/base:gone { deviate not-supported; }
    deviation /target:name { deviate replace { type uint8; } }`,
  kinds: `${imports("base")} identity one { base base:kind; }`,
  unrelated: `${imports("base", "kinds")} identity u { base base:unused; } container top;`,
};

Deno.test("a subtree keeps only the modules that it needs, and means the same", () => {
  const texts = Object.entries(PARTS).filter(([name]) => name !== "kinds" && name !== "target")
    .map(([name, body]) => module(body, name));
  const { model, stored, original, text } = generated(texts, {
    paths: ["/base:top/entry/wanted"],
    resolve: (name) => module(PARTS[name], name),
  });
  assert.deepEqual(model.only, ["/base:top/entry/wanted"]);
  assert.deepEqual(roles(model), [
    "adds input",
    "base input",
    "deviates input",
    "kinds import",
    "target input",
  ]);
  const top = (root) => describeSlots(parsePath(root, "/base:top")[0].slot);
  assert.deepEqual(top(stored), top(original));
  const names = text.slice(text.indexOf("interface Root")).match(/(?<=^ {2})\w+(?=: [A-Z])/gm);
  assert.equal(names!.join(" "), "top entry id kind this that wanted n ref");
  assert.throws(() => paths(model).aside, /no node "aside"/);
});

Deno.test("an import stays implemented without its user, and its deviations stay idle", () => {
  const others = {
    lib: module(
      `${imports("m")} container c { leaf r { type leafref { path /m:x; } } }
      deviation /m:x { deviate replace { type uint8; } }`,
      "lib",
    ),
  };
  const user = module(`${imports("lib")} leaf u { type leafref { path /lib:c/lib:r; } }`, "user");
  const { model, stored } = generated([module("leaf x { type string; }"), user], {
    paths: ["/c"],
    resolve: (name) => others[name],
  });
  assert.deepEqual(model.modules.map(({ name }) => name), ["lib", "m"]);
  assert.equal(parsePath(stored, "/c/r")[1].slot.variants[0].type.base, "string");
});

Deno.test("a fault marks the file, and is still one for the client", () => {
  const sound = module("leaf ok { type string; }", "sound");
  assert.doesNotMatch(generated([sound]).text, /INCOMPLETE/);
  for (const body of ["leaf a { type nothing; }", "leaf a { type string; mandatroy true; }"]) {
    const { text, model } = generated([module(body), sound], { onDiagnostic: ignore });
    assert.match(text, /^.*INCOMPLETE/);
    assert.throws(() => gnmiCache(model).plan(paths(model).a, "x"), /nothing|mandatroy/);
    const part = generated([module(body), sound], { onDiagnostic: ignore, paths: ["/ok"] });
    assert.doesNotMatch(part.text, /INCOMPLETE/);
  }
  const { text, model } = generated([module("leaf a { type string }"), sound], {
    onDiagnostic: ignore,
  });
  assert.match(text, /^.*INCOMPLETE/);
  assert.ok(ClientModel.of({ ...model }).schema.root.schema.tree.chosen("m")!.broken);
});

Deno.test("equal shapes and long unions are declared once, under names that say what they are", () => {
  const colours = "red orange yellow green blue indigo violet".replace(/\w+/g, "enum $&;");
  const { text } = generated([module(`
    typedef colour { type enumeration { ${colours} } }
    grouping g { container config { leaf c { type colour; } } }
    container lamps { list lamp { key id; leaf id { type colour; } uses g; } }
    container root { uses g; container uint8-array { leaf b { type binary; } } }
    container model { leaf m { type string; } }`)]);
  assert.deepEqual(text.slice(text.indexOf("interface Root")).match(/(?<=^export \w+ )\w+/gm), [
    "Lamps",
    "Lamp",
    "LampConfig",
    "Root_2",
    "RootUint8Array",
    "Model_2",
    "Events",
    "Colour",
    "model",
  ]);
});
