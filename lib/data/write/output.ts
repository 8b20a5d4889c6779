import type { DataNode } from "../tree/data_node.ts";
import type { ModuleNames } from "../tree/namespaces.ts";

/** Where a writer sends its text. */
export interface Output {
  readonly names: ModuleNames;
  write(text: string): void;
  /** Told of what the encoding cannot hold. */
  lose(node: DataNode, what: string): void;
}
