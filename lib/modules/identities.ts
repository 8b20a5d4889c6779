import { Chain } from "./chain.ts";
import type { Features } from "./features.ts";
import { checkUnique, resolveDefinition } from "./scope.ts";
import { splitName, type Statement } from "./statement.ts";
import type { Module } from "./unit.ts";

/** `module:name`. By this name, the revisions of a module share their identities. */
export function identityName(identity: Statement): string {
  const module = identity.unit.module?.name;
  return module ? `${module}:${identity.argument}` : identity.argument;
}

/** Which identity is derived from which (RFC 7950 §7.18), over all the modules loaded. */
export class Identities {
  readonly #children = new Map<string, string[]>();
  readonly #disabled = new Set<string>();
  readonly #descendants = new Map<string, ReadonlySet<string>>();

  link(modules: readonly Module[], features: Features): void {
    const chain = new Chain<Statement, true>("identities");
    const visit = (identity: Statement, from: Statement): true | undefined =>
      chain.follow(identity, identity.argument, from, () => {
        const name = identityName(identity);
        if (!features.allow(identity)) this.#disabled.add(name);
        for (const statement of identity.all("base")) {
          // The import has had its diagnostic, and no typedef can name a base that is missing.
          if (identity.unit.imports.get(splitName(statement.argument)[0] ?? "")?.problem) continue;
          const base = resolveDefinition(statement, "identity");
          if (!base || !visit(base, statement)) continue;
          const siblings = this.#children.get(identityName(base));
          if (siblings) siblings.push(name);
          else this.#children.set(identityName(base), [name]);
        }
        return true;
      });
    for (const module of modules) {
      for (const identity of module.broken ? [] : module.all("identity")) {
        if (checkUnique(identity)) visit(identity, identity);
      }
    }
    this.#descendants.clear();
  }

  /** All that are derived from `base`, which is not one of them. */
  descendants(base: string): ReadonlySet<string> {
    let known = this.#descendants.get(base);
    if (!known) {
      const found = new Set(this.#children.get(base));
      for (const name of found) this.#children.get(name)?.forEach((child) => found.add(child));
      found.delete(base);
      this.#descendants.set(base, known = found);
    }
    return known;
  }

  /** The enabled identities that are derived from every one of `bases`, sorted. */
  derivedFromAll([first = "", ...others]: readonly string[]): string[] {
    return [...this.descendants(first)].filter((name) =>
      !this.#disabled.has(name) && others.every((base) => this.descendants(base).has(name))
    ).sort();
  }

  isDisabled(name: string): boolean {
    return this.#disabled.has(name);
  }
}
