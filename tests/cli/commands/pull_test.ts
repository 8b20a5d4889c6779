import { assert } from "../../support/assert.ts";
import { ROOT, SHARED, testWith } from "../../support/environment.ts";
import { folderWith, list, listDeep, read } from "../../support/files.ts";
import { data, hello, refusal } from "../../support/netconf_peer.ts";
import { bundleForNode } from "../../support/node_bundle.ts";
import { cli, cliOut, DENO, run, succeed } from "../../support/process.ts";

const IN_DENO = [DENO, "run", "-RW", "--allow-run", `${ROOT}/cli.ts`];
const IN_NODE = ["node", await bundleForNode(`${ROOT}/cli.ts`, folderWith())];
const REAL = [`${SHARED}/netconf-device`, "--module=iana-if-type", "--module=ietf-interfaces"];
const LIBRARY = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"';

const module = (name: string, body = "") =>
  `module ${name} { namespace "urn:${name}"; prefix ${name}; ${body} }`;
const schema = (name: string, text: string) => ({ [`<identifier>${name}<`]: data(text) });
const listing = (...names: string[]) =>
  data(
    `<netconf-state><schemas>${
      names.map((name) =>
        `<schema><identifier>${name}</identifier><version>1.0</version><format>yang</format></schema>`
      ).join("")
    }</schemas></netconf-state>`,
  );

async function pull([program, ...args]: string[], command: string[], cwd = folderWith()) {
  return { cwd, ...await run(program, [...args, "pull", "-o", "in/models", ...command], { cwd }) };
}

function scripted(capabilities: string[], replies: object) {
  const script = JSON.stringify({ hello: hello(["1.0", ...capabilities]), replies });
  const file = `${folderWith({ "a b;$x.json": script })}/a b;$x.json`;
  return ["--", DENO, "run", "-R", `${ROOT}/tests/support/schema_device.ts`, file];
}

const treeOf = (cwd: string) =>
  cliOut(["print", "-f", "tree", "-p", "in/models", "-Y", "in/models/yang-library.json"], { cwd });

