import { Ajv2020 } from "ajv/dist/2020.js";
import { CodeGenerator, compileSchema, type Diagnostic, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { folderWith } from "../support/files.ts";
import { Random } from "../support/instances_values.ts";
import { generate, module } from "../support/models.ts";
import { importCode, tsc } from "../support/process.ts";
import { COMMON_MODULES, ModelMaker, TARGETS } from "../support/random_models.ts";

const IMPORTS = "import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; }";

/** All that JSON Schema may miss in these models. docs/generated-code.md lists the same. */
function isBeyondJsonSchema({ code, message }: Diagnostic) {
  // That keys differ, or that two spellings are one value.
  return code === "duplicate-node" ||
    // Which predicates a node takes.
    /must identify a node, but (?!a name has a module)/.test(message) ||
    // Lone surrogates, and noncharacters above U+FFFF.
    /^"(\\ud800|\\u\{?1fffe|\u{1fffe}).*noncharacters/iu.test(message) ||
    // What RFC 6991 says only in words.
    /must be (an IPv6 address|a date and time)/.test(message);
}

async function judgesOf(body: string) {
  const schema = compileSchema([module(`${IMPORTS} ${TARGETS} ${body}`), ...COMMON_MODULES], {
    features: { m: [] },
  });
  const code = new CodeGenerator().generate(schema);
  const jsonSchema = new CodeGenerator(undefined, { lang: "json-schema" }).generate(schema);
  const ajv = new Ajv2020({ code: { optimize: false }, strictTypes: true }).compile(
    { ...JSON.parse(jsonSchema), $ref: "#/$defs/ConfigData" },
  );
  return { schema, code, ajv, Data: (await importCode(code)).ConfigData };
}

Deno.test("validate, the codecs, the types and JSON Schema give one verdict", async () => {
  const seed = Number(Deno.env.get("FUZZ_SEED") ?? 11);
  const random = new Random(seed);
  const maker = new ModelMaker(random);
  const files: Record<string, string> = {};
  const seen = { valid: 0, invalid: 0 };
  for (let round = 0; round < 6; round++) {
    // Several to a module, as most of the time goes into loading one.
    const bodies = Array.from({ length: 10 }, () => maker.body(3));
    const { schema, code, ajv, Data } = await judgesOf(
      bodies.map(({ yang }, index) => `container top${index} { presence p; ${yang} }`).join("\n"),
    );
    const valid = new Set<string>();
    for (const [index, body] of bodies.entries()) {
      for (let attempt = 0; attempt < 100; attempt++) {
        const top = {};
        body.fill(top);
        const document = { [`m:top${index}`]: top };
        const text = JSON.stringify(document);
        // ConfigData does not know a state list, which for validate is absent if it is empty.
        if (/"state-n\d+":\[\]/.test(text)) continue;
        const { ok, diagnostics } = validate(schema, text, { type: "config" });
        const context = `seed ${seed}: ${text}\n${
          diagnostics.map(({ message }) => message)
        }\n${body.yang}`;
        assert.equal(Data.safeParse(document).ok, ok, `codec, ${context}`);
        if (ok || !diagnostics.every(isBeyondJsonSchema)) {
          assert.equal(ajv(document), ok, `JSON Schema, ${context}`);
        }
        if (ok) valid.add(text);
        seen[ok ? "valid" : "invalid"]++;
      }
    }
    files[`m${round}.ts`] = `${code}\nexport const valid: ConfigData[] = [\n${
      [...valid].join(",\n")
    }];\n`;
  }
  assert.ok(seen.valid > 1000 && seen.invalid > 1000, JSON.stringify(seen));
  await tsc(folderWith(files));
});

Deno.test("the types still demand the members of a case that is selected", async () => {
  const { code } = await judgesOf(`choice c {
    case a { container box { leaf x { type int8; } leaf-list l { type int8; } }
      leaf due { type int8; mandatory true; } }
    leaf-list many { type int8; } }`);
  const wrong = [{ "m:box": { x: 1 } }, { "m:box": { l: [1] } }, { "m:due": 1, "m:many": [1] }];
  const lines = wrong.map((each) => `// @ts-expect-error\n${JSON.stringify(each)},`).join("\n");
  await tsc(folderWith({ "m.ts": `${code}\nexport const wrong: Data[] = [\n${lines}\n];\n` }));
});

Deno.test("a document compares by canonical form, but returns what was written", async () => {
  const { Data, code } = await judgesOf("leaf-list h { type inet:host; }");
  const { Host } = await importCode(code);
  assert.equal(Data.safeParse({ "m:h": ["::A", "0::a"] }).issues[0].code, "duplicate");
  assert.deepEqual(Data.parse({ "m:h": ["0::A"] }), { "m:h": ["0::A"] });
  assert.equal(Host.parse("0::A"), "0::A");
  assert.ok(code.includes("ipv6AddressForm") && !code.includes("dateTimeForm"));
  assert.ok(!generate(COMMON_MODULES[0]!).includes("ipv6AddressForm"));
});

Deno.test("a default that is an instance identifier is given in the form of JSON", () => {
  const model = module(
    `${TARGETS} leaf at { type instance-identifier;
    default "/box:port[box:slot='1'][box:name='a']/box:name"; }`,
    "box",
  );
  const text = new CodeGenerator(undefined, { lang: "json-schema" }).generate(compileSchema(model));
  assert.equal(
    JSON.parse(text).$defs.Data.properties["box:at"].default,
    "/box:port[slot='1'][name='a']/name",
  );
});
