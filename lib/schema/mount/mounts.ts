import type { Expression } from "../../xpath/ast.ts";
import { isMountPoint } from "../check/mount_point.ts";
import type { CompiledSchema } from "../compile.ts";
import type { Node } from "../node.ts";

// What is mounted where (RFC 8528).

/** Selects nodes of the parent's data that the mounted expressions can see (§4). */
export interface ParentReference {
  readonly text: string;
  readonly expression: Expression;
  /** The name of each prefix's module. */
  readonly modules: ReadonlyMap<string, string>;
}

export interface Mount {
  readonly schema: CompiledSchema;
  /** Whether all its nodes are state, whatever they say. */
  readonly isState: boolean;
  readonly references: readonly ParentReference[];
}

/** One schema serves every mount point, also those that are inside itself. */
export interface Mounts {
  readonly schema: CompiledSchema;
  /** By `module:label`. */
  readonly points: ReadonlyMap<string, Mount>;
}

export const mountsOf: WeakMap<CompiledSchema, Mounts> = /* @__PURE__ */ new WeakMap();

/** The `module:label` of a mount point. In a grouping, the module is the one that uses it (§9). */
export function mountLabelOf(node: Node | undefined): string | undefined {
  if (node?.kind !== "container" && node?.kind !== "list") return undefined;
  const statement = node.properties.find(isMountPoint);
  return statement && `${node.module.name}:${statement.argument}`;
}

export function mountAt(schema: CompiledSchema, node: Node | undefined): Mount | undefined {
  return mountsOf.get(schema)?.points.get(mountLabelOf(node) ?? "");
}

/** A schema, and the other one that is mounted in it, if there is one. */
export function withMounted(schema: CompiledSchema): CompiledSchema[] {
  return [...new Set([schema, mountsOf.get(schema)?.schema ?? schema])];
}
