import { diffTrees } from "../../data/change/diff.ts";
import type { Edit } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { addPath, isSingle, type Path, select } from "../../data/path/path.ts";
import { requireKeys } from "../../data/path/resolve.ts";
import { badPath } from "../../data/path/spellings.ts";
import type { DocumentType } from "../../data/read/builder.ts";
import { copyInPlace, copyNode } from "../../data/tree/copy.ts";
import { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { inputOf } from "../../documents/input.ts";
import { judge } from "../../documents/judge.ts";
import { parseDocument } from "../../documents/parse.ts";
import type { ClientModel } from "../model/client_model.ts";
import { encode, isRecord, reword } from "../values/encode.ts";
import { picks } from "../values/value_at.ts";
import { errorOf } from "./replies.ts";

// From what the user gives to what a transport sends.

/** Throws `invalid-path` unless the path leads to configuration, with no wildcard on the way. */
export function requireWritable(path: Path): Path {
  const slot = path.at(-1)?.slot;
  const problem = path.some((step) => step.slot.isMessage)
    ? "is in no datastore"
    : slot?.isState
    ? "is state, not configuration"
    : slot?.node?.isKey && "is a key, which is set only with its entry";
  if (problem) throw badPath(`${readablePath(path)} ${problem}`);
  // With wildcards, a write could reach entries that were never meant.
  return requireKeys(path, !picks.has(path.at(-1)!));
}

/** A value at a path, as a tree that has passed the validator. Throws `invalid-change`. */
export function checkedTree(
  { schema, naming }: ClientModel,
  path: Path,
  value: unknown,
  type: DocumentType,
): DataNode {
  const step = path.at(-1);
  if (value === undefined || (!step && !isRecord(value))) {
    const wanted = step ? "a value" : "an object";
    throw new YangError("invalid-change", `${readablePath(path)} needs ${wanted}`);
  }
  const isEntry = !!step?.slot.isMany && isSingle(step);
  const json = encode(naming, step?.slot ?? schema.root, value, isEntry);
  const document = step
    ? { [`${step.slot.module}:${step.slot.name}`]: isEntry ? [json] : json }
    : json;
  const reporter = new Reporter();
  const options = { schema, type, at: path, form: "node", ignoreUnknown: false, reword } as const;
  const parsed = parseDocument(inputOf("<value>", document as object), options, reporter);
  // What lies outside the value is the device's to judge.
  if (parsed) judge(parsed, { present: true }, reporter);
  if (!parsed || reporter.counts.error > 0) throw errorOf("invalid-change", reporter.sorted());
  return parsed.builder.root;
}

/** A tree that holds only the way to a path. */
export function wayTo({ schema }: ClientModel, path: Path): DataNode {
  const root = new DataNode(schema.root, undefined, 0);
  addPath(root, isWholeList(path) ? path.slice(0, -1) : path, 0);
  return root;
}

export function isWholeList(path: Path): boolean {
  return path.length > 0 && !isSingle(path.at(-1)!);
}

/** What an edit of the path is about, in a tree that holds it. */
export function targetIn(root: DataNode, path: Path): Pick<Edit, "node" | "list"> {
  if (!isWholeList(path)) return { node: select(root, path)[0]! };
  return { node: select(root, path.slice(0, -1))[0]!, list: path.at(-1)!.slot };
}

/** The edits that turn what one tree has at a path into what another has. */
export function editsBetween(
  model: ClientModel,
  path: Path,
  current: DataNode | undefined,
  wanted: DataNode | undefined,
  areTyped: boolean,
): Edit[] {
  const above = path.slice(0, -1);
  // They are compared from the parent, so that no edit lands on the way there.
  const [before, after] = [current, wanted].map((root) => {
    const nodes = root ? select(root, path) : [];
    const part = nodes.length > 0
      ? copyInPlace(root!, nodes, { configOnly: true })
      : wayTo(model, above);
    return select(part, above)[0]!;
  });
  const holders = new Set<DataNode>();
  dropHidden(model, before!, holders);
  // A container with no presence is emptied of what is shown, where deleting it would take more.
  const compare = (old: DataNode, fresh: DataNode): Edit[] =>
    diffTrees(old, fresh, { names: model.schema.names, areTyped }).flatMap((edit) => {
      const { operation, node } = edit;
      const takesMore = operation === "delete" && node.slot.canBeImplicit && holders.has(node);
      return takesMore ? compare(node, copyNode(node, node.parent)) : edit;
    });
  return compare(before!, after!);
}

/**
 * What `--path` left out of the model cannot be wanted, and so is not to be deleted. `holders`
 * gains the nodes that had any of it below them.
 */
function dropHidden(model: ClientModel, node: DataNode, holders: Set<DataNode>): void {
  if (!node.first) return;
  node.keepChildren((child) => {
    const isShown = model.naming.nameOf(child.slot) !== undefined;
    if (isShown) dropHidden(model, child, holders);
    if (!isShown || holders.has(child)) holders.add(node);
    return isShown;
  });
}
