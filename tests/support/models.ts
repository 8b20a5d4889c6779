import { parsePattern, PatternError } from "../../lib/pattern/parse.ts";
import { typedefRow } from "../../lib/print/typedef_row.ts";
import {
  CodeGenerator,
  compileSchema,
  type Diagnostic,
  type GeneratorOptions,
  type ModelOptions,
  parseTypedefs,
  readTypedefs,
  type SchemaOptions,
  type TextStream,
  type TypeRegistry,
} from "../../mod.ts";
import { assert } from "./assert.ts";

/** A module around `body`, which starts on line 2. */
export function module(body: string, name = "m", version = "1.1") {
  return `module ${name} { yang-version ${version}; namespace "urn:${name}"; prefix ${name};\n${body}\n}\n`;
}

export function submodule(body: string, name = "s", owner = "m", prefix = owner) {
  return `submodule ${name} { yang-version 1.1; belongs-to ${owner} { prefix ${prefix}; }\n${body}\n}\n`;
}

/** What `check` reports. */
export function check(models: string | Uint8Array | string[], options: SchemaOptions = {}) {
  const diagnostics: Diagnostic[] = [];
  compileSchema(models, {
    strict: true,
    onDiagnostic: (each) => diagnostics.push(each),
    ...options,
  });
  return diagnostics;
}

/** What the typedef path gives. */
export async function typedefs(input: TextStream, options: ModelOptions = {}) {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (each: Diagnostic) => diagnostics.push(each);
  const events = await Array.fromAsync(readTypedefs(input, { onDiagnostic, ...options }));
  return { events, diagnostics, names: events.map(({ name }) => name) };
}

export function brief(diagnostics: readonly Diagnostic[]) {
  return diagnostics.map(({ line, column, severity, code }) =>
    `${line}:${column} ${severity} ${code}`
  );
}

export function generate(text: string, options?: GeneratorOptions, registry?: TypeRegistry) {
  return new CodeGenerator(registry, options).generate(parseTypedefs(text));
}

export function isLegalPattern(pattern: string) {
  let legal = true;
  try {
    parsePattern(pattern, () => legal = false);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return false;
  }
  return legal;
}

export const utf8 = (text: string) => new TextEncoder().encode(text);

/** The row of the typedef `t` of module `m`. */
export async function rowOf(text: string, options?: ModelOptions) {
  const { events, diagnostics } = await typedefs(text, options);
  assert.deepEqual(diagnostics, []);
  const event = events.find((each) => each.name === "t" && each.module === "m")!;
  return JSON.parse(JSON.stringify(typedefRow(event)));
}
