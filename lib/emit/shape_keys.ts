import type { EffectiveType } from "../typedefs/effective_type.ts";
import { allMembers, type Body, type Shape } from "./shapes.ts";

/** Tells which bodies are one shape, and which are twins: alike but for `presence` inside them. */
export class ShapeKeys {
  readonly #ids = new Map<unknown, number>();
  /** A family is a shape with its twins. */
  readonly #families = new Map<string, number>();
  readonly #familyOf = new Map<Shape | undefined, number>();

  of(module: string, body: Body): { key: string; isTwin: boolean } {
    const outline = `${module} ${this.#outline(body)}`;
    const known = this.#families.get(outline);
    const family = known ?? this.#families.size;
    if (known === undefined) this.#families.set(outline, family);
    const inner = allMembers(body).map(({ shape, structural }) =>
      shape && `${this.#id(shape)}${structural ? "" : "!"}`
    );
    return { key: `${family} ${inner}`, isTwin: known !== undefined };
  }

  add(shape: Shape, key: string): void {
    this.#familyOf.set(shape, parseInt(key));
  }

  #id(value: unknown): number {
    let id = this.#ids.get(value);
    if (id === undefined) this.#ids.set(value, id = this.#ids.size);
    return id;
  }

  /** A union with a leafref is a new object at each leaf. */
  #typeKey(type: EffectiveType): string {
    if (type.base === "leafref") return type.target ? this.#typeKey(type.target) : "?";
    if (type.base !== "union") return String(this.#id(type));
    return `${this.#id(type.typedef)}(${type.members.map((member) => this.#typeKey(member))})`;
  }

  #outline({ members, choices }: Body): string {
    const memberKeys = members.map((member) => {
      const { type, keys, shape, structural: _s, defaultJson: _d, ...rest } = member;
      const content = type ? this.#typeKey(type) : this.#familyOf.get(shape);
      return `${content} ${keys} ${Object.values(rest).map((each) => this.#id(each))}`;
    });
    const choiceKeys = choices.map(({ name, mandatory, cases }) =>
      `${name} ${mandatory} ${cases.map((body) => `{${this.#outline(body)}}`)}`
    );
    return [...memberKeys, ...choiceKeys].join(";");
  }
}
