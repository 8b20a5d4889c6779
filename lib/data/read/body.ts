import { quote } from "../../diagnostics/excerpt.ts";
import { addPath, isSingle, type Path, type PathStep } from "../path/path.ts";
import { comparable, DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import type { Name } from "./names.ts";
import type { Reader } from "./reader.ts";

/** The part of a tree that a document at a path gave. The rest is only the way there. */
export interface Body {
  readonly parent: DataNode;
  readonly nodes: readonly DataNode[];
  /** Where the nodes are all the entries of a list. */
  readonly list?: Slot | undefined;
  /** Whether `parent` is the node at the path itself. */
  readonly isInside?: boolean;
}

/** How a document at a path is meant, where its first name could be either. */
export type BodyForm = "node" | "children";

/**
 * Reads the node at a path under its own name (RESTCONF's GET, PUT and PATCH), or else its children
 * (POST, gNMI), or a bare value. The path is not empty, and only its last step may lack keys.
 */
export function readBody(reader: Reader, path: Path, form?: BodyForm, offset = 0): Body {
  const { builder } = reader;
  const first = reader.peek();
  const step = directed(reader, path.at(-1)!, first);
  const { slot } = step;
  const parent = addPath(builder.root, path.slice(0, -1), offset);
  const isNamed = first !== undefined && form !== "children" && isOwnName(slot, first);
  const isWholeList = !isSingle(step);
  const takesChildren = !slot.isLeaf && !isWholeList && !/^any/.test(slot.kind);
  if (!isNamed && form !== "node" && takesChildren && !reader.isBare) {
    return readChildren(reader, parent, step);
  }
  const isBare = reader.isBare ||
    (!isNamed && form !== "node" && reader.encoding === "json" && /^any/.test(slot.kind));
  const before = new Set(parent.writtenChildren());
  // A key at the path is given anew.
  if (slot.node!.isKey) parent.keepChildren((child) => child.slot !== slot);
  if (isBare) reader.node(parent, slot, !isWholeList);
  else {
    reader.children((name) => {
      if (!isOwnName(slot, name)) return refuseName(reader, parent, slot, name);
      if (name.written === "") {
        builder.faults.warn(
          parent,
          "bad-shape",
          `"${name.name}" lacks its module, "${slot.module}"`,
          name.offset,
        );
      }
      reader.node(parent, slot, !isWholeList);
    });
  }
  const nodes = parent.writtenChildren().filter((node) => !before.has(node));
  if (slot.node!.isKey) matchKeys(reader, parent, path.at(-2)!);
  if (isWholeList) return { parent, nodes, list: slot };
  if (nodes.length === 0 && (!first || isNamed) && !isBare) {
    builder.faults.add(parent, "missing-node", `there is no "${slot.name}" here`, { offset });
  }
  if (nodes[1]) {
    builder.faults.add(
      nodes[1],
      "bad-shape",
      `the path names one "${slot.name}", and this is a second`,
    );
  }
  if (nodes[0]) matchKeys(reader, nodes[0], step);
  return { parent, nodes };
}

/** At an operation, the document says whether it is the input or the output (RFC 8040 §3.6). */
function directed({ builder }: Reader, step: PathStep, first: Name | undefined): PathStep {
  const { slot } = step;
  if (slot.kind === "notification") builder.type ??= "notif";
  if (slot.kind !== "input") return step;
  builder.type ??= first?.name === "output" && first.module === slot.module ? "reply" : "rpc";
  return { ...step, slot: builder.slotOf(slot.parent!, slot.module, slot.name) ?? slot };
}

function isOwnName(slot: Slot, { module, name, written }: Name): boolean {
  const isSame = name === slot.name || (name === slot.kind && /put$/.test(name));
  // Without its module, it is a child's name if there is such a child.
  return isSame && (module === slot.module || (written === "" && slot.named(name).length === 0));
}

function refuseName(reader: Reader, parent: DataNode, slot: Slot, name: Name): void {
  const own = reader.encoding === "json"
    ? `"${slot.module}:${slot.name}"`
    : `<${slot.name}> of "${slot.module}"`;
  const message = `the path leads to ${own}, and this is ${quote(name.name)}`;
  reader.builder.faults.add(parent, "unknown-node", message, { offset: name.offset });
  reader.content();
}

function readChildren(reader: Reader, parent: DataNode, step: PathStep): Body {
  const { builder } = reader;
  const node = builder.add(parent, step.slot, 0);
  reader.children((name) => {
    const module = name.written === "" && reader.encoding === "json"
      ? node.slot.module
      : name.module;
    const slot = builder.slotOf(node.slot, module, name.name);
    if (slot) return reader.node(node, slot, true);
    builder.refuseUnknown(node, { ...name, module });
    reader.content();
  });
  const nodes = node.writtenChildren();
  matchKeys(reader, node, step);
  return node.slot.isMessage ? { parent, nodes: [node] } : { parent: node, nodes, isInside: true };
}

/** An entry takes its keys from the path, and may not have others (RFC 8040 §4.5, §4.6.1). */
function matchKeys({ builder }: Reader, node: DataNode, { values }: PathStep): void {
  for (const [key, wanted] of values) {
    const leaf = key === node.slot ? node : node.child(key);
    if (!leaf) {
      const { value, variant } = wanted;
      Object.assign(node.append(new DataNode(key, node, node.offset)), { value, variant });
    } else if (leaf.variant && comparable(leaf) !== comparable(wanted)) {
      const message = `"${key.name}" is ${quote(leaf.text)} here, and ${
        quote(comparable(wanted))
      } in the path`;
      builder.faults.add(leaf, "invalid-value", message);
    }
  }
}
