// deno-lint-ignore-file no-explicit-any
import { paths } from "../../../client.ts";
import { directoryResolver } from "../../../fs.ts";
import { compileSchema, type Schema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { SHARED, testWith } from "../../support/environment.ts";
import { module } from "../../support/models.ts";
import { type Exchange, exchangesOf, moduleOf } from "../../support/rfc_exchanges.ts";
import { bare, reply, scripted } from "../../support/scripted_device.ts";

function rfcSchema() {
  const names = ["example-jukebox", "example-ops", "example-actions"];
  const resolve = directoryResolver(`${SHARED}/corpus/ietf`);
  return compileSchema(names.map((name) => moduleOf(8040, name)), { resolve });
}

const inSections = (...sections: string[]) =>
  exchangesOf(8040).filter(({ section }) => sections.includes(section));
const encodingOf = ({ headers }: Exchange) =>
  /xml/.test(headers["content-type"] ?? headers.accept) ? "xml" as const : "json";

/** The lists in these examples all have the key "name". */
function pathAt(schema: Schema, url: string): any {
  return url.split("?")[0]!.split("/").slice(3).reduce((path: any, step) => {
    const [name, key] = step.replace(/^[\w-]+:/, "").split("=");
    return key ? path[name!]({ name: decodeURIComponent(key) }) : path[name!];
  }, paths(schema));
}

/** Without layout, and without the prefixes and the place of their declarations. */
function plain(body: string | undefined) {
  if (!body?.startsWith("<")) return body ? JSON.parse(body) : undefined;
  return body.replace(/\s+xmlns:\w+="[^"]*"/g, "").replace(/>\s+/g, ">");
}

testWith(["shared"], "writes are sent as in RFC 8040's examples", async () => {
  const schema = rfcSchema();
  const examples = inSections("4.4.1", "4.5", "4.7", "B.2.1", "B.2.2", "B.2.5");
  assert.equal(examples.length, 8);
  for (const example of examples) {
    const { method, url, body, headers } = example;
    const { device, sent } = scripted(schema, [...body ? [reply(body)] : [], bare()], {
      encoding: encodingOf(example),
    });
    const child = /^(?:<|\{\s*"[\w-]+:)(\w+)/.exec(body)?.[1];
    const key = /(?:"name" : "|<name>)([^"<]+)/.exec(body)?.[1];
    const path = pathAt(schema, method === "POST" ? `${url}/${child}${key ? `=${key}` : ""}` : url);
    const write = ({ POST: "create", PUT: "replace", PATCH: "merge" } as const)[method];
    // The example's body, read as a reply, is the value to write.
    await (write ? device[write](path, await device.get(path)) : device.delete(path));
    const ours = sent.at(-1)!;
    assert.deepEqual(
      [ours.line, ours.headers.get("content-type") ?? undefined, plain(ours.body)],
      [`${method} ${url}`, headers["content-type"], plain(body)],
    );
  }
});

testWith(["shared"], "operations are sent and read as in RFC 8040's examples", async () => {
  const schema = rfcSchema();
  const fieldsOf = (body: string) => Object.values(JSON.parse(body))[0];
  const inputs = inSections("3.6.1", "4.4.2");
  assert.equal(inputs.length, 5);
  for (const example of inputs) {
    const twin = inputs.find((each) => each.url === example.url && encodingOf(each) === "json")!;
    const { device, sent } = scripted(schema, undefined, { encoding: encodingOf(example) });
    await device.call(pathAt(schema, example.url), fieldsOf(twin.body));
    assert.deepEqual([sent[0]!.line, plain(sent[0]!.body)], [
      `POST ${example.url}`,
      plain(example.body),
    ]);
  }
  const outputs = inSections("3.6.2");
  assert.equal(outputs.flatMap(({ responses }) => responses).length, 3);
  for (const { url, responses } of outputs) {
    for (const { body } of responses) {
      const { device, sent } = scripted(schema, [reply(body)]);
      assert.deepEqual(await device.call(pathAt(schema, url)), fieldsOf(responses[0]!.body));
      assert.deepEqual([sent[0]!.line, sent[0]!.body], [`POST ${url}`, undefined]);
    }
  }
});

testWith(
  ["shared"],
  "the root, a resource and a stream are found as in RFC 8040's examples",
  async () => {
    const schema = rfcSchema();
    const [meta, album, streams] = [
      inSections("3.1")[1]!,
      inSections("4.3")[0]!,
      inSections("6.2")[0]!,
    ];
    const examples = [meta, album, streams, inSections("6.3")[1]!];
    const answers = [meta, album, streams].map(({ responses }) => reply(responses[0]!.body));
    const { device, sent } = scripted(schema, [
      ...answers,
      bare(200, { "content-type": "text/event-stream" }),
    ], { url: "https://device.test", encoding: "xml" });
    assert.equal(
      await device.get(pathAt(schema, album.url)).then(({ genre }: any) => genre),
      "example-jukebox:alternative",
    );
    await device.notifications().ready;
    await device.close();
    assert.deepEqual(
      sent.map(({ line, headers }) => [line, headers.get("accept")]),
      examples.map((
        { url, headers },
      ) => [`GET ${url.replace(/^\/restconf/, "/top/restconf")}`, headers.accept]),
    );
  },
);

testWith(["shared"], "each error and patch status of RFC 8040 and RFC 8072 is read", async () => {
  const responses = [...exchangesOf(8040), ...exchangesOf(8072)].flatMap(({ responses }) =>
    responses
  )
    .filter(({ body }) => /error-tag|yang-patch-status/.test(body));
  assert.ok(responses.length >= 10);
  for (const { status, body } of responses) {
    const { device } = scripted(schemaOf("container c;"), [reply(body, status), bare()]);
    const outcome = await device.apply([{ operation: "remove", path: "/m:c" }]).catch((error) =>
      error.errors[0].tag
    );
    assert.equal(outcome, /error-tag\W+([\w-]+)/.exec(body)?.[1]);
  }
});

testWith(["shared"], "apply sends the edits of RFC 8072's example", async () => {
  const example = exchangesOf(8072).find(({ section }) => section === "A.1.5")!;
  const editsIn = (body: string) =>
    JSON.parse(body)["ietf-yang-patch:yang-patch"].edit.map((edit: object) => ({
      ...edit,
      "edit-id": "",
    }));
  const schema = compileSchema([
    module("leaf X { type int8; }", "foo"),
    module("container Y { leaf A { type string; } leaf B { type int8; } }", "bar"),
    module(
      "list Z { key C; leaf C { type int8; } leaf D { type int8; } leaf E { type boolean; } }",
      "baz",
    ),
  ]);
  const { device, sent } = scripted(schema);
  await device.apply(
    editsIn(example.body).map(({ operation, target, value }: any) => ({
      operation,
      path: target,
      value: Object.values(value).flat()[0],
    })),
  );
  assert.deepEqual([sent[0]!.line, editsIn(sent[0]!.body!)], [
    `PATCH ${example.url}`,
    editsIn(example.body),
  ]);
});
