import { assert } from "../../support/assert.ts";
import { checked, generated } from "../../support/client_model.ts";
import { ROOT } from "../../support/environment.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { hovers } from "../../support/hover.ts";
import { module } from "../../support/models.ts";
import { DENO, run, succeed, tsc } from "../../support/process.ts";

const { text } = generated([
  module(`
    identity kind; identity copper { base kind; } identity lonely;
    container ports {
      list port {
        description "A socket on the front.";
        key "slot name";
        leaf slot { type uint8; }
        leaf name { type string; }
        leaf kind { type identityref { base kind; } mandatory true; }
        leaf mode { type enumeration { enum up; enum down; } }
        leaf mtu { description "The largest frame."; type uint16; units octets; default 1500; }
        leaf old { type string; status deprecated; }
        leaf flags { type bits { bit a; bit b; } }
        leaf either { type union { type int64; type binary; type empty; type boolean; } }
        leaf ratio { type decimal64 { fraction-digits 1; } }
        leaf peer { type leafref { path ../slot; } }
        leaf none { type identityref { base lonely; } }
        leaf lifted { when "../mode = 'up'"; type string; mandatory true; }
        leaf-list tag { type string; }
        choice c { leaf one { type string; mandatory true; } leaf two { type string; } }
        anydata blob;
        container state { config false; leaf octets { type uint64; mandatory true; } }
        action reset { output { leaf took { type uint8; mandatory true; } } }
        notification flapped { leaf times { type uint8; } }
      }
    }
    container log { config false; list line { leaf text { type string; } } }
    container names {
      leaf then { type string; } leaf constructor { type string; } leaf __proto__ { type string; }
      list fn { key name; leaf name { type string; } leaf length { type uint8; } leaf call { type uint8; } }
    }
    container deep { container inner { leaf needed { type string; mandatory true; } } }
    rpc ping { input { leaf host { type string; mandatory true; } } }
    notification alarm { leaf text { type string; mandatory true; } }`),
  module(
    "import m { prefix m; } augment /m:ports/m:port { leaf mtu { type string; } leaf extra { type int8; } }",
    "x",
  ),
]);

const HEAD =
  `import { type Config, gnmiCache, paths, restconf, type Value } from "${ROOT}/client.ts";
import { model } from "./model.gen.ts";
const root = paths(model);
const device = restconf(model, { url: "http://127.0.0.1" });
const port = root.ports.port({ slot: 1, name: "a" });
`;

