// What is sent for each call, to scripted devices.

import { paths } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { lab } from "../../support/netconf_model.ts";
import { change, connect, data, LAB_NS, OK, refusal } from "../../support/netconf_peer.ts";

const root = paths(lab);
const port = (name: string) => root.ports.port({ name });
const ports = (content: string) => `<ports ${LAB_NS}>${content}</ports>`;
const RUNNING = ["1.1", "writable-running:1.0"];
const CANDIDATE = ["1.1", "candidate:1.0", "confirmed-commit:1.1"];
const unsupported = (message: RegExp) => ({ code: "unsupported", message });

Deno.test("a datastore is reached by NMDA, or the old way, or not at all", async () => {
  const nmda = await connect([...RUNNING, "yang-library:1.1?revision=2019-01-04&content-id=1"], (
    { name },
  ) =>
    name === "get-data"
      ? `<data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda">${
        ports("<port><name>a</name><counters><octets>1</octets></counters></port>")
      }</data>`
      : OK);
  const options = { datastore: "operational", content: "state" } as const;
  assert.equal(await nmda.device.get(port("a").counters.octets, options), 1n);
  assert.match(
    nmda.peer.last("get-data"),
    /ietf-datastores">ds:operational<\/datastore><subtree-filter><ports.*<config-filter>false</,
  );
  const changes = [
    change("merge", "/lab:system/name", "n"),
    change("merge", "/lab:system/retries", 1),
  ];
  await nmda.device.apply(changes, { datastore: "running" });
  assert.match(nmda.peer.last("edit-data"), /ds:running<\/datastore><config xmlns="[^"]*nmda"/);
  await nmda.device.get(root.ports, { datastore: "lab:special" });
  assert.match(nmda.peer.last("get-data"), /xmlns:ds="urn:example:lab">ds:special</);

  const { peer, device } = await connect([...RUNNING, "startup:1.0"]);
  await device.get(root, { datastore: "startup" });
  assert.equal(peer.last("get-config"), "<get-config><source><startup/></source></get-config>");
  await assert.rejects(device.get(root, options), unsupported(/lacks NMDA/));
  await assert.rejects(device.get(root, { datastore: "candidate" }), unsupported(/:candidate/));
  await assert.rejects(device.get(root, { datastore: "a:b/><c" }), TypeError);
  const write = (more: object) => device.merge(root.system.name, "n", more);
  await assert.rejects(write({ datastore: "startup" }), unsupported(/cannot be edited/));
  await assert.rejects(write({ datastore: "candidate" }), unsupported(/:candidate/));
  await assert.rejects(write({ confirmTimeout: 5 }), unsupported(/confirmed commit/));
  await assert.rejects(device.notifications().ready, unsupported(/:notification/));
  assert.equal(peer.names, "get-config");
  const readOnly = await connect(["1.1"]);
  await assert.rejects(
    readOnly.device.merge(root.system.name, "n"),
    unsupported(/writable-running/),
  );
});

Deno.test("defaults are asked away only where they would come, and can be", async () => {
  const modes = {
    "report-all&also-supported=trim,explicit": true,
    "report-all&also-supported=trim": false,
    "explicit&also-supported=report-all": false,
  };
  for (const [mode, isAsked] of Object.entries(modes)) {
    const { peer, device } = await connect(["1.1", `with-defaults:1.0?basic-mode=${mode}`]);
    await device.plan(root.system, {});
    assert.equal(peer.last("get-config").includes(">explicit</with-defaults>"), isAsked, mode);
  }
});

Deno.test("several changes need a candidate or a rollback, unless that is waived", async () => {
  const changes = [
    change("merge", "/lab:system/name", "n"),
    change("merge", "/lab:system/retries", 1),
  ];
  const bare = await connect(RUNNING);
  await assert.rejects(bare.device.apply(changes), unsupported(/:rollback-on-error/));
  assert.equal(bare.peer.names, "");
  await bare.device.apply(changes, { atomic: false });
  assert.doesNotMatch(bare.peer.last("edit-config"), /error-option/);
  const able = await connect([...RUNNING, "rollback-on-error:1.0"]);
  await able.device.apply(changes);
  assert.equal(able.peer.names, "edit-config");
  assert.match(able.peer.last("edit-config"), /<error-option>rollback-on-error</);
});

