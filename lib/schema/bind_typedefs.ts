import { isAbsolute } from "../modules/statement.ts";
import type { EffectiveType, TypedefEvent } from "../typedefs/effective_type.ts";
import type { Workspace } from "../typedefs/workspace.ts";
import { LeafTypes } from "./build/leaf_types.ts";
import { Tree } from "./build/tree.ts";

function leadsTo(from: EffectiveType, leafref: EffectiveType): boolean {
  const types = new Set([from]);
  for (const type of types) {
    if (type === leafref) return true;
    if (type.typedef) types.add(type.typedef.type);
    if (type.base === "union") type.members.forEach((member) => types.add(member));
    if (type.base === "leafref" && type.target) types.add(type.target);
  }
  return false;
}

/**
 * Gives the absolute leafrefs in typedefs their targets. Only then is any schema built, and only
 * along their paths. A target that is not found is a warning: the leafref then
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
        const leaves = this.#leaves ??= new LeafTypes(new Tree(this.#workspace, "paths"));
        const target = this.#workspace.reporter.leniently(() => leaves.targetOf(each));
        // The cycle has been reported, from the leaf that closes it.
        if (target && !leadsTo(target, each)) each.target = target;
      }
      if (each.target) pending.push(each.target);
    }
  }
}
