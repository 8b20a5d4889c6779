import { DeviceError, paths } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { lab } from "../../support/netconf_model.ts";
import { connect, data, LAB_NS, OK, refusal } from "../../support/netconf_peer.ts";

const root = paths(lab);
const ports = (content: string) => `<ports ${LAB_NS}>${content}</ports>`;
const CANDIDATE = ["1.1", "candidate:1.0", "confirmed-commit:1.1"];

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
