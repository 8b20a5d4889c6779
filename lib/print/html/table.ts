/** Numbers values by their JSON, so that equal ones are stored once. */
export class Table<T> {
  readonly #indexes = new Map<string, number>();
  readonly #rows: string[] = [];

  add(value: T): number {
    // A release has half a million names and descriptions, which can be looked up as they are.
    const key = typeof value === "string" ? value : JSON.stringify(value);
    const known = this.#indexes.get(key);
    if (known !== undefined) return known;
    this.#indexes.set(key, this.#rows.length);
    return this.#rows.push(typeof value === "string" ? JSON.stringify(value) : key) - 1;
  }

  /** The JSON of the array of all its values. */
  get json(): string {
    return `[${this.#rows.join()}]`;
  }
}

/** JSON leaves out what is undefined. */
export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}
