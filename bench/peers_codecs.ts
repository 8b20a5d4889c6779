import { bestTimes, YANGTYPE } from "./measure.ts";

interface Codec {
  yangName: string;
  safeParse(json: unknown, options: { strict: boolean }): { ok: boolean };
}

interface Ajv {
  getSchema(id: string): (json: unknown) => boolean;
}

interface Case {
  codec: Codec;
  check: (json: unknown) => boolean;
  json: unknown;
  valid: boolean;
}

const STRICT = { strict: true };
const PASSES = 20;

async function casesOf(
  shared: string,
  name: string,
  out: string,
  Ajv: new (options: object) => Ajv,
): Promise<Case[]> {
  for (const lang of ["ts", "json-schema"]) {
    const args = [
      ...YANGTYPE.slice(1),
      "gen",
      "--lang",
      lang,
      "-o",
      out,
      `${shared}/corpus/${name}`,
    ];
    new Deno.Command(YANGTYPE[0]!, { args }).outputSync();
  }
  const files = [...Deno.readDirSync(out)].map((entry) => entry.name);
  const schemas = files.filter((file) => file.endsWith(".json"))
    .map((file) => JSON.parse(Deno.readTextFileSync(`${out}/${file}`)));
  const ajv = new Ajv({ schemas });
  const cases: Case[] = [];
  for (
    const line of Deno.readTextFileSync(`${shared}/expected/${name}/values.jsonl`).trim().split(
      "\n",
    )
  ) {
    const { file, module, typedef, json, valid } = JSON.parse(line);
    const dated = file.replace(/yang$/, "ts");
    const stem = dated.startsWith(`${module}@`) && files.includes(dated)
      ? dated.slice(0, -3)
      : module;
    const codecs: Codec[] = Object.values(await import(`file://${out}/${stem}.ts`));
    const codec = codecs.find(({ yangName }) => yangName === `${module}:${typedef}`)!;
    cases.push({
      codec,
      check: ajv.getSchema(`${stem}.schema.json#/$defs/${typedef}`),
      json,
      valid,
    });
  }
  return cases;
}

export async function compareCodecs(
  shared: string,
  folder: string,
  Ajv: new (options: object) => Ajv,
): Promise<void> {
  const all: Case[] = [];
  for (const name of ["ietf", "openconfig"]) {
    all.push(...await casesOf(shared, name, `${folder}/${name}`, Ajv));
  }
  for (const valid of [true, false]) {
    const cases = all.filter((each) => each.valid === valid);
    const ours = (): void => {
      for (let pass = 0; pass < PASSES; pass++) {
        for (const { codec, json } of cases) {
          if (codec.safeParse(json, STRICT).ok !== valid) throw new Error("wrong");
        }
      }
    };
    const theirs = (): void => {
      for (let pass = 0; pass < PASSES; pass++) {
        for (const { check, json } of cases) if (check(json) !== valid) throw new Error("wrong");
      }
    };
    const [own, other] = (await bestTimes([ours, theirs], 40)).map((ms) =>
      ms * 1e6 / PASSES / cases.length
    );
    const times = `${own!.toFixed(0)} ns against ${other!.toFixed(0)} ns a value`;
    console.log(
      `  ${valid ? "valid" : "invalid"}: ${times}: ${(other! / own!).toFixed(2)} times as fast`,
    );
  }
}
