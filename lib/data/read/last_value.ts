import type { JsonScalar } from "../../library/value.ts";
import type { Scanner } from "../../text/scanner.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { Variant } from "../tree/slot.ts";

/** So many bytes after a value show that it ends there: "</" in XML, and in JSON any delimiter. */
const AFTER = 2;

/**
 * The value that a leaf last had in a document, and where that stood. Down a list most leaves repeat
 * it, and comparing bytes is quicker than decoding and checking them again.
 */
export class LastValue {
  #start = 0;
  #length = 0;
  #value: JsonScalar = "";
  #variant: Variant | undefined;
  /** What else the value depends on, such as the prefixes in force. */
  #context: unknown;

  /** Notes a value that was read with no diagnostic. */
  note({ value, variant, extras }: DataNode, start: number, end: number, context?: unknown): void {
    this.#start = start;
    this.#length = end - start;
    this.#value = value;
    this.#variant = extras ? undefined : variant;
    this.#context = context;
  }

  /** If the same value comes next, gives it to the leaf and passes it. */
  repeat(scanner: Scanner, leaf: DataNode, context?: unknown): boolean {
    if (!this.#variant || context !== this.#context) return false;
    const { bytes, at } = scanner;
    const start = this.#start;
    // From the end, where values that count up differ.
    for (let i = this.#length + AFTER - 1; i >= 0; i--) {
      if (bytes[at + i] !== bytes[start + i]) return false;
    }
    leaf.value = this.#value;
    leaf.variant = this.#variant;
    scanner.at += this.#length;
    return true;
  }
}
