import { applyChanges, validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { config, contentOf, editConfig, schema } from "../../support/changes.ts";
import { codes, valid } from "../../support/data.ts";

const RULE = { name: "a", id: 1, drop: [null] };
const START = { on: true, extra: 1, tag: ["a", "b"], rule: [RULE] };
const datastore = config(START);

/** What is expected is an error-tag, or the members that change. */
function check(edit: string | object, expected: string | object) {
  const result = validate(schema, edit, { type: "edit", datastore });
  assert.deepEqual(
    result.ok ? contentOf(result.document) : result.diagnostics.map((each) => each.errorTag).join(),
    typeof expected === "string" ? expected : JSON.parse(JSON.stringify({ ...START, ...expected })),
  );
  assert.deepEqual(contentOf(datastore), START);
}

const rule = (content: string, own = "") =>
  `<rule ${own}><name>a</name><id>1</id>${content}</rule>`;
const op = (name: string) => `nc:operation="${name}"`;
for (
  const [content, expected, usual = "merge"] of [
    ["<extra>2</extra>", { extra: 2 }],
    [`<extra ${op("delete")}/>`, { extra: undefined }],
    [`<set ${op("remove")}>1</set>`, {}],
    [`<extra>2</extra><set ${op("delete")}>1</set>`, "data-missing"],
    [rule("", op("create")), "data-exists"],
    [rule("<note>x</note>", op("replace")), { rule: [{ name: "a", id: 1, note: "x" }] }],
    [rule("<via><hop>1</hop></via>"), { rule: [{ name: "a", id: 1, via: { hop: 1 } }] }],
    [`<rule><name ${op("delete")}>a</name><id>1</id></rule>`, "bad-attribute"],
    ["<on>false</on>", { on: false, extra: undefined }],
    ["<on>false</on><extra>2</extra>", "unknown-element"],
    ['<tag y:insert="first">b</tag>', { tag: ["b", "a"] }],
    ['<tag y:insert="before" y:value="b">c</tag>', { tag: ["a", "c", "b"] }],
    ['<tag y:insert="after" y:value="z">c</tag>', "bad-attribute"],
    ['<tag y:insert="after" y:value="c">c</tag>', "bad-attribute"],
    ['<tag>b</tag><tag y:insert="after" y:value="a">c</tag>', "bad-attribute", "replace"],
    ["<extra>2</extra>", {}, "none"],
    [rule("<log/>"), "data-missing", "none"],
    ["<tag>b</tag><tag>a</tag>", {
      on: undefined,
      extra: undefined,
      rule: undefined,
      tag: ["b", "a"],
    }, "replace"],
  ] as [string, string | object, string?][]
) {
  Deno.test(`edit-config, ${usual}: ${content}`, () => {
    const parameter = `<default-operation>${usual}</default-operation>`;
    check(editConfig(`<config><c xmlns="urn:m">${content}</c></config>`, parameter), expected);
  });
}

Deno.test("the edits of a YANG Patch are made in turn, all or none", () => {
  const patch = (...edits: object[]) => ({
    "ietf-yang-patch:yang-patch": {
      "patch-id": "p",
      edit: edits.map((each, index) => ({ "edit-id": `${index}`, target: "/m:c/tag=a", ...each })),
    },
  });
  const create = { operation: "create", value: { "m:tag": ["a"] } };
  check(patch({ operation: "delete" }, create), { tag: ["b", "a"] });
  check(patch({ operation: "move", where: "after", point: "/m:c/tag=b" }), { tag: ["b", "a"] });
  check(patch(create), "data-exists");
  check(patch({ operation: "delete" }, { operation: "delete" }), "data-missing");
  check(patch({ operation: "delete", target: "/m:c/tag=a?depth=1" }), "invalid-value");
  const steered = { "m:c": { extra: 1, "@extra": { "ietf-netconf:operation": "delete" } } };
  check(patch({ operation: "merge", target: "/m:c", value: steered }), "unknown-attribute");
});

Deno.test("a node whose `when` was false before the edit is refused, and not dropped", () => {
  const options = { type: "edit", datastore: { "m:c": { extra: 1 } } } as const;
  const edit = { "m:c": { tag: ["a"] } };
  assert.equal(codes(schema, edit, options), "when");
  assert.deepEqual(valid(schema, edit, { ...options, prune: true }).toJSON(), edit);
  assert.equal(codes(schema, { "m:c": { on: true } }, options), "");
});

Deno.test("a SetRequest deletes first, and deleting nothing is no error", () => {
  const path = (name: string) => ({ elem: [{ name: "c" }, { name }] });
  const update = [{ path: path("extra"), val: { uintVal: "2" } }];
  check({ update, delete: ["extra", "set", "tag"].map(path) }, { extra: 2, tag: undefined });
});

Deno.test("applyChanges takes changes written by hand", () => {
  const merge = { operation: "merge", path: "/c/extra", value: 2 } as const;
  assert.deepEqual(contentOf(applyChanges(datastore, [merge])), { ...START, extra: 2 });
  assert.throws(() => applyChanges(datastore, [{ ...merge, operation: "create" }]), {
    code: "invalid-change",
  });
});
