// What is sent for each call, to scripted devices.

import { DeviceError, netconf, paths } from "../../client.ts";
import { assert } from "../support/assert.ts";
import { schemaOf } from "../support/data.ts";
import { lab } from "../support/netconf_model.ts";
import { change, connect, data, LAB_NS, OK, Peer, refusal } from "../support/netconf_peer.ts";

const root = paths(lab);
const port = (name: string) => root.ports.port({ name });
const ports = (content: string) => `<ports ${LAB_NS}>${content}</ports>`;
const RUNNING = ["1.1", "writable-running:1.0"];
const CANDIDATE = ["1.1", "candidate:1.0", "confirmed-commit:1.1"];
const unsupported = (message: RegExp) => ({ code: "unsupported", message });

Deno.test("a filter selects no less than its path", async () => {
  const { peer, device } = await connect(["1.0"]);
  const cases = [
    [root.ports, `<ports ${LAB_NS}/>`],
    [root.ports.port, ports("<port/>")],
    [port("<a&]]>"), ports("<port><name>&lt;a&amp;]]&gt;</name></port>")],
    [port("a").mtu, ports("<port><name>a</name><mtu/></port>")],
    [port("a").name, ports("<port><name>a</name></port>")],
    [root.ports.port().mtu, ports("<port><name/><mtu/></port>")],
    [root.ports.port().name, ports("<port><name/></port>")],
    [port(""), ports("<port/>")],
    [port(" a").mtu, ports("<port><name/><mtu/></port>")],
    [root.ports.rate({ medium: "lab:fibre", lane: 2 }), ports("<rate><lane>2</lane></rate>")],
    [root.ports.rate({ lane: 2 }).speed, ports("<rate><medium/><lane>2</lane><speed/></rate>")],
    [root.system.server("x"), `<system ${LAB_NS}><server/></system>`],
  ] as const;
  for (const [path, filter] of cases) {
    await device.get(path);
    assert.equal(peer.last("get"), `<get><filter type="subtree">${filter}</filter></get>`);
  }
  await device.get(root);
  assert.equal(peer.last("get"), "<get></get>");
});

Deno.test("a filter names the namespace of an augment, and no key with two spellings", async () => {
  const schema = schemaOf(
    `import ietf-inet-types { prefix inet; }
    list peer { key address; leaf address { type inet:ip-address; } }`,
    `module ietf-inet-types { namespace "urn:ietf:params:xml:ns:yang:ietf-inet-types"; prefix inet;
      typedef ipv4-address { type string { pattern '[0-9.]+'; } }
      typedef ipv6-address { type string; }
      typedef ip-address { type union { type ipv4-address; type ipv6-address; } } }`,
    `module x { namespace "urn:x"; prefix x; import m { prefix m; }
      augment /m:peer { leaf cost { type uint8; } } }`,
  );
  const peer = new Peer(["1.1"]);
  const device = await netconf(schema, peer);
  await device.get(paths(schema).peer({ address: "192.0.2.1" }).cost);
  assert.match(peer.last("get"), /<address>192.0.2.1<\/address><cost xmlns="urn:x"\/>/);
  await device.get(paths(schema).peer({ address: "2001:db8::a" }).cost);
  assert.match(peer.last("get"), /<address\/><cost/);
});

Deno.test("the path picks from a wider reply, and state comes with its keys alone", async () => {
  const reply = ports(
    "<port><name> a</name><mtu>70</mtu><counters><octets>5</octets></counters></port>" +
      "<port><name>a</name><mtu>80</mtu></port>",
  );
  const { device } = await connect(["1.1"], () => data(reply));
  assert.equal(await device.get(port(" a").mtu), 70);
  assert.deepEqual(await device.get(root.ports, { content: "state" }), {
    port: [{ name: " a", counters: { octets: 5n } }],
  });
  assert.equal(await device.get(port("a"), { content: "state" }), undefined);
  assert.equal(await device.get(port(" a").mtu, { content: "state" }), undefined);
});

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

Deno.test("a failed write discards and unlocks, and a refused lock touches nothing", async () => {
  const sequences = {
    none: "lock edit-config commit unlock",
    unlock: "lock edit-config commit unlock",
    lock: "lock",
    "edit-config": "lock edit-config discard-changes unlock",
    commit: "lock edit-config commit discard-changes unlock",
  };
  for (const [failing, sequence] of Object.entries(sequences)) {
    const { peer, device } = await connect(
      CANDIDATE,
      ({ name }) => name === failing ? refusal("in-use") : OK,
    );
    const error = await device.merge(root.system.name, "n").catch((error) => error);
    assert.equal(error instanceof DeviceError, !["none", "unlock"].includes(failing), failing);
    assert.equal(peer.names, sequence);
  }
});

Deno.test("nothing that writes gets between another write's lock and unlock", async () => {
  const { peer, device } = await connect(CANDIDATE);
  await Promise.all([
    device.merge(root.system.name, "a"),
    device.rpc("<discard-changes/>"),
    device.merge(root.system.name, "b"),
    device.call(root.ping),
  ]);
  const write = "lock edit-config commit unlock";
  assert.equal(peer.names, `${write} discard-changes ${write} ping`);
});

Deno.test("no write commits what is staged, or confirms what is on trial, in passing", async () => {
  const { peer, device } = await connect(CANDIDATE);
  const write = (options = {}) => device.merge(root.system.name, "n", options);
  await write({ datastore: "candidate" });
  await write({ datastore: "candidate" });
  await assert.rejects(write(), { code: "invalid-change", message: /wait in the candidate/ });
  await device.commit({ confirmTimeout: 30, persist: "<t>" });
  assert.equal(peer.names, "lock edit-config edit-config commit unlock");
  assert.equal(
    peer.last("commit"),
    "<commit><confirmed/><confirm-timeout>30</confirm-timeout><persist>&lt;t&gt;</persist></commit>",
  );
  await assert.rejects(write(), { code: "invalid-change", message: /on trial/ });
  await device.commit({ persistId: "<t>" });
  await assert.rejects(write({ confirmTimeout: 0.5 }), TypeError);
  await assert.rejects(write({ persist: "t" }), TypeError);
  peer.requests.length = 0;
  await write({ lock: false });
  await write({ datastore: "candidate" });
  await device.rpc("<commit/>");
  await write({ datastore: "candidate" });
  await device.close();
  assert.equal(
    peer.names,
    "edit-config commit lock edit-config commit unlock " +
      "lock edit-config discard-changes unlock close-session",
  );
});

Deno.test("a lock that the user releases with rpc is taken anew", async () => {
  for (const [store, relock] of [["candidate", "lock "], ["running", ""]]) {
    const { peer, device } = await connect(CANDIDATE);
    await device.merge(root.system.name, "a", { datastore: "candidate" });
    await device.rpc(`<unlock><target><${store}/></target></unlock>`);
    await device.merge(root.system.name, "b", { datastore: "candidate" });
    assert.equal(peer.names, `lock edit-config unlock ${relock}edit-config`);
  }
});

Deno.test("with no lock to be had, a trial is confirmed only from a clean candidate", async () => {
  for (const pending of ["", ports("<port><name>theirs</name></port>")]) {
    const { peer, device } = await connect(CANDIDATE, ({ name, xml }) => {
      if (name === "lock") return refusal("in-use");
      if (name === "get-config") return data(xml.includes("<candidate/>") ? pending : "");
    });
    const error = await device.commit({ persistId: "t" }).catch((error) => error);
    assert.equal(error instanceof DeviceError, pending !== "");
    assert.equal(peer.names, `lock get-config get-config${pending ? "" : " commit"}`);
  }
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
