import { Chain } from "./chain.ts";
import { checkQuietly } from "./check_grammar.ts";
import type { Features } from "./features.ts";
import { checkUnique, resolveDefinition } from "./scope.ts";
import { PlainBase, splitName, type Statement } from "./statement.ts";
import type { Module } from "./unit.ts";

/** `module:name`. By this name, the revisions of a module share their identities. */
export function identityName(identity: Statement): string {
  const module = identity.unit.module?.name;
  return module ? `${module}:${identity.argument}` : identity.argument;
}

/** The `base` of an identity, which is its `parent`. */
type Use = Statement | PlainBase;

function usesIn(identity: Statement): readonly Use[] {
  return identity.folded instanceof PlainBase ? [identity.folded] : identity.all("base");
}

function statementOf(use: Use): Statement {
  return use instanceof PlainBase ? use.unfold() : use;
}

function baseOf(statement: Statement): Statement | undefined {
  const { argument, unit } = statement;
  // The import has had its diagnostic, and no typedef can name a base that is missing.
  const isMissing = argument.includes(":") && unit.imports.get(splitName(argument)[0]!)?.problem;
  return isMissing ? undefined : resolveDefinition(statement, "identity");
}

/** Which identity is derived from which (RFC 7950 §7.18), over all the modules loaded. */
export class Identities {
  /** The `base` statements that name each identity. */
  readonly #uses = new Map<string, Use[]>();
  readonly #disabled = new Set<string>();
  readonly #descendants = new Map<string, ReadonlySet<string>>();

  link(modules: readonly Module[], features: Features): void {
    const children = new Map<Statement, Use[]>();
    const implemented = modules.filter((module) => !module.isImportOnly);
    // An older revision that is only imported takes nothing from the implemented one.
    const offered = implemented.length < modules.length
      ? new Set(implemented.flatMap((module) => module.all("identity")).map(identityName))
      : undefined;
    for (const module of modules) {
      if (module.broken) continue;
      for (const identity of module.all("identity")) {
        if (!checkUnique(identity)) continue;
        // RFC 7950 §9.10.2: a value is an identity of an implemented module.
        const isOn = features.allow(identity);
        if (module.isImportOnly ? !offered!.has(identityName(identity)) : !isOn) {
          this.#disabled.add(identityName(identity));
        }
        const uses = usesIn(identity);
        // An import's grammar has not been checked, and its `base` may be misspelt.
        if (uses.length === 0 && !module.isInput) checkQuietly(identity);
        for (const use of uses) {
          const base = baseOf(statementOf(use));
          if (base && !children.get(base)?.push(use)) children.set(base, [use]);
        }
      }
    }
    // Most identities are the base of none, and so can be in no cycle.
    const chain = new Chain<Statement, true>("identities");
    const visit = (base: Statement, from: Statement): true | undefined =>
      chain.follow(base, base.argument, from, () => {
        for (const use of children.get(base)!) {
          if (children.has(use.parent!)) visit(use.parent!, statementOf(use));
        }
        return true;
      });
    for (const [base, uses] of children) {
      visit(base, base);
      const name = identityName(base);
      this.#uses.set(name, this.#uses.get(name)?.concat(uses) ?? uses);
    }
    this.#descendants.clear();
  }

  /** All that are derived from `base`, which is not one of them. */
  descendants(base: string): ReadonlySet<string> {
    let known = this.#descendants.get(base);
    if (!known) {
      const found = new Set([base]);
      for (const name of found) {
        for (const use of this.#uses.get(name) ?? []) found.add(identityName(use.parent!));
      }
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
