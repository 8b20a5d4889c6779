import { quote } from "../../diagnostics/excerpt.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { findInModule } from "../../modules/scope.ts";
import { splitName } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import type { Node } from "../../schema/node.ts";
import { type Expression, prefixesIn, walk } from "../../xpath/ast.ts";
import type { Scope } from "../../xpath/evaluate/model.ts";
import { XPathError } from "../../xpath/parse.ts";
import type { DataSchema } from "../tree/data_schema.ts";
import type { Slot } from "../tree/slot.ts";
import { VALUE_SCOPE } from "./scopes.ts";

// A user's query names modules, nodes and identities. A wrong name must not just select nothing.

function ownersOf(modules: readonly Module[], identity: string): string[] {
  const owners = modules.filter((module) => findInModule(module, "identity", identity));
  return [...new Set(owners.map(({ name }) => name))];
}

/** Checks the prefixes and identities of a query, and returns its scope. Throws XPathError. */
export function queryScope(expression: Expression, { names }: DataSchema): Scope {
  const { modules } = names;
  function checkPrefix(prefix: string): void {
    if (names.attributeNamespaceOf(prefix)) return;
    const owner = modules.find(({ main }) => main.prefix === prefix);
    const hint = owner
      ? `; write "${owner.name}"`
      : suggest(prefix, modules.map(({ name }) => name));
    throw new XPathError(`a prefix is a module's name, and none is "${prefix}"${hint}`);
  }
  function checkIdentity(reference: string): void {
    const [prefix, name] = splitName(reference);
    if (prefix !== undefined) checkPrefix(prefix);
    const owners = ownersOf(modules, name);
    if (prefix === undefined ? owners.length === 1 : owners.includes(prefix)) return;
    const spellings = owners.map((owner) => `"${owner}:${name}"`).join(" or ");
    const all = modules.flatMap((module) => module.all("identity")).map(({ argument }) => argument);
    const hint = spellings ? `; write ${spellings}` : suggest(name, all);
    const problem = prefix === undefined && spellings ? "several modules have the" : "there is no";
    throw new XPathError(`${problem} identity ${quote(reference)}${hint}`);
  }
  prefixesIn(expression).forEach(checkPrefix);
  for (const call of walk(expression)) {
    const base = call.kind === "call" && call.name.startsWith("derived-from") && call.args[1];
    if (base && base.kind === "constant") checkIdentity(String(base.value));
  }
  const known = new Map<string, string>();
  return {
    ...VALUE_SCOPE,
    identity(reference) {
      if (!reference.includes(":") && !known.has(reference)) {
        const [owner, other] = ownersOf(modules, reference);
        known.set(reference, owner && !other ? `${owner}:${reference}` : reference);
      }
      return known.get(reference) ?? reference;
    },
  };
}

/** Says of each name in a query that no node of the schema has it. */
export function strangeNames(expression: Expression, root: Slot): string[] {
  const wanted = new Set<string>();
  for (const part of walk(expression)) {
    for (const { axis, test, prefix, name } of part.kind === "path" ? part.steps : []) {
      if (test !== "name" || name === "*" || axis === "attribute") continue;
      wanted.add(prefix === undefined ? name : `${prefix}:${name}`);
    }
  }
  const locals = new Set([...wanted].map((each) => splitName(each)[1]));
  const slots = [root];
  // What a query names mostly lies below what else it names, so those are searched first.
  const later: Slot[] = [];
  // A schema can be mounted in itself, and is searched once.
  const mountedTops = new Set<Node>();
  for (let slot; wanted.size > 0 && (slot = slots.pop() ?? later.pop());) {
    for (const child of slot.children) {
      if (child.isMountedTop && mountedTops.has(child.node!)) continue;
      if (child.isMountedTop) mountedTops.add(child.node!);
      wanted.delete(child.name);
      wanted.delete(`${child.module}:${child.name}`);
      (locals.has(child.name) ? slots : later).push(child);
    }
  }
  return [...wanted].map((name) => `the query names "${name}", and the models have no such node`);
}
