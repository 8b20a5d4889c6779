import { deletes, type Edit, type Placement } from "../data/change/edit.ts";
import { isSingle, type Path, targetOf } from "../data/path/path.ts";
import { explained, parsePath, requireKeys } from "../data/path/resolve.ts";
import { badPath } from "../data/path/spellings.ts";
import { DataNode } from "../data/tree/data_node.ts";
import type { DataSchema } from "../data/tree/data_schema.ts";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.ts";
import { YangError } from "../diagnostics/error.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import { WHERES, whyNoPlace } from "../protocol/restconf/placement.ts";
import { type Change, requireOperation } from "./change.ts";
import { inputOf } from "./input.ts";
import { checkShape, treeOf } from "./judge.ts";
import { parseDocument } from "./parse.ts";

// A change that was stored or written by hand, as an edit.

const NAME = "<changes>";

/** The error for a change that cannot be made. */
export function refusal(diagnostics: readonly Diagnostic[]): YangError {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const more = errors.length > 1 ? `\nand ${errors.length - 1} more` : "";
  return new YangError("invalid-change", formatDiagnostic(errors[0]!) + more, errors);
}

/** Throws `invalid-path` or `invalid-change`. */
export function readChange(change: Change, schema: DataSchema): Edit {
  requireOperation(change);
  const { operation, value, where, point } = change;
  const path = dataPath(schema, change.path);
  const other = point === undefined ? undefined : dataPath(schema, point);
  const isPlaced = operation === "move" || where !== undefined || point !== undefined;
  const problem = whyNoValue(change) ?? (isPlaced ? whyMisplaced(change, path, other) : undefined);
  if (problem) {
    const reporter = new Reporter();
    const message = `the ${operation} of ${quote(change.path, 300)} is malformed: ${problem}`;
    reporter.error(placeNamed(NAME), "bad-shape", message, { errorTag: "bad-element" });
    throw refusal(reporter.sorted());
  }
  const target = value === undefined
    ? targetOf(new DataNode(schema.root, undefined, 0), path, 0)
    : readValue(schema, path, value);
  const place: Placement = { where: where ?? "last", anchor: other?.at(-1) };
  return { operation, ...target, place: isPlaced ? place : undefined };
}

/** A path to the root, to one node, or to all the entries of a list. */
function dataPath({ root }: DataSchema, text: string): Path {
  const path = parsePath(root, text);
  return explained(text, () => {
    for (const { slot, position } of path) {
      if (slot.isMessage && !slot.isTemplate) throw badPath(`"${slot.name}" is in no datastore`);
      if (position !== undefined) throw badPath(`"${slot.name}" can be changed only as a whole`);
    }
    return requireKeys(path);
  });
}

function whyNoValue({ operation, value, lossy }: Change): string | undefined {
  if (deletes(operation) || operation === "move") {
    return value === undefined ? undefined : 'it takes no "value"';
  }
  if (value === undefined) return 'it needs a "value"';
  return lossy && `its value lacks ${lossy}, so only the object from diff can be applied`;
}

function whyMisplaced(change: Change, path: Path, point: Path | undefined): string | undefined {
  const { operation, where = "last" } = change;
  if (deletes(operation)) return "what is deleted has no place";
  if (!WHERES.includes(where)) return `"where" is one of ${WHERES.join(", ")}`;
  const needsPoint = where === "before" || where === "after";
  if (needsPoint !== (point !== undefined)) return '"point" goes with "before" or "after"';
  return whyNoPlace(path, point);
}

/** It is read as the body that RESTCONF has at this path. */
function readValue(schema: DataSchema, at: Path, value: unknown): Pick<Edit, "node" | "list"> {
  const step = at.at(-1);
  const name = step ? `${step.slot.module}:${step.slot.name}` : "ietf-restconf:data";
  const isEntry = step?.slot.isMany && isSingle(step);
  const input = inputOf(NAME, { [name]: isEntry ? [value] : value });
  const reporter = new Reporter();
  const options = { schema, type: "get", ignoreUnknown: false, at, form: "node" } as const;
  const parsed = parseDocument(input, options, reporter);
  if (parsed) checkShape(treeOf(parsed, {}, reporter), parsed.builder, reporter);
  if (!parsed || reporter.counts.error > 0) throw refusal(reporter.sorted());
  const { body } = parsed.message;
  if (!body) return { node: parsed.builder.root };
  return body.list ? { node: body.parent, list: body.list } : { node: body.nodes[0]! };
}
