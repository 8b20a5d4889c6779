import { DeviceError, type Invocation, type Model, restconfServer } from "../../../../client.ts";
import type { LeafNode, OperationNode } from "../../../../lib/client/types/nodes.ts";
import { assert } from "../../../support/assert.ts";
import { AT, device, FARM } from "../../../support/mock_device.ts";

const FEED = "/restconf/operations/farm:feed";
const REST = "/restconf/operations/farm:rest";
const input = (fields: object) => ({ "farm:input": fields });

Deno.test("a handler gets checked input with its defaults, and gives the output", async () => {
  const seen: unknown[] = [];
  const { send, outcome } = device({
    handlers: {
      feed: (given: unknown) => (seen.push(given), { left: 5n }),
      "farm:rest": () => {},
      "/farm/pen/clean": (_: unknown, { keys, path }: Invocation) => ({
        done: `${keys.id} ${path}`,
      }),
    },
  });
  assert.deepEqual((await send("POST", FEED, input({ pen: "a" }))).json, {
    "farm:output": { left: "5" },
  });
  const xml = await send(
    "POST",
    FEED,
    '<input xmlns="urn:farm"><pen>b</pen><grams>1</grams></input>',
  );
  assert.equal(xml.text, '<output xmlns="urn:farm">\n  <left>5</left>\n</output>\n');
  assert.equal(await outcome("POST", FEED), "400 missing-element");
  assert.equal(await outcome("POST", FEED, input({ pen: "z" })), "409 data-missing");
  assert.equal(
    await outcome("POST", FEED, { "farm:output": { left: "1" } }),
    "400 unknown-element",
  );
  assert.equal(
    await outcome("POST", FEED, input({ pen: "a" }), { accept: "text/html" }),
    "406 invalid-value",
  );
  assert.deepEqual(seen, [{ pen: "a", grams: 100n }, { pen: "b", grams: 1n }]);
  assert.equal(await outcome("POST", REST), "204");
  assert.deepEqual((await send("POST", `${AT}/pen=b/clean`)).json, {
    "farm:output": { done: "b /farm:farm/pen[id='b']/clean" },
  });
  assert.equal(await outcome("POST", `${AT}/pen=z/clean`), "404 invalid-value");
});

Deno.test("a handler refuses by a DeviceError, and its own faults are the server's", async () => {
  const outcomeOf = (rest: unknown) => device({ handlers: { rest } }).outcome("POST", REST);
  const throwing = (error: Error) => outcomeOf(() => Promise.reject(error));
  assert.equal(await throwing(new DeviceError([{ tag: "in-use" }])), "409 in-use");
  assert.equal(
    await throwing(new DeviceError([{ tag: "access-denied" }], 401)),
    "401 access-denied",
  );
  assert.equal(await throwing(new Error("oops")), "500 operation-failed");
  assert.equal(await outcomeOf(() => ({ extra: 1 })), "500 operation-failed");
  const { error } = await device({ handlers: { feed() {} } }).send(
    "POST",
    FEED,
    input({ pen: "a" }),
  );
  assert.match(error["error-message"], /output is invalid.*"left"/);
  assert.equal(await device().outcome("POST", REST), "501 operation-not-supported");
  assert.throws(() => device({ handlers: { fed() {} } }), /did you mean "feed"/);
  assert.throws(() => device({ handlers: { farm() {} } }), /no RPC or action/);
});

Deno.test("a signal ends the wait for a handler", async () => {
  const controller = new AbortController();
  const { server } = device({ handlers: { rest: () => new Promise(() => controller.abort()) } });
  const call = server(`http://device${REST}`, { method: "POST", signal: controller.signal });
  await assert.rejects(call, { name: "AbortError" });
});

Deno.test("handlers and notifications are typed by the model", async () => {
  type Count = LeafNode<bigint, "required">;
  type Root = {
    feed: OperationNode<{ grams: Count }, { left: Count }>;
    rest: OperationNode<object, object>;
  };
  const model: Model<Root, { "farm:alarm": { level: LeafNode<number, "required"> } }> = {
    format: 1,
    features: {},
    modules: [{ name: "farm", role: "input", text: FARM }],
  };
  const handlers = { rest() {} };
  const server = restconfServer(model, {
    handlers: { ...handlers, feed: ({ grams }) => ({ left: grams }) },
  });
  const asFetch: typeof fetch = server;
  assert.equal((await asFetch(`http://device${REST}`, { method: "POST" })).status, 204);
  // @ts-expect-error: a number is no uint64
  restconfServer(model, { handlers: { feed: () => ({ left: 1 }) } });
  // @ts-expect-error: the level is mandatory
  assert.throws(() => server.notify("farm:alarm", {}), { code: "invalid-change" });
});
