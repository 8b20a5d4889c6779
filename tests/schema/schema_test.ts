import { compileSchema, type SchemaNode, YangError, YangLibrary } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, module, submodule, utf8 } from "../support/models.ts";

const BASE = module(`
  revision 2024-01-01;
  extension note { argument text; }
  m:note top { description d; }
  feature fast;
  feature faster { if-feature fast; }
  typedef seconds { type uint8; units s; default 5; }
  typedef peer { type leafref { path "../id"; } }
  grouping timers {
    leaf hold { type seconds; must ". > 0"; }
    container extra { leaf-list tag { type string; max-elements 9; } }
  }
  container system {
    presence on;
    description "The system.";
    m:note inner;
    list server {
      key id;
      min-elements 1;
      leaf id { type seconds; }
      leaf backup { type union { type peer; type boolean; } }
      uses timers {
        when "id > 1";
        status deprecated;
        refine hold { default 7; must ". < 9"; }
        refine extra { config false; }
        augment extra { anydata blob; }
      }
      action reset { input { leaf delay { type leafref { path "../../id"; } } } }
    }
    uses timers;
    choice transport {
      default tcp;
      leaf tcp { type empty; }
      case secure { if-feature faster; leaf tls { type empty; mandatory true; } }
    }
  }
  rpc ping { output { leaf time { type seconds; units ms; } } }
  notification alarm { anyxml text; }`);

const importing = (body: string, name: string) => module(`import m { prefix m; } ${body}`, name);
const names = (nodes: readonly { name: string }[] = []) => nodes.map(({ name }) => name);

Deno.test("schema: a node has its effective properties", () => {
  const schema = compileSchema(BASE, { strict: true });
  const cases: [path: string, expected: Partial<SchemaNode>][] = [
    ["/m:system", { kind: "container", presence: true, description: "The system.", config: true }],
    ["/system", { extensions: [{ name: "m:note", argument: "inner", children: [] }] }],
    ["/system/server", { keys: ["id"], mandatory: true, minElements: 1, maxElements: Infinity }],
    ["/system/server/id", { defaults: [], units: "s", status: "current" }],
    ["/system/server/hold", { defaults: ["7"], must: [". > 0", ". < 9"], when: ["id > 1"] }],
    ["/system/hold", { defaults: ["5"], must: [". > 0"], when: [] }],
    ["/system/server/extra/tag", { config: false, status: "deprecated", maxElements: 9 }],
    ["/system/extra/tag", { config: true, status: "current" }],
    ["/system/server[id='a/]']/extra/blob", { kind: "anydata", module: "m" }],
    ["/system/transport", { kind: "choice", defaults: ["tcp"], path: "/m:system" }],
    ["/system/transport/tcp/tcp", { kind: "leaf", path: "/m:system/tcp" }],
    ["/system/tls", { mandatory: true }],
    ["/system/server/reset/input/delay", { config: undefined }],
    ["/ping/time", { units: "ms", path: "/m:ping/time" }],
    ["/alarm/text", { kind: "anyxml", config: undefined }],
  ];
  for (const [path, expected] of cases) {
    const node = schema.find(path)!;
    const actual = Object.keys(expected).map((key) => [key, node[key as keyof SchemaNode]]);
    assert.deepEqual(Object.fromEntries(actual), expected, path);
  }
  for (const path of ["", "/o:system", "/system/extra/blob", `/system[${'"'.repeat(99)}`]) {
    assert.equal(schema.find(path), undefined, path);
  }
});

Deno.test("schema: modules and nodes can be walked", () => {
  const schema = compileSchema({ file: "m.yang", text: utf8(BASE) });
  const [{ children, ...facts }] = schema.modules as [typeof schema.modules[0]];
  const description = { name: "description", argument: "d", children: [] };
  assert.deepEqual(facts, {
    name: "m",
    revision: "2024-01-01",
    namespace: "urn:m",
    features: ["fast", "faster"],
    extensions: [{ name: "m:note", argument: "top", children: [description] }],
  });
  assert.deepEqual(names(children), ["system", "ping", "alarm"]);
  assert.deepEqual(names(children[1]!.children), ["input", "output"]);
  assert.equal(children[0]!.parent, undefined);
  assert.equal(schema.find("/system/server")!.parent, children[0]);
  assert.equal(schema.find("/system/tls")!.parent!.kind, "case");
  assert.equal(JSON.parse(JSON.stringify(schema.find("/alarm"))).children[0].name, "text");
});

Deno.test("schema: a leafref takes the type of its target", () => {
  const schema = compileSchema(BASE);
  const id = schema.find("/system/server/id")!;
  const delay = schema.find("/system/server/reset/delay")!;
  assert.equal(delay.type?.base === "leafref" && delay.type.target, id.type);
  assert.equal(delay.targets[0], id);
  assert.deepEqual(names(schema.find("/system/server/backup")!.targets), ["id"]);

  const text = importing(`typedef r { type leafref { path "/m:system/m:hold"; } }`, "o");
  const library = new YangLibrary({ resolve: () => BASE });
  library.registerModel("o", text);
  assert.deepEqual(library.parseAs("o", "r", 7), { kind: "uint8", value: 7 });
});

