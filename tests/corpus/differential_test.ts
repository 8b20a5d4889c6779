// Generated documents, and single edits to them, must get the same verdict here and from yanglint.

import { directoryResolver } from "../../fs.ts";
import { compileSchema, type Diagnostic, type DocumentType, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { corpus } from "../support/corpus.ts";
import { testWith } from "../support/environment.ts";
import { listDeep, read } from "../support/files.ts";
import { copy, Generator, type Item, json, places } from "../support/instances.ts";
import { EDITS } from "../support/instances_edits.ts";
import { askYanglint, type Sample } from "../support/instances_peer.ts";
import { Random } from "../support/instances_values.ts";

const SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const DOCUMENTS = 6;
const EDITS_OF_A_KIND = 4;

/**
 * The corpus, the type of document, and the modules without the corpus's name.
 * For yanglint, identities come before their users.
 */
const MODELS: [string, DocumentType, string][] = [
  ["ietf", "config", "iana-if-type interfaces ip vrrp"],
  ["ietf", "data", "iana-if-type interfaces ip"],
  ["ietf", "config", "system"],
  ["ietf", "config", "iana-if-type access-control-list packet-fields interfaces"],
  [
    "ietf",
    "config",
    "iana-if-type routing ipv4-unicast-routing bfd-types rip interfaces ip key-chain",
  ],
  ["ietf", "config", "iana-if-type routing-policy routing interfaces"],
  ["ietf", "config", "key-chain"],
  ["ietf", "config", "network network-topology l3-unicast-topology"],
  ["ietf", "data", "iana-hardware hardware"],
  ["ietf", "config", "snmp x509-cert-to-name"],
  ["ietf", "config", "iana-if-type nat interfaces"],
  ["ietf", "config", "ipfix-psamp"],
  ["ietf", "config", "lmap-control"],
  ["ietf", "config", "dhcpv6-server"],
  ["ietf", "config", "i2nsf-ikeless"],
  ["ietf", "config", "twamp"],
  [
    "ietf",
    "config",
    "iana-if-type interfaces ip routing ipv4-unicast-routing key-chain bfd-types ospf",
  ],
  ["openconfig", "config", "iana-if-type interfaces if-ethernet if-aggregate vlan-types vlan"],
  ["openconfig", "config", "iana-if-type acl packet-match-types interfaces defined-sets"],
  ["openconfig", "config", "iana-if-type routing-policy policy-types interfaces"],
  ["openconfig", "data", "keychain keychain-types"],
  ["openconfig", "config", "telemetry telemetry-types"],
];

/** The revisions that libyang carries, and takes over any other. */
const BUILT_IN: Record<string, string> = {
  "ietf-inet-types": "2013-07-15",
  "ietf-yang-types": "2013-07-15",
};

interface Case extends Sample {
  readonly edit: string;
  /** What was edited. Undefined for a document as it was generated. */
  readonly item: Item | undefined;
}

interface Outcome extends Case {
  readonly ours: readonly Diagnostic[];
  readonly theirs: string;
  readonly inputs: readonly string[];
}

/** The known differences from yanglint 2.1.30. */
const EXCEPTIONS: Record<string, (outcome: Outcome) => boolean> = {
  // An empty non-presence container may be left out, so an empty datastore has no elements.
  "an empty document (RFC 7950 §7.5.7)": ({ text, theirs }) =>
    text === "" && theirs.includes("Empty input file"),
  // Only a default in a module may be hexadecimal. libyang takes it in JSON strings too.
  "a hexadecimal integer (RFC 7950 §9.2.1, RFC 7951 §6.1)": ({ encoding, item, ours }) =>
    encoding === "json" && /^0x[\da-f]+$/i.test(String(item?.value)) &&
    ours[0]?.code === "invalid-value",
  // This rule is for "a particular server". yanglint takes its inputs for all that the server
  // implements, whereas here an identity of any loaded module is a value.
  "an identity of a module that is only imported (RFC 7950 §9.10.2)": ({ theirs, inputs }) => {
    const module = /Invalid identityref "([\w-]+):.*unable to map prefix/.exec(theirs)?.[1];
    return module !== undefined && !inputs.includes(module);
  },
};

function load(name: string, modules: string) {
  const folder = corpus(name);
  const all = listDeep(folder);
  const files = modules.split(" ").map((module) => {
    const stem = module.startsWith("iana") ? module : `${name}-${module}`;
    return `${folder}/${all.findLast((path) => new RegExp(`(^|/)${stem}[@.]`).test(path))}`;
  });
  const texts = files.map((file) => ({ file, text: read(file) }));
  const find = directoryResolver(folder);
  const schema = compileSchema(texts, {
    resolve: (module, revision) => find(module, BUILT_IN[module] ?? revision),
  });
  return { folder, files, schema };
}

function casesFor(generator: Generator): Case[] {
  const { random } = generator;
  const encode = (items: Item[], edit: string, item?: Item): Case[] => [
    { edit, item, encoding: "json", text: json(items) },
    ...item?.raw ? [] : [{ edit, item, encoding: "xml", text: generator.xml(items) } as const],
  ];
  const document = generator.document(100);
  const cases = encode(document, "none");
  for (const [name, edit] of Object.entries(EDITS)) {
    let items = copy(document);
    let all = places(items);
    for (let made = 0, tries = 0; made < EDITS_OF_A_KIND && tries < 100; tries++) {
      const item = edit(random.pick(all)!, generator, items);
      if (!item) continue;
      made++;
      cases.push(...encode(items, name, item));
      all = places(items = copy(document));
    }
  }
  return cases;
}

async function compare([name, type, modules]: typeof MODELS[number], index: number) {
  const { folder, files, schema } = load(name, modules);
  const generator = new Generator(schema, type, new Random(SEED * 1000 + index));
  const cases = Array.from({ length: DOCUMENTS }, () => casesFor(generator)).flat();
  const answers = askYanglint(folder, files, type, cases);
  const ours = cases.map(({ text, edit, encoding }) => {
    const result = validate(schema, text, { type });
    if (result.ok && edit === "none") {
      const written = result.document.format(encoding);
      const again = validate(schema, written, { type });
      assert.equal(again.ok && again.document.format(encoding), written, modules);
    }
    return result.diagnostics;
  });
  const inputs = files.map((file) => file.replace(/.*\/|[@.][^/]*$/g, ""));
  return (await answers).map((theirs, i): Outcome => ({
    ...cases[i]!,
    ours: ours[i]!,
    theirs,
    inputs,
  }));
}

function describe({ edit, encoding, item, ours, theirs }: Outcome) {
  const value = item?.raw ?? JSON.stringify(item?.value)?.slice(0, 60);
  const verdict = ours[0] ? `only we refuse: ${ours[0].message}` : `only yanglint: ${theirs}`;
  return `${edit} (${encoding}) at ${item?.node.path} = ${value}: ${verdict}`;
}

testWith(["shared", "yanglint"], "edited documents get yanglint's verdict", async () => {
  const outcomes: Outcome[] = [];
  for (const [index, model] of MODELS.entries()) outcomes.push(...await compare(model, index));

  const { true: originals = [], false: edited = [] } = Object.groupBy(
    outcomes,
    ({ edit }) => `${edit === "none"}` as const,
  );
  const differing = outcomes.filter(({ ours, theirs }) => ours.length > 0 !== theirs.length > 0);
  const excused = Map.groupBy(
    differing,
    (outcome) => Object.keys(EXCEPTIONS).find((name) => EXCEPTIONS[name]!(outcome)),
  );
  const invalid = edited.filter(({ ours }) => ours.length > 0);
  const codes = Map.groupBy(invalid, ({ ours }) => ours[0]!.code);
  console.log(`${originals.length} documents, ${edited.length} edited, ${invalid.length} invalid`);
  for (const [name, { length }] of [...codes, ...excused]) console.log(`${length}\t${name}`);

  assert.deepEqual(excused.get(undefined)?.slice(0, 10).map(describe) ?? [], []);
  assert.ok(MODELS.length >= 20);
  assert.equal(originals.length, MODELS.length * DOCUMENTS * 2);
  assert.deepEqual(originals.filter(({ ours, theirs }) => ours[0] || theirs).map(describe), []);
  assert.ok(edited.length >= 15_000, `${edited.length} edits`);
  assert.ok(invalid.length > edited.length * 0.4 && invalid.length < edited.length * 0.8);
  assert.ok(differing.length < edited.length * 0.01, `${differing.length} exceptions`);
  for (const name of Object.keys(EDITS)) {
    assert.ok(edited.filter(({ edit }) => edit === name).length >= 100, name);
  }
  const rules = ["must", "when", "instance-required", "several-cases", "state-in-config"] as const;
  for (const code of [...rules, "not-unique", "missing-node", "missing-choice"] as const) {
    assert.ok(codes.has(code), `no edit breaks ${code}`);
  }
});
