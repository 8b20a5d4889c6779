import {
  deletes,
  type Edit,
  type Operation,
  OPERATIONS,
  pathOfEdit,
  valueOf,
} from "../data/change/edit.ts";
import { readablePath } from "../data/path/format.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import type { ModuleNames } from "../data/tree/namespaces.ts";
import { writeJson } from "../data/write/json_writer.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { survivesAsDouble } from "../json/numbers.ts";

/** One step from a document to another. It is plain data, which can be stored or written by hand. */
export interface Change {
  /** One of RFC 6241 §7.2, or the move of an entry in a list that the user orders. */
  readonly operation: Operation;
  /** What is changed, in any spelling. `diff` gives an instance identifier where there is one. */
  readonly path: string;
  /** The new value, as in RFC 7951. That of an entry has no array around it. */
  readonly value?: unknown;
  /** From `diff`, the value that was there. */
  readonly previous?: unknown;
  /** Where an entry goes, in a list that the user orders. */
  readonly where?: "first" | "last" | "before" | "after" | undefined;
  /** The path of the entry that it goes before or after. */
  readonly point?: string | undefined;
  /**
   * From `diff`, what `value` lacks because a JSON value cannot hold it. Such a change can be applied
   * as it is, but a copy of it is refused.
   */
  readonly lossy?: string | undefined;
}

export function requireOperation(change: Change): void {
  if (!OPERATIONS.includes(change?.operation)) {
    throw new TypeError(`a change has an operation, one of ${OPERATIONS.join(", ")}`);
  }
}

/** An edit as plain data, with only the fields that it has. */
export function plainChange(edit: Edit, names: ModuleNames): Change {
  const { operation, list, previous, place } = edit;
  const path = pathOfEdit(edit);
  const isMove = operation === "move";
  const fields: Change = {
    operation,
    path: readablePath(path),
    ...!deletes(operation) && !isMove && plainValue(edit, names),
    previous: previous && !isMove ? plainValue({ node: previous, list }, names).value : undefined,
    where: place?.where,
    point: place?.anchor && readablePath([...path.slice(0, -1), place.anchor]),
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as unknown as Change;
}

function plainValue(
  { node, list }: Pick<Edit, "node" | "list">,
  names: ModuleNames,
): Pick<Change, "value" | "lossy"> {
  const nodes = valueOf({ node, list });
  if (nodes.length === 0) return {};
  if (node.variant) return { value: node.value };
  let text = "";
  let lossy: string | undefined;
  const lose = (_: DataNode, what: string): void => void (lossy ??= what);
  const onNumber = (holder: DataNode, source: string): void => {
    if (!survivesAsDouble(source)) lose(holder, `the exact number ${quote(source, 40)}`);
  };
  writeJson(nodes, { names, write: (piece) => text += piece, lose }, { onNumber });
  const members = JSON.parse(text);
  if (!list && !node.parent) return { value: members, lossy };
  const { module, name, isMany } = list ?? node.slot;
  const member = members[`${module}:${name}`];
  return { value: isMany && !list ? member[0] : member, lossy };
}
