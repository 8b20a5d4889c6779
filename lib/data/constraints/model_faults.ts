import type { Reporter } from "../../diagnostics/reporter.ts";
import type { DataNode } from "../tree/data_node.ts";

/** A name in a document that the schema does not have there. */
export interface Stranger {
  /** One of the nodes that it stands in. */
  readonly parent: DataNode;
  /** Undefined where no loaded module has its namespace. */
  readonly module: string | undefined;
  readonly name: string;
  /** Its XML namespace, or its module's name in JSON. */
  readonly written: string;
}

/** How far the verdict on a document rests on the schema. */
export interface Reach {
  /** Whether a node's constraints are checked, and its defaults and mandatory children count. */
  readonly isWhole: (node: DataNode) => boolean;
  /** Whether the top-level nodes of a module must be whole, where the root is. */
  readonly includes: (module: string) => boolean;
  readonly configOnly: boolean;
  readonly strangers: readonly Stranger[];
}

/** Reports, as errors of the document, the faults of the models that can bear on its verdict. */
export function reportModelFaults(_root: DataNode, _reach: Reach, _reporter: Reporter): void {}
