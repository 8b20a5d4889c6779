import type { Module, Unit } from "../modules/unit.ts";
import type { Node } from "../schema/node.ts";

/** The submodules that were given without their module, and so are shown in its place. */
export function givenSubmodules({ main, units }: Module): Unit[] {
  return main.isInput && !main.isSubmodule ? [] : units.filter((unit) => unit.isInput);
}

/** The file whose top level defines a node, or the node that holds it. */
export function homeOf(node: Node): Unit {
  const placer = node.via.at(-1);
  const isTop = node.parent!.kind === "root" || (placer && !placer.parent!.parent);
  return isTop ? (placer ?? node.statement).unit : homeOf(node.parent!);
}
