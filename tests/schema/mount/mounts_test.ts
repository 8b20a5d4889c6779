import { applyChanges, diff, formatChanges } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { codes, messages, NC, valid } from "../../support/data.ts";
import { folderWith } from "../../support/files.ts";
import { hostWith, inVrf, MODELS, mountText, SHARED_ROOT } from "../../support/mounts.ts";
import { cliOut } from "../../support/process.ts";

const schema = hostWith(mountText());
const routing = (more: object = {}) => inVrf({ "routes:routing": { id: 1, ...more } });
const via = (port: string) => ({ route: [{ to: "net", port }] });
const inline = (module: string, label: string, more = {}) => ({
  module,
  label,
  inline: {},
  ...more,
});

Deno.test("mounted data is judged by the mounted schema, from its own root", () => {
  for (
    const [document, expected] of [
      [routing(), ""],
      [inVrf({}), ""],
      [inVrf({ note: "n", "routes:routing": { id: 1 } }), ""],
      [routing({ id: 300 }), "invalid-value"],
      [inVrf({ "routes:routing": { distance: 2 } }), "missing-node"],
      [inVrf({ "routes:routing": { id: 1 }, "clock:clock": { dst: false } }), "missing-node"],
      [inVrf({ "other:thing": 1 }), "unknown-node"],
      [{ "routes:routing": { id: 1 } }, "unknown-node"],
      [routing({ protocol: "routes:static" }), ""],
      [routing({ protocol: "routes:protocol" }), "invalid-value"],
      [routing({ "@id": { "routes:tag": 1 } }), ""],
      [routing({ "@id": { "routes:tag": 300 } }), "bad-annotation"],
      [routing({ best: "net", ...via("a") }), ""],
      [routing({ best: "net" }), "instance-required"],
      [routing({ target: "/routes:routing/id" }), ""],
      [routing({ target: "/routes:routing/best" }), "instance-required"],
      [routing({ target: "/host:note" }), "invalid-value"],
      [inVrf({ "routes:extra": "x", "routes:routing": { id: 7 } }), ""],
      [inVrf({ "routes:extra": "x", "routes:routing": { id: 1 } }), "when"],
    ] as const
  ) assert.equal(codes(schema, document), expected, JSON.stringify(document));
});

Deno.test("each instance sees what its parent references select, and no more", () => {
  const target = (port: string) => routing({ target: `/ports:ports/port[name='${port}']/mtu` });
  assert.equal(codes(schema, routing(via("a"))), "");
  assert.equal(codes(schema, routing(via("b"))), "instance-required,must");
  assert.equal(codes(schema, target("a")), "");
  assert.equal(codes(schema, target("b")), "instance-required");
  assert.equal(codes(schema, routing({ target: "/host:vrf[name='red']" })), "instance-required");
  const two = routing(via("a"));
  two["host:vrf"].push({ name: "blue", root: { "routes:routing": { id: 2, ...via("b") } } });
  assert.equal(codes(schema, two), "");

  for (const name of "cdefgh") two["ports:ports"].port.push({ name, vrf: "green" });
  assert.equal(codes(schema, two), "");
  two["ports:ports"].port[1].vrf = "green";
  assert.equal(codes(schema, two), "instance-required,must");

  const alone = hostWith(mountText([inline("host", "root")]));
  assert.equal(codes(alone, routing(via("a"))), "instance-required,must");
  const own = {
    "routes:routing": { id: 1, ...via("c") },
    "ports:ports": { port: [{ name: "c" }] },
  };
  for (const each of [alone, schema]) assert.equal(codes(each, inVrf(own)), "");
  const lacking = hostWith(mountText([SHARED_ROOT], ["routes"]));
  assert.equal(codes(lacking, routing(via("a"))), "");
  assert.equal(codes(lacking, target("a")), "");
});

Deno.test("config false makes all that is mounted state", () => {
  const state = hostWith(mountText([{ ...SHARED_ROOT, config: false }]));
  assert.equal(codes(state, routing({ best: "net", ...via("a") })), "");
  assert.equal(codes(state, routing(), { type: "config" }), "state-in-config");
});

Deno.test("without a mount, the data is passed over with one warning", () => {
  const bare = hostWith(undefined);
  const document = inVrf({ "routes:routing": { id: 300 }, "a:b": 1, "@a:b": { "a:c": 1 } });
  assert.equal(codes(bare, document), "unchecked?");
  assert.match(messages(bare, document), /-f .*leaves it out/);
  assert.equal(codes(bare, { "host:box": { inner: { "a:b": 1 } } }), "unchecked?");
  assert.match(messages(bare, inVrf({ nose: "n" })), /unknown node "nose".*"note"/);
  assert.match(
    messages(schema, { "host:box": { inner: { "a:b": 1 } } }),
    /does not list.*"host:inner"/,
  );
});

