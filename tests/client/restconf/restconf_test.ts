import { restconf } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { module } from "../../support/models.ts";
import { bare, refusal, reply, type Script, scripted } from "../../support/scripted_device.ts";

const schema = schemaOf(`
  container c { leaf n { type uint8; }
    list e { key k; leaf k { type string; } leaf v { type uint8; }
      action reset { input { leaf delay { type uint8; } } output { leaf at { type uint64; } } } } }
  container errors { leaf count { type uint8; } }
  rpc ping { input { leaf host { type string; } } output { leaf ms { type uint8; } } }`);

const N = { "m:n": 1 };
const ORIGIN = { url: "https://device.test" };
const missing = () => refusal(404, "invalid-value");
const page = (status: number) =>
  reply("<!DOCTYPE html><html><head><title>Sign in</title></head><p>…", status, {
    "content-type": "text/html",
  });
const hostMeta = (href: string) =>
  reply(`<?xml version="1.0"?><XRD xmlns='http://docs.oasis-open.org/ns/xri/xrd-1.0'>
    <Link rel='other' href='/no'/><Link href='${href}' rel='restconf'/></XRD>`);
const withMeta = (meta: () => Response, rest: Script = () => reply(N)): Script => (sent) =>
  sent.line.includes("host-meta") ? meta() : rest(sent);

Deno.test("the root is asked of host-meta once, at the first calls", async () => {
  const { device, root, lines } = scripted(schema, withMeta(() => hostMeta("/top/rc/")), ORIGIN);
  assert.deepEqual(lines(), []);
  assert.deepEqual(await Promise.all([device.get(root.c.n), device.get(root.c.n)]), [1, 1]);
  assert.deepEqual(lines(), [
    "GET /.well-known/host-meta",
    ...Array(2).fill("GET /top/rc/data/m:c/n"),
  ]);
});

Deno.test("a root that is given is used, and with no word of one it is /restconf", async () => {
  for (const options of [{ url: "https://device.test/api/" }, { ...ORIGIN, root: "/api" }]) {
    const { device, root, lines } = scripted(schema, () => reply(N), options);
    await device.get(root.c.n);
    assert.deepEqual(lines(), ["GET /api/data/m:c/n"]);
  }
  const blocked = () => assert.fail("blocked");
  for (
    const meta of [() => bare(404), () => page(200), () => bare(401), () => reply("<XRD"), blocked]
  ) {
    const { device, root, lines } = scripted(schema, withMeta(meta), ORIGIN);
    assert.equal(await device.get(root.c.n), 1);
    assert.equal(lines()[1], "GET /restconf/data/m:c/n");
  }
});

Deno.test("a discovery that fails or stalls is not the last word", async () => {
  const metas = [new Promise<Response>(() => {}), hostMeta("/rc")];
  const stalled = scripted(schema, withMeta(() => metas.shift() as Response), ORIGIN);
  const { n } = stalled.root.c;
  const [first, second] = [stalled.device.get(n, { timeout: 5 }), stalled.device.get(n)];
  await assert.rejects(first, { code: "timeout" });
  assert.equal(await second, 1);
  const { device, lines } = scripted(
    schema,
    [bare(503), bare(503), hostMeta("/rc"), reply(N)],
    ORIGIN,
  );
  await assert.rejects(device.get(n), { status: 503 });
  await device.get(n);
  assert.equal(lines().at(-1), "GET /rc/data/m:c/n");
});

Deno.test("bad options are refused at once, and not shown", () => {
  const urls = [
    "device",
    "ftp://device.test",
    "https://u:hunter22@",
    "https://device.test/?token=hunter22",
  ];
  for (
    const bad of [...urls.map((url) => ({ url })), { root: "rc" }, { encoding: "cbor" }, {
      maxBytes: 0,
    }]
  ) {
    assert.throws(
      () => restconf(schema, { ...ORIGIN, ...bad } as typeof ORIGIN),
      (error) => error instanceof TypeError && !error.message.includes("hunter22"),
    );
  }
});

