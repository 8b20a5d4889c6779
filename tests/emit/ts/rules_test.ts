import { compileSchema, validate } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { generate, module } from "../../support/models.ts";
import { importCode } from "../../support/process.ts";

const LONG = "(a|b)".repeat(30);
const MODEL = module(`
  typedef word { type string { pattern "[a-z]+"; } }
  typedef same { type word; }
  typedef short { type word { pattern ".{1,3}"; } }
  typedef long { type string { pattern "${LONG}"; } }
  typedef either { type union { type same; type long; } }
  typedef mixed { type union { type either; type enumeration { enum ALL; } } }
  typedef pointer { type instance-identifier { require-instance false; } }
  ${
  ["same", "short", "either", "mixed"].map((name) => `leaf ${name} { type ${name}; }`).join("")
}`);

Deno.test("a failed pattern names its type, in validate and in generated codecs", async () => {
  const { Same, Short, Either, Mixed } = await importCode(generate(MODEL));
  const schema = compileSchema(MODEL);
  for (
    const [codec, value, message] of [
      [Same, "1", "is not a valid word: it must match the pattern [a-z]+"],
      [Short, "abcd", "is not a valid short: it must match the pattern .{1,3}"],
      [Either, "1", "is not a valid word or long"],
      [Mixed, "1", 'is not a valid word or long; failing that, it must be one of "ALL"'],
    ]
  ) {
    assert.equal(codec.safeParse(value).issues[0].message, message);
    const [found] = validate(schema, { [codec.yangName]: value }).diagnostics;
    assert.ok(found!.message.endsWith(message), found!.message);
  }
  assert.deepEqual([Same, Either].map((each) => each.safeParse("1").issues[0].code), [
    "pattern",
    "union",
  ]);
});

Deno.test("a predicate takes space and tab, and no other white space", async () => {
  const { Pointer } = await importCode(generate(MODEL));
  for (const space of [" ", "\t", "\n", "\u00a0", "\u2003", "\ufeff"]) {
    for (const test of ["[_k='v']", "[k_='v']", "[k=_'v']", "[k='v'_]", "[1_]"]) {
      const text = `/m:list${test.replace("_", space)}`;
      assert.equal(Pointer.safeParse(text).ok, " \t".includes(space), JSON.stringify(text));
    }
  }
});
