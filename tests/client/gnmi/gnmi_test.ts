import protobuf from "protobufjs";
import { DeviceError, gnmiCache, gnmiPath, gnmiSetRequest, paths } from "../../../client.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { SHARED, testWith } from "../../support/environment.ts";
import { read } from "../../support/files.ts";
import { module, utf8 } from "../../support/models.ts";

const model = compileSchema(module(`
  container ports {
    list port {
      key name;
      leaf name { type string; }
      leaf mtu { type uint16; }
      leaf-list tag { type string; }
      container state {
        config false;
        leaf octets { type uint64; }
        leaf drift { type int64; }
        leaf up { type boolean; }
        leaf power { type decimal64 { fraction-digits 2; } }
        leaf serial { type binary; }
        leaf-list lane { type uint8; }
        list alarm { leaf text { type string; } }
      }
    }
  }
  list route { key "to_net via"; leaf to_net { type string; } leaf via { type string; } }
  rpc reboot;`));
const root = paths(model);
const port = (name: string) => root.ports.port({ name });
const prefix = (name: string) => gnmiPath(port(name));
const at = (text: string) => ({ elem: text.split("/").filter(Boolean).map((name) => ({ name })) });
const set = (path: string, val: object) => ({ path: at(path), val });
const json = (value: unknown) => ({ jsonIetfVal: btoa(JSON.stringify(value)) });
const fails = (work: () => unknown, code: string, message: RegExp) =>
  assert.throws(work, { code, message });

Deno.test("a path becomes a gNMI Path, with wildcards for omitted keys", () => {
  assert.deepEqual(gnmiPath(root), { elem: [] });
  assert.deepEqual(gnmiPath(port("a/b]").mtu).elem, [
    { name: "ports" },
    { name: "port", key: { name: "a/b]" } },
    { name: "mtu" },
  ]);
  assert.deepEqual(gnmiPath(root.route({ via: "x" })).elem, [
    { name: "route", key: { to_net: "*", via: "x" } },
  ]);
  fails(() => gnmiPath(port("*")), "invalid-path", /wildcard/);
  fails(() => gnmiPath(port("a").tag("t")), "invalid-path", /one entry of the leaf-list/);
  fails(() => gnmiPath(root.reboot), "invalid-path", /no datastore/);
});

Deno.test("updates and deletes fold into typed values", () => {
  const cache = gnmiCache(model);
  const update = [
    set("state/octets", { uintVal: "18446744073709551615" }),
    set("mtu", { uintVal: 1500 }),
  ];
  cache.fold({ update: { timestamp: "1", prefix: prefix("a"), update } });
  cache.fold({ notification: [{ prefix: prefix("b"), update: [set("", json({ mtu: 9000 }))] }] });
  assert.equal(cache.get(port("a").state.octets), 2n ** 64n - 1n);
  assert.deepEqual(cache.get(root.ports.port.mtu), [1500, 9000]);
  assert.equal(cache.get(port("c").mtu), undefined);
  assert.equal(cache.isSynced, false);
  cache.fold({ sync_response: true });
  assert.equal(cache.isSynced, true);

  const before = cache.get(port("a"));
  cache.fold({ prefix: prefix("a"), update: [set("mtu", { intVal: 1 })], delete: [at("state")] });
  assert.deepEqual(cache.get(port("a")), { name: "a", mtu: 1 });
  assert.deepEqual(before, { name: "a", state: { octets: 2n ** 64n - 1n }, mtu: 1500 });
  cache.fold({ delete: [prefix("a"), prefix("absent")] });
  assert.deepEqual(cache.get(root), { ports: { port: [{ name: "b", mtu: 9000 }] } });
  cache.fold({ delete: [{}] });
  assert.deepEqual(cache.get(root), {});
});

Deno.test("a sample replaces a leaf-list or a list without keys, wherever it stands", () => {
  const cache = gnmiCache(model);
  for (const n of [1, 2]) {
    const state = { lane: [n, n], alarm: [{ text: `${n}` }] };
    cache.fold({ prefix: prefix("a"), update: [set("", json({ state }))] });
    cache.fold({ prefix: prefix("b"), update: [set("state/alarm", json(state.alarm))] });
    assert.deepEqual(cache.get(port("a").state), state);
    assert.deepEqual(cache.get(port("b").state), { alarm: state.alarm });
  }
});

