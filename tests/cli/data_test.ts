import { assert } from "../support/assert.ts";
import { folderWith } from "../support/files.ts";
import { module } from "../support/models.ts";
import { cli, cliOut } from "../support/process.ts";

const cwd = folderWith({
  "m.yang": module(`container c {
    leaf a { type uint8; default 1; } leaf b { type uint8; default 2; }
    leaf-list names { type string; } container inner { leaf d { type string; default x; } } }
    rpc go { input { leaf to { type leafref { path "/c/names"; } } } output { leaf n { type uint8; } } }`),
  "other.yang": module("leaf needed { type string; mandatory true; }", "other"),
  "one.json": '{"m:c":{"a":1,"b":3,"names":["p"]}}',
  "two.txt": '<c xmlns="urn:m"><b>4</b><unheard/></c>',
  "go.json": '{"m:go":{"to":"q"}}',
  "reply.xml": '<rpc-reply><n xmlns="urn:m">256</n></rpc-reply>',
});

const json = async (...args: string[]) =>
  JSON.parse(await cliOut(["validate", "-f", "json", "m.yang", ...args], { cwd }));

Deno.test("--defaults adds, trims or tags the defaults (RFC 6243)", async () => {
  const tag = { "ietf-netconf-with-defaults:default": true };
  const rest = { b: 3, names: ["p"] };
  assert.deepEqual(await json("-d", "all", "one.json"), {
    "m:c": { a: 1, ...rest, inner: { d: "x" } },
  });
  assert.deepEqual(await json("-d", "trim", "one.json"), { "m:c": rest });
  assert.deepEqual(await json("-d", "tagged", "one.json"), {
    "m:c": { a: 1, "@a": tag, ...rest, inner: { d: "x", "@d": tag } },
  });
});

Deno.test("--present asks nothing of a module that has no data", async () => {
  const args = ["validate", "m.yang", "other.yang", "one.json"];
  assert.match((await cli(args, { cwd })).err, /"needed" is missing/);
  assert.equal((await cli([...args, "-e"], { cwd })).code, 0);
});

Deno.test("--merge joins the files, with any that --document names", async () => {
  assert.deepEqual(await json("-m", "-n", "one.json", "--document", "two.txt"), {
    "m:c": { a: 1, b: 4, names: ["p"] },
  });
});

Deno.test("yanglint's -O, -R and -E name a datastore, a request and a query", async () => {
  const err = async (...args: string[]) =>
    (await cli(["validate", "m.yang", ...args], { cwd })).err;
  assert.match(await err("-t", "rpc", "-O", "one.json", "go.json"), /error\[instance-required\]/);
  assert.match(await err("-R", "go.json", "reply.xml"), /"256" is invalid for "n"/);
  assert.equal(await cliOut(["validate", "-E", "c/a + c/b", "m.yang", "one.json"], { cwd }), "4\n");
});

Deno.test("an invalid value in a gNMI update is reported once", async () => {
  const path = { elem: [{ name: "c" }, { name: "a" }] };
  const stdin = JSON.stringify({ update: [{ path, val: { uintVal: "256" } }] });
  assert.match((await cli(["validate", "m.yang", "-"], { cwd, stdin })).err, /valid, 1 error\n$/);
});
