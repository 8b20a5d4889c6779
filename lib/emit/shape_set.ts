import type { EffectiveType } from "../typedefs/effective_type.ts";
import { allMembers, type Body, type Member, type Shape, valueType } from "./shapes.ts";

// Bodies are hashed and then compared. Spelling each out as a key took longer than all the rest.

function mix(hash: number, part: number): number {
  return Math.imul(hash ^ hash >>> 15, 0x9e3779b1) + part & 0x3fffffff;
}

function mixText(hash: number, text = ""): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash, 31) + text.charCodeAt(at) | 0;
  return mix(hash, text.length);
}

function pairwise<T>(a: readonly T[], b: readonly T[], match: (a: T, b: T) => boolean): boolean {
  return a === b || (a.length === b.length && a.every((each, index) => match(each, b[index]!)));
}

/** A union with a leafref is a new object at each leaf. */
function isSameType(one: EffectiveType, other: EffectiveType): boolean {
  const [a, b] = [valueType(one), valueType(other)];
  if (a === b || (a.base === "leafref" && b.base === "leafref")) return true;
  return a.base === "union" && b.base === "union" && a.typedef === b.typedef &&
    pairwise(a.members, b.members, isSameType);
}

/** Whether they agree in all but what is inside them, and `presence`. */
function areAlike(a: Member, b: Member): boolean {
  return a.name === b.name && a.module === b.module && a.kind === b.kind &&
    a.required === b.required && a.min === b.min && a.max === b.max && a.repeats === b.repeats &&
    a.units === b.units && a.default === b.default && a.description === b.description &&
    a.status === b.status && pairwise(a.keys, b.keys, Object.is) &&
    (a.type && b.type ? isSameType(a.type, b.type) : a.type === b.type);
}

function bodiesMatch(a: Body, b: Body, match: (a: Member, b: Member) => boolean): boolean {
  return pairwise(a.members, b.members, match) &&
    pairwise(a.choices, b.choices, (x, y) =>
      x.name === y.name && x.mandatory === y.mandatory &&
      pairwise(x.cases, y.cases, (p, q) => bodiesMatch(p, q, match)));
}

function isSameMember(a: Member, b: Member): boolean {
  return a === b || (a.shape === b.shape && a.structural === b.structural && areAlike(a, b));
}

export function isSameBody(a: Body, b: Body): boolean {
  return bodiesMatch(a, b, isSameMember);
}

function put(table: Map<number, Shape[]>, hash: number, shape: Shape): void {
  if (!table.get(hash)?.push(shape)) table.set(hash, [shape]);
}

/** Holds each shape once, and tells which are twins: alike but for `presence` inside them. */
export class ShapeSet {
  /** In the order in which they came. */
  readonly all: Shape[] = [];
  readonly #shapes = new Map<number, Shape[]>();
  /** A family is a shape with its twins. These are the first of each. */
  readonly #eldest = new Map<number, Shape[]>();
  /** The place in `all` of each shape, and that of the first of its family. */
  readonly #ids = new Map<Shape, { id: number; family: number }>();
  readonly #typeIds = new Map<unknown, number>();

  /** The shape that has this body. If there is none, it is added with `first` as its place. */
  of(module: string, body: Body, first: () => Shape["first"]): Shape {
    const outline = this.#outline(body);
    let hash = outline;
    for (const { shape, structural } of allMembers(body)) {
      if (shape) hash = mix(hash, 2 * this.#ids.get(shape)!.id + Number(structural));
    }
    const known = this.#shapes.get(hash)
      ?.find((each) => each.module === module && isSameBody(each, body));
    if (known) return known;
    const eldest = this.#eldest.get(outline)
      ?.find((each) => each.module === module && bodiesMatch(each, body, this.#areKin));
    const { members, choices } = body;
    const shape = { members, choices, module, first: first(), isTwin: eldest !== undefined };
    const id = this.all.push(shape) - 1;
    this.#ids.set(shape, { id, family: this.#familyOf(eldest) ?? id });
    put(this.#shapes, hash, shape);
    if (!eldest) put(this.#eldest, outline, shape);
    return shape;
  }

  #familyOf(shape: Shape | undefined): number | undefined {
    return shape && this.#ids.get(shape)!.family;
  }

  readonly #areKin = (a: Member, b: Member): boolean =>
    this.#familyOf(a.shape) === this.#familyOf(b.shape) && areAlike(a, b);

  /** A hash that twins share. */
  #outline({ members, choices }: Body): number {
    let hash = 0;
    for (const member of members) {
      const { name, description, type, shape, min, max } = member;
      hash = mixText(
        mixText(mixText(mixText(hash, name), description), member.default),
        member.units,
      );
      hash = mix(
        mix(hash, type ? this.#typeHash(type) : this.#familyOf(shape) ?? 0),
        min ^ max << 8,
      );
    }
    for (const { name, cases } of choices) {
      hash = cases.reduce((sum, body) => mix(sum, this.#outline(body)), mixText(hash, name));
    }
    return hash;
  }

  #typeHash(written: EffectiveType): number {
    const type = valueType(written);
    if (type.base === "leafref") return 0;
    const identity = type.base === "union" ? type.typedef : type;
    let id = this.#typeIds.get(identity);
    if (id === undefined) this.#typeIds.set(identity, id = this.#typeIds.size);
    if (type.base !== "union") return id;
    return type.members.reduce((hash, member) => mix(hash, this.#typeHash(member)), id);
  }
}
