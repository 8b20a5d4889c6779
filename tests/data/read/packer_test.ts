// An entry means the same in a long list, which is packed, as in a short one, which is not.

import { Document } from "../../../lib/documents/document.ts";
import { compileSchema, type Schema, validate, type ValidateOptions } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { NC } from "../../support/data.ts";
import { Random } from "../../support/instances_values.ts";
import { module } from "../../support/models.ts";
import { COMMON_MODULES, ModelMaker, TARGETS } from "../../support/random_models.ts";

const SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const ROUNDS = 16;
const [COUNT, SHORT] = [120, 4];

type Json = Record<string, unknown>;

const METADATA = module("extension annotation { argument name; }", "ietf-yang-metadata");

/** Checks of which some hang on an entry's values, and some on its shape alone. */
const RULES = [
  "",
  "leaf d { type int8; default 1; must '../n != 3'; }",
  "leaf w { when '../n = 3'; type int8; mandatory true; }",
  "container np { leaf r { type leafref { path ../../n; } default 1; } }",
  "leaf u { type union { type leafref { path ../n; } type string; } default 2; }",
];

function modelOf(body: string): Schema {
  const text = module(`import ietf-inet-types { prefix inet; }
    import ietf-yang-types { prefix yang; } import ietf-yang-metadata { prefix md; }
    md:annotation note { type int8; } ${TARGETS}
    container top { list e { key "k"; leaf k { type string; } leaf n { type int8; }
      leaf-list t { type int8; } ${body} } }`);
  return compileSchema([text, ...COMMON_MODULES, METADATA], { features: { m: [] } });
}

function attributesOf(metadata: unknown): string {
  return Object.entries(metadata ?? {}).map(([name, value]) => ` ${name}="${value}"`).join("");
}

function xmlOf(object: Json): string {
  return Object.entries(object).filter(([name]) => name[0] !== "@").flatMap(([name, value]) =>
    (Array.isArray(value) ? value : [value]).map((each) => {
      const isInner = typeof each === "object" && each !== null && !Array.isArray(each);
      const attributes = attributesOf(isInner ? each["@"] : object[`@${name}`]);
      // XML has no way to write some characters, and reading would end there.
      const text = isInner ? xmlOf(each) : String(each ?? "").replace(/[^ -~]/g, "?");
      return `<${name}${attributes}>${text}</${name}>`;
    })
  ).join("");
}

