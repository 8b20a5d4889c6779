import { paths, restconf } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { bare, refusal, reply, type Script, scripted } from "../../support/scripted_device.ts";

const schema = schemaOf(`leaf n { type uint8; } rpc ping;
  notification alarm { leaf text { type string; } leaf level { type uint8; } }
  list port { key id; leaf id { type uint8; } notification down; }`);
const root = paths(schema);
const n = root.n!;
const bytesOf = (text: string) => new TextEncoder().encode(text);

function streaming(
  chunks: Uint8Array[],
  then: "end" | "stall" | "break",
  type = "text/event-stream",
) {
  const cancelled = Promise.withResolvers<void>();
  const body = new ReadableStream({
    pull(controller) {
      if (chunks.length > 0) controller.enqueue(chunks.shift());
      else if (then === "end") controller.close();
      else if (then === "break") controller.error(new Error("reset"));
    },
    cancel: () => cancelled.resolve(),
  }, { highWaterMark: 0 });
  return {
    response: new Response(body, { headers: { "content-type": type } }),
    cancelled: cancelled.promise,
  };
}

Deno.test("a body that breaks off, stalls or is too large rejects, and is let go", async () => {
  const half = (then: "stall" | "break") =>
    streaming([bytesOf('{"m:n"')], then, "application/yang-data+json");
  const [broken, stalled, large] = [half("break"), half("stall"), half("stall")];
  await assert.rejects(scripted(schema, [broken.response]).device.get(n), {
    code: "connection",
    message: /reset/,
  });
  await assert.rejects(scripted(schema, [stalled.response]).device.get(n, { timeout: 20 }), {
    code: "timeout",
  });
  await assert.rejects(
    scripted(schema, [large.response], { maxBytes: 5 }).device.get(n),
    /limit of 5 bytes/,
  );
  await Promise.all([stalled.cancelled, large.cancelled]);
});

Deno.test("a damaged reply gives a value or one of our errors", async () => {
  const samples = [
    '{"m:n": 1}',
    '<n xmlns="urn:m">1</n>',
    await refusal(400, "in-use").text(),
    "<XRD><Link rel='restconf' href='/r'/></XRD>",
  ];
  let seed = 13;
  const next = (bound: number) => (seed = seed * 48271 % 0x7fffffff) % bound;
  function damaged() {
    const bytes = bytesOf(samples[next(samples.length)]!);
    for (let count = next(3); count > 0; count--) {
      bytes[next(bytes.length)] = next(2) ? next(256) : bytes[next(bytes.length)]!;
    }
    return new Response(bytes.subarray(0, next(4) ? undefined : next(bytes.length)), {
      status: [200, 200, 400, 404][next(4)],
    });
  }
  for (let round = 0; round < 1000; round++) {
    const { device } = scripted(schema, damaged, { url: "https://device.test" });
    await device.get(n).then(
      (value) => assert.ok(value === undefined || typeof value === "number"),
      (error) => assert.match(error.name, /^(Yang|Device)Error$/, error.stack),
    );
  }
});

Deno.test("no write is sent twice", async () => {
  const hangUp = () => assert.fail("hung up");
  const failures: Script[] = [
    hangUp,
    () => bare(503, { "retry-after": "0" }),
    () => bare(401),
    () => bare(307, { location: "/b" }),
  ];
  for (const failure of failures) {
    const { device, sent } = scripted(schema, failure);
    const writes = [
      device.merge(n, 1),
      device.replace(n, 1),
      device.create(n, 1),
      device.remove(n),
      device.call(root.ping!),
      device.apply([{ operation: "remove", path: "/m:n" }]),
    ];
    await Promise.all(
      writes.map((write) =>
        assert.rejects(write, failure === hangUp ? /may have taken effect/ : Error)
      ),
    );
    assert.equal(sent.length, writes.length);
  }
});

Deno.test("no error shows a credential", async () => {
  const echoes: Script[] = [
    ({ headers }) => assert.fail(`cannot send ${[...headers]}`),
    ({ headers }) => new Response(headers.get("authorization"), { status: 401 }),
    () => refusal(401, "access-denied", { "error-message": "wrong: hunter@22" }),
    () => bare(302, { location: "https://u:hunter%4022@other.test/?token=hunter@22" }),
  ];
  const ways = [
    { url: "https://admin:hunter%4022@device.test/restconf" },
    { headers: () => Promise.resolve({ authorization: "Bearer hunter@22" }) },
    { headers: { cookie: "a=b; id=hunter@22" } },
    { headers: { authorization: "hunter@22\nx" } },
  ];
  for (const options of ways) {
    for (const echo of echoes) {
      const { device } = scripted(schema, echo, options);
      const error = await device.get(n).then(() => assert.fail(), (error) => error);
      assert.doesNotMatch(Deno.inspect([error, device], { depth: 9 }), /hunter|YWRtaW46/);
    }
  }
  const { device, sent } = scripted(schema, undefined, ways[0]);
  await device.get(n);
  assert.deepEqual([sent[0]!.url, sent[0]!.headers.get("authorization")], [
    "https://device.test/restconf/data/m:n",
    `Basic ${btoa("admin:hunter@22")}`,
  ]);
});

const streams = (location: string) =>
  reply({
    "ietf-restconf-monitoring:streams": {
      stream: [{
        name: "NETCONF",
        access: [{ encoding: "xml", location: "/no" }, { encoding: "json", location }],
      }],
    },
  });

