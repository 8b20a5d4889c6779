import { assert } from "../../../support/assert.ts";
import { AT, device, START, XML_TYPE } from "../../../support/mock_device.ts";

const pen = (id: string, more = {}) => ({ "farm:pen": [{ id, size: 1, ...more }] });
const PATCH = { "content-type": "application/yang-patch+json" };
const patch = (...edits: object[]) => ({
  "ietf-yang-patch:yang-patch": {
    "patch-id": "p",
    edit: edits.map((edit, index) => ({ "edit-id": `e${index + 1}`, ...edit })),
  },
});

Deno.test("POST creates one child, and says where it is", async () => {
  const { send, outcome, value } = device();
  const created = await send("POST", AT, pen("x/y, 'z'+%"));
  const location = `${AT}/pen=x%2Fy%2C%20%27z%27%2B%25`;
  assert.deepEqual([created.status, created.headers.get("location")], [
    201,
    `http://device${location}`,
  ]);
  assert.equal(await value(`${location}/size`), 1);
  assert.equal(
    await outcome("POST", `${AT}/pen=b/roof`, '<pitch xmlns="urn:farm">5</pitch>'),
    "201",
  );
  assert.equal(await value(`${AT}/pen=b/roof/pitch`), 5);
  const empty = device({ datastore: undefined });
  assert.equal(
    await empty.outcome("POST", "/restconf/data", { "farm:farm": { name: "n" } }),
    "201",
  );
});

Deno.test("PUT replaces, PATCH merges and DELETE deletes", async () => {
  const { outcome, value } = device();
  assert.equal(await outcome("PUT", `${AT}/pen=c`, pen("c", { holds: "goat" })), "201");
  assert.equal(await outcome("PATCH", `${AT}/pen=c`, { "farm:pen": [{ size: 4 }] }), "204");
  assert.deepEqual(await value(`${AT}/pen=c`), [{ id: "c", size: 4, holds: "farm:goat" }]);
  assert.equal(await outcome("PUT", `${AT}/pen=c`, pen("c")), "204");
  assert.deepEqual(await value(`${AT}/pen=c`), [{ id: "c", size: 1 }]);
  assert.equal(await outcome("DELETE", `${AT}/pen=c`), "204");
  assert.equal(await outcome("GET", `${AT}/pen=c`), "404 invalid-value");
  const data = (farm: object) => ({ "ietf-restconf:data": { "farm:farm": farm } });
  assert.equal(await outcome("PUT", "/restconf/data", data({ name: "Dale" })), "204");
  assert.equal(await outcome("PATCH", "/restconf/data", data({ gates: 1 })), "204");
  assert.deepEqual(await value(`${AT}?content=config`), { name: "Dale", gates: 1 });
});

