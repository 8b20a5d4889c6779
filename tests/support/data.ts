import { compileSchema, type Schema, validate, type ValidateOptions } from "../../mod.ts";
import { assert } from "./assert.ts";
import { module } from "./models.ts";

export const NC = "urn:ietf:params:xml:ns:netconf:base:1.0";

export const schemaOf = (body: string, ...others: string[]) =>
  compileSchema([module(body), ...others]);

/** The codes of a document's diagnostics. That of a warning ends in "?". */
export function codes(schema: Schema, document: string | object, options?: ValidateOptions) {
  return validate(schema, document, options).diagnostics
    .map(({ code, severity }) => severity === "error" ? code : `${code}?`).join();
}

export function messages(schema: Schema, document: string | object, options?: ValidateOptions) {
  return validate(schema, document, options).diagnostics.map(({ message }) => message).join("\n");
}

export function valid(schema: Schema, document: string | object, options?: ValidateOptions) {
  const result = validate(schema, document, options);
  assert.ok(result.ok, result.diagnostics[0]?.message);
  return result.document;
}
