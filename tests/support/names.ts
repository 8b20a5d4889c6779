import { CodeGenerator, compileSchema, type GeneratorOptions } from "../../mod.ts";
import { module } from "./models.ts";

/** An enumeration too long to be spelt out at each leaf. */
export const longEnum = (stem: string) =>
  `enumeration { ${Array.from({ length: 20 }, (_, i) => `enum ${stem}-${i};`).join(" ")} }`;

/** Each kind of clash. It stays as it is, for testdata/released.* and names-v1.json. */
export const CLASHES = module(`
  typedef speed { type enumeration { enum 25G; enum 2.5G; } }
  typedef flags { type bits { bit a_b; bit a-b; } }
  typedef speed-json { type union { type string { pattern "a+"; } type string { pattern "b+"; } } }
  grouping count { leaf n { type uint8; } }
  container a { typedef id { type uint8; } container b { uses count; } container c { uses count; } }
  container a-c { leaf mode { type ${longEnum("mode")} } leaf up { type boolean; config false; } }
  container mode-value { uses count; }
  container p { container x { uses count; } }
  container q-r { leaf own { type string; } }
  container q { container r { container x { presence "on"; uses count; } } }
  rpc ping { input { uses count; } }`);

/** One file from models. `names` is what the run leaves for the next. */
export function generated(models: string | string[], options: GeneratorOptions = {}) {
  const generator = new CodeGenerator(undefined, options);
  const text = generator.generate(compileSchema(models));
  return { text, names: options.names ? generator.namesFile() : "" };
}

/** The code for each model in turn, with one names file. */
export function pinnedRuns(models: (string | string[])[], options: GeneratorOptions = {}) {
  let names: string | true = true;
  return models.map((each) => {
    const run = generated(each, { ...options, names });
    names = run.names;
    return run.text;
  });
}

/** For each codec, the typedef or node that it is exported for. */
export function codecsOf(code: string) {
  const codecs: Record<string, string> = {};
  for (const [, name, of] of code.matchAll(/^export const (\w+): .*\(\n {2}"(.*)",/gm)) {
    codecs[name] = of;
  }
  for (const [, target, name] of code.matchAll(/^ {2}(\w+) as (\w+), \/\//gm)) {
    codecs[name] = `= ${target}`;
  }
  return codecs;
}
