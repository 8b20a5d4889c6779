import { quote } from "../../diagnostics/excerpt.ts";
import { type JsonScanner, OPEN_ARRAY, OPEN_OBJECT } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { canonicalNotation } from "../values/notation.ts";
import type { Builder } from "./builder.ts";

/** How the reader of the data deals with a value that has the wrong shape, or is not wanted. */
export interface Shapes {
  expect(open: number, parent: DataNode, name: string): boolean;
  skip(owner: DataNode): void;
}

/** Reads the metadata of RFC 7952 §5.2. */
export class JsonMetadata {
  readonly #json: JsonScanner;
  readonly #builder: Builder;
  readonly #shapes: Shapes;

  constructor(json: JsonScanner, builder: Builder, shapes: Shapes) {
    this.#json = json;
    this.#builder = builder;
    this.#shapes = shapes;
  }

  /** Goes back to the members that start with "@", now that those they annotate are known. */
  readMembers(parent: DataNode, offsets: readonly number[]): void {
    const json = this.#json;
    const resume = json.at;
    for (const offset of offsets) {
      json.at = offset;
      const name = json.name();
      const nodes = name === "@" ? [parent] : this.#annotated(parent, name.slice(1));
      const kind = nodes[0]?.slot.kind;
      if (name === "@" ? kind !== "root" : kind === "leaf" || kind === "anyxml") {
        this.annotate(nodes[0]!);
      } else if (!kind && parent.extras?.hasUnread && name.includes(":")) continue;
      else if (kind !== "leaf-list") {
        const message = `${quote(name)} annotates no leaf, leaf-list or anyxml beside it`;
        const isKnown = name === "@" || this.#slotNamed(parent, name.slice(1));
        this.#builder.annotator[isKnown ? "refuse" : "refuseUnknown"](parent, message, offset);
      } else if (this.#shapes.expect(OPEN_ARRAY, parent, name)) {
        this.#entryAnnotations(parent, nodes);
      }
    }
    json.at = resume;
  }

  #slotNamed(parent: DataNode, name: string): Slot | undefined {
    const [module = parent.slot.module, local] = splitName(name);
    return this.#builder.slotOf(parent.slot, module, local);
  }

  #annotated(parent: DataNode, name: string): readonly DataNode[] {
    const slot = this.#slotNamed(parent, name);
    if (!slot) return [];
    const nodes: DataNode[] = [];
    for (let child = parent.first; child; child = child.next) {
      if (child.slot === slot) nodes.push(child);
    }
    return nodes;
  }

  #entryAnnotations(parent: DataNode, entries: readonly DataNode[]): void {
    const json = this.#json;
    let index = 0;
    for (let more = json.enter(OPEN_ARRAY); more; more = json.proceed(OPEN_ARRAY)) {
      const entry = entries[index++];
      const isNull = json.peek() === 0x6e;
      if (!entry) {
        const message = `"${entries[0]!.slot.name}" has no entry for this to annotate`;
        this.#builder.annotator.refuse(parent, message, json.at);
      }
      if (entry && !isNull) this.annotate(entry);
      else this.#shapes.skip(parent);
    }
  }

  /** Reads the object of annotations that comes next. */
  annotate(node: DataNode): void {
    const json = this.#json;
    if (!this.#shapes.expect(OPEN_OBJECT, node, "@")) return;
    for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
      const offset = json.at;
      const name = splitName(json.name());
      const notation = canonicalNotation(node.slot.top, name[0]);
      this.#builder.annotator.add(node, name, json.scalar(), notation, offset);
    }
  }
}
