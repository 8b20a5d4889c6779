// Devices that misbehave.

import { DeviceError, netconf, paths } from "../../../client.ts";
import { Deframer, frame, FramingError } from "../../../lib/protocol/netconf/framing.ts";
import { YangError } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { NC } from "../../support/data.ts";
import { Random } from "../../support/instances_values.ts";
import { utf8 } from "../../support/models.ts";
import { lab } from "../../support/netconf_model.ts";
import {
  connect,
  data,
  hello,
  LAB_NS,
  OK,
  Peer,
  refusal,
  settle,
} from "../../support/netconf_peer.ts";

const root = paths(lab);
const { name } = root.system;
const named = (text: string) => data(`<system ${LAB_NS}><name>${text}</name></system>`);
const EVENTS = ["1.1", "notification:1.0", "interleave:1.0"];
const silent = () => null;
const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 300);

const BREAKS: [RegExp, (peer: Peer) => void][] = [
  [/hung up$/, (peer) => peer.hangUp()],
  [/cannot read from the device: reset/, (peer) => peer.hangUp(new Error("reset"))],
  [/middle of a message/, (peer) => (peer.raw("\n#99\n<rpc-re"), peer.hangUp())],
  [/over the limit of 256 MiB/, (peer) => peer.raw("\n#4294967295\n")],
  [/expected the size of a chunk$/, (peer) => peer.raw("\n#1\n<hunter2</password>")],
  [/not XML in place of a reply/, (peer) => peer.send("hunter2")],
  [/a "hello" in place of a reply/, (peer) => peer.send(hello(["1.1"]))],
  [/reply to "99", which was not due/, (peer) => peer.reply("99", OK)],
  [/no message-id/, (peer) => peer.send(`<rpc-reply xmlns="${NC}">${OK}</rpc-reply>`)],
];

Deno.test("a broken session rejects every call, now and later, and lets go", async () => {
  for (const [message, fault] of BREAKS) {
    const { peer, device } = await connect(
      [...EVENTS, "candidate:1.0"],
      (request) => request.name === "create-subscription" ? OK : null,
    );
    const events = device.notifications();
    await events.ready;
    const calls = [
      device.get(name),
      device.merge(name, "a"),
      device.merge(name, "b"),
      events[Symbol.asyncIterator]().next(),
    ].map((call) => assert.rejects(call, { code: "connection", message }));
    await settle();
    fault(peer);
    await Promise.all(calls);
    await assert.rejects(device.get(name), { code: "connection", message });
    await device.close();
    assert.equal(peer.names, "create-subscription get lock");
    assert.ok(peer.released > 0 && peer.writable.locked);
  }
});

Deno.test("replies find their calls in any order, past one that is not due", async () => {
  const { peer, device } = await connect(
    ["1.1"],
    ({ name }) => name === "close-session" ? OK : null,
  );
  const calls = [device.rpc("<a/>"), device.rpc("<b/>")];
  await settle();
  peer.reply("99", "<stray/>");
  for (const { id, name } of peer.requests.toReversed()) peer.reply(id, `<${name}/>`);
  assert.deepEqual((await Promise.all(calls)).map((text) => /<(\w)\/>/.exec(text)![1]), ["a", "b"]);
  await device.close();
});

Deno.test("a session that does not start says why", async () => {
  const starts: [object, (peer: Peer) => void][] = [
    [{ code: "timeout" }, () => {}],
    [{ message: /hung up before its <hello>/ }, (peer) => peer.hangUp()],
    [{ message: /expected XML, found "Password:"/ }, (peer) => peer.raw("Password:")],
    [{ message: /in place of its <hello>/ }, (peer) => peer.reply("1", OK)],
    [{ message: /neither NETCONF 1.0 nor 1.1/ }, (peer) => peer.send(hello(["2.0"]))],
    [{ code: "connection", message: /malformed XML/ }, (peer) => peer.send("<hello><a></hello>")],
  ];
  for (const [expected, start] of starts) {
    const peer = new Peer(undefined);
    start(peer);
    const { readable, writable } = peer;
    await assert.rejects(netconf(lab, { readable, writable, timeout: 50 }), expected);
    await settle();
    assert.ok(peer.released > 0);
  }
  const writable = new WritableStream({ write: () => Promise.reject(new Error("pipe")) });
  await assert.rejects(netconf(lab, { readable: new ReadableStream(), writable }), {
    message: "cannot write to the device: pipe",
  });
  await assert.rejects(netconf(lab, {} as never), { name: "TypeError", message: /toWeb/ });
});

