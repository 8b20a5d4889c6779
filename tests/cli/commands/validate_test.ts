import { assert } from "../../support/assert.ts";
import { ROOT } from "../../support/environment.ts";
import { folderWith, jsonLines, testdata } from "../../support/files.ts";
import { cli, cliOut } from "../../support/process.ts";
const MODELS = ["netdev.yang", "netdev-optics.yang"].map((name) => `${ROOT}/testdata/${name}`);

Deno.test("validate checks each document on its own, converts and queries", async () => {
  const good = testdata("links.json");
  const cwd = folderWith({ "good.json": good, "bad.JSON": good.replace("1500", "15") });
  const { code, out } = await cli([
    "validate",
    "--json",
    "-t",
    "config",
    ...MODELS,
    "bad.JSON",
    "good.json",
  ], { cwd });
  assert.deepEqual([
    code,
    ...jsonLines(out).map((d) =>
      `${d.file}:${d.line} ${d.path} ${d.errorAppTag} ${d.errorMessage}`
    ),
  ], [
    1,
    "bad.JSON:5 /netdev:links/link[name='eth0']/mtu must-violation The MTU is too small for IPv4.",
  ]);
  const xml = await cliOut(["validate", "-f", "xml", ...MODELS, "good.json"], { cwd });
  assert.deepEqual(
    JSON.parse(await cliOut(["validate", "-f", "json", ...MODELS, "-"], { stdin: xml })),
    JSON.parse(good),
  );
  const query = (xpath: string) =>
    cliOut(["validate", "--xpath", xpath, ...MODELS, "good.json"], { cwd });
  assert.equal(
    await query("//netdev:link[dhcp]/state"),
    "/netdev:links/link[name='eth0']/state = up\n",
  );
  assert.equal(await query("count(//link) div 4"), "0.5\n");
  assert.match(
    (await cli(["validate", "-F", "netdev-optics:", ...MODELS, "good.json"], { cwd })).err,
    /"channel".*feature/,
  );
});

Deno.test("a large document, which is read early, gets its own verdict at its place", async () => {
  const text = `${"\n".repeat(2 ** 20)}{ "m:n": 300 }`;
  const cwd = folderWith({
    "m.yang": 'module m { namespace "urn:m"; prefix m; leaf n { type int8; } }',
    "large.json": `\ufeff${text}`,
    "small.json": '{ "m:n": 3 }',
  });
  const { code, err } = await cli(["validate", "m.yang", "large.json", "small.json"], { cwd });
  assert.equal(code, 1);
  assert.match(err, /^large.json:1048577:10: error\[invalid-value\][^]*1 of 2 documents valid/);
});
