/** Numbers values by their JSON, so that equal ones are stored once. */
export class Table<T> {
  readonly #indexes = new Map<string, number>();

  add(value: T): number {
    const json = JSON.stringify(value);
    let index = this.#indexes.get(json);
    if (index === undefined) this.#indexes.set(json, index = this.#indexes.size);
    return index;
  }

  /** The JSON of the array of all its values. */
  get json(): string {
    return `[${[...this.#indexes.keys()].join()}]`;
  }
}

/** JSON leaves out what is undefined. */
export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}
