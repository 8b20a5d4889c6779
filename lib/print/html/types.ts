import { identityName } from "../../modules/identities.ts";
import { isAbsolute, type Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import { hasLeafref, leafrefTargets } from "../../schema/build/leaf_types.ts";
import type { Node } from "../../schema/node.ts";
import type { EffectiveType, TypedefEvent } from "../../typedefs/effective_type.ts";
import { restrictionsOf } from "../../typedefs/rule_of.ts";
import type { Member, TypedefFacts, TypeFacts } from "./format.ts";
import { Table, unlessEmpty } from "./table.ts";

/** The types and typedefs of a page. */
export class TypeTables {
  readonly types = new Table<TypeFacts>();
  readonly typedefs = new Table<TypedefFacts>();
  readonly #identities: ReadonlyMap<string, Statement>;
  readonly #indexes = new Map<EffectiveType | TypedefEvent, number>();

  constructor(modules: readonly Module[]) {
    const identities = modules.flatMap((module) => module.all("identity"));
    this.#identities = new Map(identities.map((each) => [identityName(each), each]));
  }

  /** The index of a type of this leaf, or of a typedef. */
  add(type: EffectiveType, leaf?: Node): number {
    const known = this.#indexes.get(type);
    if (known !== undefined) return known;
    const { range, length, patterns = [] } = restrictionsOf(type);
    const index = this.types.add({
      base: type.base,
      typedef: this.#addTypedef(type.typedef),
      range,
      length,
      patterns: unlessEmpty(
        patterns.map(({ pattern: text, invert }) => invert ? { text, invert } : { text }),
      ),
      ...this.#factsOf(type, leaf),
    });
    // The way to a leafref's target depends on the leaf.
    if (!hasLeafref(type)) this.#indexes.set(type, index);
    return index;
  }

  #addTypedef(typedef: TypedefEvent | undefined): number | undefined {
    if (!typedef) return undefined;
    if (!this.#indexes.has(typedef)) {
      const { name, module, description, type } = typedef;
      const parent = this.#addTypedef(type.typedef);
      this.#indexes.set(typedef, this.typedefs.add({ name, module, description, parent }));
    }
    return this.#indexes.get(typedef);
  }

  #factsOf(type: EffectiveType, leaf: Node | undefined): Partial<TypeFacts> {
    switch (type.base) {
      case "decimal64":
        return { fractionDigits: type.fractionDigits };
      case "enumeration":
        return { values: type.enums.map((each) => memberOf(each, each.value)) };
      case "bits":
        return { values: type.bits.map((each) => memberOf(each, each.position)) };
      case "identityref":
        return { bases: type.bases, values: type.identities.names().map(this.#identity) };
      case "union":
        return { members: type.members.map((member) => this.add(member, leaf)) };
      case "instance-identifier":
        return { requireInstance: type.requireInstance };
      case "leafref": {
        const { path, requireInstance } = type;
        const target = leafrefTargets.get(type);
        const from = isAbsolute(path) ? undefined : leaf;
        return { path, requireInstance, target: target && linkTo(target, from) };
      }
      default:
        return {};
    }
  }

  readonly #identity = (name: string): Member => {
    const identity = this.#identities.get(name);
    return { name, status: identity?.value("status"), description: identity?.value("description") };
  };
}

function memberOf({ name, status, description }: Member, value: number): Member {
  return { name, value, status, description };
}

/** The nodes that a link to `node` has a step for. */
function stepsTo(node: Node): Node[] {
  if (!node.parent) return [];
  return node.isTransparent ? stepsTo(node.parent) : [...stepsTo(node.parent), node];
}

/** A link as the page reads it, relative to `from` if that shares an ancestor with `target`. */
function linkTo(target: Node, from: Node | undefined): string {
  const [down, up] = [stepsTo(target), from ? stepsTo(from) : []];
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  const names = down.map(({ name, module }, index) =>
    module.name === down[index - 1]?.module.name ? name : `${module.name}:${name}`
  );
  const start = shared > 0 ? "../".repeat(up.length - shared) : "/";
  return start + names.slice(shared).join("/");
}
