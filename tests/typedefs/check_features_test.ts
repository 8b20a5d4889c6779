import {
  CodeGenerator,
  compileSchema,
  emit,
  type ModelOptions,
  parseTypedefs,
  readTypedefs,
  YangLibrary,
} from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, module } from "../support/models.ts";
import { cli } from "../support/process.ts";

const TEXT = module(
  `feature duplex; feature collate { if-feature duplex; }
  typedef sides { type enumeration { enum one; enum both { if-feature duplex; } } }`,
  "printer",
);
const generator = (options: ModelOptions) => new CodeGenerator(undefined, options);
const CALLS: Record<string, (options: ModelOptions) => unknown> = {
  compileSchema: (options) => compileSchema(TEXT, options),
  readTypedefs: (options) => Array.fromAsync(readTypedefs(TEXT, options)),
  emit: (options) => emit(TEXT, { typedef() {}, finish: () => [] }, options),
  typedefs: (options) => generator(options).generate(parseTypedefs(TEXT)),
  schema: (options) => generator(options).generate(compileSchema(TEXT)),
  emitter: (options) => emit(TEXT, generator(options).emitter()),
  library: (options) => new YangLibrary(options).registerModel("p", TEXT).typedefNames("p"),
};

Deno.test("every call that takes features reports a misspelt one, once", async () => {
  for (const [name, call] of Object.entries(CALLS)) {
    for (
      const features of [{ printer: ["duplex", "collate", "dulpex"] }, { pritner: ["duplex"] }]
    ) {
      const said: string[] = [];
      await call({ features, onDiagnostic: ({ message }) => said.push(message) } as never);
      assert.equal(said.length, 1, name);
      assert.match(said[0], /did you mean "(duplex|printer)"/);
    }
    const refuses = (features: unknown, why: RegExp) =>
      assert.rejects(async () => await call({ features } as never), why, name);
    await refuses({ printer: ["dulpex"] }, /no feature "dulpex"/);
    await refuses({ printer: "duplex" }, /object of arrays/);
    await refuses(new Map([["printer", []]]), /object of arrays/);
    await call({ features: { scanner: ["feeder"], printer: ["*"] } });
  }
});

Deno.test("a choice of features that has no effect is named", () => {
  const [fault] = check(TEXT, { features: { printer: ["collate"] } });
  assert.match(fault.message, /"printer:collate" stays off/);
  let said = "";
  CALLS.schema({ features: { printer: [] }, onDiagnostic: ({ message }) => said += message });
  assert.match(said, /give "features" to compileSchema/);
});

Deno.test("-F is checked beside a star, and beside a faulty module", async () => {
  const stdin = TEXT + module("typedef t { type nope; }");
  for (const choice of ["pritner:*", "printer:*,dulpex"]) {
    const { code, err } = await cli(["check", "-F", choice, "-"], { stdin });
    assert.equal(code, 2);
    assert.match(err, /did you mean/);
  }
});

Deno.test("an operator of if-feature needs its spaces", () => {
  const faults = (text: string) => check(module(`feature f; feature g { if-feature "${text}"; }`));
  for (const text of ["not(f)", "(f)and (f)", "f or(f)"]) {
    assert.equal(faults(text).length, 1, text);
  }
  assert.deepEqual(faults("(not (f)) and (f)"), []);
});