Deno.test("a refused edit has its status and tag, and changes nothing", async () => {
  const { outcome, send } = device();
  const farm = (content: object) => ({ "farm:farm": { name: "changed", ...content } });
  const deleting = `<farm xmlns="urn:farm" xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0">
    <name nc:operation="delete">Hill</name></farm>`;
  const cases: [string, string, string, unknown?, object?][] = [
    ["409 data-exists", "POST", AT, pen("a")],
    ["409 data-exists", "POST", `${AT}/pen=a`, { "farm:id": "a" }],
    ["400 invalid-value", "POST", AT, { ...pen("c"), "farm:gates": 1 }],
    ["400 invalid-value", "POST", AT, {}],
    ["404 invalid-value", "POST", `${AT}/pen=z`, { "farm:size": 1 }],
    ["404 invalid-value", "PATCH", `${AT}/pen=z`, pen("z")],
    ["400 invalid-value", "PUT", `${AT}/pen=a`, pen("other")],
    ["400 invalid-value", "PUT", `${AT}/pen=a/id`, { "farm:id": "other" }],
    ["400 invalid-value", "PUT", `${AT}/chores=milk`, { "farm:chores": ["other"] }],
    ["400 invalid-value", "PUT", AT],
    ["400 invalid-value", "PUT", "/restconf/data", {}],
    ["400 missing-element", "PUT", AT, {}],
    ["400 unknown-element", "PUT", `${AT}/name`, { "farm:gates": 1 }],
    ["400 invalid-value", "PATCH", AT, farm({ gates: 300 })],
    ["400 unknown-element", "PATCH", AT, farm({ nope: 1 })],
    ["400 unknown-element", "PATCH", AT, farm({ weather: { wind: 1 } })],
    ["400 unknown-element", "PATCH", AT, patch()],
    ["400 unknown-attribute", "PATCH", AT, deleting],
    ["412 operation-failed", "PATCH", AT, farm({ gates: 13 })],
    ["409 data-missing", "PATCH", AT, farm({ favourite: "z" })],
    ["400 missing-element", "DELETE", `${AT}/pen=a/size`],
    ["409 data-missing", "DELETE", `${AT}/pen=z`],
    ["400 invalid-value", "DELETE", `${AT}/pen=a?depth=1`],
    ["400 malformed-message", "PATCH", AT, '{"farm:farm":'],
    ["400 malformed-message", "PATCH", AT, farm({}), { "content-type": XML_TYPE }],
    ["415 invalid-value", "PATCH", AT, farm({}), { "content-type": "text/plain" }],
    ["415 invalid-value", "PUT", AT, patch(), PATCH],
    ["405 operation-not-supported", "PUT", `${AT}/level`, { "farm:level": 1 }],
    ["405 operation-not-supported", "DELETE", `${AT}/pen`],
    ["405 operation-not-supported", "DELETE", "/restconf/data"],
    ["405 operation-not-supported", "DELETE", "/restconf/ds/ietf-datastores:operational/farm:farm"],
    ["405 operation-not-supported", "DELETE", "/restconf/data/ietf-yang-library:modules-state"],
    ["405 operation-not-supported", "constructor", AT],
    ["400 invalid-value", "POST", `${AT}?insert=first`, { "farm:tags": ["t"] }],
    ["400 invalid-value", "POST", `${AT}?insert=after`, pen("c")],
    ["400 invalid-value", "POST", `${AT}?point=/farm:farm/pen=a`, pen("c")],
    ["400 invalid-value", "POST", `${AT}?insert=after&point=/farm:farm/chores=milk`, pen("c")],
    ["400 bad-attribute", "POST", `${AT}?insert=after&point=/farm:farm/pen=z`, pen("c")],
  ];
  for (const [expected, ...request] of cases) {
    assert.equal(await outcome(...request), expected, JSON.stringify(request));
  }
  assert.deepEqual((await send("GET", AT)).json, START);
});

Deno.test("an error has the model's message and the node's path, in either encoding", async () => {
  const { send } = device();
  assert.deepEqual((await send("PUT", `${AT}/gates`, { "farm:gates": 13 })).error, {
    "error-type": "application",
    "error-tag": "operation-failed",
    "error-app-tag": "must-violation",
    "error-path": "/farm:farm/gates",
    "error-message": "unlucky",
  });
  const { text } = await send("PUT", `${AT}/pen=%3C/size`, '<size xmlns="urn:farm">&lt;</size>');
  assert.ok(
    text.includes(`xmlns:farm="urn:farm">/farm:farm/farm:pen[farm:id='&lt;']/farm:size<`),
    text,
  );
});

Deno.test("OPTIONS and a 405 say what is allowed", async () => {
  const { send } = device();
  const allow = async (method: string, path: string) =>
    (await send(method, path)).headers.get("allow");
  assert.equal(await allow("OPTIONS", AT), "OPTIONS, HEAD, GET, POST, PUT, PATCH, DELETE");
  assert.equal(await allow("DELETE", `${AT}/level`), "OPTIONS, HEAD, GET");
  assert.equal(await allow("OPTIONS", `${AT}/pen=a/clean`), "OPTIONS, POST");
  assert.match((await send("OPTIONS", AT)).headers.get("accept-patch")!, /yang-patch\+json/);
});

Deno.test("insert and point place an entry, and with PUT move one", async () => {
  const { send, value } = device();
  const point = (id: string) => encodeURIComponent(`/farm:farm/pen=${encodeURIComponent(id)}`);
  await send("POST", `${AT}?insert=first`, pen("c,d"));
  await send("PUT", `${AT}/pen=e?insert=after&point=${point("c,d")}`, pen("e"));
  await send("PUT", `${AT}/pen=b?insert=before&point=${point("a")}`, pen("b"));
  await send("PUT", `${AT}/pen=e`, pen("e"));
  assert.deepEqual((await value(`${AT}/pen`)).map(Object.values).map(([id]: string[]) => id), [
    "c,d",
    "e",
    "b",
    "a",
  ]);
});

Deno.test("state lasts as long as its configuration", async () => {
  const { send, value } = device();
  const state = () => value(`${AT}?content=nonconfig`);
  await send("PUT", `${AT}/pen=a`, pen("a", { size: 9 }));
  assert.deepEqual((await state()).pen, [{ id: "a", visits: "7", echo: true }]);
  await send("PATCH", AT, { "farm:farm": { mains: [null], pen: [{ id: "a", size: 1 }] } });
  assert.deepEqual(await state(), { weather: { wind: 3 }, pen: [{ id: "a", visits: "7" }] });
  await send("DELETE", `${AT}/pen=a`);
  await send("POST", AT, pen("a"));
  assert.deepEqual(await state(), { weather: { wind: 3 } });
});