Deno.test("schema: a feature takes with it what depends on it", () => {
  for (const [m, expected] of [[["fast", "faster"], 2], [["fast"], 1], [["faster"], 0]] as const) {
    const schema = compileSchema(BASE, { features: { m } });
    assert.equal(schema.modules[0]!.features.length, expected);
    assert.equal(schema.find("/system/tls") !== undefined, expected === 2);
  }
  const holds = { "a and b": false, "b or a": true, "not b and a": true, "not (b or a)": false };
  for (const [condition, expected] of Object.entries(holds)) {
    const text = module(`feature a; feature b; grouping g { container c; } container d;
      uses g { refine c { if-feature "${condition}"; } }
      augment /d { if-feature "${condition}"; container e; }`);
    const schema = compileSchema(text, { features: { m: ["a"] } });
    assert.deepEqual([!!schema.find("/c"), !!schema.find("/d/e")], [expected, expected], condition);
  }
});

Deno.test("schema: a misspelt name among the features draws a warning", () => {
  const said = (features: Record<string, string[]>) =>
    check(module("feature turbo;", "engine"), { features })
      .map(({ severity, message }) => `${severity}: ${message}`).join();
  assert.equal(said({ engine: ["turbo"] }), "");
  assert.match(said({ engine: ["trubo"] }), /^warning: .* did you mean "turbo"/);
  assert.match(said({ engnie: [] }), /^warning: .* did you mean "engine"/);
});

Deno.test("schema: augments and deviations apply in any order of the inputs", () => {
  const models = [
    BASE,
    importing("augment /m:system { container more; }", "a"),
    importing(
      `import a { prefix a; }
      augment /m:system/a:more { leaf x { type int8; } }
      deviation /m:ping { deviate not-supported; }
      deviation /m:system/m:hold {
        deviate replace { type int64; }
        deviate add { default -1; }
        deviate delete { must ". > 0"; }
      }`,
      "b",
    ),
  ];
  for (const inputs of [models, [...models].reverse()]) {
    const schema = compileSchema(inputs, { strict: true });
    assert.equal(schema.find("/system/more/x")?.path, "/m:system/a:more/b:x");
    assert.equal(schema.find("/ping"), undefined);
    const { type, defaults, must } = schema.find("/system/hold")!;
    assert.deepEqual([type?.base, defaults, must], ["int64", ["-1"], []]);
    assert.equal(schema.find("/system/server/hold")!.type?.base, "uint8");
  }
});

Deno.test("schema: an import has nodes only if an input needs them", () => {
  const a = importing("augment /m:system { container more; } grouping g { container c; }", "a");
  const resolve = (name: string) => name === "a" ? a : BASE;
  const cases: [body: string, modules: string[]][] = [
    ["uses a:g;", ["o"]],
    ["leaf r { type leafref { path /m:system/m:hold; } }", ["o", "m"]],
    ["augment /m:system/a:more { uses a:g; }", ["o", "m", "a"]],
  ];
  for (const [body, modules] of cases) {
    const schema = compileSchema(importing(`import a { prefix a; } ${body}`, "o"), { resolve });
    assert.deepEqual(names(schema.modules), modules);
    assert.equal(schema.find("/system/more") !== undefined, modules.includes("a"), body);
  }
});

Deno.test("schema: a submodule's nodes are its module's, and the newest revision counts", () => {
  const schema = compileSchema([
    module("include s; revision 2020-01-01; container old;"),
    module("include s; revision 2021-01-01; container new;"),
    submodule("container shared;"),
  ], { strict: true });
  assert.deepEqual(schema.modules.map(({ children }) => children.map(({ path }) => path)), [
    ["/m:shared", "/m:new"],
  ]);
});

Deno.test("schema: YIN gives the same nodes and extensions", () => {
  const yin = `<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1" xmlns:other="urn:m">
    <namespace uri="urn:m"/><prefix value="m"/>
    <extension name="e"><argument name="text"><yin-element value="true"/></argument></extension>
    <container name="c">
      <other:e><other:text>x</other:text></other:e><other:e><other:text/></other:e>
    </container>
  </module>`;
  assert.deepEqual(compileSchema(yin, { strict: true }).find("/c")!.extensions, [
    { name: "m:e", argument: "x", children: [] },
    { name: "m:e", argument: "", children: [] },
  ]);
});

Deno.test("schema: errors are thrown, unless they are listened for or change nothing", () => {
  const faulty = module("leaf a { type nothing; }");
  assert.throws(() => compileSchema(faulty), YangError);
  assert.deepEqual(check(faulty, { file: "f" }).map(({ file, line }) => [file, line]), [["f", 2]]);
  const keyless = module("list l { leaf a { type string; } }");
  assert.equal(compileSchema(keyless).find("/l")?.kind, "list");
  assert.throws(() => compileSchema(keyless, { strict: true }), YangError);
});

Deno.test("schema: a malformed count limits nothing", () => {
  const model = module("leaf-list a { type int8; min-elements 1.5; max-elements -40; }");
  const { minElements, maxElements } = compileSchema(model, { onDiagnostic() {} }).find("/m:a")!;
  assert.deepEqual([minElements, maxElements], [0, Infinity]);
});

Deno.test("if-feature is ignored in yang-data", () => {
  const restconf = module("extension yang-data { argument name; }", "ietf-restconf");
  const text = module(`import ietf-restconf { prefix rc; } feature f;
    rc:yang-data d { container c { leaf a { if-feature f; type int8; } } }`);
  const schema = compileSchema([text, restconf], { features: { m: [] } });
  assert.equal(schema.find("/m:d/c/a")?.kind, "leaf");
});
