import { printable } from "../../diagnostics/excerpt.ts";
import { label } from "../../modules/unit.ts";
import { describeType } from "../../print/describe_type.ts";
import { typedefRow } from "../../print/typedef_row.ts";
import type { TypedefEvent } from "../../typedefs/effective_type.ts";
import type { Command } from "../command.ts";
import { checkFeatures, load } from "../models/load.ts";
import { jsonLine } from "../run.ts";

const MAX_COLUMN = 44;

function cellsOf({ module, revision, scope, name, type }: TypedefEvent): string[] {
  const path = [...scope, name].join("/");
  return [label({ name: module, revision }), path, describeType(type, 4)].map(printable);
}

function table(typedefs: readonly TypedefEvent[]): string[] {
  if (typedefs.length === 0) return [];
  const rows = [["MODULE", "TYPEDEF", "TYPE"], ...typedefs.map(cellsOf)];
  const widths = [0, 1].map((column) =>
    Math.min(MAX_COLUMN, rows.reduce((width, row) => Math.max(width, row[column]!.length), 0))
  );
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
}

export const TYPEDEFS: Command = {
  name: "typedefs",
  summary: "List the typedefs of the inputs, with their effective types",
  operands: "INPUT...",
  options: [{ name: "json", help: "Print a line of JSON for each typedef, not a table" }],
  examples: ["ietf-inet-types.yang", "--json models/ > typedefs.jsonl"],

  execute(args, start) {
    const run = start();
    const workspace = load(args, run);
    workspace.link();
    checkFeatures(args, workspace);
    const typedefs = workspace.inputUnits().flatMap((unit) => workspace.typedefsOf(unit));
    run.report(workspace.reporter);
    const lines = args.has("json") ? typedefs.map(typedefRow).map(jsonLine) : table(typedefs);
    for (const line of lines) run.out.line(line);
    return run.finish(typedefs.length > 0 ? [] : ["no typedefs"]);
  },
};
