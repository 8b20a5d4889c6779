import { CodeGenerator, compileSchema, type Language, type YangError } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { testdata } from "../../support/files.ts";
import { CLASHES, generated } from "../../support/names.ts";

const LANGUAGES: Language[] = ["ts", "rust", "json-schema"];

Deno.test("a names file of version 1 is read, and pins every name of its model", () => {
  const names = testdata("names-v1.json");
  for (const lang of LANGUAGES) {
    const renamed = names.replace(/"([Ss]peed)"(?=,?$)/gm, '"$1Rate"').replace('"_25G"', '"Slow"');
    const generator = new CodeGenerator(undefined, { lang, names: renamed });
    const code = generator.generateFiles(compileSchema(CLASHES)).map(({ text }) => text).join();
    assert.equal(generator.namesFile(), renamed);
    assert.match(code, lang === "rust" ? /Self::Slow => "2.5G"/ : /[Ss]peedRate/);
  }
  const windows = names.replaceAll("\n", "\r\n");
  assert.equal(generated(CLASHES, { names: `\ufeff${windows}` }).names, windows);
});

Deno.test("a damaged names file is refused with its place", () => {
  const file = (lang: string, scope: string, ...pins: string[]) =>
    `{"version": 1, "names": {"${lang}": {"${scope}": {\n${pins.join(",\n")}\n}}}}`;
  const faults: [Language, string, RegExp][] = [
    ["ts", "", /^1:1 expected "\{"/],
    ["ts", '{"names": {},\n<<<<<<< ours', /^2:1 expected a name/],
    ["ts", '{"names": [],\n "version": 2}', /^2:13 .*version 2, and needs a later/],
    ["ts", '{"name": "my-package"}', /^1:1 this is no names file/],
    ["ts", '{"names": {}, "version": 1} {}', /^1:29 expected the end/],
    ["ts", file("rust", "one file", '"a": 1'), /^2:6 expected a name/],
    ["ts", file("ts", "one file", '"a": "A"', '"a": "B"'), /^3:1 "a" is given twice/],
    ["ts", file("ts", "one file", '"a": "A"', '"b": "A"'), /^3:6 "a" and "b" would both/],
    ["ts", file("ts", "one file", '"a": "A"', '"b": "AJson"'), /^3:6 .* the name "AJson"/],
    ["ts", file("ts", "one file", '"a": "A b"'), /^2:6 "A b" cannot be/],
    ["ts", file("ts", "one file", '"a": "Record"'), /^2:6 .*the language needs it/],
    ["ts", file("ts", "files", '"m": "../m"'), /^2:6 "..\/m" cannot be/],
    ["ts", file("ts", "files", '"m": "_runtime"'), /^2:6 .*would be called/],
    ["ts", file("ts", "files", '"m": "m"', '"n": "M"'), /^3:6 "m" and "n"/],
    ["rust", file("rust", "inside t", '"bit a": "type"'), /^2:10 .*the language needs it/],
    ["rust", file("rust", "inside t", '"enum a": "Self"'), /^2:11 .*the language needs it/],
    ["json-schema", file("json-schema", "one file", '"a": ""'), /^2:6 "" cannot be/],
  ];
  for (const [lang, names, expected] of faults) {
    assert.throws(() => new CodeGenerator(undefined, { lang, names }), (error: YangError) => {
      const [{ line, column, message }] = error.diagnostics;
      assert.match(`${line}:${column} ${message}`, expected);
      return true;
    });
  }
});
