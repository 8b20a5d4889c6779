import { validate } from "../../../../mod.ts";
import { assert } from "../../../support/assert.ts";
import { device, schema, XML_TYPE } from "../../../support/mock_device.ts";

Deno.test("a notification goes to those who listen, by stream and filter", async () => {
  const { server, value, outcome } = device({ streams: ["night"] });
  const streams = "/restconf/data/ietf-restconf-monitoring:restconf-state/streams";
  const listen = async (name: string, encoding: string, query = "") =>
    await server(await value(`${streams}/stream=${name}/access=${encoding}/location`) + query);
  const responses = [
    await listen("NETCONF", "json"),
    await listen("night", "xml"),
    await listen("NETCONF", "xml", "?filter=/farm:alarm/level>1"),
  ];
  await (await listen("NETCONF", "xml")).body!.cancel();
  assert.equal(
    server.notify("farm:alarm", { level: 1 }, { stream: "night", time: new Date(0) }),
    2,
  );
  assert.equal(server.notify("alarm", { level: 2 }), 2);
  assert.equal(server.notify("/farm:farm/pen/opened", {}, { path: "/farm/pen=a/opened" }), 1);
  assert.throws(() => server.notify("/farm/pen/opened", {}), /needs its key/);
  assert.throws(() => server.notify("alarm", { level: 1 }, { stream: "day" }), /no stream/);
  server.endStreams();
  const texts = await Promise.all(responses.map((each) => each.text()));
  const events = texts.map((text) =>
    text.split("\n\n").slice(0, -1).map((event) => {
      const result = validate(schema, event.replace(/^data: /gm, ""));
      return result.ok && result.document.toJSON();
    })
  );
  const [one, two] = [1, 2].map((level) => ({ "farm:alarm": { level } }));
  assert.deepEqual(events, [
    [one, two, { "farm:farm": { pen: [{ id: "a", opened: {} }] } }],
    [one],
    [two],
  ]);
  assert.match(texts[1]!, /<eventTime>1970-01-01T00:00:00/);
  for (const query of ["filter=(", "start-time=2020-01-01T00:00:00Z"]) {
    assert.equal(await outcome("GET", `/streams/NETCONF?${query}`), "400 invalid-value");
  }
  assert.equal(
    await outcome("GET", "/streams/NETCONF", undefined, { accept: XML_TYPE }),
    "406 invalid-value",
  );
});
