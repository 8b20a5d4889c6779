import { assert } from "../support/assert.ts";
import { folderWith, jsonLines } from "../support/files.ts";
import { module } from "../support/models.ts";
import { CLI, cli, cliOut, DENO, run } from "../support/process.ts";

const cwd = folderWith({
  "m.yang": module(`feature f;
    typedef t { type uint8; units s; default 5; }
    container c {
      description "One\u202e.\\nTwo.";
      list l {
        key "a b";
        leaf a { type t; }
        leaf b { type string; }
        choice h { leaf-list v { type int64; default 1; default 2; } }
        action go { input { leaf i { type t; } } }
      }
      leaf s { if-feature f; config false; type t; }
    }
    rpc r;
    notification n { leaf why { type string; } }`),
  "o.yang": `module o { namespace urn:o; prefix o; import m { prefix m; }
    augment /m:c/m:l { leaf on { type boolean; default false; } } }`,
  "library.xml": `<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><capabilities>
    <capability>urn:m?module=m</capability></capabilities></hello>`,
});
const paths = (...args: string[]) => cliOut(["print", "-f", "paths", ...args], { cwd });

Deno.test("paths has a line for each data node", async () => {
  assert.deepEqual((await paths("m.yang", "o.yang")).split("\n"), [
    "/m:c rw container",
    "/m:c/l[a][b] rw list",
    "/m:c/l[a][b]/a rw m:t (uint8)",
    "/m:c/l[a][b]/b rw string",
    "/m:c/l[a][b]/v rw int64[]",
    "/m:c/l[a][b]/o:on rw boolean",
    "/m:c/s ro m:t (uint8)",
    "",
  ]);
});

Deno.test("a JSON row has what applies to its node", async () => {
  const text = await paths("--json", "m.yang", "o.yang");
  assert.doesNotMatch(text, /\u202e/);
  assert.deepEqual(jsonLines(text), [
    { path: "/m:c", kind: "container", config: true, description: "One\u202e.\nTwo." },
    { path: "/m:c/l", kind: "list", config: true, keys: ["a", "b"] },
    { path: "/m:c/l/a", kind: "leaf", config: true, type: "m:t", units: "s" },
    { path: "/m:c/l/b", kind: "leaf", config: true, type: "string" },
    { path: "/m:c/l/v", kind: "leaf-list", config: true, type: "int64", default: ["1", "2"] },
    { path: "/m:c/l/o:on", kind: "leaf", config: true, type: "boolean", default: false },
    { path: "/m:c/s", kind: "leaf", config: false, type: "m:t", default: 5, units: "s" },
  ]);
});

Deno.test("paths honours --path, -F and --library", async () => {
  assert.equal(await paths("--path", "/c/l[a][b]/h", "m.yang"), "/m:c/l[a][b]/v rw int64[]\n");
  const withoutFeature = (await paths("m.yang")).replace(/.*\/s ro.*\n/, "");
  assert.equal(await paths("-F", "m:", "m.yang"), withoutFeature);
  assert.equal(await paths("--library", "library.xml", "-p", "."), withoutFeature);
  const { code, err } = await cli(["print", "-f", "paths", "--path", "/r", "m.yang"], { cwd });
  assert.equal(code, 2);
  assert.match(err, /"r" is in no datastore/);
});

Deno.test("paths ends quietly when its reader goes away", async () => {
  const leaves = Array.from({ length: 20_000 }, (_, i) => `leaf l${i} { type string; }`);
  const { code, out, err } = await run(
    "bash",
    ["-c", 'set -o pipefail; "$@" | head -1', "-", DENO, ...CLI, "print", "-f", "paths", "-"],
    { stdin: module(leaves.join("\n")) },
  );
  assert.deepEqual([code, out, err], [0, "/m:l0 rw string\n", ""]);
});