Deno.test("content and datastore go into the URL", async () => {
  const { device, root, lines } = scripted(schema);
  assert.equal(await device.get(root.c, { content: "state", datastore: "operational" }), undefined);
  await device.merge(root.c.n, 1, { datastore: "x:mine" });
  await assert.rejects(device.get(root.c, { datastore: "a:b/../c" }), TypeError);
  assert.deepEqual(lines(), [
    "GET /restconf/ds/ietf-datastores:operational/m:c?content=nonconfig",
    "PATCH /restconf/ds/x:mine/m:c/n",
  ]);
});

Deno.test("a 404 is a missing resource, unless something says that the root is wrong", async () => {
  const api = () => reply({ "ietf-restconf:restconf": { data: {} } });
  for (const [absent, requests] of [[missing, 4], [() => bare(404), 5]] as const) {
    const script: Script = ({ line }) =>
      line.includes("/data") ? absent() : line === "GET /restconf" ? api() : assert.fail(line);
    const { device, root, sent } = scripted(schema, script);
    assert.equal(await device.get(root.c), undefined);
    await device.remove(root.c);
    await assert.rejects(device.delete(root.c), { name: "DeviceError", status: 404 });
    assert.equal(sent.length, requests);
  }
  const nowhere = scripted(schema, () => bare(404));
  await assert.rejects(nowhere.device.get(nowhere.root.c), /no RESTCONF root at/);
  await assert.rejects(nowhere.device.remove(nowhere.root.c), /no RESTCONF root at/);
  const plain = scripted(schema, ({ line }) => bare(line === "HEAD /restconf/data" ? 200 : 404));
  assert.equal(await plain.device.get(plain.root.c), undefined);
  const words = () => new Response("not found", { status: 404 });
  const { device, root } = scripted(schema, withMeta(() => hostMeta("/restconf"), words));
  assert.equal(await device.get(root.c), undefined);
  await assert.rejects(scripted(schema, words).device.remove(root.c), { status: 404 });
  await assert.rejects(
    scripted(schema, withMeta(() => hostMeta("/rc"), missing)).device.get(root.c),
    /host-meta names "\/rc"/,
  );
  await assert.rejects(scripted(schema, () => page(404)).device.get(root.c), {
    status: 404,
    message: /a web page, "Sign in"/,
  });
  await assert.rejects(
    scripted(schema, () => reply({ message: "no route" }, 404)).device.remove(root.c),
    /no route/,
  );
  const old = scripted(schema, ({ line }) => line.includes("/ds/") ? missing() : bare());
  await assert.rejects(old.device.get(root.c, { datastore: "running" }), { code: "unsupported" });
});

Deno.test("an error body gives its reasons, in either encoding and with any status", async () => {
  const more = {
    "error-app-tag": "mine",
    "error-path": "/m:c",
    "error-message": "no",
    "error-info": { a: 1 },
  };
  const xml = `<errors xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf"><error>
    <error-type>application</error-type><error-tag>in-use</error-tag><error-app-tag>mine</error-app-tag>
    <error-path>/m:c</error-path><error-message>no</error-message></error></errors>`;
  const errors = [{
    type: "application",
    tag: "in-use",
    appTag: "mine",
    path: "/m:c",
    message: "no",
  }];
  for (
    const answer of [refusal(409, "in-use", more), reply(xml, 409), refusal(200, "in-use", more)]
  ) {
    const { device, root } = scripted(schema, [answer.clone(), answer]);
    await assert.rejects(device.get(root.c), { errors, status: answer.status });
    await assert.rejects(device.merge(root.c.n, 1), { errors, message: "in-use at /m:c: no" });
  }
  const { device, root } = scripted(schema, [
    bare(401),
    page(502),
    bare(406),
    reply({ "m:errors": { count: 1 } }),
  ]);
  await assert.rejects(device.get(root.c), /access-denied: GET \/restconf\/data\/m:c .* HTTP 401/);
  await assert.rejects(device.get(root.c), { status: 502, message: /a web page/ });
  await assert.rejects(device.get(root.c), /the other "encoding"/);
  assert.deepEqual(await device.get(root.errors), { count: 1 });
});

