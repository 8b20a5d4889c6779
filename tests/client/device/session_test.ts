import { DeviceError, formatChanges, paths, restconf } from "../../../client.ts";
import { modelFile } from "../../../lib/emit/client/model_file.ts";
import { compiledOf } from "../../../lib/schema/schema.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { bare, refusal, reply, scripted } from "../../support/scripted_device.ts";

const schema = schemaOf(`
  container c { presence "on"; leaf other { type string; }
    list e { key k; leaf k { type string; } leaf v { type uint8; } leaf w { type uint8; }
      leaf seen { type uint8; config false; } }
    leaf-list order { type string; ordered-by user; } }
  leaf flag { type boolean; }
  rpc ping;`);

const C = { "m:c": { other: "x", e: [{ k: "a", v: 1, w: 2 }, { k: "b" }], order: ["p", "q"] } };
const holding = (data: object) =>
  scripted(schema, ({ line }) => line.startsWith("GET") ? reply(data) : bare());
const brief = (patch: Record<string, { edit: Record<string, string>[] }>) =>
  patch["ietf-yang-patch:yang-patch"]!.edit.map(({ operation, target }) =>
    `${operation} ${target}`
  );
const never = () => new Promise<Response>(() => {});

Deno.test("a plan holds the least changes, and sends none", async () => {
  const { device, root, lines } = holding({ "m:e": [{ k: "a", v: 1, w: 2, seen: 3 }] });
  const changes = await device.plan(root.c.e({ k: "a" }), { v: 5 });
  assert.deepEqual(changes, [
    { operation: "delete", path: "/m:c/e[k='a']/w", previous: 2 },
    { operation: "merge", path: "/m:c/e[k='a']/v", value: 5, previous: 1 },
  ]);
  assert.match(formatChanges(changes), /1 -> 5/);
  assert.deepEqual(lines(), ["GET /restconf/data/m:c/e=a?content=config"]);
});

Deno.test("a plan never touches the way to its path, nor what is beside it", async () => {
  const absent = scripted(
    schema,
    ({ line }) => line.includes("/data") ? refusal(404, "invalid-value") : bare(),
  );
  const { c } = absent.root;
  assert.deepEqual(await absent.device.plan(c.e({ k: "a" }).v, 1), [{
    operation: "merge",
    path: "/m:c/e[k='a']/v",
    value: 1,
  }]);
  assert.deepEqual(await absent.device.plan(c.e({ k: "a" }).v, undefined), []);
  const present = await holding(C).device.plan(c.e, undefined);
  assert.deepEqual(present.map(({ path }) => path), ["/m:c/e[k='a']", "/m:c/e[k='b']"]);
});

Deno.test("a whole list is written entry by entry, in one transaction", async () => {
  const { device, root, json, lines } = holding(C);
  await device.replace(root.c.e, [{ k: "a", v: 1, w: 2 }, { k: "z" }]);
  assert.deepEqual(brief(json()), ["delete /m:c/e=b", "create /m:c/e=z"]);
  await device.replace(root.c.order, ["q", "p"]);
  assert.equal(json()["ietf-yang-patch:yang-patch"].edit[0].operation, "move");
  await device.create(root.c.e, [{ k: "y" }, { k: "z" }]);
  assert.deepEqual(brief(json()), ["create /m:c/e=y", "create /m:c/e=z"]);
  await device.delete(root.c.order);
  assert.deepEqual(brief(json()), ["delete /m:c/order=p", "delete /m:c/order=q"]);
  await device.merge(root.c.e, [{ k: "z" }]);
  assert.deepEqual([lines().at(-1), json()], ["PATCH /restconf/data/m:c", {
    "m:c": { e: [{ k: "z" }] },
  }]);
});

Deno.test("with nothing to do, nothing is written", async () => {
  const { device, root, lines } = holding({ "m:c": {} });
  await device.merge(root.c.e, []);
  await device.merge(root, {});
  await device.apply([]);
  await device.remove(root.c.e);
  await assert.rejects(
    device.delete(root.c.e),
    (error) => error instanceof DeviceError && error.errors[0]!.tag === "data-missing",
  );
  assert.deepEqual(lines().filter((line) => !line.startsWith("GET")), []);
});

