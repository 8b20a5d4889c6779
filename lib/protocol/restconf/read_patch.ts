import type { Edit, Placement } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { addPath, type Path } from "../../data/path/path.ts";
import { requireKeys, resolvePath } from "../../data/path/resolve.ts";
import { badPath, splitRestconf } from "../../data/path/spellings.ts";
import { readBody } from "../../data/read/body.ts";
import type { Name } from "../../data/read/names.ts";
import type { Reader } from "../../data/read/reader.ts";
import { DataNode } from "../../data/tree/data_node.ts";
import { YANG_PATCH } from "../../data/tree/namespaces.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import {
  admits,
  lacks,
  type Part,
  readPath,
  readSequence,
  readText,
  readWord,
  refuse,
  shown,
} from "../grammar.ts";
import { type Context, partOf } from "../message.ts";
import { WHERES, whyNoPlace } from "./placement.ts";
import { refuseSteering } from "./steering.ts";

// YANG Patch, RFC 8072 §2 and §3.

const OPERATIONS = ["create", "delete", "insert", "merge", "move", "replace", "remove"] as const;
const protocols = [YANG_PATCH];

interface Text {
  readonly text: string;
  readonly offset: number;
}

/** An edit as it is written. In JSON its value may come before its target. */
interface WrittenEdit {
  operation?: typeof OPERATIONS[number];
  where?: Placement["where"];
  "edit-id"?: Text;
  target?: Text;
  point?: Text;
  value?: ReturnType<Reader["postpone"]>;
}

export function readPatch(context: Context, owner: Name): void {
  const { reader, message } = context;
  if (!admits(context, owner, "edit")) return;
  const edits: Edit[] = message.edits = [];
  const ids = new Set<string>();
  function readOne(name: Name): void {
    const [written, seen] = readWrittenEdit(context, name);
    const id = written["edit-id"];
    message.editStarts.push({ id: id?.text, offset: name.offset });
    if (id && ids.size === ids.add(id.text).size) {
      refuse(context, id, `an earlier edit has the edit-id ${quote(id.text)}`);
    }
    const edit = isComplete(context, name, written, seen) && editOf(context, written);
    if (edit) edits.push({ ...edit, id: id?.text });
  }
  readSequence(context, owner, {
    protocols,
    parts: {
      "patch-id": { occurs: "once", read: () => message.messageId = readText(context) },
      comment: { read: () => readText(context) },
      edit: {
        occurs: "many",
        read: (name) => reader.entries((offset) => readOne({ ...name, offset })),
      },
    },
  });
}

function readWrittenEdit(context: Context, owner: Name): [WrittenEdit, Map<string, Name>] {
  const edit: WrittenEdit = {};
  const text = (key: "edit-id" | "target" | "point"): Part["read"] => ({ offset }) =>
    edit[key] = { text: readText(context), offset };
  const seen = readSequence(context, owner, {
    protocols,
    parts: {
      "edit-id": { occurs: "once", read: text("edit-id") },
      operation: {
        occurs: "once",
        read: (name) => edit.operation = readWord(context, name, OPERATIONS),
      },
      target: { occurs: "once", read: text("target") },
      point: { read: text("point") },
      where: { read: (name) => edit.where = readWord(context, name, WHERES) },
      value: { read: () => edit.value = context.reader.postpone() },
    },
  });
  return [edit, seen];
}

/** Whether an edit has what its operation takes, and no more. */
function isComplete(
  context: Context,
  owner: Name,
  edit: WrittenEdit,
  seen: ReadonlyMap<string, Name>,
): boolean {
  const { operation, where = "last", target } = edit;
  if (!target || !OPERATIONS.includes(operation!) || !WHERES.includes(where)) return false;
  const places = operation === "insert" || operation === "move";
  const takes = {
    value: operation !== "delete" && operation !== "remove" && operation !== "move",
    point: places && (where === "before" || where === "after"),
    where: places && seen.has("where"),
  };
  const misfits = Object.entries(takes).filter(([name, isTaken]) => isTaken !== seen.has(name));
  for (const [name, isTaken] of misfits) {
    if (isTaken) lacks(context, owner, shown(context, { name }));
    else refuse(context, seen.get(name)!, `this ${operation} takes no ${shown(context, { name })}`);
  }
  return misfits.length === 0;
}

function editOf(context: Context, written: WrittenEdit): Edit | undefined {
  const { operation, where = "last", target, point, value } = written;
  const path = pathBelow(context, target!);
  if (!path) return undefined;
  let place: Placement | undefined;
  if (operation === "insert" || operation === "move") {
    const other = point && pathBelow(context, point);
    if (point && !other) return undefined;
    const problem = whyNoPlace(path, other);
    if (problem) return void refuse(context, point ?? target!, problem);
    place = { where, anchor: other?.at(-1) };
  }
  const part = partOf(context);
  const node = value
    ? readBody(value(part), path, "node", target!.offset).nodes[0]
    : addPath(new DataNode(part.root.slot, undefined, 0), path, target!.offset);
  if (value && node) refuseSteering(node, part.faults);
  if (!value && node!.slot.isState) {
    part.faults.add(node!, "state-in-config", `"${node!.slot.name}" is state, not configuration`);
  }
  return node && { operation: operation === "insert" ? "create" : operation!, node, place };
}

/** §2.4: a target starts at the resource that the patch was sent to. */
function pathBelow(context: Context, { text, offset }: Text): Path | undefined {
  const { at, builder: { root, faults } } = context;
  return readPath(context, offset, () => {
    if (!text.startsWith("/")) throw badPath(`the path ${quote(text)} must start with "/"`);
    const steps = splitRestconf(text);
    const from = at.at(-1)?.slot ?? root.slot;
    const [first] = at;
    const isFromRoot = first && steps[0]?.name === first.slot.jsonName &&
      !from.child(first.slot.module, first.slot.name);
    const path = isFromRoot ? resolvePath(root.slot, steps) : [...at, ...resolvePath(from, steps)];
    if (path.length === 0) throw badPath("an edit cannot have the whole datastore as its target");
    if (readablePath(path.slice(0, at.length)) !== readablePath(at)) {
      throw badPath(`${quote(text)} lies outside the resource`);
    }
    if (isFromRoot) {
      faults.warn(
        root,
        "bad-path",
        "a target should start at the resource, not at the root (RFC 8072 §2.4)",
        offset,
      );
    }
    if (path.some(({ slot }) => slot.isMessage)) throw badPath(`${quote(text)} is in no datastore`);
    return requireKeys(path, false);
  });
}
