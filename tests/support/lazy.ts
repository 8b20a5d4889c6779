import { Reporter } from "../../lib/diagnostics/reporter.ts";
import { type DocumentOptions, DocumentReader } from "../../lib/documents/read_document.ts";
import { finderOf } from "../../lib/modules/module_set.ts";
import { CompiledSchema } from "../../lib/schema/compile.ts";
import type { Node } from "../../lib/schema/node.ts";
import { textInput } from "../../lib/text/input.ts";
import { flatten } from "../../lib/typedefs/effective_type.ts";
import { Workspace } from "../../lib/typedefs/workspace.ts";
import { module, utf8 } from "./models.ts";

/** Enough files that those after them are read as outlines. */
const FILLERS = Array.from({ length: 8 }, (_, index) => module("", `filler${index}`));

export function workspaceOf(texts: string[], lazy: boolean, imports: Record<string, string> = {}) {
  const finder = finderOf((name) => imports[name]);
  const workspace = new Workspace(new Reporter(), { finder, whole: true, outline: lazy });
  [...FILLERS, ...texts].forEach((text, index) => workspace.set.read(textInput(`${index}`, text)));
  return workspace;
}

export function compile(texts: string[], lazy: boolean, imports: Record<string, string> = {}) {
  return new CompiledSchema(workspaceOf(texts, lazy, imports), { lazy });
}

export function judge(schema: CompiledSchema, document: object, options: DocumentOptions) {
  const reporter = new Reporter();
  const input = { name: "doc", bytes: utf8(JSON.stringify(document)) };
  const valid = new DocumentReader(schema).read(input, options, reporter);
  return { ok: !!valid, diagnostics: reporter.sorted() };
}

/** A line for each node, with all that validation asks of it. The last modules are reached first. */
export function dump(schema: CompiledSchema) {
  const lines: string[] = [];
  const visit = (node: Node) => {
    if (node.absence) return;
    const facts = "default must unique presence key min-elements max-elements".split(" ")
      .flatMap((keyword) => node.all(keyword)).concat(node.conditions).map((each) => each.argument);
    const types = node.type &&
      flatten(node.type).map((type) => type.base === "leafref" ? type.target?.base : type.base);
    lines.push(`${node.path} ${node.kind} ${node.config} ${node.isMandatory} ${types} ${facts}`);
    node.children.forEach(visit);
  };
  for (const root of schema.roots.reverse()) {
    [root, schema.tree.structures(root.module)].forEach(visit);
  }
  return lines;
}
