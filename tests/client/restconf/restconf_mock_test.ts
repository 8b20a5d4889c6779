import { paths, restconf, restconfServer } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { TOUR_RESULT, tourDevice, tourSource } from "../../support/client_tour.ts";
import { schemaOf } from "../../support/data.ts";
import { ROOT } from "../../support/environment.ts";
import { folderWith } from "../../support/files.ts";

const schema = schemaOf(`
  identity base; identity one { base base; }
  container c { presence "on";
    list e { key k; ordered-by user; leaf k { type string; } leaf v { type uint64; }
      container in { leaf id { type identityref { base base; } } }
      leaf-list tag { type string; ordered-by user; } } }`);
// deno-lint-ignore no-explicit-any
const root: any = paths(schema);
const url = "https://device.test";

for (const encoding of ["json", "xml"] as const) {
  Deno.test(`each write does what RFC 6241 §7.2 says, in ${encoding}`, async () => {
    const device = restconf(schema, { url, encoding, fetch: restconfServer(schema) });
    const entry = root.c.e({ k: "a/b,c" });
    for (const write of ["merge", "replace", "create"] as const) {
      for (
        const [path, value] of [[entry.in.id, "m:one"], [entry.tag("t"), "t"], [entry.tag, ["t"]]]
      ) {
        await device[write](path, value);
        assert.deepEqual(await device.get(path), value);
        await assert.rejects(device.create(path, value), { status: 409 });
        await device.delete(root.c);
      }
    }
    await assert.rejects(device.delete(entry), { name: "DeviceError" });
    await device.remove(entry);
    assert.equal(await device.get(root.c), undefined);
    await device.merge(entry, { v: 1n });
    await device.merge(entry, { tag: ["t"] });
    assert.deepEqual(await device.get(entry), { k: "a/b,c", v: 1n, tag: ["t"] });
    await device.replace(entry, { v: 2n });
    assert.deepEqual(await device.get(root.c.e), [{ k: "a/b,c", v: 2n }]);
    await device.apply([{
      operation: "merge",
      path: "/m:c/e[k='z']",
      value: { k: "z" },
      where: "first",
    }]);
    assert.deepEqual(await device.get(root.c.e.k), ["z", "a/b,c"]);
  });

  Deno.test(`a plan that is applied gives what was wanted, in ${encoding}`, async () => {
    const device = restconf(schema, { url, encoding, fetch: restconfServer(schema) });
    let seed = 13;
    const next = (bound: number) => (seed = seed * 48271 % 0x7fffffff) % bound;
    const words = ["a", "", " b ", "'\"", "<&>", "/,=%", "é"];
    const some = () => [
      ...new Set(Array.from({ length: 1 + next(5) }, () => words[next(words.length)])),
    ];
    for (let round = 0; round < 40; round++) {
      const e = some().map((k) => ({
        k,
        ...next(2) && { v: BigInt(next(3)) },
        ...next(2) && { tag: some() },
      }));
      const [path, wanted] = [[root.c.e, e], [root.c, { e }], [root, { c: { e } }]][next(3)]!;
      await device.apply(await device.plan(path, wanted));
      assert.deepEqual(await device.get(root.c.e), e);
      assert.deepEqual(await device.plan(path, wanted), []);
    }
  });
}

Deno.test("a wrong root is not taken for an empty device", async () => {
  for (const wrong of ["/rc", "/restconf/data"]) {
    const device = restconf(schema, { url: url + wrong, fetch: restconfServer(schema) });
    await assert.rejects(device.get(root.c));
  }
});

Deno.test("the client runs over the runtime's fetch", async () => {
  const source = tourSource(`file://${ROOT}/mod.ts`, `file://${ROOT}/client.ts`);
  const { tour } = await import(
    `file://${folderWith({ "tour.js": `${source}export { tour };` })}/tour.js`
  );
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, tourDevice());
  assert.deepEqual(await tour(`http://127.0.0.1:${server.addr.port}`), TOUR_RESULT);
});

Deno.test("a default is not planned for deletion, and keys alone are no state", async () => {
  const model = schemaOf(`container c { leaf d { type uint8; default 5; }
    list e { key k; leaf k { type string; } leaf s { config false; type uint8; } } }`);
  const datastore = { "m:c": { e: [{ k: "a" }, { k: "b", s: 1 }] } };
  const device = restconf(model, { url, fetch: restconfServer(model, { datastore }) });
  const { c } = paths(model);
  assert.deepEqual(await device.plan(c.d, undefined), []);
  await device.apply(await device.plan(c.d, 5));
  assert.equal((await device.plan(c.d, undefined))[0].operation, "delete");
  assert.deepEqual(await device.get(c.e, { content: "state" }), [{ k: "b", s: 1 }]);
  assert.equal(await device.get(c.e({ k: "a" }), { content: "state" }), undefined);
});

Deno.test("a plan tells a union's string from its number where the encoding does", async () => {
  const model = schemaOf(
    "leaf u { type union { type uint8; type string; } } leaf s { type string; }",
  );
  const { u, s } = paths(model);
  const fetch = restconfServer(model, { datastore: { "m:u": 5 } });
  assert.equal((await restconf(model, { url, fetch }).plan(u, "5")).length, 1);
  assert.deepEqual(await restconf(model, { url, fetch, encoding: "xml" }).plan(u, "5"), []);
  await assert.rejects(restconf(model, { url, fetch }).merge(s, null), /null is invalid/);
});
