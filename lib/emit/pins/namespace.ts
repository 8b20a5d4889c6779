import type { EffectiveType, TypedefEvent } from "../../typedefs/effective_type.ts";
import { type Bundle, keyIn, type ModuleOutput } from "../bundle.ts";
import { Namer } from "../names.ts";
import { keysByContent, labelOf, retireMembers } from "./lookalikes.ts";
import { INSIDE, MODULE, ONE_FILE, type Pinning, type PinTable } from "./pins.ts";

const LEAF_TYPE = "type of ";

function pathOf({ module, scope, name }: TypedefEvent): string {
  return `${module}:${[...scope, name].join("/")}`;
}

function scopeOf(module: ModuleOutput): string {
  return keyIn(module, MODULE + module.name);
}

/** The pinned names of one generated file. */
export class PinnedNamespace {
  readonly table: PinTable;
  readonly #pinning: Pinning;
  readonly #namer: Namer;
  readonly #isSplit: boolean;
  /** For each name, the key that its parts and members are pinned under. */
  readonly #owners = new Map<string, string>();

  constructor(pinning: Pinning, { modules, isSplit }: Bundle, namer: Namer) {
    this.table = pinning.table(isSplit ? scopeOf(modules[0]!) : ONE_FILE);
    this.#pinning = pinning;
    this.#namer = this.table.reserve(namer);
    this.#isSplit = isSplit;
  }

  typedefKeys(module: ModuleOutput): Map<TypedefEvent, string> {
    const label = (typedef: TypedefEvent): string => keyIn(module, `typedef ${pathOf(typedef)}`);
    const keys = new Map(module.typedefs.map((typedef) => [typedef, label(typedef)]));
    const nested = module.typedefs.filter(({ scope }) => scope.length > 0);
    keysByContent(this.table, nested.map((each) => ({ label: label(each), type: each.type })))
      .forEach((key, index) => keys.set(nested[index]!, key));
    return keys;
  }

  /** Takes over the name that a thing has in the other layout, unless the layout changes it. */
  adopt(module: ModuleOutput, key: string, wanted: string): void {
    if (this.table.names.has(key)) return;
    const other = this.#pinning.table(this.#isSplit ? ONE_FILE : scopeOf(module));
    const name = other.names.get(key);
    if (name === undefined || !this.#namer.isFree(name)) return;
    if (name !== wanted && name.replace(/_\d+$/, "") !== wanted) return;
    this.#namer.take(name);
    this.table.names.set(key, name);
  }

  claim(key: string, wanted: string): string {
    const name = this.table.claim(key, wanted, this.#namer);
    const label = labelOf(key);
    this.#owners.set(name, label === key ? key : `${label} as ${name}`);
    return name;
  }

  part(owner: string, part: string): string {
    return this.claim(`part ${part} of ${this.#owners.get(owner)}`, owner + part);
  }

  /** The name of a type that leaves share. `leaf` is the key of the first of them. */
  leafType(leaf: string, text: string, wanted: string): string {
    const { firstUses } = this.table;
    if (!firstUses.has(text)) firstUses.set(text, leaf);
    return this.claim(LEAF_TYPE + firstUses.get(text), wanted);
  }

  /** The keys of the leaves whose type has a pinned name that has not been given yet. */
  unnamedLeaves(): Set<string> {
    const pins = [...this.table.names]
      .filter(([key, name]) => key.startsWith(LEAF_TYPE) && !this.#owners.has(name));
    return new Set(pins.map(([key]) => key.slice(LEAF_TYPE.length)));
  }

  /** The name for one of `unnamedLeaves`. */
  pinnedLeafType(leaf: string): string {
    return this.claim(LEAF_TYPE + leaf, "");
  }

  /** Hands out the names of a type's enums or bits, by their keys. */
  members(owner: string): (key: string, wanted: string) => string {
    const table = this.#inside(owner);
    const namer = table.reserve(new Namer());
    return (key, wanted) => table.claim(key, wanted, namer);
  }

  variants(owner: string, members: readonly EffectiveType[], wanted: readonly string[]): string[] {
    const things = members.map((type) => ({
      label: `member ${type.typedef ? pathOf(type.typedef) : type.base}`,
      type,
    }));
    const claim = this.members(owner);
    const table = this.#inside(owner);
    const names = keysByContent(table, things).map((key, index) => claim(key, wanted[index]!));
    retireMembers(table, new Set(names));
    return names;
  }

  #inside(owner: string): PinTable {
    return this.#pinning.table(INSIDE + this.#owners.get(owner));
  }
}
