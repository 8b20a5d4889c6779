import {
  amendedBy,
  follow,
  linkOf,
  referrersOf,
  targetsOf,
} from "../../../lib/print/html/page/model/links.ts";
import { parseQuery } from "../../../lib/print/html/page/model/query.ts";
import { search } from "../../../lib/print/html/page/model/search.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { ROOT } from "../../support/environment.ts";
import { testdata } from "../../support/files.ts";
import { module } from "../../support/models.ts";
import { modelOf, tryPage, usageOf } from "../../support/page.ts";
import { PAGE_MODELS } from "../../support/page_models.ts";
import { cli, succeed } from "../../support/process.ts";

const schema = compileSchema(Object.values(PAGE_MODELS));
const model = modelOf(schema);
const at = (link: string) => follow(model, link) ?? assert.fail(link);
const usage = (link: string) => usageOf(model, at(link))!;
const json = (link: string) => JSON.parse(usage(link).bodies[0]);
const found = (query: string, role?: "state" | "rpc") =>
  search(model, parseQuery(query), role).nodes.map((node) => linkOf(model, node));
const PROTOCOL = "/m:protocols/protocol";

Deno.test("the page's script is type-checked against the DOM", async () => {
  await succeed(`${ROOT}/node_modules/.bin/tsc`, ["-p", `${ROOT}/lib/print/html/page`]);
});

Deno.test("validate and the client accept every path and example of the page", () => {
  const files = ["netdev.yang", "netdev-optics.yang", "hostile.yang"];
  assert.deepEqual(tryPage(compileSchema(files.map(testdata))), {
    accepted: 35,
    warned: [],
    faults: [],
  });
  assert.deepEqual(tryPage(schema), {
    accepted: 68,
    warned: ["/m:odd/unknown", "/m:odd/unknown/id", "/m:bare"],
    faults: [],
  });
});

Deno.test("a path goes through the entry that a `when` asks for", () => {
  assert.deepEqual(usage(`${PROTOCOL}/isis/hold-time`).paths, {
    restconf: "/restconf/data/m:protocols/protocol=m%3Aisis,AAAAAAAA-11/isis/hold-time",
    gnmi: "/protocols/protocol[kind=m:isis][name=AAAAAAAA-11]/isis/hold-time",
    xpath: "/m:protocols/protocol[kind='m:isis'][name='AAAAAAAA-11']/isis/hold-time",
    client: 'root.protocols.protocol({ kind: "m:isis", name: "AAAAAAAA-11" }).isis["hold-time"]',
  });
});

Deno.test("`derived-from` asks for a key below its identity, and an empty key is null", () => {
  const other = modelOf(compileSchema(module(`identity any; identity ospf { base any; }
    identity v2 { base ospf; }
    list p { key "kind on"; leaf kind { type identityref { base any; } } leaf on { type empty; }
      container o { when "derived-from(../kind, 'ospf')"; } }`)));
  const { paths } = usageOf(other, follow(other, "/m:p/o")!)!;
  assert.equal(paths.client, 'root.p({ kind: "m:v2", on: null }).o');
});

Deno.test("a spelling that cannot reach a node is left out", () => {
  const spellings = (link: string) => Object.keys(usage(link).paths).join(" ");
  assert.equal(spellings("/m:odd/log/entry"), "gnmi xpath client");
  assert.equal(spellings("/m:odd/star"), "restconf xpath client");
  assert.equal(spellings("/m:alarm/text"), "xpath");
  assert.deepEqual(usage("/m:ping/output/loss").paths, {
    restconf: "/restconf/operations/m:ping",
    xpath: "/m:ping",
    client: "root.ping",
  });
  assert.equal(usageOf(model, at("/m:odd/gone")), undefined);
});

Deno.test("siblings that share a name are told apart", () => {
  const { gnmi, client } = usage("/m:odd/o:limit").paths;
  assert.deepEqual([gnmi, client], ["/m:odd/o:limit", 'root["m:odd"]["o:limit"]']);
  assert.equal(usage("/m:odd/o:own").paths.gnmi, "/m:odd/own");
});

