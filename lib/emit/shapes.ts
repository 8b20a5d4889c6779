import type { NodeKind } from "../schema/node.ts";
import type { Documentation, EffectiveType } from "../typedefs/effective_type.ts";

// The RFC 7951 form of a module's data, with each shape that repeats held once.

/** What becomes a doc comment. */
export interface Notes extends Documentation {
  readonly units?: string | undefined;
  readonly default?: string | undefined;
}

export interface Member extends Notes {
  /** As on the wire. */
  readonly name: string;
  readonly module: string;
  readonly kind: NodeKind;
  readonly required: boolean;
  /** A container without `presence`. */
  readonly structural: boolean;
  readonly type: EffectiveType | undefined;
  readonly shape: Shape | undefined;
  readonly keys: readonly string[];
  readonly min: number;
  readonly max: number;
  readonly repeats: boolean;
  readonly defaultJson: unknown;
}

export interface Choice {
  readonly name: string;
  readonly mandatory: boolean;
  readonly cases: readonly Body[];
}

export interface Body {
  readonly members: readonly Member[];
  readonly choices: readonly Choice[];
}

/** A container, a list entry, the parameters of a message, or a whole document. */
export interface Shape extends Body {
  readonly module: string;
  /** The first place where it occurs. */
  readonly first: Omit<Place, "shape">;
  /** Whether only a `presence` inside it sets it apart from an earlier one. It is named later. */
  readonly isTwin: boolean;
}

/** Where a shape occurs. Each place has an export. */
export interface Place {
  /** The name that it asks for. */
  readonly name: string;
  /** What its name is pinned to. */
  readonly key: string;
  readonly kind: NodeKind | "root";
  readonly path: string;
  readonly isConfigOnly: boolean;
  /** It has no state to be without, so it is exported only if its name is pinned. */
  readonly isSpare: boolean;
  readonly shape: Shape;
}

export interface DataShapes {
  /** Each comes after those inside it. */
  readonly shapes: readonly Shape[];
  /** The places that users start from: documents and messages. */
  readonly entries: readonly Place[];
  /** The containers and list entries whose shape has occurred before. */
  readonly repeats: readonly Place[];
}

export const WITHOUT_STATE = ", without its state";

export function summaryOf({ kind, path, isConfigOnly }: Shape["first"], module: string): string {
  const what = kind === "root"
    ? `A document with the top-level nodes of ${module}`
    : `${kind === "list" ? "An entry of the list" : `The ${kind}`} ${path}`;
  return `${what}${isConfigOnly ? WITHOUT_STATE : ""}.`;
}

/** The type of a leaf's values, past any leafrefs. */
export function valueType(type: EffectiveType): EffectiveType {
  return type.base === "leafref" && type.target ? valueType(type.target) : type;
}

/** Whether the wire form or the rule of a type can differ from one leaf to the next. */
export function dependsOnLeaf(type: EffectiveType): boolean {
  if (type.base === "union") return type.members.some(dependsOnLeaf);
  return type.base === "leafref" || type.base === "identityref";
}

export function isMany({ kind }: Member): boolean {
  return kind === "list" || kind === "leaf-list";
}

/** Whether something can be missing from a body that holds no data. */
export function hasDemands({ members, choices }: Body): boolean {
  return choices.some(({ mandatory }) => mandatory) ||
    members.some(({ required, structural, shape }) =>
      required || (structural && hasDemands(shape!))
    );
}

/** The members of a body, with those of all its choices. */
export function allMembers({ members, choices }: Body): readonly Member[] {
  if (choices.length === 0) return members;
  return [...members, ...choices.flatMap(({ cases }) => cases.flatMap(allMembers))];
}
