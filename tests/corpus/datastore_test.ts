// Seeded documents must get the same verdict and result here and from yanglint's -O, -m, -e, -d, -x.

import { directoryResolver } from "../../fs.ts";
import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { inputOf } from "../../lib/documents/input.ts";
import { DocumentReader } from "../../lib/documents/read_document.ts";
import { compiledOf } from "../../lib/schema/schema.ts";
import { compileSchema, validate, type ValidationResult } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { testWith } from "../support/environment.ts";
import { folderWith, write } from "../support/files.ts";
import { run } from "../support/process.ts";

const ROUNDS = 24;

const yang = (name: string, body: string) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name}; ${body} }`;

const FILES = {
  "a.yang": yang(
    "a",
    `
    container top {
      leaf mode { type uint8; default 1; }
      leaf speed { when "../mode = 1"; type uint8; default 2; }
      leaf-list tags { type uint8; default 1; default 2; }
      choice how { default auto; leaf auto { type uint8; default 1; } case fixed { leaf low { type uint8; } leaf high { type uint8; default 2; } } }
      list item { key id; leaf id { type uint8; } leaf size { type uint8; default 1; must ". < 3"; } }
    }
    rpc poke { input { leaf id { type leafref { path "/top/item/id"; } must "/top/mode < 3"; } } }
    notification poked { leaf id { type leafref { path "/top/item/id"; } } }`,
  ),
  "b.yang": yang(
    "b",
    "container need { leaf one { type uint8; mandatory true; } leaf two { type uint8; default 2; } }",
  ),
  "host.yang": yang(
    "host",
    `import ietf-yang-schema-mount { prefix mnt; }
    list guest { key id; leaf id { type uint8; } container root { mnt:mount-point root; } }`,
  ),
};

function chance(seed: number) {
  const next = (below: number) => (seed = seed * 48271 % 0x7fffffff) % below;
  const small = () => 1 + next(2) + Number(next(6) === 0);
  const some = (members: object, odds = 2) =>
    Object.fromEntries(Object.entries(members).filter(() => next(odds) === 0));
  const top = () => ({
    "a:top": {
      ...some({ mode: small(), speed: small(), tags: [3], auto: small(), low: small() }, 4),
      item: [{ id: small(), ...some({ size: small() }) }],
    },
  });
  const need = () => some({ "b:need": next(3) ? { one: small() } : { two: small() } });
  return { small, top, need };
}

const cwd = folderWith(FILES);
const schemaOf = (...names: (keyof typeof FILES)[]) =>
  compileSchema(names.map((name) => FILES[name]));

/** What yanglint prints for these arguments, of which objects are files. Undefined if it refuses. */
async function theirs(...args: (string | object)[]) {
  const words = args.map((each, index) => {
    if (typeof each === "string") return each;
    write(`${cwd}/${index}.json`, JSON.stringify(each));
    return `${index}.json`;
  });
  // It consults the datastore of -O only where it prints nothing.
  const format = words.includes("-O") ? [] : ["-f", "json"];
  const { code, out } = await run("yanglint", [...format, ...words], { cwd });
  return code === 0 ? JSON.parse(out || "true") : undefined;
}

const printed = (result: ValidationResult, options = {}) =>
  result.ok ? JSON.parse(result.document.format("json", options)) : undefined;

function compare(name: string, round: (random: ReturnType<typeof chance>) => Promise<unknown[]>) {
  testWith(["yanglint"], `${name} agrees with yanglint`, async () => {
    const random = chance(2024);
    const verdicts = new Set<boolean>();
    for (let count = 0; count < ROUNDS; count++) {
      const [ours, expected, input] = await round(random);
      assert.deepEqual({ input, result: ours }, { input, result: expected });
      verdicts.add(ours !== undefined);
    }
    assert.equal(verdicts.size, 2);
  });
}

compare("--present", async ({ top, need }) => {
  const data = { ...top(), ...need() };
  const ours = validate(schemaOf("a.yang", "b.yang"), data, { type: "config", present: true });
  return [printed(ours), await theirs("-t", "config", "-e", "a.yang", "b.yang", data), data];
});

for (const defaults of ["all", "trim"]) {
  compare(`--defaults ${defaults}`, async ({ top }) => {
    const data = top();
    const ours = printed(validate(schemaOf("a.yang"), data, { type: "config" }), { defaults });
    return [ours, await theirs("-t", "config", "-d", defaults, "a.yang", data), data];
  });
}

for (const [type, name] of [["rpc", "a:poke"], ["notif", "a:poked"]] as const) {
  compare(`--datastore for ${name}`, async ({ top, small }) => {
    const { item, mode = 1 } = top()["a:top"] as { item: { id: number }[]; mode?: number };
    const datastore = { "a:top": { mode, item: item.map(({ id }) => ({ id })) } };
    const message = { [name]: { id: small() } };
    const ours = validate(schemaOf("a.yang"), message, { type, datastore }).ok || undefined;
    return [ours, await theirs("-t", type, "-O", datastore, "a.yang", message), [
      message,
      datastore,
    ]];
  });
}

compare("--merge", async ({ top }) => {
  const parts = [top(), top()];
  const reader = new DocumentReader(compiledOf(schemaOf("a.yang")));
  const inputs = parts.map((part, index) => inputOf(`${index}.json`, part));
  const ours = reader.merge(inputs, { type: "config" }, new Reporter())?.toJSON();
  return [ours, await theirs("-t", "config", "-m", "a.yang", ...parts), parts];
});

const MOUNTS = `<yang-library xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library">
  <module-set><name>s</name>
    <module><name>a</name><namespace>urn:a</namespace></module>
    <module><name>b</name><namespace>urn:b</namespace></module>
  </module-set><content-id>1</content-id>
</yang-library>
<modules-state xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"><module-set-id>1</module-set-id></modules-state>
<schema-mounts xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-schema-mount">
  <mount-point><module>host</module><label>root</label><shared-schema/></mount-point>
</schema-mounts>`;

compare("--mount", async ({ top, need }) => {
  write(`${cwd}/mounts.xml`, MOUNTS);
  // yanglint carries this module.
  const extension = yang("ietf-yang-schema-mount", "extension mount-point { argument label; }");
  const schema = compileSchema(FILES["host.yang"], {
    mount: MOUNTS,
    resolve: (name) => name === "ietf-yang-schema-mount" ? extension : directoryResolver(cwd)(name),
  });
  const data = { "host:guest": [{ id: 1, root: { ...top(), ...need() } }] };
  const ours = printed(validate(schema, data, { type: "config" }));
  return [
    ours,
    await theirs("-t", "config", "-y", "-p", ".", "-x", "mounts.xml", "host.yang", data),
    data,
  ];
});
