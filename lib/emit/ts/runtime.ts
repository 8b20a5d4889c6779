import { DECLARATIONS } from "./runtime_text.ts";

// Generated code carries the rules of lib/codecs and lib/pattern with it, as source.

/** The one name of the runtime that users of a single file need. */
const PUBLIC = "YangValueError";

/** The whole runtime as a module. It is the same for every input. */
export function runtimeModule(): string {
  return DECLARATIONS.map(({ text }) => text).join("\n");
}

/** In a single file, a capital would clash with the names of typedefs. */
export function inlinedName(name: string): string {
  return /^[A-Z]/.test(name) && name !== PUBLIC ? `$${name}` : name;
}

/** The declarations that `used` needs, for the end of a single file. */
export function inlinedRuntime(used: Iterable<string>): string {
  const byName = new Map(DECLARATIONS.map((declaration) => [declaration.name, declaration]));
  const needed = new Set(used);
  for (const name of needed) for (const other of byName.get(name)!.needs) needed.add(other);
  return DECLARATIONS.filter(({ name }) => needed.has(name)).map(({ name, text }) => {
    const renamed = text.replace(
      /\b[A-Z]\w+/g,
      (word) => needed.has(word) ? inlinedName(word) : word,
    );
    return name === PUBLIC ? renamed : renamed.replace(/^export /m, "");
  }).join("\n");
}
