import { appUsing, bundle, sizeOf } from "../bench/sizes.ts";
import { assert } from "./support/assert.ts";
import { TOUR_RESULT, tourDevice, tourSource } from "./support/client_tour.ts";
import { CHROMIUM, ROOT, testWith } from "./support/environment.ts";
import { folderWith, testdata } from "./support/files.ts";

const PAGE = `import * as yang from "${ROOT}/mod.ts";
async function run() {
  const model = () => fetch("/netdev.yang");
  const [file] = await yang.emit((await model()).body, new yang.CodeGenerator().emitter());
  const schema = yang.compileSchema(await (await model()).text());
  const vlans = (id) => '<vlans xmlns="urn:example:netdev"><vlan><id>' + id + "</id><name>a</name></vlan></vlans>";
  let canEval = true;
  try { (0, eval)("1"); } catch { canEval = false; }
  return {
    canEval,
    generated: file.text.includes("export const VlanId"),
    valid: yang.validate(schema, vlans(7)).document.toJSON(),
    invalid: yang.validate(schema, vlans(0)).diagnostics.map((each) => each.errorMessage),
  };
}`;

/** What a page's `run` returns, under a strict content security policy. `rest` serves all else. */
async function resultOf(page: string, rest: (request: Request) => Response | Promise<Response>) {
  const report =
    'fetch("/result", { method: "POST", body: JSON.stringify(await run().catch(String)) });';
  const folder = folderWith({ "page.js": `${page}\n${report}` });
  const files: Record<string, [string, BodyInit]> = {
    "/": ["text/html", '<script type="module" src="/page.js"></script>'],
    "/page.js": ["text/javascript", bundle(`${folder}/page.js`)],
    "/result": ["text/plain", ""],
  };
  const result = Promise.withResolvers();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    if (!files[pathname]) return rest(request);
    if (request.method === "POST") result.resolve(await request.json());
    const [type, body] = files[pathname];
    return new Response(body, {
      headers: { "content-type": type, "content-security-policy": "default-src 'self'" },
    });
  });
  const args = [
    ...[
      "headless",
      "disable-gpu",
      "disable-quic",
      "no-first-run",
      "disable-background-networking",
    ].map((flag) => `--${flag}`),
    ...["--disable-component-update", "--disable-sync", `--user-data-dir=${folder}/profile`],
    // Chromium does not start as root with its sandbox on.
    ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    `http://127.0.0.1:${server.addr.port}/`,
  ];
  const browser = new Deno.Command(CHROMIUM!, { args, stdout: "null", stderr: "null" }).spawn();
  const deadline = setTimeout(() => result.resolve("no answer"), 90_000);
  try {
    return await result.promise;
  } finally {
    clearTimeout(deadline);
    browser.kill();
    await browser.status;
    await server.shutdown();
  }
}

testWith(
  ["chromium"],
  "the core runs in a browser, under a strict content security policy",
  async () => {
    assert.deepEqual(await resultOf(PAGE, () => new Response(testdata("netdev.yang"))), {
      canEval: false,
      generated: true,
      valid: { "netdev:vlans": { vlan: [{ id: 7, name: "a" }] } },
      invalid: ["VLANs run from 1 to 4094."],
    });
  },
);

testWith(["chromium"], "the RESTCONF client runs in a browser, over its fetch", async () => {
  const page = tourSource(`${ROOT}/mod.ts`, `${ROOT}/client.ts`) +
    "const run = () => tour(location.origin);";
  assert.deepEqual(await resultOf(page, tourDevice()), TOUR_RESULT);
});

Deno.test("a bundle holds only the codec that is used, in under 4 kB", async () => {
  const app = appUsing("VlanId");
  assert.doesNotMatch(new TextDecoder().decode(bundle(app)), /host-name|admin-state|BasicLatin/);
  const { gzipped } = await sizeOf(app);
  assert.ok(gzipped < 4000, `${gzipped} bytes`);
});
