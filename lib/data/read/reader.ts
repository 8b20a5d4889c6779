import type { DataNode } from "../tree/data_node.ts";
import type { Opaque } from "../tree/opaque.ts";
import type { Slot } from "../tree/slot.ts";
import type { Builder } from "./builder.ts";
import type { Name } from "./names.ts";

/**
 * Walks a document in either encoding, so that the grammar of an envelope is written once. A reader
 * stands before the content of one element or member, at first the whole document. Each of the
 * calls from `children` on takes that content.
 */
export interface Reader {
  readonly encoding: "json" | "xml";
  readonly builder: Builder;
  /** Whether what is to be read is JSON and no object, and so has no names. */
  readonly isBare: boolean;
  /** The name of the first child. */
  peek(): Name | undefined;
  /** An attribute of the element, by its local name. */
  attribute(name: string): string | undefined;
  /** `visit` is called before the content of each child, and must take it. */
  children(visit: (name: Name) => void): void;
  /** Calls `visit` before each entry of a list: in JSON those of an array, in XML the one. */
  entries(visit: (offset: number) => void): void;
  /** Reads it as data, and adds that to `parent`. With `isOne`, an entry needs no array. */
  node(parent: DataNode, slot: Slot, isOne?: boolean): void;
  /** Reads its children as those of `node`. */
  inside(node: DataNode): void;
  /** Undefined where it is no plain text, which is reported. */
  text(): string | undefined;
  content(): Opaque;
  /** Passes over it, and returns a way to read it later into another tree. */
  postpone(): (builder: Builder) => Reader;
  /** Checks that nothing follows the document. */
  end(): void;
}
