import { findInModule } from "../../modules/scope.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import type { ParentReference } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import type { Scope } from "../../xpath/evaluate/model.ts";

/** The names of an expression in the model, at the node that it belongs to (RFC 7950 §6.4.1). */
export function modelScope({ unit }: Statement, node: Node, module = node.module): Scope {
  const identities = new Map<string, string>();
  const prefixes = [unit.prefix, ...unit.imports.keys()];
  function qualify(reference: string): string {
    const [prefix, name] = splitName(reference);
    const owner = unit.moduleOf(prefix);
    // In a grouping, a name without a prefix may be of the module that uses it.
    const isUsers = prefix === undefined && !(owner && findInModule(owner, "identity", name));
    return `${isUsers ? module.name : owner?.name ?? prefix}:${name}`;
  }
  return {
    configOnly: node.config === true,
    moduleOf: (prefix) => prefix === undefined ? module.name : unit.moduleOf(prefix)?.name ?? "",
    prefixOf: (name) => prefixes.find((prefix) => unit.moduleOf(prefix)?.name === name) ?? name,
    identity(reference) {
      let known = identities.get(reference);
      if (known === undefined) {
        known = qualify(reference);
        // Strings from the data come here too, and are too many to keep.
        if (identities.size < 1000) identities.set(reference, known);
      }
      return known;
    },
  };
}

/** The names of JSON: modules are their own prefixes, and a prefix can be left out. */
export const VALUE_SCOPE: Scope = {
  configOnly: false,
  moduleOf: (prefix) => prefix,
  prefixOf: (module) => module,
  identity: (reference) => reference,
};

/** The names of a `parent-reference` (RFC 8528 §9). */
export function referenceScope({ modules }: ParentReference): Scope {
  return {
    configOnly: false,
    moduleOf: (prefix) => prefix && (modules.get(prefix) ?? prefix),
    prefixOf: (module) => [...modules].find(([, name]) => name === module)?.[0] ?? module,
    identity(reference) {
      const [prefix, name] = splitName(reference);
      return prefix === undefined ? name : `${modules.get(prefix) ?? prefix}:${name}`;
    },
  };
}
