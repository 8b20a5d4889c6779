// What release 0.1.0 offered works in every later one. Add to this file, and never take from it.
// Its generated names are held by emit/names_test.ts. The stored formats have a fixture for each
// version: testdata/format-1.gen.ts (emit/client/model_file_test.ts) and names-v1.json
// (emit/pins/names_file_test.ts).

import { assert } from "./support/assert.ts";
import { ROOT } from "./support/environment.ts";
import { folderWith } from "./support/files.ts";
import { cliOut, DENO, succeed } from "./support/process.ts";

const COMMON = ["-p, --search DIR", "-F, --features MODULE:A,B", "--anchors", "-h, --help"];

const FLAGS = {
  gen: [
    "--lang ts|rust|json-schema",
    "-o, --out DIR",
    "--data",
    "--map YANG=TYPE",
    "--import-extension ts|js|none",
    "--check",
    "--watch",
  ],
  typedefs: ["--json"],
  check: ["--json", "--deny-warnings"],
  print: ["-f, --format tree|info|list|yang|yin", "--path NODE", "--depth N", "--structures"],
  validate: [
    "-t, --type data|config|edit|get|rpc|reply|notif",
    "--request FILE",
    "--ignore-unknown",
    "--prune",
    "-f, --format json|xml",
    "--xpath EXPR",
    "--json",
  ],
};

function flagOf(text: string) {
  const [, short, name, value] = /^ *(?:(-\w), )?(--[\w-]+)(?: (\S+))?/.exec(text)!;
  return {
    short,
    name,
    takesValue: value !== undefined,
    choices: value?.includes("|") ? value.split("|") : [],
  };
}

Deno.test("every released flag is there, with its short form and its values", async () => {
  for (const [command, flags] of Object.entries(FLAGS)) {
    const today = (await cliOut([command, "--help"])).match(/^ +(-\w, )?--.*/gm)!.map(flagOf);
    for (const released of [...flags, ...COMMON].map(flagOf)) {
      const now = today.find(({ name }) => name === released.name);
      const kept = now && {
        ...now,
        short: released.short && now.short,
        choices: released.choices.filter((choice) => now.choices.includes(choice)),
      };
      assert.deepEqual(kept, released, command);
    }
  }
});

const TYPES = `BitMember Chunk DataDocument Diagnostic DiagnosticCode DocumentType Documentation
  EffectivePattern EffectiveType Emitter EnumMember ErrorTexts ExtensionStatement FeatureSelection
  GeneratorOptions IdentitySet ImportExtension IntegerBase Interval JsonScalar Language LibraryIssue
  LibraryResult ModelOptions ModelText ModuleResolver NodeKind OutputFile ParseOptions Position
  QueryMatch ReportOptions Restriction Schema SchemaModule SchemaNode SchemaOptions StatementEvent
  Status TextStream Token TypeMapping TypeOptions TypeStatement Typedef TypedefEvent ValidateOptions
  ValidationResult YangErrorCode YangObject YangValue`.split(/\s+/);

/** It uses each function and class of the release. */
const PROGRAM = `
import * as y from "${ROOT}/mod.ts";
import { directoryResolver, parseFile, registerModelFile } from "${ROOT}/fs.ts";
export type { ${TYPES.join(", ")} } from "${ROOT}/mod.ts";

const say = (...values: unknown[]) => console.log(JSON.stringify(values));
const text = Deno.readTextFileSync("m.yang");
const heard: y.Diagnostic[] = [];
const options: y.SchemaOptions = {
  file: "m.yang", resolve: directoryResolver("."), features: { m: [] }, anchors: true, strict: false,
  onDiagnostic: (each) => heard.push(each),
};

for await (const { name, type, position } of y.readTypedefs(text, options)) say(name, type.base, position.line);
say(y.parseTypedefs(text)[0]!.type.name, parseFile("m.yang").length);
const [tokens, statements] = [new y.Tokenizer(), new y.StatementReader()];
for (const each of [tokens, statements]) each.push(text), each.end();
say(tokens.next(), statements.next(), statements.keyword, statements.argument());

const library = new y.YangLibrary().registerModel("text", text);
registerModelFile(library, "file", "m.yang");
const value: y.YangValue = library.parseAs("file", "port", 22, { strict: true });
say(library.modelNames(), library.typedefNames("text"), y.formatValue(value), y.valueToJson(value));
say(library.parse("text", { port: 1 }).require("port").kind, library.safeParse("text", []).ok, library.safeParseAs("text", "port", -1).ok);
try { library.parseAs("text", "none", 1); } catch (error) { say(error instanceof y.YangError && error.code); }

const schema = y.compileSchema([{ file: "m.yang", text }], options);
say(schema.modules[0]!.name, schema.find("/m:c/p")!.defaults);
const good = y.validate(schema, { "m:c": {} }, { type: "config", ignoreUnknown: false, prune: true, file: "d" });
if (good.ok) say(good.document.toJSON(), good.document.format("xml"), good.document.query("number(c/p)"));
say(y.formatDiagnostic(y.validate(schema, '{"m:x":1}').diagnostics[0]!, { color: false }).split("]")[0]);
say(y.validate(schema, '<n xmlns="urn:m">1</n>', { type: "reply", request: { "m:go": {} } }).ok);

const registry = new y.TypeRegistry();
registry.register("port", "u32");
say(new y.CodeGenerator(registry, { lang: "rust" }).generate(y.parseTypedefs(text)).includes("u32"));
const emitter: y.Emitter = { typedef() {}, finish: () => [{ path: "a", text: "b" }] };
say(await y.emit(text, emitter), heard.length);
`;

Deno.test("a program that was written against the first release checks and runs", async () => {
  const cwd = folderWith({
    "program.ts": PROGRAM,
    "m.yang": `module m { namespace "urn:m"; prefix m;
      typedef port { type uint16; } typedef low { type port; }
      container c { leaf p { type port; default 830; } } rpc go { output { leaf n { type port; } } } }`,
  });
  assert.deepEqual(
    (await succeed(DENO, ["run", "-R", "--check", "program.ts"], { cwd })).split("\n"),
    [
      '["port","uint16",2]',
      '["low","uint16",2]',
      '["uint16",2]',
      '["word","start","module","m"]',
      '[["text","file"],["port","low"],"22",22]',
      '["uint16",false,false]',
      '["typedef-not-found"]',
      '["m",["830"]]',
      '[{"m:c":{}},"<c xmlns=\\"urn:m\\"/>\\n",830]',
      '["<input>:1:2: error[unknown-node"]',
      "[true]",
      "[true]",
      '[[{"path":"a","text":"b"}],0]',
      "",
    ],
  );
});