const RIGHT = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
function is<A, B>(..._: Same<A, B> extends true ? [] : [never]) {}
is<Value<typeof port.state.octets>, bigint>();
is<Value<typeof port.kind>, "m:copper">();
is<Value<typeof port.flags>, ("a" | "b")[]>();
is<Value<typeof port.either>, bigint | Uint8Array | null | boolean>();
is<Value<typeof port.ratio>, string>();
is<Value<typeof port.peer>, number>();
is<Value<typeof port.blob>, unknown>();
is<Value<typeof port.tag>, string[]>();
is<Value<typeof port.mtu>, number>();
is<Value<typeof port["x:mtu"]>, string>();
is<Value<typeof port.extra>, number>();
is<Value<typeof port.state>, { octets?: bigint }>();
is<Value<typeof root.log.line>, { text?: string }[]>();
is<Value<typeof root.ports.port.mtu>, number[]>();
is<Value<typeof root.names.fn.length>, number[]>();
is<Value<typeof root.names.fn.name>, string[]>();
is<Value<typeof root.names.then>, string>();
is<Config<typeof root.deep>, { inner: { needed: string } }>();
const some: number[] | undefined = await device.get(root.ports.port({ slot: 1 }).mtu);
const cached: bigint | undefined = gnmiCache(model).get(port.state.octets);
await device.create(port, { kind: "m:copper", flags: ["a"] as const, either: null });
await device.merge(root.names, {});
await device.merge(root.names, { constructor: "x", then: "y" });
await device.merge(root.deep, { inner: {} });
await device.delete(port.tag("t"));
await device.replace(port, { ...(await device.get(port, { content: "config" }))!, mtu: 1 });
await device.call(root.ping, { host: "h" });
const took: number = (await device.call(port.reset)).took;
for await (const event of device.notifications()) {
  if (event.kind === "m:alarm") is<typeof event.value, { text: string }>();
  else is<typeof event.kind, "/m:ports/port/flapped">();
}
restconf(model, { url: "", fetch: (to, init) => fetch(to instanceof Request ? to.url : to, init) });
restconf(model, { url: "", fetch: (to: string, init: RequestInit) => fetch(to, init) });
export const used = [some, cached, took, port, await device.get(port)] as const;
`;

/** Each mistake, and what the compiler must say of it. */
const WRONG = [
  ["port.mdoe;", /Property 'mdoe' does not exist on type 'ParentPath<Port, "config">'/],
  ["root.ports.port({ slot: 1, nmae: 'a' });", /'nmae' does not exist in type 'Keys<Port>'/],
  ["root.ports.port({ slot: '1' });", /Type 'string' is not assignable to type 'number'/],
  ["device.merge(port, { mdoe: 'up' });", /'mdoe' does not exist/],
  ["device.merge(port, { mode: 'on' });", /'"on"' is not assignable to type '"up" \| "down"/],
  ["device.merge(port, { kind: 'm:kind' });", /'"m:kind"' is not assignable to type '"m:copper"/],
  ["device.merge(port, { none: 'm:lonely' });", /not assignable/],
  ["device.merge(port.flags, ['c']);", /'"c"' is not assignable to type '"a" \| "b"'/],
  ["device.create(port, {});", /Property 'kind' is missing/],
  ["device.replace(root.deep, {});", /Property 'inner' is missing/],
  ["device.merge(root.ports, { port: [{ slot: 1 }] });", /Property 'name' is missing/],
  ["device.merge(port, { state: { octets: 1n } });", /StateCannotBeWritten/],
  ["device.merge(port, {} as Value<typeof port>);", /StateCannotBeWritten/],
  ["device.merge(port.state.octets, 1n);", /'"readonly"' is not assignable to type '"config"'/],
  ["device.delete(port.name);", /'"readonly"' is not assignable/],
  ["device.delete(root.ports.port({ slot: 1 }));", /'"wildcard"' is not assignable/],
  ["gnmiCache(model).plan(root.log, {});", /'"readonly"' is not assignable/],
  ["device.call(root.ping, {});", /Property 'host' is missing/],
  ["device.call(port.mtu);", /Callable/],
  ["device.get(root.ping);", /Readable/],
  ["root.alarm;", /Property 'alarm' does not exist/],
] as const;

Deno.test("values have their types, and mistakes do not compile", async () => {
  const expected = WRONG.map(([code]) => `// @ts-expect-error\n${code}\n`).join("");
  const cwd = folderWith({
    "model.gen.ts": checked(text),
    "hostile.gen.ts": checked(generated([testdata("hostile.yang")]).text),
    "use.ts": HEAD.replace(`${ROOT}/client.ts`, "./library/client.js") + RIGHT + expected,
  });
  // Users of tsc see the declarations, as in the npm package.
  await succeed(`${ROOT}/node_modules/.bin/tsc`, [
    ...["-p", `${ROOT}/tools/tsconfig.npm.json`, "--outDir", `${cwd}/library`],
    ...["--emitDeclarationOnly", "--noCheck"],
  ]);
  const lib = ["esnext", "dom", "dom.iterable", "dom.asynciterable"];
  await tsc(cwd, { target: "es2022", lib, declaration: true, skipLibCheck: true });
});

Deno.test("the compiler's messages name the mistake", async () => {
  const cwd = folderWith({
    "model.gen.ts": text,
    "use.ts": HEAD + WRONG.map(([code]) => code).join("\n"),
  });
  const { err } = await run(DENO, ["check", "use.ts"], { cwd, env: { NO_COLOR: "1" } });
  const messages = err.split(/^(?=TS\d+ \[ERROR\])/m).slice(1);
  assert.equal(messages.length, WRONG.length, err);
  WRONG.forEach(([, wanted], index) => assert.match(messages[index], wanted));
});

Deno.test("hovering shows the description, on paths and in values", async () => {
  const lines = [
    "port.§mtu;",
    "root.ports.§port;",
    "(await device.get(port))?.§mtu;",
    "device.merge(port, { §mtu: 1 });",
    "port.§old;",
  ];
  const cwd = folderWith({ "model.gen.ts": text, "deno.json": "{}" });
  const [path, list, read, written, old] = await hovers(cwd, HEAD + lines.join("\n"));
  for (const shown of [path, read, written]) {
    assert.match(shown, /The largest frame\.[^]*octets[^]*1500/);
  }
  assert.match(list, /A socket on the front\./);
  assert.match(old, /deprecated/);
});
