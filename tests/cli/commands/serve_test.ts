import { assert } from "../../support/assert.ts";
import { ROOT } from "../../support/environment.ts";
import { folderWith, read } from "../../support/files.ts";
import { AT, FARM, JSON_TYPE, START } from "../../support/mock_device.ts";
import { cli, DENO, run } from "../../support/process.ts";

const SERVE = ["run", "-RNE", `${ROOT}/cli.ts`, "serve"];
const cwd = folderWith({
  "farm.yang": FARM,
  "start.json": JSON.stringify(START),
  "bad.json": '{"farm:farm": {"gates": 13}}',
});

/** Runs `use` with the URL of a new device, and returns the device's log. */
async function serving(options: string[], use: (url: string) => Promise<void>) {
  const args = [...SERVE, "--port", "0", "--datastore", "start.json", ...options, "farm.yang"];
  const child = new Deno.Command(DENO, { args, cwd, stdout: "piped", stderr: "piped" }).spawn();
  const log = new Response(child.stderr).text();
  const reader = child.stdout.getReader();
  const url = new TextDecoder().decode((await reader.read()).value).trim();
  if (!url) assert.fail(await log);
  try {
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
    await use(url);
  } finally {
    child.kill();
    await Promise.all([child.status, reader.cancel(), log]);
  }
  return await log;
}

/** The status line for a request that `fetch` would not send. */
async function statusOf(url: string, head: string, body = "") {
  const socket = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(url).port) });
  const sent = new Response(`${head.replaceAll("\n", "\r\n")}\r\n\r\n${body}`).body!;
  await sent.pipeTo(socket.writable, { preventClose: true });
  const bytes = new Uint8Array(12);
  await socket.read(bytes);
  socket.close();
  return Number(new TextDecoder().decode(bytes).slice(-3));
}

async function send(url: string, init: RequestInit = {}) {
  const response = await fetch(url, init);
  return { status: response.status, headers: response.headers, text: await response.text() };
}

Deno.test("serve answers on the URL that it prints, logs no secret and leaves its file alone", async () => {
  const log = await serving([], async (url) => {
    const headers = { "content-type": JSON_TYPE, authorization: "Basic secret" };
    const body = JSON.stringify({ "farm:tags": ["t"] });
    const created = await send(url + AT, { method: "POST", headers, body });
    assert.equal(created.headers.get("location"), `${url}${AT}/tags=t`);
    assert.deepEqual(JSON.parse((await send(`${url}${AT}/tags`)).text), JSON.parse(body));
    await send(`${url}${AT}?token=secret`);
    const events = await fetch(`${url}/streams/NETCONF`);
    await events.body!.cancel();
    assert.equal(
      await statusOf(url, "GET http://u:secret@localhost/ HTTP/1.1\nHost: localhost"),
      400,
    );
    const second = await run(DENO, [...SERVE, "--port", new URL(url).port, "farm.yang"], { cwd });
    assert.equal(second.code, 2);
    assert.match(second.err, /cannot listen on 127.0.0.1:\d+: the port is in use/);
  });
  const lines = [
    `POST ${AT} 201`,
    `GET ${AT}/tags 200`,
    `GET ${AT} 400`,
    "GET /streams/NETCONF 200",
    "GET - 400",
  ];
  assert.equal(log, lines.map((line) => `yangtype: ${line}\n`).join(""));
  assert.deepEqual(JSON.parse(read(`${cwd}/start.json`)), START);
});

Deno.test("serve checks Host and Origin, and bounds a body", async () => {
  const page = "http://localhost:5173";
  await serving(["--allow-origin", page, "--allow-host", "Mock.test"], async (url) => {
    const hosts = {
      "localhost:1": 200,
      "mock.test": 200,
      "other.test": 403,
      "127.0.0.1.other.test": 403,
      "a@localhost": 400,
    };
    for (const [host, status] of Object.entries(hosts)) {
      assert.equal(await statusOf(url, `GET ${AT} HTTP/1.1\nHost: ${host}`), status, host);
    }
    for (const origin of ["http://other.test", "http://localhost:5174", "null"]) {
      const refused = await send(`${url}${AT}/name`, { method: "DELETE", headers: { origin } });
      assert.deepEqual([refused.status, refused.headers.get("access-control-allow-origin")], [
        403,
        null,
      ]);
      const simple = await send(`${url}/restconf/operations/farm:rest`, {
        method: "POST",
        headers: { origin },
      });
      assert.equal(simple.status, 403);
    }
    const asks = {
      origin: page,
      "access-control-request-method": "PUT",
      "access-control-request-headers": "if-match",
    };
    const { headers } = await send(url + AT, { method: "OPTIONS", headers: asks });
    assert.equal(headers.get("access-control-allow-headers"), "if-match");
    const allowed = await send(`${url}${AT}/name`, { headers: { origin: page } });
    assert.equal(allowed.headers.get("access-control-allow-origin"), page);

    const put = `PUT ${AT} HTTP/1.1\nHost: localhost\nContent-Type: ${JSON_TYPE}`;
    const chunk = `100000\r\n${" ".repeat(1 << 20)}\r\n`;
    assert.equal(await statusOf(url, `${put}\nContent-Length: 99999999`), 413);
    assert.equal(await statusOf(url, `${put}\nTransfer-Encoding: chunked`, chunk.repeat(20)), 413);
    assert.deepEqual(JSON.parse((await send(url + AT)).text), START);
  });
});

Deno.test("serve says why it cannot start", async () => {
  const cases: [string[], number, RegExp][] = [
    [["--port", "0"], 2, /cannot listen on 127.0.0.1:0: Deno has no permission; run it with -N/],
    [["--datastore", "bad.json"], 1, /bad.json:1:\d+: error\[must\]/],
    [["--port", "65536"], 2, /--port takes a number/],
    [["--allow-origin", "localhost:5173"], 2, /--allow-origin takes/],
    [["--host", "localhost:80"], 2, /--host takes/],
  ];
  await Promise.all(cases.map(async ([options, status, message]) => {
    const { code, out, err } = await cli(["serve", ...options, "farm.yang"], { cwd });
    assert.match(err, message);
    assert.deepEqual([code, out], [status, ""]);
  }));
});
