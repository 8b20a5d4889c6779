import { isAbsolute } from "../modules/statement.ts";
import type { EffectiveType, TypedefEvent } from "../types/effective_type.ts";
import type { Workspace } from "../types/workspace.ts";
import { LeafTypes } from "./leaf_types.ts";
import { Tree } from "./tree.ts";

/**
 * Gives the absolute leafrefs in typedefs their targets. Only then is any schema built, and only
 * of the modules that the paths name. A target that is not found is a warning: the leafref then
 * takes any scalar.
 */
export class TypedefBinder {
  readonly #workspace: Workspace;
  readonly #seen = new WeakSet<EffectiveType>();
  #leaves: LeafTypes | undefined;

  constructor(workspace: Workspace, leaves?: LeafTypes) {
    this.#workspace = workspace;
    this.#leaves = leaves;
  }

  bind({ type }: TypedefEvent): void {
    const pending = [type];
    for (const each of pending) {
      if (this.#seen.has(each)) continue;
      this.#seen.add(each);
      if (each.typedef) pending.push(each.typedef.type);
      if (each.base === "union") pending.push(...each.members);
      if (each.base !== "leafref") continue;
      if (!each.target && isAbsolute(each.path)) {
        const leaves = this.#leaves ??= new LeafTypes(new Tree(this.#workspace));
        each.target = this.#workspace.reporter.leniently(() => leaves.targetOf(each));
      }
      if (each.target) pending.push(each.target);
    }
  }
}
