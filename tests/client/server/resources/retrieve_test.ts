import { restconfServer } from "../../../../client.ts";
import { validate } from "../../../../mod.ts";
import { assert } from "../../../support/assert.ts";
import { AT, device, JSON_TYPE, schema, START, XML_TYPE } from "../../../support/mock_device.ts";

const XML = { accept: XML_TYPE };

Deno.test("host-meta leads to the API resource", async () => {
  const { send, value } = device();
  const meta = await send("GET", "/.well-known/host-meta", undefined, {
    accept: "application/xrd+xml",
  });
  assert.match(meta.text, /rel="restconf" href="\/restconf"/);
  const version = { "yang-library-version": "2019-01-04" };
  assert.deepEqual(await value("/restconf"), { data: {}, operations: {}, ...version });
  assert.deepEqual(await value("/restconf?depth=1"), {});
  assert.deepEqual(await value("/restconf?fields=yang-library-version"), version);
  assert.deepEqual(await value("/restconf/operations"), {
    "farm:feed": [null],
    "farm:rest": [null],
  });
  const { text } = await send("GET", "/restconf/operations", undefined, XML);
  assert.match(text, /<feed xmlns="urn:farm"\/>/);
});

Deno.test("GET gives each kind of resource, in either encoding", async () => {
  const { send, value } = device();
  assert.deepEqual((await send("GET", AT)).json, START);
  assert.deepEqual((await send("GET", `${AT}/pen=b`)).json, { "farm:pen": [{ id: "b", size: 2 }] });
  assert.deepEqual(await value(`${AT}/chores`), ["milk", "sweep"]);
  assert.deepEqual(await value(`${AT}/chores=milk`), ["milk"]);
  assert.equal(await value(`${AT}/pen=a/visits`), "7");
  const xml = await send("GET", "/restconf/data", undefined, XML);
  assert.equal(xml.headers.get("content-type"), XML_TYPE);
  const read = validate(schema, xml.text, { ignoreUnknown: true });
  assert.deepEqual(read.ok && read.document.toJSON(), START);
  const head = await send("HEAD", AT);
  assert.deepEqual([head.status, head.text, head.headers.get("content-type")], [
    200,
    "",
    JSON_TYPE,
  ]);
  assert.equal(head.headers.get("cache-control"), "no-cache");
});

Deno.test("a bad GET has the status and the tag of RFC 8040", async () => {
  const { outcome } = device();
  const missing = ["/pen=z", "/favourite", "/nope", "/pen=a/opened"].map((path) => AT + path);
  for (const path of [...missing, "/", "/restconf/datas", "/restconf/data/farm:rest"]) {
    assert.equal(await outcome("GET", path), "404 invalid-value", path);
  }
  const queries = `depth=0 depth=65536 depth=x content=state depth=1&depth=1 insert=first x=1
    with-defaults=all fields= fields=nope fields=pen(id fields=pen() fields=name; fields=name)`;
  const bad = ["/pen/size", "/pen=a,b", "/pen=%ff", ...queries.split(/\s+/).map((q) => `?${q}`)];
  for (const path of [...bad.map((each) => AT + each), "/restconf/data/farm"]) {
    assert.equal(await outcome("GET", path), "400 invalid-value", path);
  }
  assert.equal(await outcome("GET", `${AT}/pen`, undefined, XML), "400 invalid-value");
  assert.equal(
    await outcome("GET", "/restconf/operations/farm:rest"),
    "405 operation-not-supported",
  );
});

Deno.test("Accept chooses the encoding by weight", async () => {
  const { send, outcome } = device();
  const typeFor = async (accept: string) =>
    (await send("GET", AT, undefined, { accept })).headers.get("content-type");
  assert.equal(await typeFor(`${JSON_TYPE};q=0.5, ${XML_TYPE}`), XML_TYPE);
  assert.equal(await typeFor(`*/*, ${JSON_TYPE};q=0`), XML_TYPE);
  assert.equal(await typeFor("text/html, application/*;q=0.1"), JSON_TYPE);
  assert.equal(await outcome("GET", AT, undefined, { accept: "text/html" }), "406 invalid-value");
});

Deno.test("what an encoding cannot hold is refused, and not left out", async () => {
  const datastore = '<farm xmlns="urn:farm"><notes>a<b/>c</notes></farm>';
  const { outcome } = device({ datastore });
  assert.equal(await outcome("GET", AT), "406 invalid-value");
  assert.equal(await outcome("GET", AT, undefined, XML), "200");
});

Deno.test("content, depth and fields prune the reply", async () => {
  const { value, outcome } = device();
  assert.deepEqual(await value(`${AT}?content=nonconfig`), {
    level: 4,
    weather: { wind: 3 },
    pen: [{ id: "a", visits: "7", echo: true }],
  });
  const config = await value(`${AT}?content=config`);
  assert.deepEqual(Object.keys(config), ["name", "chores", "metres", "pen"]);
  assert.deepEqual(Object.keys(config.pen[0]), ["id", "size", "roof"]);
  assert.deepEqual(await value("/restconf/ds/ietf-datastores:running"), { "farm:farm": config });
  assert.equal(await outcome("GET", `${AT}/level?content=config`), "404 invalid-value");
  assert.deepEqual(await value(`${AT}?depth=1`), {});
  assert.deepEqual((await value(`${AT}/pen=a?depth=2`))[0].roof, {});
  assert.deepEqual(await value(`${AT}?fields=pen(id;roof/pitch);name&depth=1`), {
    name: "Hill",
    pen: [{ id: "a", roof: { pitch: 30 } }, { id: "b" }],
  });
  const roof = { colour: "red", pitch: 30 };
  assert.deepEqual(await value(`${AT}/pen=a?fields=roof/pitch;roof&depth=2`), [{ roof }]);
  assert.deepEqual(await value(`${AT}/pen=a?fields=roof;roof/pitch`), [{ roof }]);
});

Deno.test("with-defaults has its four modes, and a leaf by name gives its default", async () => {
  const { value, send } = device();
  const gates = (mode: string) => value(`${AT}?fields=gates&with-defaults=${mode}`);
  assert.equal(await value(`${AT}/gates`), 2);
  assert.deepEqual(await gates("explicit"), {});
  assert.deepEqual(await gates("report-all"), { gates: 2 });
  assert.deepEqual(await gates("report-all-tagged"), {
    gates: 2,
    "@gates": { "ietf-netconf-with-defaults:default": true },
  });
  await send("PUT", `${AT}/gates`, { "farm:gates": 2 });
  assert.deepEqual([await gates("explicit"), await gates("trim")], [{ gates: 2 }, {}]);
  assert.deepEqual(await gates("report-all-tagged"), { gates: 2 });
});

Deno.test("a bad start datastore is a clear error", () => {
  const start = (datastore: string) => () => restconfServer(schema, { datastore });
  assert.throws(start('{"farm:farm": {"level": 300}}'), /<datastore>:1:25: .*invalid for "level"/);
  assert.throws(start('{"farm:farm": {"pen": [{"id": "a"}]}}'), /<datastore>:1:\d+: .*"size"/);
  assert.throws(start('{"farm:farm": {"favourite": "z"}}'), /instance-required/);
  assert.throws(start("{"), /<datastore>:1:/);
});
