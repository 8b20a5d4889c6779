import { ClientModel } from "../../lib/client/model/client_model.ts";
import { dataSchemaOf } from "../../lib/data/tree/data_schema.ts";
import type { Slot } from "../../lib/data/tree/slot.ts";
import { modelFile } from "../../lib/emit/client/model_file.ts";
import { compiledOf } from "../../lib/schema/schema.ts";
import { compileSchema, type ModelText, type SchemaOptions } from "../../mod.ts";

/** `model.gen.ts` for these modules, its model, and the slots of both that and the original. */
export function generated(texts: ModelText[], options: SchemaOptions & { paths?: string[] } = {}) {
  const schema = compiledOf(compileSchema(texts, options));
  const { text, model } = modelFile(schema, options);
  const { schema: { root: stored }, naming } = ClientModel.of(model);
  return { text, model, naming, stored, original: dataSchemaOf(schema).root };
}

const FACTS = "default must unique presence key min-elements max-elements ordered-by units"
  .split(" ");
const LEFT_OUT = new Set(["typedef", "description", "reference"]);

/** A sorted line for each slot below, with all that reading and checking data asks of it. */
export function describeSlots(top: Slot) {
  const lines: string[] = [];
  const types = new Map<object, string>();
  const typeText = (type) => {
    if (!types.has(type)) {
      const replacer = (name, value) => LEFT_OUT.has(name) ? undefined : value?.names?.() ?? value;
      types.set(type, JSON.stringify(type, replacer));
    }
    return types.get(type);
  };
  const visit = (slot: Slot) => {
    const { node, kind, isState, isMandatory, cases, conditions, variants } = slot;
    const facts = FACTS.flatMap((keyword) => node?.all(keyword) ?? [])
      .concat(conditions.map(({ statement }) => statement))
      .map((each) => [each.argument, each.value("error-message")]);
    const own = [kind, isState, isMandatory, node?.status, cases.map(({ name }) => name), facts];
    const values = variants.map(({ type, needsInstance }) => typeText(type) + needsInstance);
    lines.push(`${node?.path} ${JSON.stringify(own)} ${values}`);
    slot.children.forEach(visit);
  };
  visit(top);
  return lines.sort();
}

/** The file as the compiler would see it with no pragma. */
export const checked = (text: string) => text.replace(/^\/\/ @ts-nocheck.*\n/m, "");
