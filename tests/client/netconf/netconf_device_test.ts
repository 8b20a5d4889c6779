// Every operation against netconfd, with both targets and both versions of the protocol.

import { DeviceError, netconf, paths } from "../../../client.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { SHARED, testWith } from "../../support/environment.ts";
import { folderWith } from "../../support/files.ts";
import { LAB, lab } from "../../support/netconf_model.ts";

const root = paths(lab);
const port = (name: string) => root.ports.port({ name });
const refused = (tag: string) => (error: unknown) =>
  error instanceof DeviceError && error.errors[0].tag === tag;

/** What netconfd says of changes, in as much of RFC 6470 as the test reads. */
const EVENTS = `module ietf-netconf-notifications {
  namespace "urn:ietf:params:xml:ns:yang:ietf-netconf-notifications"; prefix ncn;
  notification netconf-config-change { leaf datastore { type string; } }
}`;

async function start(flags: string[], model = lab) {
  const folder = folderWith({ "lab.yang": LAB });
  const child = new Deno.Command(`${SHARED}/netconf-device`, {
    args: [`--modpath=${folder}:/usr/share/yuma/modules`, "--module=lab", ...flags],
    // netconfd leaves a backup where it runs.
    cwd: folder,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const device = await netconf(model, {
    readable: child.stdout,
    writable: child.stdin,
    timeout: 10_000,
  });
  return {
    device,
    async [Symbol.asyncDispose]() {
      await device.close();
      await child.status;
    },
  };
}

for (const target of ["running", "candidate"]) {
  for (const version of ["1.0", "1.1"]) {
    const flags = [`--target=${target}`, `--protocols=netconf${version}`];

    testWith(["netconfd"], `every call works on ${target} over NETCONF ${version}`, async () => {
      await using session = await start(flags);
      const { device } = session;
      const config = (path = root) => device.get(path, { content: "config" });
      assert.equal(
        device.capabilities.includes("urn:ietf:params:netconf:base:1.1"),
        version === "1.1",
      );
      // Below a container that is not there, netconfd takes a `remove` for a creation.
      await device.remove(port("a"));
      await device.remove(root.system.name);
      await device.apply([
        { operation: "remove", path: "/lab:ports/port[name='a']" },
        { operation: "remove", path: "/lab:system/logging" },
      ]);
      assert.deepEqual(await config(), {});
      assert.equal(await device.get(port("a")), undefined);

      const note = `<&> "ü" ]]>]]> \n##\n 😀`;
      await device.create(port("a"), { mtu: 1500, note, quota: 2n ** 64n - 1n });
      await assert.rejects(device.create(port("a"), {}), refused("data-exists"));
      await device.merge(port("a"), { mtu: 9000 });
      assert.deepEqual(await config(port("a")), {
        name: "a",
        mtu: 9000,
        note,
        quota: 2n ** 64n - 1n,
      });
      await device.replace(port("a"), { mtu: 100 });
      // An apostrophe in a key would crash netconfd.
      await Promise.all(["b", 'c<"&'].map((name) => device.merge(port(name), { mtu: 200 })));
      assert.deepEqual(await device.get(root.ports.port().mtu), [100, 200, 200]);
      assert.equal(await device.get(port('c<"&').mtu), 200);
      assert.equal(await device.get(port("b").name), "b");
      assert.equal(await device.get(port("a"), { content: "state" }), undefined);
      assert.equal(await device.get(port("a").mtu, { datastore: "running" }), 100);

      const rate = root.ports.rate({ medium: "lab:fibre", lane: 1 });
      await device.merge(rate, { speed: 10 });
      await device.merge(root.ports.rate({ medium: "lab:copper", lane: 1 }), { speed: 1 });
      assert.equal(await device.get(rate.speed), 10);
      assert.deepEqual((await device.get(root.ports.rate({ lane: 1 }).speed) as number[]).sort(), [
        1,
        10,
      ]);
      await device.merge(root.system.server, ["x", "y"]);
      await device.delete(root.system.server("x"));
      assert.equal(await device.get(root.system.server("x")), undefined);
      assert.equal(await device.get(root.system.server("y")), "y");

      // No deletion brings its ancestors into being.
      const before = await config(root.ports);
      await device.remove(port("none").mtu);
      await device.remove(port("none"));
      await device.remove(port("a").note);
      await device.remove(root.system.logging.level);
      await assert.rejects(device.delete(port("none").mtu), refused("data-missing"));
      await assert.rejects(device.delete(port("a").note), refused("data-missing"));
      assert.deepEqual(await config(root.ports), before);
      assert.equal(await config(root.system.logging), undefined);
      await device.remove(port("b").mtu);
      assert.deepEqual(await config(port("b")), { name: "b" });
      await device.remove(port("b"));
      await device.remove(root.ports.rate);

      const wanted = { port: [{ name: "a", note: "n" }, { name: "d", mtu: 70 }] };
      await device.apply(await device.plan(root.ports, wanted));
      assert.deepEqual(await config(root.ports), wanted);
      assert.deepEqual(await device.plan(root.ports, wanted), []);
      assert.deepEqual(await device.plan(root.system, { server: ["y"] }), []);

      // Only the device can tell that the reference leads nowhere.
      const changes = [
        ...await device.plan(port("e"), { mtu: 80 }),
        ...await device.plan(root.system.uplink, "nowhere"),
      ];
      await assert.rejects(device.apply(changes), DeviceError);
      assert.deepEqual(await config(root.ports), wanted);
      await device.merge(root.system.uplink, "a");

      assert.deepEqual(await device.call(root.ping, { host: "h" }), {});
      assert.match(
        await device.rpc("<get-config><source><running/></source></get-config>"),
        /<uplink>a</,
      );
      await assert.rejects(device.rpc('<nothing xmlns="urn:example:lab"/>'), DeviceError);
      assert.equal(await device.get(root.system.uplink), "a");
    });
  }

  testWith(["netconfd"], `notifications come between the replies on ${target}`, async () => {
    const model = compileSchema([LAB, EVENTS]);
    await using session = await start([`--target=${target}`], model);
    const events = session.device.notifications();
    await events.ready;
    await session.device.merge(paths(model).system.name, "n");
    const { value } = await events[Symbol.asyncIterator]().next();
    assert.equal(value.kind, "ietf-netconf-notifications:netconf-config-change");
    assert.equal(await session.device.get(paths(model).system.name), "n");
  });
}

testWith(["netconfd"], "changes are staged, discarded, and committed on trial", async () => {
  await using session = await start(["--target=candidate"]);
  const { device } = session;
  const { name } = root.system;
  const both =
    async () => [await device.get(name), await device.get(name, { datastore: "candidate" })];
  await device.merge(name, "one", { datastore: "candidate" });
  assert.deepEqual(await both(), [undefined, "one"]);
  await device.discard();
  assert.deepEqual(await both(), [undefined, undefined]);
  await device.merge(name, "two", { datastore: "candidate" });
  await device.commit();
  assert.deepEqual(await both(), ["two", "two"]);

  await device.merge(name, "three", { confirmTimeout: 600 });
  assert.equal(await device.get(name), "three");
  await device.cancelCommit();
  assert.equal(await device.get(name), "two");
  await device.merge(name, "four", { confirmTimeout: 600, persist: "token" });
  await device.commit({ persistId: "token" });
  await assert.rejects(device.cancelCommit({ persistId: "token" }), DeviceError);
  assert.equal(await device.get(name), "four");
});

testWith(["netconfd"], "changes that others left in the candidate stay as they are", async () => {
  await using session = await start(["--target=candidate"]);
  const { device } = session;
  await device.rpc(
    "<edit-config><target><candidate/></target><config>" +
      '<system xmlns="urn:example:lab"><name>theirs</name></system></config></edit-config>',
  );
  await assert.rejects(device.merge(port("a"), {}), DeviceError);
  await assert.rejects(device.commit(), DeviceError);
  await device.discard();
  assert.equal(await device.get(root.system.name, { datastore: "candidate" }), "theirs");
  assert.equal(await device.get(root.system.name), undefined);
});

testWith(["netconfd"], "a plan leaves out the defaults of a device that reports all", async () => {
  await using session = await start(["--target=running", "--default-style=report-all"]);
  const { device } = session;
  await device.merge(root.system.name, "n");
  assert.equal(await device.get(root.system.retries), 3);
  assert.deepEqual(await device.plan(root.system, { name: "n" }), []);
});

testWith(["netconfd"], "a write that is given up leaves no lock and no change", async () => {
  await using session = await start(["--target=candidate"]);
  const { device } = session;
  for (let turns = 0; turns < 6; turns++) {
    const controller = new AbortController();
    const write = device.merge(port(`p${turns}`), {}, { signal: controller.signal }).catch(
      () => {},
    );
    for (let i = 0; i < turns; i++) await device.get(root.system.name);
    controller.abort();
    await write;
    await device.merge(root.system.name, `n${turns}`);
    assert.equal(await device.get(root.system.name), `n${turns}`);
  }
  assert.equal(await device.get(port("p0")), undefined);
});
