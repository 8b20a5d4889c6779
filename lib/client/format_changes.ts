import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Change, writeChanges } from "../documents/changes.ts";
import type { ChangeFormat } from "../documents/write_edits.ts";
import type { Schema } from "../schema/schema.ts";
import { ClientModel } from "./model/client_model.ts";
import type { Model } from "./types/nodes.ts";

/**
 * Writes changes for a review or as a message, as the main entry point's `formatChanges` does. Here
 * `schema` may also be the `model` of `gen --client`.
 */
export function formatChanges(
  changes: readonly Change[],
  format: ChangeFormat = "text",
  options: {
    readonly schema?: Model | Schema | undefined;
    readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
  } = {},
): string {
  const schema = options.schema && ClientModel.of(options.schema).schema;
  return writeChanges(changes, format, { ...options, schema });
}