Deno.test("an atomic notification is all that there is under its prefix", () => {
  const cache = gnmiCache(model);
  const state = gnmiPath(port("a").state);
  const [up, octets] = [set("up", { boolVal: true }), set("octets", { uintVal: 1 })];
  cache.fold({ prefix: prefix("a"), update: [set("mtu", { uintVal: 5 })] });
  cache.fold({ prefix: state, update: [set("drift", { intVal: -1 })] });
  cache.fold({ prefix: state, atomic: true, update: [up, octets] });
  cache.fold({ prefix: state, delete: [at("drift")] });
  assert.deepEqual(cache.get(port("a")), { name: "a", mtu: 5, state: { up: true, octets: 1n } });
  cache.fold({ prefix: state, delete: [at("up")] });
  assert.deepEqual(cache.get(port("a")), { name: "a", mtu: 5 });

  cache.fold({ prefix: state, atomic: true, update: [up] });
  cache.fold({ prefix: state, update: [octets] });
  cache.fold({ prefix: state, atomic: true, delete: [at("up")] });
  assert.deepEqual(cache.get(port("a").state), { octets: 1n });
});

Deno.test("a faulty message throws and changes nothing, unless something listens", () => {
  const update = [
    set("mtu", { uintVal: 70000 }),
    set("state/up", { boolVal: true }),
    set("vendor", { boolVal: true }),
  ];
  const first = { prefix: prefix("a"), update: [set("mtu", { uintVal: 1 })] };
  const message = { notification: [first, { prefix: prefix("a"), update }] };
  const strict = gnmiCache(model);
  fails(() => strict.fold(message), "invalid-reply", /70000/);
  assert.deepEqual(strict.get(root), {});
  strict.fold({ prefix: prefix("a"), update: update.slice(1) });

  const heard: string[] = [];
  const lenient = gnmiCache(model, { onDiagnostic: (d) => heard.push(`${d.severity} ${d.code}`) });
  lenient.fold(message);
  assert.deepEqual(heard.sort(), ["error invalid-value", "warning unknown-node"]);
  for (const cache of [strict, lenient]) {
    assert.deepEqual(cache.get(port("a")), { name: "a", state: { up: true } });
  }
  lenient.fold({ update: [set("ports", json({ port: [{ mtu: 1 }, { name: "b" }] }))] });
  assert.deepEqual(lenient.get(root.ports.port.name), ["a", "b"]);
  assert.deepEqual(lenient.get(root.ports.port.mtu), undefined);
});

Deno.test("what is no notification of this target is refused", () => {
  const cache = gnmiCache(model);
  assert.throws(() => cache.fold("{}"), TypeError);
  assert.throws(() => cache.fold({ error: { code: 5, message: "gone" } }), DeviceError);
  fails(() => cache.fold({ "m:ports": {} }), "invalid-reply", /no field/);
  fails(() => cache.fold({ notification: 1 }), "invalid-reply", /array/);
  const rounded = { prefix: prefix("a"), update: [set("state/octets", { uintVal: 2 ** 60 })] };
  fails(() => cache.fold(rounded), "invalid-reply", /lost digits/);
  cache.fold({ prefix: { target: "r1" } });
  fails(() => cache.fold({ prefix: { target: "r2" } }), "invalid-reply", /"r2".*"r1"/);
  assert.throws(() => cache.get(paths(compileSchema(module("")))), /another model/);
});

Deno.test("Longs, bytes, defaults and oneof names are understood", () => {
  const cache = gnmiCache(model);
  const key = { to_net: "n", via: "v" };
  cache.fold({
    response: "update",
    extension: [],
    update: {
      timestamp: { low: 1, high: 0, unsigned: false },
      prefix: { ...prefix("a"), element: [], origin: "", target: "" },
      delete: [],
      update: [
        set("state/octets", { uint_val: { low: -1, high: -1 }, value: "uint_val" }),
        set("state/drift", { intVal: { low: -2, high: -1, unsigned: false } }),
        { ...set("mtu", { json_ietf_val: utf8(" 7").subarray(1) }), value: null, duplicates: 0 },
      ],
    },
  });
  cache.fold({ update: [{ path: { elem: [{ name: "route", key }] }, val: json({}) }] });
  assert.deepEqual(cache.get(root), {
    ports: { port: [{ name: "a", mtu: 7, state: { octets: 2n ** 64n - 1n, drift: -2n } }] },
    route: [key],
  });
});