Deno.test("replies are matched by id, and a late one is nobody else's", async () => {
  const { peer, device } = await connect(["1.1"], silent);
  await assert.rejects(device.get(name, { timeout: 5 }), { code: "timeout" });
  const calls = Promise.all([device.get(name), device.get(name)]);
  await settle();
  for (const id of ["1", "3", "2"]) peer.reply(id, named(id));
  assert.deepEqual(await calls, ["2", "3"]);
});

Deno.test("an error with no message-id answers the oldest request, even one given up", async () => {
  const { peer, device } = await connect(["1.0"], silent);
  await assert.rejects(device.get(name, { timeout: 5 }), { code: "timeout" });
  const second = assert.rejects(device.get(name), { name: "DeviceError", message: "too-big" });
  const third = device.get(name);
  await settle();
  for (const tag of ["malformed-message", "too-big"]) {
    peer.send(`<rpc-reply xmlns="${NC}">${refusal(tag)}</rpc-reply>`);
  }
  peer.reply("3", named("n"));
  await second;
  assert.equal(await third, "n");
});

Deno.test("an error counts wherever it stands, and whatever else is wrong", async () => {
  const error = refusal("resource-denied", "error", "<error-message>full</error-message>");
  const replies = [
    data(`<system ${LAB_NS}><retries>many</retries></system>`) + error,
    data(`<system ${LAB_NS}>${error.replace(">", ` xmlns="${NC}">`)}</system>`),
    `<results>${error}</results>${OK}`,
    `${error}<data><cut></data>`,
  ];
  for (const reply of replies) {
    const { device } = await connect(["1.1", "writable-running:1.0"], () => reply);
    for (const call of [() => device.get(name), () => device.merge(name, "n")]) {
      await assert.rejects(call, { name: "DeviceError", message: "resource-denied: full" });
    }
  }
});

Deno.test("a reply that is no answer fails its call alone", async () => {
  const replies = ["", "<data><cut></data>", "<what/>"];
  for (const reply of replies) {
    let isFaulty = true;
    const { device } = await connect(
      ["1.0", "writable-running:1.0"],
      () => isFaulty ? reply : named("n"),
    );
    await assert.rejects(device.get(name), { code: "invalid-reply" });
    await assert.rejects(device.merge(name, "n"), { code: "invalid-reply" });
    await assert.rejects(device.remove(name), { code: "invalid-reply" });
    isFaulty = false;
    assert.equal(await device.get(name), "n");
  }
});

Deno.test("a write that is cut short cleans up, commits nothing more, and is not repeated", async () => {
  const sequences = {
    lock: "lock unlock",
    "edit-config": "lock edit-config discard-changes unlock",
    commit: "lock edit-config commit discard-changes unlock",
  };
  for (const [stalled, sequence] of Object.entries(sequences)) {
    for (const how of ["timeout", "signal", "close"]) {
      let stalls = true;
      const { peer, device } = await connect(
        ["1.1", "candidate:1.0"],
        (request) => stalls && request.name === stalled ? null : OK,
      );
      const controller = new AbortController();
      const options = { signal: controller.signal, timeout: how === "timeout" ? 100 : undefined };
      const write = assert.rejects(device.merge(name, "n", options));
      await settle();
      if (how === "signal") controller.abort();
      if (how === "close") await device.close();
      await write;
      await settle();
      assert.equal(peer.names, sequence + (how === "close" ? " close-session" : ""));
      if (how === "close") continue;
      stalls = false;
      peer.reply(peer.requests.find((each) => each.name === stalled)!.id, OK);
      await device.merge(name, "m");
      assert.equal(peer.names, `${sequence} lock edit-config commit unlock`);
    }
  }
});

Deno.test("what is given up behind a blocked stream is never sent, and close ends", async () => {
  const peer = new Peer(["1.1", "writable-running:1.0"]);
  const writer = peer.writable.getWriter();
  let gate = Promise.withResolvers<void>();
  const writable = new WritableStream({
    write: (bytes) => gate.promise.then(() => writer.write(bytes)),
  });
  const device = await netconf(lab, { readable: peer.readable, writable });
  await assert.rejects(device.merge(name, "n", { timeout: 20 }), { code: "timeout" });
  gate.resolve();
  await device.get(name);
  assert.equal(peer.names, "get");
  gate = Promise.withResolvers();
  await device.close();
  assert.equal(peer.released, 1);
});

function pieces(bytes: Uint8Array, random: Random) {
  const all = [];
  for (let at = 0; at < bytes.length;) {
    all.push(bytes.slice(at, at += 1 + random.below(random.pick([1, 4, 40]))));
  }
  return all;
}

