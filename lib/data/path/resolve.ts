import { Refusal } from "../../codecs/rule.ts";
import { YangError } from "../../diagnostics/error.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { splitName } from "../../modules/statement.ts";
import { whyAbsent } from "../read/names.ts";
import type { Typed } from "../tree/data_node.ts";
import type { Slot } from "../tree/slot.ts";
import { readValue } from "../values/leaf_value.ts";
import { canonicalNotation } from "../values/notation.ts";
import { isSingle, keySlots, type Path, type PathStep } from "./path.ts";
import { badPath, splitPath, type WrittenStep } from "./spellings.ts";

/** The kind of bad path that the user may have asked to pass over. */
export class NoSuchNode extends YangError {}

/**
 * Reads a path in any spelling. A module may be left out where that is unambiguous. An operation
 * stands for its input. Throws `invalid-path`.
 */
export function parsePath(root: Slot, text: string): Path {
  if (typeof text !== "string") throw new TypeError("a path is a string");
  return explained(text, () => resolvePath(root, splitPath(text)));
}

/** Says which path an error of `work` is about. */
export function explained<T>(text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    throw badPath(`bad path ${quote(text, 300)}: ${error.message}`);
  }
}

/** Follows written steps down from a slot. Throws `invalid-path`. */
export function resolvePath(from: Slot, [written, ...rest]: readonly WrittenStep[]): PathStep[] {
  if (!written) return [];
  const follow = (slot: Slot): PathStep[] => [stepAt(slot, written), ...resolvePath(slot, rest)];
  const slots = candidates(from, written.name);
  if (slots.length === 1) return follow(slots[0]!);
  // The rest of the path may tell which is meant.
  const errors: unknown[] = [];
  const paths = slots.flatMap((slot) => {
    try {
      return [follow(slot)];
    } catch (error) {
      return errors.push(error), [];
    }
  });
  if (paths.length < 2) return paths[0] ?? raise(errors[0]);
  const names = paths.map(([first]) => `"${first!.slot.module}:${written.name}"`).join(" or ");
  throw badPath(`"${written.name}" is ambiguous; write ${names}`);
}

function raise(error: unknown): never {
  throw error;
}

/** The slots that a name may mean: one at least. */
function candidates(parent: Slot, written: string): readonly Slot[] {
  const [module, name] = splitName(written);
  const named = parent.named(name).filter(({ kind }) => kind !== "output");
  const exact = named.find((slot) => slot.module === (module ?? parent.module));
  if (exact) return [exact];
  if (module === undefined && named.length > 0) return named;
  const all = parent.schemaChildren;
  const absent = all.find((node) =>
    node.name === name && node.module.name === (module ?? node.module.name)
  );
  const hint = absent && !absent.isPresent
    ? `; ${whyAbsent(absent)}`
    : named[0]
    ? `; did you mean "${named[0].module}:${name}"?`
    : operationHint(parent, name) || suggest(name, all.map((node) => node.name)) ||
      moduleHint(parent, module);
  const where = parent.node ? `in "${parent.name}"` : "at the top level";
  throw new NoSuchNode("invalid-path", `there is no node "${written}" ${where}${hint}`);
}

function operationHint({ kind }: Slot, name: string): string {
  return kind === "input" && (name === "input" || name === "output")
    ? "; a path ends at the operation, and the document says which of the two it is"
    : "";
}

function moduleHint({ schema }: Slot, module: string | undefined): string {
  return module === undefined || schema.tree.chosen(module)
    ? ""
    : `; no module "${module}" is loaded`;
}

function stepAt(slot: Slot, { keys, position }: WrittenStep): PathStep {
  const wanted = keySlots(slot);
  const names = wanted.map(({ name }) => `"${name}"`).join(", ");
  if (position !== undefined) {
    if (slot.isMany && slot.keys.length === 0 && keys.length === 0) {
      return { slot, position, values: [] };
    }
    throw badPath(`"${slot.name}" takes no position`);
  }
  if (keys.length === 0) return { slot, values: [] };
  if (wanted.length === 0) throw badPath(`the ${slot.kind} "${slot.name}" has no keys`);
  if (keys[0]![0] === undefined && keys.length !== wanted.length) {
    const hint = keys.length > wanted.length ? '; in a key, "," is written "%2C"' : "";
    throw badPath(`"${slot.name}" takes a value for each of ${names}${hint}`);
  }
  const given = new Map<Slot, Typed>();
  keys.forEach(([written, text], index) => {
    const key = written === undefined ? wanted[index] : wanted.find((each) => isKey(each, written));
    if (!key) throw badPath(`"${written}" is no key of "${slot.name}", which has ${names}`);
    if (given.has(key)) throw badPath(`the key "${key.name}" is given twice`);
    const value = readLoosely(key, text);
    if (value instanceof Refusal) {
      throw badPath(`${quote(text)} is invalid for "${key.name}": ${value.explanation}`);
    }
    given.set(key, value);
  });
  return {
    slot,
    values: wanted.filter((key) => given.has(key)).map((key) => [key, given.get(key)!]),
  };
}

function isKey({ kind, module, name }: Slot, written: string): boolean {
  return written === name || written === `${module}:${name}` ||
    (written === "." && kind === "leaf-list");
}

/** A leaf's text. An identity needs no module if only one has its name, as is gNMI's habit. */
export function readLoosely(slot: Slot, text: string, variants = slot.variants): Typed | Refusal {
  const { top, module } = slot;
  const notation = { ...canonicalNotation(top, module), isText: true };
  const value = readValue(variants, text, notation);
  if (!(value instanceof Refusal)) return value;
  const [identity, other] = variants
    .flatMap(({ type }) => type.base === "identityref" ? type.identities.names() : [])
    .filter((name) => splitName(name)[1] === text);
  return identity && !other ? readValue(variants, identity, notation) : value;
}

/** Throws `invalid-path` unless the path leads to one node, or to all the entries of one list. */
export function requireKeys(path: Path, takesWholeList = true): Path {
  path.forEach((step, index) => {
    const { slot, values } = step;
    const isWholeList = takesWholeList && index === path.length - 1 && values.length === 0;
    if (isSingle(step) || isWholeList) return;
    const missing = keySlots(slot).find((key) => !values.some(([given]) => given === key));
    const what = !missing
      ? "a position"
      : missing === slot
      ? "a value"
      : `its key "${missing.name}"`;
    throw badPath(`"${slot.name}" needs ${what}`);
  });
  return path;
}