Deno.test("an example has what it needs, a few leaves more, and no state", () => {
  const keys = { kind: "m:bgp", name: "AAAAAAAA-11" };
  assert.deepEqual(json(PROTOCOL), {
    "m:protocol": [{ ...keys, config: { a: 1, b: 1, c: 1, d: 1, ...keys } }],
  });
  assert.deepEqual(json("/m:odd/pick"), { "m:pick": { deep: { v: 1 } } });
  assert.deepEqual(json("/m:ping/output/loss"), { "m:output": { loss: 1 } });
  assert.equal(
    usage(`${PROTOCOL}/config/kind`).bodies[1],
    '<kind xmlns="urn:m" xmlns:m="urn:m">m:bgp</kind>',
  );
  assert.deepEqual(usage("/m:odd/o:own").example.constrained, [at("/m:odd/o:own")]);
  assert.deepEqual(usage(`${PROTOCOL}/isis`).example.constrained, []);
});

Deno.test("a leafref leads to its target, and the target back", () => {
  for (
    const [from, to] of [
      [`${PROTOCOL}/name`, `${PROTOCOL}/config/name`],
      ["/m:odd/either", "/m:odd/limit"],
      ["/m:odd/o:own", "/m:first"],
    ]
  ) {
    assert.deepEqual(targetsOf(model, at(from)), [at(to)]);
    assert.deepEqual(referrersOf(model, at(to)), [at(from)]);
  }
});

Deno.test("a search takes words, pieces of paths and pasted paths", () => {
  const holdTimes = ["state", "bgp", "isis"].map((name) => `${PROTOCOL}/${name}/hold-time`);
  assert.deepEqual(found("Hold Time"), holdTimes);
  assert.deepEqual(found("silent peer"), holdTimes);
  assert.deepEqual(found("time").slice(0, 3), holdTimes);
  assert.deepEqual(found("silent", "state"), [holdTimes[0]]);
  assert.deepEqual(found("isis silent"), [holdTimes[2]]);
  assert.deepEqual(found("bgp/hold"), [holdTimes[1]]);
  assert.deepEqual(found("protocol/hold"), []);
  assert.deepEqual(found("pick/deep/"), ["/m:odd/pick/deep/v"]);
  assert.deepEqual(found("/o:odd"), ["/o:odd"]);
  assert.deepEqual(found("ping/host", "rpc"), ["/m:ping/input/host"]);
  assert.deepEqual(found("(*\\ é😀"), []);
  for (const link of [holdTimes[2], "/m:odd/wide/then", "/m:odd/o:own", `${PROTOCOL}/name`]) {
    const { restconf, gnmi, xpath, client } = usage(link).paths;
    for (const path of [`https://192.0.2.1${restconf}?depth=1`, gnmi, xpath, client]) {
      assert.equal(found(path)[0], link, path);
    }
  }
});

Deno.test("a module leads to its definitions, and to what it adds and deviates", () => {
  assert.deepEqual(found("span of"), ["m/(typedefs)/(seconds)"]);
  assert.deepEqual(found("bgp").slice(0, 2), [`${PROTOCOL}/bgp`, "m/(identities)/(bgp)"]);
  assert.equal(model.type(at("m/(typedefs)/(short)"))!.range, "3..60");
  assert.deepEqual(amendedBy(model, "o"), {
    added: [at("/m:odd/o:limit"), at("/m:odd/o:own")],
    deviated: [at("/m:odd/limit"), at("/m:odd/gone")],
  });
});

Deno.test("a repeated shape is stored once", () => {
  const groupings = Array.from(
    { length: 12 },
    (_, i) => `grouping g${i + 1} { container a { uses g${i}; } container b { uses g${i}; } }`,
  );
  const { count, data } = modelOf(compileSchema(module(`${groupings.join("\n")}
    grouping g0 { leaf x { type string; } leaf y { type leafref { path ../x; } } }
    container top { uses g12; }`)));
  assert.deepEqual([count, data.shapes.length], [2 ** 14, 28]);
});

Deno.test("what a feature removes is left out, and what a deviation does is marked", () => {
  const lean = modelOf(compileSchema(Object.values(PAGE_MODELS), { features: { m: [] } }));
  assert.equal(follow(lean, "/m:odd/extra"), undefined);
  assert.deepEqual(model.details(at("/m:odd/extra")).features, ["f"]);
  assert.deepEqual(model.details(at("/m:odd/gone")).deviations, [
    { module: "o", changes: ["not-supported"], description: "No room." },
  ]);
});

Deno.test("a faulty model has its error, and a page of what is sound", async () => {
  const stdin = module(
    "leaf a { type nothing; } list l { key k; } leaf b { type leafref { path ../b; } }",
  );
  const { code, out, err } = await cli(["print", "-f", "html", "-"], { stdin });
  assert.equal(code, 1);
  assert.match(err, /:2:\d+.*nothing/);
  assert.match(out, /"texts":\["a",[^]*<\/html>\n$/);
});
