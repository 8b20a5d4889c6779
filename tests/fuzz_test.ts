// Mutates sound inputs. Each must end in a result or a diagnostic. `deno task fuzz` runs it long.

import { randomOf } from "../bench/synthetic.ts";
import { Reporter } from "../lib/diagnostics/reporter.ts";
import { Document } from "../lib/documents/document.ts";
import { inputOf } from "../lib/documents/input.ts";
import { DocumentReader } from "../lib/documents/read_document.ts";
import { Matcher } from "../lib/pattern/matcher.ts";
import { PatternError } from "../lib/pattern/parse.ts";
import { compiledOf } from "../lib/schema/schema.ts";
import {
  CodeGenerator,
  compileSchema,
  type Diagnostic,
  diff,
  formatChanges,
  formatDiagnostic,
  parseTypedefs,
  validate,
  YangError,
} from "../mod.ts";
import { assert } from "./support/assert.ts";
import { editConfig, randomConfig, schema as changing } from "./support/changes.ts";
import { ROOT } from "./support/environment.ts";
import { testdata } from "./support/files.ts";
import { Random } from "./support/instances_values.ts";
import { module, submodule, typedefs, utf8 } from "./support/models.ts";
import { cliOut } from "./support/process.ts";
import { cut } from "./support/statements.ts";

const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 1500);
const SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const PIECES = [
  ..."{}[]()<>;:,.\"'\\/*+-|&@=!?^$#0 \n\r\t\0é😀",
  "/*",
  "..",
  "<!--",
  "]]>",
  "null",
  "99999999999999999999",
  "max",
  "__proto__",
];

/** Edits of words keep most inputs readable, so that the later stages get their share. */
function mutate(seed: string, random: (n: number) => number) {
  const words = seed.match(/[\w-]+|\s+|[^]/gu)!;
  const names = words.filter((word) => /\w/.test(word));
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(words.length);
    const kind = random(12);
    if (kind === 0) words.splice(at, 1 + random(4));
    else if (kind === 1) words.splice(at, random(2), PIECES[random(PIECES.length)]);
    else if (kind === 2) words.splice(random(words.length), 0, ...words.slice(at, at + random(12)));
    else if (kind === 3 && random(4) === 0) words.length = at + 1;
    else if (kind < 7) {
      const lines = words.join("").split("\n");
      const [line] = lines.splice(random(lines.length), 1);
      for (let copies = random(3); copies > 0; copies--) {
        lines.splice(random(lines.length), 0, line);
      }
      words.splice(0, words.length, ...lines.join("\n").match(/[\w-]+|\s+|[^]/gu) ?? [""]);
    } else {words[Math.max(0, words.findIndex((word, i) => i >= at && /\w/.test(word)))] =
        names[random(names.length)];}
  }
  return words.join("");
}

/** `run` says whether it accepted the input. Both outcomes must be common enough to count. */
function fuzz(
  name: string,
  seeds: () => string[] | Promise<string[]>,
  run: (input: string, random: (n: number) => number) => boolean | Promise<boolean>,
) {
  Deno.test(`fuzz: ${name}`, async () => {
    const [random, texts] = [randomOf(SEED), await seeds()];
    let accepted = 0;
    for (let i = 0; i < RUNS; i++) {
      const input = mutate(texts[i % texts.length], random);
      try {
        if (await run(input, random)) accepted++;
      } catch (cause) {
        throw new Error(`run ${i}: ${JSON.stringify(input)}`, { cause });
      }
    }
    assert.ok(accepted > RUNS / 100 && accepted < RUNS * 0.9, `${accepted} of ${RUNS} accepted`);
  });
}