Deno.test("the root is read, merged and replaced, less what the model does not know", async () => {
  const { device, root, json } = holding({ "ietf-restconf:data": { "m:c": {}, "o:x": 1 } });
  assert.deepEqual(await device.get(root), { c: {} });
  await device.merge(root, { flag: true });
  assert.deepEqual(json(), { "ietf-restconf:data": { "m:flag": true } });
  await device.replace(root, { flag: true });
  assert.deepEqual(brief(json()), ["delete /m:c", "merge /m:flag"]);
});

Deno.test("a call takes only the paths that it is for", async () => {
  const { device, root, sent } = scripted(schema);
  for (const call of [device.get(root.ping), device.call(root.c), device.merge(root.ping, {})]) {
    await assert.rejects(call, { code: "invalid-path" });
  }
  await assert.rejects(
    device.apply([{ operation: "merge", path: "/m:c/e[k='a']/seen", value: 1 }]),
    { code: "invalid-change" },
  );
  assert.deepEqual(sent, []);
});

Deno.test("a time-out or a signal ends a call, and its request", async () => {
  const { device, root, sent } = scripted(schema, never, { timeout: 5 });
  await assert.rejects(device.get(root.c), { code: "timeout", message: /5 ms/ });
  assert.ok(sent[0]!.signal.aborted);
  const user = new AbortController();
  const waiting = device.merge(root.flag, true, { timeout: Infinity, signal: user.signal });
  setTimeout(() => user.abort(new Error("enough")), 20);
  await assert.rejects(waiting, /enough/);
  await assert.rejects(device.get(root.c, { signal: user.signal }), /enough/);
  await assert.rejects(device.get(root.c, { timeout: NaN }), TypeError);
  assert.equal(sent.length, 2);
});

Deno.test("a call that was given up during its read writes nothing", async () => {
  const late = Promise.withResolvers<Response>();
  const { device, root, lines } = scripted(schema, () => late.promise, { timeout: 20 });
  await assert.rejects(device.replace(root.c.e, []), { code: "timeout" });
  late.resolve(reply(C));
  await new Promise((resolve) => setTimeout(resolve, 10));
  assert.deepEqual(lines(), ["GET /restconf/data/m:c?content=config"]);
});

Deno.test("closing rejects the calls that wait, and those that follow", async () => {
  const { device, root } = scripted(schema, never);
  let waiting;
  {
    await using open = device;
    waiting = Promise.allSettled(Array.from({ length: 20 }, () => open.get(root.c)));
  }
  for (const each of await waiting) {
    assert.match(String(each.status === "rejected" && each.reason), /closed/);
  }
  await assert.rejects(device.call(root.ping), { code: "connection" });
  await device.close();
});

Deno.test("a stored change is written as a message with a generated model", () => {
  const change = { operation: "merge", path: "/c/other", value: "x" } as const;
  for (const each of [modelFile(compiledOf(schema), {}).model, schema]) {
    assert.match(formatChanges([change], "edit-config", { schema: each }), /<other>x<\/other>/);
  }
});

Deno.test("a plan leaves what --path has left out of the model", async () => {
  const { model } = modelFile(
    compiledOf(
      schemaOf(
        "container a { container b { leaf shown { type int8; } leaf hidden { type int8; } } }",
      ),
    ),
    { paths: ["/m:a/b/shown"] },
  );
  const fetch = () => reply({ "ietf-restconf:data": { "m:a": { b: { shown: 1, hidden: 2 } } } });
  const device = restconf(model, { url: "https://device.test/restconf", fetch });
  assert.deepEqual(await device.get(paths(model)), { a: { b: { shown: 1 } } });
  assert.deepEqual(await device.plan(paths(model), {}), [{
    operation: "delete",
    path: "/m:a/b/shown",
    previous: 1,
  }]);
});

Deno.test("what lies outside a value is the device's to judge", async () => {
  const { device, root, sent } = scripted(schemaOf(`
    leaf on { type boolean; mandatory true; } leaf-list names { type string; }
    container c { when "../on = 'true'"; must "count(../names) > 0";
      leaf ref { type leafref { path "/names"; } } leaf n { type int8; must ". > 0"; } }`));
  await device.replace(root.c, { ref: "x", n: 1 });
  await assert.rejects(device.replace(root.c, { n: 0 }), { code: "invalid-change" });
  assert.equal(sent.length, 1);
});