Deno.test("a stray 200 is neither data nor a write that was made", async () => {
  const plain = (text: string) => () => new Response(text);
  const strays = [
    () => page(200),
    plain("<html><p>Hi"),
    plain('{"login":true}'),
    plain("OK"),
    plain("[]"),
  ];
  for (const stray of strays) {
    const { device, root } = scripted(schema, stray);
    const change = { operation: "remove", path: "/m:c" } as const;
    const calls = [
      device.get(root),
      device.get(root.c),
      device.merge(root.c.n, 1),
      device.remove(root.c),
      device.apply([change]),
      device.call(root.ping),
    ];
    await Promise.all(calls.map((call) => assert.rejects(call, { code: "invalid-reply" })));
  }
  for (
    const text of [
      '{"m:n": 1}',
      '{"m:c": {"n": 1',
      '<c xmlns="urn:m"><n>1</n>',
      '<c xmlns="urn:o"/>',
    ]
  ) {
    const { device, root } = scripted(schema, () => reply(text));
    await assert.rejects(device.get(root.c), { code: "invalid-reply" }, text);
  }
  const { device, root } = scripted(schema, [
    bare(200),
    reply({ "m:e": [{ k: "other" }] }),
    reply({}),
    reply({ "m:e": [] }),
  ]);
  await assert.rejects(device.get(root.c), { code: "invalid-reply" });
  await assert.rejects(device.get(root.c.e({ k: "a" })), { code: "invalid-reply" });
  assert.equal(await device.get(root.c), undefined);
  assert.equal(await device.get(root.c.e({ k: "a" })), undefined);
});

Deno.test("each write has its method, and reaches up for a target that is missing", async () => {
  const { device, root, lines, json } = scripted(
    schema,
    ({ line }) => /\/m:c/.test(line) ? missing() : bare(),
  );
  const { v } = root.c.e({ k: "a" });
  const whole = { "m:c": { e: [{ k: "a", v: 1 }] } };
  const since = (count: number) =>
    lines().slice(-count).map((line) => line.replace("/restconf/data", ""));
  await device.get(v);
  await device.merge(v, 1);
  assert.deepEqual(since(4), ["PATCH /m:c/e=a/v", "PATCH /m:c/e=a", "PATCH /m:c", "PATCH "]);
  assert.deepEqual([json(-4), json(-3), json()], [{ "m:v": 1 }, { "m:e": [{ k: "a", v: 1 }] }, {
    "ietf-restconf:data": whole,
  }]);
  await device.create(v, 1);
  assert.deepEqual([since(3), json()], [["POST /m:c/e=a", "POST /m:c", "POST "], whole]);
  await device.replace(v, 1);
  assert.deepEqual([since(3), json()], [["PUT /m:c/e=a/v", "POST /m:c", "POST "], whole]);
});

Deno.test("remove takes data-missing for success only if the node is not there", async () => {
  const conflict = () => refusal(409, "data-missing");
  const { device, root } = scripted(schema, [conflict(), reply(N), conflict(), missing()]);
  await assert.rejects(device.remove(root.c.n), { status: 409 });
  await device.remove(root.c.n);
});

Deno.test("apply is a YANG Patch, and its status is read", async () => {
  const status = (body: object, code: number) =>
    reply({ "ietf-yang-patch:yang-patch-status": { "patch-id": "p", ...body } }, code);
  const errors = { error: [{ "error-type": "application", "error-tag": "data-exists" }] };
  const edits = {
    "edit-status": { edit: [{ "edit-id": "1", ok: [null] }, { "edit-id": "2", errors }] },
  };
  const xml =
    `<yang-patch-status xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"><edit-status><edit>
    <errors><error><error-tag>data-exists</error-tag></error></errors></edit></edit-status></yang-patch-status>`;
  const failures = [
    status(edits, 409),
    status(edits, 200),
    status({ errors }, 400),
    reply(xml, 409),
  ];
  const { device, sent } = scripted(schema, [status({ ok: [null] }, 200), bare(), ...failures]);
  const changes = [{ operation: "merge", path: "/m:c/n", value: 1 }] as const;
  await device.apply(changes);
  await device.apply(changes);
  for (const _ of failures) {
    await assert.rejects(device.apply(changes), { name: "DeviceError", message: "data-exists" });
  }
  assert.equal(sent[0]!.headers.get("content-type"), "application/yang-patch+json");
  assert.deepEqual([...new Set(sent.map(({ line }) => line))], ["PATCH /restconf/data"]);

  const accepting = (type: string) => bare(200, { "accept-patch": `application/${type}+json` });
  const bad = () => refusal(400, "malformed-message");
  for (const answers of [[bare(415)], [bare(501), bare(501)], [bad(), accepting("yang-data")]]) {
    await assert.rejects(scripted(schema, answers).device.apply(changes), {
      code: "unsupported",
      message: /YANG Patch/,
    });
  }
  await assert.rejects(scripted(schema, [bad(), accepting("yang-patch")]).device.apply(changes), {
    status: 400,
  });
});