Deno.test("a plan becomes a SetRequest", () => {
  const cache = gnmiCache(model);
  const known = { mtu: 1, tag: ["x"], state: { up: true } };
  for (const name of "ab") cache.fold({ prefix: prefix(name), update: [set("", json(known))] });
  const changes = cache.plan(root.ports.port, [{ name: "a", tag: ["x", "y"] }, { name: "c" }]);
  const request = gnmiSetRequest(model, changes);
  assert.deepEqual(new Set(request.delete), new Set([gnmiPath(port("a").mtu), prefix("b")]));
  assert.deepEqual(request.replace, [{ path: gnmiPath(port("a").tag), val: json(["x", "y"]) }]);
  assert.deepEqual(request.update!.map(({ path }) => path), [prefix("c")]);
  assert.deepEqual(gnmiSetRequest(model, changes, { keepCase: true }).replace![0].val, {
    json_ietf_val: btoa('["x","y"]'),
  });
  assert.deepEqual(gnmiSetRequest(model, cache.plan(port("a"), { mtu: 1, tag: ["x"] })), {});
});

Deno.test("changes that would mean something else in gNMI are refused", () => {
  const request = (...changes) => gnmiSetRequest(model, changes);
  const merge = { operation: "merge", path: "/ports/port[name=a]/mtu", value: 1 };
  const remove = (path: string) => ({ operation: "remove", path });
  assert.deepEqual(Object.keys(request(remove("/ports"), merge)), ["delete", "update"]);
  assert.deepEqual(request(merge, remove("/ports/port[name=b]")).delete, [prefix("b")]);
  for (const path of ["/ports", merge.path]) {
    fails(() => request(merge, remove(path)), "lossy", /remove after another change/);
  }
  const entry = { operation: "merge", path: "/ports/port[name=a]", value: { name: "a", mtu: 1 } };
  fails(() => request(entry, remove(merge.path)), "lossy", /remove after/);
  fails(() => request(remove("/ports/port=a/tag=x")), "lossy", /leaf-list/);
  fails(() => request({ ...merge, value: -1 }), "invalid-change", /-1/);
});

testWith(["shared"], "messages pass through protobufjs and gnmi.proto, with any options", () => {
  for (const keepCase of [false, true]) {
    const text = read(`${SHARED}/spec/gnmi/gnmi.proto`).replace(/^.*gnmi_ext\.Extension.*/gm, "");
    const proto = protobuf.Root.fromJSON(protobuf.common.get("google/protobuf/any.proto"));
    protobuf.parse(text.replace(/^extend [^}]*\}/m, ""), proto, { keepCase });
    const [Response, Request] = ["SubscribeResponse", "SetRequest"].map((name) =>
      proto.lookupType(`gnmi.${name}`)
    );
    const field = (name: string) => keepCase ? `${name}_val` : `${name}Val`;
    const update = [
      set("octets", { [field("uint")]: "18446744073709551615" }),
      set("drift", { [field("int")]: 0 }),
      set("up", { [field("bool")]: false }),
      set("power", { [field("double")]: -2.35 }),
      set("serial", { [field("bytes")]: "AP8=" }),
      set("lane", { [field("leaflist")]: { element: [{ [field("uint")]: 0 }] } }),
    ];
    const sent = Response.fromObject({ update: { prefix: gnmiPath(port("a").state), update } });
    const decoded = Response.decode(Response.encode(sent).finish());
    const options = [{}, { longs: String, bytes: String }, { bytes: Array }]
      .flatMap((each) => [each, { ...each, defaults: true, oneofs: true, arrays: true }]);
    for (const message of [decoded, ...options.map((each) => Response.toObject(decoded, each))]) {
      const cache = gnmiCache(model);
      cache.fold(message);
      assert.deepEqual(cache.get(port("a").state), {
        octets: 2n ** 64n - 1n,
        drift: 0n,
        up: false,
        power: "-2.35",
        serial: Uint8Array.of(0, 255),
        lane: [0],
      });
    }
    const changes = gnmiCache(model).plan(port("a"), { mtu: 1 });
    const request = gnmiSetRequest(model, changes, { keepCase });
    const received = Request.decode(Request.encode(Request.fromObject(request)).finish());
    assert.deepEqual(Request.toObject(received, { bytes: String }), request);
  }
});

Deno.test("a deletion with a wildcard reaches every entry", () => {
  const cache = gnmiCache(model);
  for (const name of ["a", "b"]) {
    cache.fold({ prefix: prefix(name), update: [set("mtu", { uintVal: 1 })] });
  }
  cache.fold({ delete: [gnmiPath(root.ports.port({}).mtu)] });
  assert.deepEqual(cache.get(root.ports.port), [{ name: "a" }, { name: "b" }]);
});