// With these escaped, a column is an index into the text.
const SURROGATE = /[\ud800-\udfff]/g;
const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16)}`;

const ENCODINGS = {
  json: (e: Json[]) => JSON.stringify({ "m:top": { e } }).replace(SURROGATE, escaped),
  xml: (e: Json[]) =>
    `<top xmlns="urn:m" xmlns:m="urn:m" xmlns:ietf-netconf="${NC}">${xmlOf({ e })}</top>`,
};

/** Entries of a few shapes, so that they share layouts. Some are out of the ordinary. */
function entriesOf(fill: (object: Json) => void, random: Random): Json[] {
  const shapes = Array.from({ length: 8 }, () => {
    const shape: Json = {};
    fill(shape);
    return shape;
  });
  const oddities: Json[] = [
    { n: 3 },
    { n: 300 },
    { stray: 1 },
    { "@": { "m:note": 1 } },
    { "@n": { "m:note": 2 } },
    { "@n": { "ietf-netconf:operation": "remove" } },
    { "@": { "ietf-netconf:operation": "remove" } },
    { "@": { "ietf-netconf:operation": "replace" } },
  ];
  return Array.from({ length: COUNT }, (_, index) => {
    const tags = random.next() < 0.5 && { t: [1, 2] };
    const entry = { k: `${index}${random.pick(["", "é"])}`, n: 1, ...tags, ...random.pick(shapes) };
    if (random.next() < 0.1) fill(entry);
    // The key may come last, after the faults whose paths need it.
    const { k, ...rest } = { ...entry, ...random.next() < 0.15 && random.pick(oddities) };
    return random.next() < 0.2 ? { ...rest, k } : { k, ...rest };
  });
}

function inParts<T>(all: T[]): T[][] {
  return Array.from(
    { length: Math.ceil(all.length / SHORT) },
    (_, index) => all.slice(index * SHORT, (index + 1) * SHORT),
  );
}

/** All that can be seen of a result, as lines that each tell of one entry. */
function outcome(schema: Schema, text: string, options: ValidateOptions) {
  const result = validate(schema, text, options);
  const faults = result.diagnostics.map(({ code, path, message, file, column }) => {
    const source = file === "<datastore>" ? options.datastore as string : text;
    const [word] = source.slice(column - 1, column + 40).split(/[>,}\]]/);
    return `${path} ${code} ${message} at ${word}`;
  });
  if (!result.ok) return { faults, entries: [], packed: 0 };
  let packed = 0;
  const top = Document.treeOf(result.document).root.writtenChildren()[0];
  for (const entry of top?.writtenChildren() ?? []) if (entry.packed) packed++;
  const written = JSON.parse(
    result.document.format("json", { defaults: "all", onDiagnostic() {} }),
  );
  return { faults, entries: written["m:top"]?.e ?? [], packed };
}

Deno.test("a long list has the faults and the output that its entries have in short lists", () => {
  const seen = { packed: 0, faults: 0, entries: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const random = new Random(SEED * 1000 + round);
    const body = new ModelMaker(random).body(2);
    const schema = modelOf(body.yang + RULES[round % RULES.length]);
    const all = entriesOf(body.fill, random);
    const encode = round % 2 ? ENCODINGS.xml : ENCODINGS.json;
    const type = random.pick(["data", "config", "get", "edit"] as const);
    const ignoreUnknown = random.next() < 0.3;

    const compare = (entries: Json[], optionsFor: (part: Json[]) => ValidateOptions) => {
      const run = (part: Json[]) => outcome(schema, encode(part), optionsFor(part));
      const [long, short] = [run(entries), inParts(entries).map(run)];
      const why = `seed ${SEED}, round ${round}`;
      const faults = short.flatMap((each) => each.faults);
      // Past the cap, faults are only counted.
      if (faults.length < 1000) assert.deepEqual(long.faults.sort(), faults.sort(), why);
      if (long.entries.length > 0) {
        assert.deepEqual(long.entries, short.flatMap((each) => each.entries), why);
      }
      seen.packed += long.packed;
      seen.faults += long.faults.length;
      seen.entries += long.entries.length;
    };
    /** A long list of only those that are valid. */
    const sound = (options: ValidateOptions) => {
      const kept = all.filter((entry) => validate(schema, encode([entry]), options).ok);
      return kept.length > 0 ? all.map(({ k }, i) => ({ ...kept[i % kept.length], k })) : [];
    };

    compare(all, () => ({ type, ignoreUnknown }));
    const valid = sound({ type, ignoreUnknown });
    compare(valid, () => ({ type, ignoreUnknown }));
    // These faults leave an entry with the layout of sound ones.
    const spoilt = (entry: Json) => ({ ...entry, ...entry.t ? { t: [1, 1] } : { n: 3 } });
    compare(
      valid.map((each, i) => i % 9 === 8 ? spoilt(each) : each),
      () => ({ type, ignoreUnknown }),
    );
    const stored = new Map(sound({ type: "config" }).reverse().map((each, i) => [all[i].k, each]));
    const datastore = (part: Json[]) =>
      encode(part.flatMap(({ k }) => stored.has(k) ? { ...stored.get(k), k } : []));
    compare(sound({ type: "edit" }), (part) => ({ type: "edit", datastore: datastore(part) }));
  }
  assert.ok(Object.values(seen).every((count) => count > 100), JSON.stringify(seen));
});