Deno.test("a tag goes with a write, and is never made up", async () => {
  const { device, root, sent, lines } = scripted(schema, [
    bare(200, { etag: '"7"' }),
    bare(412),
    missing(),
    bare(200),
    bare(404),
  ]);
  const ifMatch = await device.etag(root.c);
  await assert.rejects(device.replace(root.c, {}, { ifMatch }), {
    status: 412,
    message: /has changed/,
  });
  await assert.rejects(device.merge(root.c, { n: 1 }, { ifMatch }), { status: 404 });
  assert.deepEqual(
    lines(),
    ["HEAD", "PUT", "PATCH"].map((method) => `${method} /restconf/data/m:c`),
  );
  assert.equal(sent[1]!.headers.get("if-match"), '"7"');
  await assert.rejects(device.etag(root.c), { code: "unsupported" });
  await assert.rejects(device.etag(root.c), { status: 404 });
  await assert.rejects(device.etag(root.c.e), { code: "invalid-path" });
  await assert.rejects(device.remove(root.c, { ifMatch: "" }), TypeError);
});

Deno.test("an RPC and an action are posted with their input", async () => {
  const output = '<output xmlns="urn:m"><at>9</at></output>';
  const { device, root, sent, lines, json } = scripted(schema, [
    reply({ "m:output": { ms: 3 } }),
    bare(),
    reply(output),
    missing(),
  ]);
  const { reset } = root.c.e({ k: "a" });
  assert.deepEqual(await device.call(root.ping, { host: "h" }), { ms: 3 });
  assert.deepEqual(json(), { "m:input": { host: "h" } });
  assert.deepEqual(await device.call(root.ping), {});
  assert.deepEqual([sent[1]!.body, sent[1]!.headers.get("content-type")], [undefined, null]);
  assert.deepEqual(await device.call(reset, { delay: 1 }), { at: 9n });
  assert.deepEqual(lines().slice(1), [
    "POST /restconf/operations/m:ping",
    "POST /restconf/data/m:c/e=a/reset",
  ]);
  await assert.rejects(device.call(reset), { status: 404 });
  const xml = scripted(schema, undefined, { encoding: "xml" });
  await xml.device.call(reset, { delay: 1 });
  assert.equal(xml.sent[0]!.body, '<input xmlns="urn:m">\n  <delay>1</delay>\n</input>\n');
});

Deno.test("a lone error needs no array, and a status that says nothing is no success", async () => {
  const lone = () =>
    reply({ "ietf-restconf:errors": { error: { "error-tag": "invalid-value" } } }, 404);
  const { device, root } = scripted(schema, lone);
  assert.equal(await device.get(root.c), undefined);
  await assert.rejects(device.delete(root.c), { errors: [{ tag: "invalid-value" }] });
  for (const name of ["ietf-yang-patch:yang-patch-status", "ietf-restconf:errors"]) {
    const { device } = scripted(schema, [reply({ [name]: {} })]);
    await assert.rejects(device.apply([{ operation: "remove", path: "/m:c" }]), {
      code: "invalid-reply",
    });
  }
});

Deno.test("data-missing is an answer to a read, and an augment without its module is none", async () => {
  const absent = scripted(schema, () => refusal(409, "data-missing"));
  assert.equal(await absent.device.get(absent.root.c), undefined);
  await absent.device.remove(absent.root.c);
  const augmented = schemaOf(
    "container c;",
    module("import m { prefix m; } augment /m:c { leaf more { type uint8; } }", "x"),
  );
  const { device, root } = scripted(augmented, [
    reply({ "m:c": { more: 1 } }),
    reply({ "m:c": { "other:more": 1 } }),
  ]);
  await assert.rejects(device.get(root.c), /sends "more".*has it in "x"/);
  assert.deepEqual(await device.get(root.c), {});
});