Deno.test("a deletion creates no ancestor, whatever came before it in the changes", async () => {
  const stored = ports("<port><name>old</name><mtu>bad</mtu></port>");
  const at = (name: string, rest = "") => `/lab:ports/port[name='${name}']${rest}`;
  for (const version of ["1.0", "1.1"]) {
    const { peer, device } = await connect(
      [version, "candidate:1.0"],
      ({ name }) => name === "get-config" ? data(stored) : OK,
    );
    const removal = `<mtu nc:operation="${version === "1.0" ? "delete" : "remove"}"/>`;
    await device.remove(port("old").mtu);
    assert.equal(peer.names, "lock edit-config commit unlock");
    assert.ok(peer.last("edit-config").includes(removal));
    assert.match(peer.last("edit-config"), /<default-operation>none</);
    await device.apply([
      change("create", at("new"), { name: "new", mtu: 70 }),
      change("remove", at("new", "/mtu")),
      change("delete", at("old")),
      change("remove", at("old", "/mtu")),
      change("remove", at("none", "/mtu")),
    ]);
    const sent = peer.last("edit-config");
    assert.deepEqual(sent.match(/(?<=<name>)\w+/g), ["new", "new", "old"]);
    assert.equal(sent.split(removal).length, 2);
    assert.doesNotMatch(sent, /default-operation/);
    // A `delete` below what is missing fails by itself, so nothing is read for it.
    peer.requests.length = 0;
    await device.apply([
      change("merge", "/lab:system/name", "n"),
      change("delete", at("x", "/mtu")),
    ]);
    assert.equal(peer.names, "lock edit-config commit unlock");
  }
});

Deno.test("data-missing ends a remove well only if the node is not there", async () => {
  const { peer, device } = await connect(CANDIDATE, ({ name }) => {
    if (name === "edit-config") return refusal("data-missing");
    if (name === "get-config") return data(ports("<port><name>used</name></port>"));
  });
  await device.remove(port("none"));
  assert.equal(peer.names, "lock edit-config get-config unlock");
  await assert.rejects(device.remove(port("used")), { message: /^data-missing/ });
});

Deno.test("an RPC and an action send their input and return their output", async () => {
  const { peer, device } = await connect(
    ["1.1"],
    ({ name }) => name === "ping" ? `<loss ${LAB_NS}>3</loss>` : `<took ${LAB_NS}>2</took>`,
  );
  assert.deepEqual(await device.call(root.ping, { host: "<h>" }), { loss: 3 });
  assert.equal(peer.last("ping"), `<ping ${LAB_NS}><host>&lt;h&gt;</host></ping>`);
  assert.deepEqual(await device.call(root.chassis.slot({ id: 4 }).reset, { delay: 1 }), {
    took: 2,
  });
  assert.equal(
    peer.last("action"),
    `<action xmlns="urn:ietf:params:xml:ns:yang:1"><chassis ${LAB_NS}><slot><id>4</id>` +
      "<reset><delay>1</delay></reset></slot></chassis></action>",
  );
});

Deno.test("rpc sends one well-formed operation, and returns the reply", async () => {
  const { peer, device } = await connect(["1.0"], () => "<up>ü</up>");
  assert.match(await device.rpc('<uptime xmlns="urn:x"/>'), /^<rpc-reply .*<up>ü<\/up>/);
  for (
    const xml of ["", "text", "<a>", "<a/><b/>", "<a/></rpc><rpc>", "<a b=']]>]]>'/>", "<rpc/>"]
  ) {
    await assert.rejects(device.rpc(xml), TypeError, xml);
  }
  assert.equal(peer.names, "uptime");
  assert.deepEqual([device.capabilities, device.sessionId], [
    ["urn:ietf:params:netconf:base:1.0"],
    7,
  ]);
});

Deno.test("a warning is no failure, and goes to onDiagnostic", async () => {
  const warning = refusal("invalid-value", "warning", "<error-message>odd</error-message>");
  for (const content of [warning, warning + OK]) {
    const seen: string[] = [];
    const { device } = await connect(RUNNING, () => content, {
      onDiagnostic: ({ code, message }) => seen.push(`${code} ${message}`),
    });
    await device.merge(root.system.name, "n");
    await device.rpc("<x/>");
    assert.deepEqual(seen, ["device-warning odd", "device-warning odd"]);
  }
});

Deno.test("an error says who holds the lock, but not what a vendor adds", async () => {
  const info = "<error-info><session-id>454</session-id><bad-value>x</bad-value></error-info>";
  const { device } = await connect(["1.1"], () => refusal("lock-denied", "error", info));
  await assert.rejects(device.rpc("<lock><target><running/></target></lock>"), {
    message: "lock-denied (session-id 454)",
    errors: [{
      type: "application",
      tag: "lock-denied",
      severity: "error",
      info: { "session-id": "454" },
    }],
  });
  await device.close();
});
