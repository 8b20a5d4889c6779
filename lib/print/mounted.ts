import type { CompiledSchema } from "../schema/compile.ts";
import { type Mount, mountAt } from "../schema/mount/mounts.ts";
import type { Node } from "../schema/node.ts";
import type { Expression } from "../xpath/ast.ts";
import type { Row } from "./tree_row.ts";

/** The paths whose nodes an expression gives. */
function pathsOf(expression: Expression): Expression[] {
  if (expression.kind === "operation") return expression.operands.flatMap(pathsOf);
  if (expression.kind === "filter") return pathsOf(expression.base);
  const start = expression.kind === "path" ? expression.start : "context";
  return typeof start === "string" ? [expression] : pathsOf(start);
}

/** The top-level nodes of the parent that the references of a mount point lead into. */
function referencedTops(parent: CompiledSchema, point: Node, mount: Mount): Node[] {
  let ownTop = point;
  while (ownTop.dataParent!.kind !== "root") ownTop = ownTop.dataParent!;
  const tops = parent.roots.flatMap((root) => root.dataChildren());
  const found = mount.references.flatMap(({ expression, modules }) =>
    pathsOf(expression).flatMap((path) => {
      if (path.kind !== "path" || path.start !== "root") return ownTop;
      const { prefix, name = "*" } = path.steps[0] ?? {};
      return tops.filter((top) =>
        (name === "*" || name === top.name) &&
        (prefix === undefined || modules.get(prefix) === top.module.name)
      );
    })
  );
  return [...new Set(found)].filter((top) => top.isPresent && !top.isMessage);
}

/** What a diagram shows below a mount point, after its own children (RFC 8340 §4). */
export function mountedRows(parent: CompiledSchema, point: Node): Row[] {
  const mount = mountAt(parent, point);
  if (!mount) return [];
  const isState = mount.isState || point.config === false;
  const tops = mount.schema.roots.flatMap((root) => root.children);
  return [
    ...tops.map((node): Row => {
      return {
        node,
        role: "mounted",
        isState,
        mode: node.kind === "notification" ? node.kind : undefined,
      };
    }),
    ...referencedTops(parent, point, mount).map((node): Row => ({ node, role: "referenced" })),
  ];
}
