import type { Reading } from "../../codecs/rule.ts";
import type { Slot } from "../tree/slot.ts";

/** How the values in one place of a document are written. */
export interface Notation extends Reading {
  /** YANG's lexical form, as in XML, rather than a JSON value. */
  readonly isText: boolean;
  /** The slot of the root, which instance identifiers start from. */
  readonly root: Slot;
  /** The node that has the value. From inside an output, an operation's name means that output. */
  readonly owner?: Slot | undefined;
  /** In XML, the namespace of a prefix, also where no loaded module has it. */
  readonly uriOf?: (prefix: string) => string | undefined;
}

/** How a canonical value is read again. */
export function canonicalNotation(root: Slot, module = ""): Notation {
  return { strict: true, isText: false, module, root };
}

/** The same, for the value of one node. */
export function notationAt(owner: Slot): Notation {
  return { strict: true, isText: false, module: owner.module, root: owner.top, owner };
}