Deno.test("a mount point inside the mounted schema", () => {
  const nest = (inner: object) => inVrf({ "routes:routing": { id: 1 }, "routes:nested": inner });
  const deep = hostWith(mountText([SHARED_ROOT, inline("routes", "nested")]));
  const sound = nest({ "routes:routing": { id: 2 } });
  assert.equal(codes(schema, nest({ "clock:clock": {} })), "unchecked?");
  assert.equal(
    codes(deep, nest({ "routes:routing": { id: 2, ...via("a") } })),
    "instance-required,must",
  );
  const document = valid(deep, sound);
  assert.deepEqual(document.toJSON(), sound);
  assert.equal(
    document.query("count(//routes:distance) + count(//nothing)", { onDiagnostic() {} }),
    2,
  );
});

Deno.test("mounted operations and notifications stand below their mount point", () => {
  const at = (root: object) => ({ "host:vrf": [{ name: "red", root }] });
  const options = { type: "rpc", datastore: routing(via("a")) } as const;
  assert.equal(codes(schema, at({ "routes:flush": { to: "net" } }), options), "");
  assert.equal(codes(schema, at({ "routes:flush": { to: "no" } }), options), "instance-required");
  assert.equal(codes(schema, at({ "routes:flush": { to: "no" } }), { type: "rpc" }), "unchecked?");
  assert.equal(codes(schema, at({ "routes:flush": {} }), options), "missing-node");
  assert.equal(codes(schema, at({ "routes:flap": { count: 1 } }), { type: "notif" }), "");
});

Deno.test("paths, edits, diffs and defaults go through a mount point", () => {
  const before = valid(
    schema,
    routing({ protocol: "routes:static", target: "/routes:routing/id" }),
  );
  assert.deepEqual(valid(schema, before.format("xml")).toJSON(), before.toJSON());
  const all = before.format("json", { defaults: "all" });
  assert.match(all, /"distance": 1/);
  assert.doesNotMatch(all, /clock/);

  const at = "/host:vrf=red/root/routes:routing/route=net";
  const body = (port: string) => ({ "routes:route": via(port).route });
  assert.equal(codes(schema, body("a"), { at, type: "config", datastore: before }), "");
  assert.equal(
    codes(schema, body("b"), { at, type: "config", datastore: before }),
    "instance-required,must",
  );

  const after = valid(schema, routing(via("a")));
  const changes = diff(before, after);
  assert.deepEqual(applyChanges(before, changes).toJSON(), after.toJSON());
  for (const format of ["edit-config", "yang-patch"] as const) {
    const edited = valid(schema, formatChanges(changes, format), {
      type: "edit",
      datastore: before,
    });
    assert.deepEqual(edited.toJSON(), after.toJSON());
  }
  const edit = `<vrf xmlns="urn:host"><name>red</name><root><routing xmlns="urn:routes">
    <id xmlns:nc="${NC}" nc:operation="delete"/></routing></root></vrf>`;
  assert.equal(
    codes(schema, edit, { type: "edit", datastore: before }),
    "instance-required,missing-node",
  );
});

Deno.test("a bad description of the mounts is refused with its cause", () => {
  const referring = (
    text: string,
  ) => [{ ...SHARED_ROOT, "shared-schema": { "parent-reference": [text] } }];
  for (
    const [text, message] of [
      ["{}", /expected "schema-mounts"/],
      [mountText([{ module: "host", label: "root" }]), /either "inline" or "shared-schema"/],
      [mountText([{ ...SHARED_ROOT, confg: false }]), /no "confg".*"config"/],
      [mountText([SHARED_ROOT, SHARED_ROOT]), /listed twice/],
      [mountText(referring("/y:ports")), /no prefix "y"/],
      [mountText(referring("count(/x:ports)")), /must select nodes/],
      [mountText(referring("/x:ports[")), /bad parent-reference/],
      [mountText([SHARED_ROOT], ["absent"]), /no module of the library was found/],
    ] as const
  ) assert.throws(() => hostWith(text), message);
});

Deno.test("print shows what is mounted, and what is referred to", async () => {
  const files = Object.entries(MODELS).map(([name, text]) => [`${name}.yang`, text]);
  const mounts = mountText([{ ...SHARED_ROOT, config: false }], ["clock"]);
  const cwd = folderWith({ ...Object.fromEntries(files), "mounts.json": mounts });
  const args = ["print", "-x", "mounts.json", "-P", "/host:vrf/root", "host.yang", "ports.yang"];
  assert.equal(
    await cliOut(args, { cwd }),
    `module: host
  +--rw vrf* [name]
     +--mp root
        +--rw note?          string
        +--ro clock:clock/
        |  +--ro clock:zone    string
        |  +--ro clock:dst?    boolean
        +--ro ports:ports@
              ...
`,
  );
});
