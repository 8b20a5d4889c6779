// deno-lint-ignore-file no-explicit-any
import { formatPath, paths } from "../../client.ts";
import { assert } from "../support/assert.ts";
import { schemaOf } from "../support/data.ts";
import { module } from "../support/models.ts";
import { bare, reply, scripted } from "../support/scripted_device.ts";

const NAMES = `then constructor __proto__ name length prototype toString valueOf toJSON call apply
  caller arguments hasOwnProperty inspect a.b-c`.split(/\s+/);

const leaves = NAMES.map((name) => `leaf ${name} { type string; }`).join(" ");
const other = (name: string) =>
  module(
    `import m { prefix m; } augment /m:c { leaf name { type string; } leaf both { type string; } }`,
    name,
  );
const schema = schemaOf(
  `container c { ${leaves} }
  list l { key "__proto__ name"; ${leaves} }
  container top { list a { key "x y"; leaf x { type string; } leaf y { type uint64; }
    leaf v { type string; } leaf-list tag { type string; } } }`,
  other("n"),
  other("o"),
);
const root: any = paths(schema);

Deno.test("any name is a path, below a container, a list and an entry", () => {
  const entry = root.l({ ["__proto__"]: "p", name: "n" });
  for (const name of NAMES) {
    assert.equal(formatPath(root.c[name]), `/m:c/${name}`);
    assert.equal(formatPath(root.l[name]), `/m:l/${name}`);
    assert.equal(formatPath(entry[name], "restconf"), `/m:l=p,n/${name}`);
  }
});

Deno.test("a path can be awaited and printed", async () => {
  assert.equal(formatPath(await root.c), "/m:c");
  assert.equal(`${await root.top.a}`, "/m:top/a");
  assert.doesNotThrow(
    () => [Deno.inspect(root.top), Deno.inspect(root.top.a), JSON.stringify(root.top)],
  );
});

Deno.test("siblings that share a name are told apart by their modules", () => {
  assert.equal(formatPath(root.c["n:name"]), "/m:c/n:name");
  assert.equal(formatPath(root.c["o:both"]), "/m:c/o:both");
  assert.throws(() => root.c.both, /write "n:both" or "o:both"/);
  assert.throws(() => root["m:c"], /write "c"/);
});

Deno.test("a wrong name or key is refused as the path is made", () => {
  const { a } = root.top;
  assert.throws(() => root.topp, /at the top level.*did you mean "top"/);
  for (
    const keys of [
      { z: 1 },
      { x: 1 },
      { y: -1n },
      { x: undefined },
      { x: 1n },
      "x",
      null,
      [],
      new Map(),
    ]
  ) {
    assert.throws(() => a(keys), { code: "invalid-path" });
  }
  assert.throws(() => a.tag(), { code: "invalid-path" });
  assert.throws(() => formatPath(a({ x: "1" }), "restconf"), /no wildcards/);
  assert.throws(() => formatPath("/m:c" as any), TypeError);
});

Deno.test("wildcards and whole lists read the resource around them, and select", async () => {
  const a = [{ x: "p", y: "1", v: "a", tag: ["s", "t"] }, { x: "p", y: "2" }, {
    x: "q",
    y: "1",
    v: "c",
    tag: ["t"],
  }];
  const { device, lines } = scripted(schema, () => reply({ "m:top": { a } }));
  const list = root.top.a;
  assert.deepEqual(await device.get(list.v), ["a", "c"]);
  assert.deepEqual(await device.get(list({ x: "p" }).y), [1n, 2n]);
  assert.deepEqual(await device.get(list({ y: 2n })), [{ x: "p", y: 2n }]);
  assert.deepEqual(await device.get(list.tag), [["s", "t"], ["t"]]);
  assert.deepEqual(await device.get(list.tag("t")), ["t", "t"]);
  assert.deepEqual(await device.get(list()), await device.get(list));
  assert.equal(await device.get(list({ x: "none" })), undefined);
  assert.deepEqual([...new Set(lines())], ["GET /restconf/data/m:top"]);
});

Deno.test("a path of another model is refused", async () => {
  const { device } = scripted(schemaOf("container c;"));
  await assert.rejects(device.get(root.c), /another model/);
});

Deno.test("the text of a key stays text, in a URL and in a body", async () => {
  const pieces = [..."/,=%?#&+;:@'\"<>[]\\*. \t\n\ré😀a", "..", "%2F", "]]>", "&amp;", "$&", ""];
  let seed = 13;
  const next = (bound: number) => (seed = seed * 48271 % 0x7fffffff) % bound;
  const text = () => Array.from({ length: next(5) }, () => pieces[next(pieces.length)]).join("");
  for (let round = 0; round < 300; round++) {
    const [x, tag, v] = [text(), text(), text()];
    const encoding = round % 2 ? "xml" : "json";
    const { device, sent } = scripted(
      schema,
      ({ line }) => !line.startsWith("GET") ? bare() : reply(sent[0]!.body!),
      { encoding },
    );
    const entry = root.top.a({ x, y: 7n });
    await device.replace(entry, { v, tag: [tag] });
    assert.deepEqual(await device.get(entry), { x, y: 7n, v, tag: [tag] });
    assert.deepEqual(await device.plan(entry, { v, tag: [tag] }), []);
    await device.delete(entry.tag(tag));
    const { pathname, search, hash } = new URL(sent.at(-1)!.url);
    assert.equal(search + hash, "");
    assert.deepEqual(
      pathname.split("/").slice(4).map((step) => step.split(/[=,]/).map(decodeURIComponent)),
      [["a", x, "7"], ["tag", tag]],
    );
  }
});
