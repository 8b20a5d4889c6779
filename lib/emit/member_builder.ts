import type { Statement } from "../modules/statement.ts";
import { defaultValues } from "../schema/check/leaf.ts";
import type { Node, NodeKind } from "../schema/node.ts";
import type { TypeResolver } from "../typedefs/type_resolver.ts";
import { type Member, type Shape, valueType } from "./shapes.ts";

/** How many members of one statement are remembered. */
const RECENT = 4;
const NO_KEYS: readonly string[] = [];

function keysOf(list: Node): readonly string[] {
  if (list.kind !== "list") return NO_KEYS;
  return list.keys.filter((key) =>
    key.kind === "leaf" && !key.absence && key.config === list.config
  )
    .map(({ name }) => name);
}

function ownStatus({ status, parent }: Node): Member["status"] {
  return status === parent!.status ? undefined : status;
}

/** Gives the uses of a grouping one member, where they agree in all that it is made from. */
export class MemberBuilder {
  readonly #types: TypeResolver;
  readonly #recent = new Map<Statement, { node: Node; member: Member }[]>();

  constructor(types: TypeResolver) {
    this.#types = types;
  }

  of(node: Node, required: boolean, shape: Shape | undefined): Member {
    const [name, keys, status] = [node.jsonName, keysOf(node), ownStatus(node)];
    let recent = this.#recent.get(node.statement);
    if (!recent) this.#recent.set(node.statement, recent = []);
    for (const { node: other, member } of recent) {
      const isSame = member.shape === shape && member.required === required &&
        other.properties === node.properties && other.type === node.type &&
        other.module === node.module && other.config === node.config &&
        member.name === name && member.status === status &&
        (!required || other.isKey === node.isKey) &&
        (keys === NO_KEYS || keys.join() === member.keys.join());
      if (isSame) return member;
    }
    const member = this.#build(node, required, shape, keys);
    if (recent.push({ node, member }) > RECENT) recent.shift();
    return member;
  }

  #build(node: Node, required: boolean, shape: Shape | undefined, keys: readonly string[]): Member {
    const { kind, type } = node;
    const defaults = defaultValues(node, this.#types);
    return {
      name: node.jsonName,
      module: node.module.name,
      kind: kind as NodeKind,
      required,
      structural: kind === "container" && !node.hasPresence,
      type: type && valueType(type),
      shape,
      keys,
      min: node.minElements,
      max: node.maxElements,
      repeats: kind === "leaf-list" && !node.config && node.statement.unit.version > 1,
      units: node.value("units") ?? type?.typedef?.units,
      default: defaults.length > 0 ? defaults.join(", ") : undefined,
      defaultJson: kind === "leaf-list" && defaults.length > 0 ? defaults : defaults[0],
      description: node.value("description"),
      status: ownStatus(node),
    };
  }
}
