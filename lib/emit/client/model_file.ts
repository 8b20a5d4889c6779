import { ClientModel } from "../../client/model/client_model.ts";
import type { StoredModel, StoredModule } from "../../client/model/format.ts";
import { printable } from "../../diagnostics/excerpt.ts";
import { label, type Module } from "../../modules/unit.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { weakenedModules } from "../../schema/faults/weakened.ts";
import { byText } from "../../text/order.ts";
import { bannerOf } from "../bundle.ts";
import type { OutputFile } from "../emitter.ts";
import { Namer } from "../names.ts";
import { header } from "../ts/file.ts";
import { GLOBALS } from "../ts/globals.ts";
import { data, group, indent, literal, objectKey } from "../ts/syntax.ts";
import { weaknessTest } from "../weakened.ts";
import { declareShapes, FIXED_NAMES, VOCABULARY } from "./declare.ts";
import { LeafValues } from "./leaf_values.ts";
import { ShapeFinder } from "./shapes.ts";
import { storeModel, type StoreOptions } from "./store.ts";

const PRAGMAS = `// deno-lint-ignore-file
// @ts-nocheck: so that a program pays only for the types that it touches.`;

/** `model.gen.ts` for a schema, and the model in it. Throws `invalid-path`. */
export function modelFile(
  schema: CompiledSchema,
  options: StoreOptions = {},
): OutputFile & { readonly model: StoredModel } {
  const { model, modules } = storeModel(schema, options);
  // The types come from what the client will compile, so that the two cannot disagree.
  const client = ClientModel.of(model);
  const namer = new Namer([...FIXED_NAMES, ...GLOBALS]);
  const values = new LeafValues(namer);
  const finder = new ShapeFinder(client.naming, schema, values);
  const root = finder.shapeOf(client.schema.root);

  const isIncomplete = isWeakened(schema, modules) ||
    [...finder.leafTypes].some(weaknessTest(schema.workspace.set.modules));
  const inputs = modules.filter(({ isInput }) => isInput).map(label).sort(byText);
  const sections = [
    `${header(bannerOf(inputs, isIncomplete))}\n${PRAGMAS}`,
    VOCABULARY,
    ...declareShapes(root, finder.events, namer),
    ...values.declarations,
    declareModel(model),
  ];
  return { path: "model.gen.ts", text: `${sections.join("\n\n")}\n`, model };
}

function isWeakened(schema: CompiledSchema, modules: readonly Module[]): boolean {
  const { implemented, workspace: { set, reporter } } = schema;
  const weakened = weakenedModules(schema, modules.filter((module) => implemented.has(module)));
  // An error that belongs to no module may be about a file that gave none, or about the library.
  const isUnplaced = reporter.counts.error > 0 && !set.modules.some(({ faulty }) => faulty);
  // Nobody knows what a broken input would have added to the nodes that are kept.
  return weakened.size > 0 || isUnplaced || modules.some(({ faulty }) => faulty) ||
    set.modules.some(({ isInput, broken }) => isInput && broken);
}

function declareModel({ format, features, anchors, only, modules }: StoredModel): string {
  const selection = Object.entries(features).map(([name, on]) => `${objectKey(name)}: ${data(on)}`);
  const settings = [`format: ${format},`, `features: ${group("{", selection, "}")},`];
  if (anchors) settings.push("anchors: true,");
  if (only) settings.push(`only: ${data(only)},`);
  return [
    "/** The model, for `paths`, `netconf`, `restconf` and the rest of yangtype's client. */",
    "export const model: Model = {",
    indent(settings.join("\n")),
    "  modules: [",
    ...modules.map(moduleEntry),
    "  ],",
    "};",
  ].join("\n");
}

function moduleEntry({ name, revision, role, text }: StoredModule): string {
  const dated = revision === undefined ? "" : ` revision: ${literal(revision)},`;
  return `    { name: ${literal(name)},${dated} role: "${role}", text: \`\\\n${
    inTemplate(text)
  }\` },`;
}

/** A template literal keeps the lines, and means the same when checked out with CRLF. */
function inTemplate(text: string): string {
  return text.replace(/[\\`]|\$(?=\{)/g, "\\$&").split("\n").map(printable).join("\n")
    // "</" would end a script element that the code is inlined in.
    .replace(/<(?=[/!])/g, "\\u003c");
}
