import { suggest } from "../diagnostics/suggest.ts";
import { splitName } from "../modules/statement.ts";
import type { CompiledSchema } from "./compile.ts";
import type { Node } from "./node.ts";
import { stepsOf } from "./node_path.ts";

/**
 * The node at a path such as `/module:a/b`, or why there is none. A prefix may stand for the
 * module, and either can be left out. Predicates are ignored, and choices and cases optional.
 */
export function findNode(schema: CompiledSchema, path: string): Node | string {
  const { tree, implemented } = schema;
  let parents = [...implemented].flatMap((module) => [tree.root(module), tree.structures(module)]);
  let node: Node | undefined;
  for (const step of stepsOf(path.replace(/\[("[^"]*"|'[^']*'|[^[\]"'])*\]/g, ""))) {
    const [prefix, name] = splitName(step);
    const candidates = parents.flatMap((parent) => [
      ...parent.dataChildren(),
      ...parent.children.flatMap((child) =>
        child.isTransparent ? [child] : parent.isOperation ? child.dataChildren() : []
      ),
    ]).filter((child) => child.isPresent);
    const named = candidates.filter(({ name: own, module }) =>
      own === name &&
      (prefix === undefined || prefix === module.name || prefix === module.main.prefix)
    );
    const module = node?.module;
    const own = named.filter((child) => child.module === module);
    // A choice, a case and a node may share a name, so the path goes on from each.
    parents = [...new Set(own.length > 0 ? own : named)];
    node = parents[0];
    if (!node) {
      const hint = suggest(name, candidates.map((child) => child.name));
      return `there is no node "${step}" in the path "${path}"${hint}`;
    }
  }
  return node ?? "the path is empty";
}
