import { assert } from "../support/assert.ts";
import { brief, check, module, typedefs } from "../support/models.ts";

Deno.test("anchors are read where the model or the option says so, and otherwise warned of", async () => {
  const typedef = "typedef t { type string { pattern '^a$'; } }";
  const read = async (text: string, anchors?: boolean) => {
    const { events: [{ type }], diagnostics } = await typedefs(text, { anchors });
    return [
      type.base === "string" && type.patterns[0].xsd,
      ...diagnostics.map(({ message }) => /--anchors/.test(message)),
    ];
  };
  assert.deepEqual(await read(module(typedef)), ["^a$", true]);
  assert.deepEqual(await read(module(typedef), true), ["a"]);
  const extensions = module("extension regexp-posix;", "openconfig-extensions");
  const declared = `import openconfig-extensions { prefix x; } ${typedef} x:regexp-posix;`;
  assert.deepEqual(await read(module(declared) + extensions), ["a"]);
});

Deno.test("a habit from other dialects fails check, and elsewhere is read as meant", async () => {
  const text = module("typedef t { type string { pattern '(?:a\\/)+?'; } default a/a/; }");
  assert.deepEqual(brief(check(text)), ["2:27 error bad-pattern"]);
  const { events, diagnostics } = await typedefs(text);
  assert.deepEqual([events[0].default, ...brief(diagnostics)], [
    "a/a/",
    "2:27 warning bad-pattern",
  ]);
});