Deno.test("no redirect, host-meta or stream's location leads to another origin", async () => {
  const listen = (handler: Deno.ServeHandler) =>
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  const [strayed, seen]: string[][] = [[], []];
  await using other = listen(({ url }) => (strayed!.push(url), bare()));
  const away = `http://127.0.0.1:${other.addr.port}`;
  await using server = listen(({ url }) => {
    const { pathname } = new URL(url);
    seen!.push(pathname);
    if (pathname.endsWith("host-meta")) {
      return reply(`<XRD><Link rel="restconf" href="${away}/rc"/></XRD>`);
    }
    if (pathname.endsWith("streams")) return streams(`${away}/events`);
    if (pathname === "/moved") return reply({ "m:n": 1 });
    return bare(307, {
      location: pathname.endsWith("m:n") ? "/moved" : pathname.endsWith("data") ? url : away,
    });
  });
  await using device = restconf(schema, {
    url: `http://127.0.0.1:${server.addr.port}`,
    headers: { "x-key": "secret" },
  });
  assert.equal(await device.get(n), 1);
  await assert.rejects(
    device.get(root.port!({ id: 1 })),
    /redirected to http:\/\/127.* not followed/,
  );
  await assert.rejects(device.get(root), /not followed/);
  await assert.rejects(device.notifications().ready, /GET \/events was redirected/);
  assert.deepEqual([strayed, seen![1]], [[], "/rc/data/m:n"]);
});

const TIME = "2026-01-01T00:00:00Z";
const event = (content: object) =>
  `data: ${JSON.stringify({ "ietf-restconf:notification": { eventTime: TIME, ...content } })}\n\n`;
const xmlEvent = (content: string) =>
  `data:<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">\r\ndata\r\ndata: <eventTime>${TIME}</eventTime>\rdata: ${content}</notification>\r\n\r\n`;
const ALARM = event({ "m:alarm": { text: "é😀" } });

function subscribed(text: string, then: "end" | "stall" | "break", options = {}) {
  const { response, cancelled } = streaming([bytesOf(text)], then);
  return { ...scripted(schema, [streams("/events"), response], options), cancelled };
}

Deno.test("an event stream may be split anywhere", async () => {
  const bytes = bytesOf(
    `\ufeff${ALARM}: alive\n\nretry: 1\nevent: ping\ndata: 1\n\n${
      event({ "o:unknown": {} })
    }id: 3\n` +
      xmlEvent('<port xmlns="urn:m"><id>7</id><down/></port>') +
      xmlEvent('<notificationComplete xmlns="urn:ietf:params:xml:ns:netmod:notification"/>'),
  );
  const halves = [...bytes.keys()].map((at) => [bytes.slice(0, at), bytes.slice(at)]);
  for (const chunks of [...halves, [...bytes].map((byte) => Uint8Array.of(byte))]) {
    const { device, lines } = scripted(schema, [
      streams("/events?a=1"),
      streaming(chunks, "stall").response,
    ]);
    assert.deepEqual(await Array.fromAsync(device.notifications()), [
      { kind: "m:alarm", time: TIME, path: "/m:alarm", value: { text: "é😀" } },
      { kind: "/m:port/down", time: TIME, path: "/m:port[id='7']/down", value: {} },
    ]);
    assert.equal(lines()[1], "GET /events?a=1");
  }
});

Deno.test("a stream that fails says so", async () => {
  const all = ({ device }: ReturnType<typeof scripted>, options = {}) =>
    Array.fromAsync(device.notifications(options));
  await assert.rejects(all(subscribed(ALARM + "data: {", "end")), {
    code: "connection",
    message: /in the middle of a notification/,
  });
  assert.equal((await all(subscribed(ALARM + ": bye", "end"))).length, 1);
  await assert.rejects(all(subscribed(ALARM, "break")), { code: "connection", message: /reset/ });
  await assert.rejects(all(subscribed("data: garbage\n\n", "stall")), { code: "invalid-reply" });
  await assert.rejects(all(subscribed(event({ "m:alarm": { level: 999 } }), "stall")), {
    code: "invalid-reply",
  });
  for (const flood of ["data: x\n".repeat(100), "x".repeat(600)]) {
    await assert.rejects(
      all(subscribed(flood, "stall", { maxBytes: 500 })),
      /notification is over the limit/,
    );
  }
  await assert.rejects(
    all(subscribed("", "end"), { stream: "x" }),
    /no stream "x"; it has "NETCONF"/,
  );
  await assert.rejects(all(scripted(schema, [refusal(404, "invalid-value"), bare()])), {
    code: "unsupported",
  });
  await assert.rejects(
    all(scripted(schema, [streams("/e"), new Response("<html>")])),
    /not an event stream/,
  );
  await assert.rejects(all(scripted(schema, [streams("/e"), bare(403)])), { status: 403 });
  await assert.rejects(all(scripted(schema, () => new Promise(() => {})), { timeout: 5 }), {
    code: "timeout",
  });
});

Deno.test("a stream outlasts its time-out, and ends with its loop, its signal or the device", async () => {
  for (const way of ["break", "signal", "close", "unread"]) {
    const { device, cancelled } = subscribed(ALARM, "stall");
    const user = new AbortController();
    const subscription = device.notifications({ signal: user.signal, timeout: 200 });
    await subscription.ready;
    if (way === "unread") await device.close();
    let count = 0;
    for await (const _ of subscription) {
      count++;
      if (way === "break") break;
      setTimeout(() => way === "close" ? device.close() : user.abort(), way === "close" ? 250 : 0);
    }
    assert.equal(count, way === "unread" ? 0 : 1);
    await cancelled;
  }
});
