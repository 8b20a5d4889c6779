import { TypeRegistry } from "../../emit/registry.ts";
import type { Language } from "../../emit/target.ts";
import { UsageError } from "../arguments.ts";

/** Reads each `YANG=TYPE[,from=PATH][,decode=F,encode=G]`. A type may hold commas of its own. */
export function registryOf(specs: readonly string[], lang: Language): TypeRegistry {
  const registry = new TypeRegistry();
  for (const spec of specs) {
    const [head = "", ...rest] = spec.split(/,(?=[a-z]+=)/);
    const [key, type] = halves(head);
    const { from, decode, encode, ...others } = Object.fromEntries(rest.map(halves));
    const refuse = (why: string): UsageError => new UsageError(`bad --map "${spec}": ${why}`);
    if (Object.keys(others).length > 0) throw refuse("it takes only from=, decode= and encode=");
    try {
      if (lang === "json-schema" && type.trimStart().startsWith("{")) JSON.parse(type);
      registry.register(key, { type, from, decode, encode });
    } catch (error) {
      throw refuse(
        error instanceof SyntaxError ? "the schema is not JSON" : (error as Error).message,
      );
    }
  }
  return registry;
}

function halves(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}
