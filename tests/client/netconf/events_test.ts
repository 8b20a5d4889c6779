import { DeviceError, paths } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { lab } from "../../support/netconf_model.ts";
import { connect, data, LAB_NS, refusal } from "../../support/netconf_peer.ts";

const root = paths(lab);
const { name } = root.system;
const named = (text: string) => data(`<system ${LAB_NS}><name>${text}</name></system>`);
const alarm = (level: number | string) => `<alarm ${LAB_NS}><level>${level}</level></alarm>`;
const EVENTS = ["1.1", "notification:1.0", "interleave:1.0"];

Deno.test("notifications come between replies, to each loop, until the stream is complete", async () => {
  const { peer, device } = await connect(EVENTS, (request, peer) => {
    peer.notify(alarm(request.id));
    peer.notify('<other xmlns="urn:elsewhere"/>');
    if (request.name === "get") return named("n");
  });
  const loops = [device.notifications({ stream: "a&b" }), device.notifications({ stream: "a&b" })];
  await Promise.all(loops.map(({ ready }) => ready));
  await assert.rejects(device.notifications().ready, { code: "unsupported", message: /only one/ });
  assert.equal(await device.get(name), "n");
  peer.notify('<notificationComplete xmlns="urn:ietf:params:xml:ns:netmod:notification"/>');
  for (const loop of loops) {
    const events = await Array.fromAsync(loop);
    assert.deepEqual(events.map(({ value }) => value), [{ level: 1 }, { level: 2 }]);
    assert.deepEqual([events[0].kind, events[0].time], ["lab:alarm", "2026-02-01T10:00:00Z"]);
  }
  assert.equal(peer.names, "create-subscription get");
  assert.match(peer.last("create-subscription"), /<stream>a&amp;b</);
});

Deno.test("a loop that falls behind is told of its loss, and holds up no reply", async () => {
  const { peer, device } = await connect(EVENTS);
  const events = device.notifications();
  await events.ready;
  for (let i = 0; i < 10_005; i++) peer.notify(alarm(1));
  await device.get(name);
  let count = 0;
  await assert.rejects(async () => {
    for await (const _ of events) count++;
  }, { code: "lossy" });
  assert.equal(count, 10_000);
});

Deno.test("without :interleave, a subscription waits for the write, and then only reads are tried", async () => {
  let refuses = true;
  const { peer, device } = await connect(
    ["1.1", "notification:1.0", "candidate:1.0"],
    ({ name }) => {
      if (name === "get-config") return null;
      if (refuses && name === "create-subscription") return refusal("bad-element");
    },
  );
  await assert.rejects(device.notifications({ stream: "none" }).ready, DeviceError);
  refuses = false;
  const write = device.merge(name, "n");
  const events = device.notifications();
  await Promise.all([write, events.ready]);
  const lacking = { code: "unsupported", message: /:interleave/ };
  assert.equal(await device.get(name), undefined);
  await assert.rejects(device.get(name, { content: "config" }), lacking);
  await assert.rejects(device.rpc("<kill-session/>"), lacking);
  const all = Array.fromAsync(events);
  await device.close();
  assert.deepEqual(await all, []);
  assert.equal(
    peer.names,
    "create-subscription lock edit-config commit unlock create-subscription get get-config close-session",
  );
});