for (const [runtime, yangtype] of Object.entries({ Deno: IN_DENO, Node: IN_NODE })) {
  Deno.test(`pull goes on past what a device refuses or gets wrong, in ${runtime}`, async () => {
    const device = scripted([
      "urn:a?module=a&revision=2026-01-01&features=on",
      "urn:e?module=../../escape",
      "urn:secret?module=secret",
      "urn:liar?module=liar",
      "urn:torn?module=torn",
    ], {
      "<schemas/>": listing("/tmp/escape", "extra"),
      ...schema(
        "a",
        module(
          "a",
          `import types { prefix t; } include part; revision 2026-01-01; feature on; feature off;
          leaf x { if-feature on; type t:t; description "&lt;é&gt;"; }
          leaf y { if-feature off; type string; }`,
        ),
      ),
      ...schema("types", `<![CDATA[${module("types", "typedef t { type string; }")}]]>`),
      ...schema("part", "submodule part { belongs-to a { prefix a; } leaf z { type string; } }"),
      ...schema("extra", module("extra", 'import "../up" { prefix u; } revision "../../x";')),
      ...schema("liar", module("../other")),
      ...schema("torn", "a < b"),
      "<identifier>secret<": refusal("access-denied"),
    });
    const { cwd, code, err } = await pull(yangtype, device);
    assert.equal(code, 1, err);
    assert.deepEqual(
      listDeep(cwd),
      ["a@2026-01-01.yang", "extra.yang", "part.yang", "types.yang", "yang-library.json"]
        .map((name) => `in/models/${name}`),
    );
    assert.match(read(`${cwd}/in/models/a@2026-01-01.yang`), /"<é>"/);
    assert.match(err, /cannot fetch secret: access-denied/);
    assert.match(err, /cannot fetch liar: the device sent the module "..\/other"/);
    assert.match(err, /cannot fetch torn: the device sent malformed XML/);
    assert.equal(err.match(/escape.*no YANG identifier/g)?.length, 2);
    assert.match(err, /wrote 4 modules and in\/models\/yang-library.json, 3 not fetched/);
    assert.deepEqual((await treeOf(cwd)).match(/(?<=--rw )\w+/g)?.sort(), ["x", "z"]);
  });

  Deno.test(`pull says why it got nowhere, in ${runtime}`, async () => {
    const cases: [string[], RegExp][] = [
      [["--", "./absent"], /cannot run .\/absent: there is no such program/],
      [["--", "sh", "-c", "exit 9"], /the device.*\(sh ended with status 9\)/],
      [["--", "sh", "-c", "echo Welcome; exec sleep 600"], /expected XML, found "Welcome/],
      [["--timeout", "0.1", "--", "sleep", "600"], /did not answer within 100 ms/],
      [scripted(["urn:a?module=a"], { "<get-schema": null }), /hung up.*status 3/],
      [["--timeout", "soon", "--", "true"], /--timeout takes a number/],
      [[], /give the command/],
    ];
    await Promise.all(cases.map(async ([command, message]) => {
      const { cwd, code, err } = await pull(yangtype, command);
      assert.match(err, message);
      assert.deepEqual([code, listDeep(cwd)], [2, []]);
      assert.doesNotMatch(err, /\n +at /);
    }));
  });

  testWith(["netconfd"], `pull fetches a real device's modules, in ${runtime}`, async () => {
    const { cwd, code, err } = await pull(yangtype, ["--", ...REAL]);
    assert.equal(code, 0, err);
    assert.ok(list(`${cwd}/in/models`).some((name) => name.startsWith("ietf-yang-types@")));
    assert.match(await treeOf(cwd), /--rw link-up-down-trap-enable/);
  });
}

Deno.test("pull takes the modules from a YANG library, or else from the list of schemas", async () => {
  const schemas = {
    ...schema("a", module("a", "leaf x { type string; } leaf y { type string; }")),
    ...schema("d", module("d", "import a { prefix a; } deviation /a:y { deviate not-supported; }")),
    ...schema("i", module("i", "leaf z { type string; }")),
  };
  const library = data(`<yang-library ${LIBRARY}><module-set><name>all</name>
    <module><name>a</name><deviation>d</deviation></module><module><name>d</name></module>
    <import-only-module><name>i</name><revision/></import-only-module></module-set></yang-library>`);
  const devices: [string[], string[]][] = [
    [scripted(["yang-library:1.1?revision=2019-01-04"], { "<yang-library": library, ...schemas }), [
      "x",
    ]],
    [scripted([], { "<schemas/>": listing("a", "d", "i"), ...schemas }), ["x", "z"]],
  ];
  for (const [device, leaves] of devices) {
    const { cwd, code, err } = await pull(IN_DENO, device);
    assert.equal(code, 0, err);
    assert.deepEqual(list(`${cwd}/in/models`), ["a.yang", "d.yang", "i.yang", "yang-library.json"]);
    assert.deepEqual((await treeOf(cwd)).match(/(?<=--rw )\w+/g), leaves);
  }
  const { code, err } = await pull(IN_DENO, scripted([], {}));
  assert.deepEqual([code, /names no module/.test(err)], [1, true]);
});

Deno.test("pull has none of the models' options, and names the permission that it needs", async () => {
  const help = await cliOut(["pull", "--help"]);
  assert.doesNotMatch(help, /INPUT|--search/);
  assert.match((await cli(["pull", "--anchors"])).err, /unknown option --anchors/);
  const { err } = await cli(["pull", "-o", folderWith(), "--", "true"]);
  assert.match(err, /cannot run true: .*--allow-run/);
});

testWith(["netconfd"], "the example pulls, generates, plans and applies", async () => {
  const args = ["run", "-A", `${ROOT}/examples/sync_interfaces.ts`, ...REAL];
  const out = await succeed(DENO, args, { cwd: folderWith() });
  assert.match(out, /eth0[^]*uplink[^]*\n0 changes are left\n$/);
});