function isClean(diagnostics: readonly Diagnostic[]) {
  for (const each of diagnostics) {
    // deno-lint-ignore no-control-regex
    assert.doesNotMatch(formatDiagnostic(each), /[\x00-\x09\x0b-\x1f]|undefined|\[object/);
  }
  assert.ok(diagnostics.every(({ line, column }) => line > 0 && column > 0));
  return diagnostics.every(({ severity }) => severity !== "error");
}

async function runModel(text: string, random: (n: number) => number) {
  const bytes = utf8(text);
  if (random(20) === 0) bytes[random(bytes.length)] = 128 + random(128);
  isClean((await typedefs(cut(bytes, [1 + random(3000)]))).diagnostics);
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (each: Diagnostic) => diagnostics.push(each);
  const lang = (["ts", "rust", "json-schema"] as const)[random(3)];
  const generator = new CodeGenerator(undefined, { lang, onDiagnostic });
  generator.generateFiles(parseTypedefs(bytes, { onDiagnostic }));
  const schema = compileSchema(bytes, { strict: random(2) === 0, onDiagnostic });
  generator.generate(schema);
  isClean(validate(schema, testdata("links.json"), { prune: true }).diagnostics);
  return isClean(diagnostics);
}

const MODELS = ["netdev.yang", "netdev-optics.yang"];
const GROUPINGS = module(`include s;
  feature f;
  extension e { argument a; }
  grouping g {
    leaf a { type leafref { path "../b"; } }
    leaf b { type int8; default 1; }
    choice c { default d; leaf d { type string; } }
  }
  list l {
    key a;
    unique "b";
    if-feature "f or not f";
    m:e x;
    uses g {
      refine b { must ". > ../a"; }
      augment c { leaf e { when "deref(../a)"; type t; } }
    }
  }
  typedef r { type union { type t; type leafref { path "/l/b"; } } }
  leaf r { type r; }
  deviation "/l/b" {
    deviate replace { type t; }
    deviate delete { default 1; }
  }`) + submodule("typedef t { type union { type int8; type boolean; } }");

fuzz(
  "YANG",
  () => [
    MODELS.map(testdata).join(""),
    GROUPINGS,
    testdata("hostile.yang"),
    `RFC\n<CODE BEGINS>\n${GROUPINGS}<CODE ENDS>`,
  ],
  runModel,
);

fuzz("YIN", async () => [
  await cliOut(["print", "-f", "yin", ...MODELS.map((name) => `${ROOT}/testdata/${name}`)]),
  await cliOut(["print", "-f", "yin", "-"], { stdin: GROUPINGS }),
], runModel);

Deno.test("a model with one odd argument, of any statement, ends in a result or a diagnostic", async () => {
  const random = randomOf(SEED);
  for (const text of [MODELS.map(testdata).join(""), GROUPINGS]) {
    const statements = [...text.matchAll(/([a-z][a-z-]+) ("[^"]*"|[^\s;{]+)(?= ?[;{])/g)];
    const oneOfEach = new Map(statements.map((match) => [match[1], match]));
    assert.ok(oneOfEach.size > 20);
    for (const [keyword, { index, 0: whole }] of oneOfEach) {
      for (const odd of ["", '""', "-1", "1.5", "0", "1e400", "9".repeat(400), "a:b", "/"]) {
        const model = `${text.slice(0, index)}${keyword} ${odd}${text.slice(index + whole.length)}`;
        await runModel(model, random).catch((cause) => {
          throw new Error(`${keyword} ${odd}`, { cause });
        });
      }
    }
  }
});

fuzz(
  "patterns",
  () => ["(a|[b-d-[c]]{2,3})+\\p{IsGreek}?[^\\w\\-.]*", "^(\\d{1,3}\\.){3}(x?|\\P{Lu})$"],
  (pattern) => {
    try {
      new Matcher(pattern).test("abbλ 1.2.3.😀");
      return true;
    } catch (error) {
      if (error instanceof PatternError) return false;
      throw error;
    }
  },
);

const schema = compileSchema(MODELS.map(testdata));
function documentOf(text: string) {
  const result = validate(schema, text);
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  return result.document;
}
const links = documentOf(testdata("links.json"));
const ACTION =
  '<action xmlns="urn:ietf:params:xml:ns:yang:1">\n<links xmlns="urn:example:netdev">\n<link>\n<name>a</name>\n<reset>\n<delay>1</delay>\n</reset>\n</link>\n</links>\n</action>';
const ANNOTATED = links.format("json").replace(
  '"mtu"',
  '"@vlan": [{ "ietf-netconf:operation": "delete" }],\n"@": {},\n"mtu"',
);

fuzz("data", () => [ANNOTATED, links.format("xml"), ACTION], (text, random) => {
  const types = ["data", "config", "edit", "get", "rpc", "reply", "notif"] as const;
  const result = validate(schema, text, {
    type: types[random(7)],
    request: ACTION,
    prune: random(2) === 0,
    ignoreUnknown: random(2) === 0,
  });
  assert.equal(isClean(result.diagnostics), result.ok);
  if (result.ok) assert.ok(result.document.format("xml") !== undefined && result.document.toJSON());
  return result.ok;
});

fuzz("XPath", () => [
  "count(//link[name = current()//name and position() < last()]/vlan | deref(//vlan)/..) div -2",
  "substring(concat(/links/link[2]/preceding-sibling::*/@a, 'x'), 1, 2) != //text()[re-match(., 'a+')]",
  "sum(//netdev:id/ancestor-or-self::node()) mod 2 or derived-from(//kind, 'netdev:ethernet')",
], (xpath) => {
  try {
    return links.query(xpath) !== undefined;
  } catch (error) {
    if (error instanceof YangError && error.code === "invalid-xpath") return false;
    throw error;
  }
});

const source = new Random(5);
const [stored, wanted] = [randomConfig(source, true), randomConfig(source, true)];
const message = (format: "edit-config" | "yang-patch" | "gnmi") =>
  formatChanges(diff(stored, wanted), format);
const EDIT = editConfig(message("edit-config"));
const REPLY =
  `<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0" message-id="1">\n<ok/>\n</rpc-reply>`;
const TELEMETRY = JSON.stringify(
  {
    update: {
      timestamp: "1",
      prefix: { elem: [{ name: "c" }] },
      delete: [{ elem: [{ name: "tag" }] }],
      update: [
        {
          path: { elem: [{ name: "rule", key: { name: "a", id: "1" } }, { name: "note" }] },
          val: { stringVal: "x" },
        },
        {
          path: { elem: [{ name: "set" }] },
          val: { leaflistVal: { element: [{ uintVal: "1" }] } },
        },
      ],
    },
  },
  null,
  1,
);

fuzz("messages and captures, also with --warn", () => [
  EDIT,
  message("yang-patch"),
  message("gnmi"),
  TELEMETRY,
  `${EDIT}]]>]]>${REPLY}]]>]]>`,
  `\n#${REPLY.length}\n${REPLY}\n##\n`,
], (text, random) => {
  const reporter = new Reporter(random(2) ? { warn: ["invalid-value", "missing-key"] } : {});
  const datastore = random(2) ? Document.treeOf(stored) : undefined;
  const reader = new DocumentReader(compiledOf(changing));
  for (const document of reader.read(inputOf("m", text), { datastore }, reporter) ?? []) {
    for (const format of ["json", "xml"] as const) document.write(format, () => {}, reporter, {});
  }
  return isClean(reporter.sorted());
});

fuzz("paths", () => [
  "/m:c/rule[name='a'][id='1']/step[n='2']",
  "https://example.com/restconf/data/m:c/rule=a%2F,1/log?depth=1",
  "/c/rule[name=a\\]][id=1]/reset",
], (at) => {
  try {
    return isClean(validate(changing, "{}", { at, datastore: stored }).diagnostics);
  } catch (error) {
    if (error instanceof YangError && error.code === "invalid-path") return false;
    throw error;
  }
});
