import * as fs from "../fs.ts";
import * as core from "../mod.ts";
import { assert } from "./support/assert.ts";
import { ROOT } from "./support/environment.ts";
import { listDeep, read } from "./support/files.ts";

/** A folder imports only from itself and from those before it. */
const STAGES =
  `diagnostics pattern codecs text xml json syntax modules typedefs xpath schema library data
  protocol documents client print emit host cli`.split(/\s+/);

const FILES = listDeep(`${ROOT}/lib`).filter((path) => path.endsWith(".ts")).map((path) => {
  const text = read(`${ROOT}/lib/${path}`);
  const source = text.includes("\n// Written by `deno task embed`")
    ? ""
    : text.replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const imports = [...source.matchAll(/(?:^import [^;]*?from |\bimport\()"([^"]+)"/gm)].map((
    match,
  ) => match[1]);
  return { path, stage: STAGES.indexOf(path.split("/")[0]), source, imports };
});

Deno.test("imports run one way, from later stages to earlier ones", () => {
  assert.ok(FILES.flatMap(({ imports }) => imports).length > 500);
  for (const { path, stage, imports } of FILES) {
    assert.ok(stage >= 0, path);
    for (const specifier of imports.filter((each) => each.startsWith("."))) {
      const folder = new URL(specifier, `file:///lib/${path}`).pathname.split("/")[2];
      assert.ok(
        STAGES.includes(folder) && STAGES.indexOf(folder) <= stage,
        `${path} imports ${specifier}`,
      );
    }
  }
});

Deno.test("no files import each other in a circle, but a statement and its unit", () => {
  const importsOf = new Map(FILES.map(({ path, imports }) => [
    path,
    imports.filter((each) => each.startsWith("."))
      .map((each) => new URL(each, `file:///${path}`).pathname.slice(1)),
  ]));
  const circular = FILES.map(({ path }) => path).filter((path) => {
    const reached = new Set(importsOf.get(path));
    for (const each of reached) importsOf.get(each)!.forEach((next) => reached.add(next));
    return reached.has(path);
  });
  // The two are one tree: a unit holds its root, and each statement knows its unit.
  assert.deepEqual(circular, ["modules/statement.ts", "modules/unit.ts"]);
});

Deno.test("the core is pure", () => {
  for (
    const { path, source, imports } of FILES.filter(({ stage }) => stage < STAGES.indexOf("host"))
  ) {
    assert.deepEqual(imports.filter((each) => !each.startsWith(".")), [], path);
    assert.doesNotMatch(
      source,
      /\b(Deno\.|process\.|Buffer\.|WebAssembly|eval\(|Function\(|fetch\()/,
      path,
    );
  }
  assert.doesNotMatch(read(`${ROOT}/mod.ts`), /lib\/(host|cli)/);
});

Deno.test("each of the runtime's modules is imported in one file", () => {
  const modules = FILES.flatMap(({ imports }) => imports.filter((each) => !each.startsWith(".")));
  assert.deepEqual(modules.filter((each) => !each.startsWith("node:")), []);
  assert.deepEqual(modules, [...new Set(modules)]);
});

Deno.test("no export is left unused", () => {
  const others = ["mod.ts", "client.ts", "fs.ts", "cli.ts"].map((file) => read(`${ROOT}/${file}`));
  const words = [...FILES.map(({ source }) => source), ...others].join("\n").match(/\w+/g)!;
  const counts = Map.groupBy(words, (word) => word);
  const unused = FILES.flatMap(({ path, source }) =>
    [...source.matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm)]
      .filter(([, name]) => counts.get(name)!.length === 1).map(([, name]) => `${path} ${name}`)
  );
  assert.deepEqual(unused, []);
});

// Each of these is a promise for good. Add to the lists, and never take from them.
Deno.test("the public exports are these", () => {
  assert.deepEqual(Object.keys(fs), ["directoryResolver", "parseFile", "registerModelFile"]);
  assert.equal(
    Object.keys(core).join(" "),
    "CodeGenerator StatementReader Tokenizer TypeRegistry YangError YangLibrary applyChanges " +
      "compileSchema diff emit formatChanges formatDiagnostic formatValue parseTypedefs readTypedefs validate valueToJson",
  );
  const exported = read(`${ROOT}/mod.ts`).match(/(?<=export (type )?\{)[^}]+/g)!.join().match(
    /\b[A-Z]\w+/g,
  )!;
  assert.equal(
    exported.filter((name) => !(name in core)).sort().join(" "),
    "BitMember Change ChangeFormat Chunk DataDocument Decimals DefaultsMode Diagnostic DiagnosticCode DocumentInput DocumentType Documentation " +
      "EffectivePattern EffectiveType Emitter EnumMember ErrorTexts ExtensionStatement " +
      "FeatureSelection FormatOptions GeneratorOptions IdentitySet ImportExtension IntegerBase Interval " +
      "JsonScalar Language LibraryIssue LibraryResult ModelOptions ModelText ModuleResolver " +
      "NodeKind Operation OutputFile ParseOptions Position QueryMatch ReportOptions Restriction Schema " +
      "SchemaModule SchemaNode SchemaOptions StatementEvent Status TextStream Token TypeMapping" +
      " TypeOptions TypeStatement Typedef TypedefEvent ValidateOptions ValidationResult " +
      "YangErrorCode YangObject YangValue",
  );
});