/** Chunks of any size, which cut through characters too. */
function chunked(text: string, random: Random) {
  const chunks = pieces(utf8(text), random).flatMap((
    each,
  ) => [...utf8(`\n#${each.length}\n`), ...each]);
  return Uint8Array.from([...chunks, ...utf8("\n##\n")]);
}

const AWKWARD = ["]]", "]]&gt;]]", "\n##\n", "\n#3\n", "é", "€", "😀", "]", "a"];

Deno.test("messages survive any chunks and any cuts", async () => {
  const random = new Random(1);
  for (const version of ["1.0", "1.1"]) {
    const peer = new Peer([version], silent);
    peer.split = (bytes) => pieces(bytes, random);
    const device = await netconf(lab, peer);
    for (let id = 1; id <= Math.min(RUNS, 20_000); id++) {
      const text = `x${
        Array.from({ length: random.below(9) }, () => random.pick(AWKWARD)).join("")
      }x`;
      const call = device.get(name);
      const reply = `<rpc-reply message-id="${id}" xmlns="${NC}">${named(text)}</rpc-reply>`;
      peer.raw(version === "1.1" ? chunked(reply, random) : frame(reply, "mark"));
      assert.equal(await call, text.replaceAll("&gt;", ">"));
    }
  }
});

Deno.test("damaged framing reads the same however it is cut, and fails only as framing", () => {
  const random = new Random(2);
  function outcome(framing: "mark" | "chunks", parts: Uint8Array[]) {
    const deframer = new Deframer(framing, 200);
    const seen = [];
    try {
      for (const part of parts) {
        deframer.push(part);
        for (let message; (message = deframer.next());) seen.push(message.bytes.join());
      }
    } catch (error) {
      assert.ok(error instanceof FramingError);
      seen.push(error.rule);
    }
    return seen;
  }
  let failures = 0;
  for (let run = 0; run < RUNS * 5; run++) {
    const framing = random.pick(["mark", "chunks"] as const);
    const stream = [0, 1, 2].map(() => `<a>${random.pick(AWKWARD)}</a>`)
      .flatMap((text) => [...framing === "mark" ? frame(text, framing) : chunked(text, random)]);
    const noise = utf8(random.pick(["", "\n", "#", "0", "999", "]]>", "\r", "\0"]));
    stream.splice(random.below(stream.length), random.below(3), ...noise);
    const bytes = Uint8Array.from(stream);
    const whole = outcome(framing, [bytes]);
    assert.deepEqual(outcome(framing, pieces(bytes, random)), whole);
    if (/[a-z]/.test(whole.at(-1) ?? "")) failures++;
  }
  assert.ok(failures > RUNS);
});

Deno.test("a damaged reply ends its call with a value or one of the client's errors", async () => {
  const random = new Random(3);
  for (let run = 0; run < RUNS; run++) {
    const { device } = await connect([random.pick(["1.0", "1.1"])], ({ id }, peer) => {
      const content = random.pick([named("n"), refusal("in-use")]);
      const reply = `<rpc-reply message-id="${id}" xmlns="${NC}">${content}</rpc-reply>`;
      const bytes = frame(reply, peer.framing);
      bytes[random.below(bytes.length)] = random.pick([0, 10, 35, 38, 47, 57, 60, 62, 255]);
      peer.raw(bytes);
      peer.hangUp();
      return null;
    });
    await device.get(name).catch((error) =>
      assert.ok(error instanceof YangError || error instanceof DeviceError, error.stack)
    );
  }
});

Deno.test("the model's nodes in another namespace are not read as an empty device", async () => {
  for (const xmlns of ["", ' xmlns=""', ' xmlns="urn:native"']) {
    const reply = data(`<system${xmlns}><name>n</name></system>`);
    const { device } = await connect(["1.1"], () => reply);
    const wrong = { code: "invalid-reply", message: /sends "system".*has it in "lab"/ };
    await assert.rejects(device.get(name), wrong);
    await assert.rejects(device.plan(root.system, {}, { onDiagnostic() {} }), wrong);
  }
  const other = await connect(["1.1"], () => data('<system xmlns="urn:other"/>'));
  assert.deepEqual(await other.device.get(root), {});
  const { device } = await connect(["1.1"], () => '<loss xmlns="urn:native">1</loss>');
  await assert.rejects(device.call(root.ping), /sends "loss"/);
});

Deno.test("Junos's own error is no empty output", async () => {
  const error = `<xnm:error xmlns:xnm="http://xml.juniper.net/xnm/1.1/xnm">
    <message> no route </message></xnm:error>`;
  const { device } = await connect(["1.1"], () => error);
  await assert.rejects(device.call(root.ping), { message: "operation-failed: no route" });
});
