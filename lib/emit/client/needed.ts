import type { Naming } from "../../client/model/members.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { identityName } from "../../modules/identities.ts";
import { findDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import { type Module, modulesInSight } from "../../modules/unit.ts";
import { modulesInPath } from "../../schema/build/tree.ts";
import { outputOf } from "./shapes.ts";

/**
 * The modules without which the nodes that `naming` shows would mean something else. A leafref or
 * an XPath expression needs a prefix for its target, so the imports bring those.
 */
export function neededModules(root: Slot, naming: Naming): Set<Module> {
  const { tree, workspace: { set, types } } = root.schema;
  const needed = new Set<Module>();
  const names = new Set<string>();
  const bases = new Set<string>();

  function need(module: Module): void {
    if (needed.has(module)) return;
    needed.add(module);
    names.add(module.name);
    need(tree.chosen(module.name)!);
    for (const unit of module.units) {
      modulesInSight(unit).forEach(need);
      addBasesInUse(unit.root, bases);
    }
  }

  function needNodes(parent: Slot): void {
    for (const slot of naming.membersOf(parent).values()) {
      need(slot.node!.module);
      needNodes(slot);
      if (slot.kind === "input") needNodes(outputOf(slot));
    }
  }

  const derives = (module: Module): boolean =>
    module.all("identity").map(identityName).some((name) =>
      [...bases].some((base) => types.identities.descendants(base).has(name))
    );
  const deviates = (module: Module): boolean =>
    module.isInput &&
    module.all("deviation").some((deviation) =>
      modulesInPath(deviation).every(({ name }) => names.has(name))
    );

  needNodes(root);
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    set.modules.filter((each) => !needed.has(each) && (deviates(each) || derives(each)))
      .forEach(need);
  }
  return needed;
}

function addBasesInUse(statement: Statement, bases: Set<string>): void {
  for (const child of statement.children) addBasesInUse(child, bases);
  if (statement.keyword !== "base" || statement.parent!.keyword !== "type") return;
  const identity = findDefinition(statement, "identity");
  if (identity) bases.add(identityName(identity));
}