Deno.test("entity-tags follow each resource, and conditions guard an edit", async () => {
  const { send, outcome } = device();
  const tagOf = async (path: string, headers = {}) =>
    (await send("HEAD", path, undefined, headers)).headers.get("etag")!;
  const [A, B] = [`${AT}/pen=a`, `${AT}/pen=b`];
  const [root, a, b] = [await tagOf("/restconf/data"), await tagOf(A), await tagOf(B)];
  assert.notEqual(await tagOf(A, { accept: XML_TYPE }), a);
  assert.equal(await outcome("GET", A, undefined, { "if-none-match": `"x", W/${a}` }), "304");
  const changed = await send("PATCH", A, pen("a"), { "if-match": root });
  assert.equal(changed.headers.get("etag"), await tagOf(A));
  assert.equal(await outcome("GET", A, undefined, { "if-none-match": a }), "200");
  const long = "Thu, 01 Jan 2015 00:00:00 GMT";
  const failing = [{ "if-match": a }, { "if-match": root }, { "if-none-match": "*" }, {
    "if-unmodified-since": long,
  }];
  for (const headers of failing) {
    assert.equal(await outcome("DELETE", A, undefined, headers), "412 operation-failed");
  }
  assert.equal(
    await outcome("PUT", `${AT}/pen=c`, pen("c"), { "if-match": "*" }),
    "412 operation-failed",
  );
  const date = changed.headers.get("last-modified");
  assert.equal(await outcome("GET", A, undefined, { "if-modified-since": date }), "304");
  assert.equal(await outcome("GET", A, undefined, { "if-modified-since": long }), "200");
  const racing = [3, 4].map((size) => outcome("PUT", B, pen("b", { size }), { "if-match": b }));
  assert.deepEqual((await Promise.all(racing)).sort(), ["204", "412 operation-failed"]);
});

Deno.test("a YANG Patch is made whole, or its status names the edit that failed", async () => {
  const { send, value } = device();
  const status = async (...edits: object[]) => {
    const { status, json } = await send("PATCH", AT, patch(...edits), PATCH);
    const { ok, errors, "edit-status": each } = json["ietf-yang-patch:yang-patch-status"];
    const [edit] = each?.edit ?? [{ "edit-id": "all", errors }];
    return `${status} ${ok ? "ok" : `${edit["edit-id"]} ${edit.errors.error[0]["error-tag"]}`}`;
  };
  const gates = (count: number) => ({
    operation: "merge",
    target: "/gates",
    value: { "farm:gates": count },
  });
  const create = (id: string) => ({ operation: "create", target: `/pen=${id}`, value: pen(id) });
  assert.equal(await status(gates(1), create("a"), create("b")), "409 e2 data-exists");
  assert.equal(await status(gates(1), gates(300), gates(3)), "400 e2 invalid-value");
  assert.equal(
    await status(gates(1), { operation: "delete", target: "/pen=z" }),
    "404 e2 data-missing",
  );
  assert.equal(
    await status(gates(1), { operation: "remove", target: "/level" }),
    "400 e2 unknown-element",
  );
  assert.equal(
    await status(gates(1), { operation: "remove", target: "/nope" }),
    "400 e2 unknown-element",
  );
  assert.equal(await status(create("c"), gates(13)), "412 all operation-failed");
  assert.deepEqual(await value(AT), START["farm:farm"]);
  const move = { operation: "move", target: "/chores=sweep", where: "first" };
  assert.equal(await status(gates(13), gates(1), move), "200 ok");
  assert.deepEqual(await value(`${AT}?fields=gates;chores`), {
    gates: 1,
    chores: ["sweep", "milk"],
  });
  const xml =
    `<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"><patch-id>&lt;</patch-id>
    <edit><edit-id>1</edit-id><operation>delete</operation><target>/gates</target></edit></yang-patch>`;
  const { text } = await send("PATCH", AT, xml, { "content-type": "application/yang-patch+xml" });
  assert.match(text, /^<yang-patch-status xmlns=.*\s*<patch-id>&lt;<\/patch-id>\s*<ok\/>/);
});

Deno.test("a body is bounded, even one with no end", async () => {
  const { server, outcome } = device({ maxBodyBytes: 50 });
  assert.equal(await outcome("PUT", `${AT}/name`, { "farm:name": "x".repeat(50) }), "413 too-big");
  const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(9)) });
  assert.equal((await server(`http://device${AT}`, { method: "PUT", body })).status, 413);
});
