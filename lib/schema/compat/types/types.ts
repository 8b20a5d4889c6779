import type { Base, TypeOf } from "../../../typedefs/effective_type.ts";
import { altered, type Change, change } from "../change.ts";
import type { Comparison } from "../comparison.ts";
import { both, type Pair } from "../side.ts";
import { comparePaths, compareRequireInstance, targetOf } from "./leafrefs.ts";
import { compareIdentityrefs, compareNames } from "./names.ts";
import { compareIntervals, compareStrings } from "./restrictions.ts";
import { placeOf, type Typed } from "./typed.ts";
import { compareUnions } from "./unions.ts";

// A type may be replaced only by one with the same syntax, and with all of its values.

function are<B extends Base>(pair: Pair<Typed>, ...bases: B[]): pair is Pair<Typed<TypeOf<B>>> {
  return pair.every(({ type }) => (bases as Base[]).includes(type.base));
}

export function compareTypes(comparison: Comparison, pair: Pair<Typed>): Change[] {
  const [old, fresh] = both(pair, ({ type }) => type);
  const compare = (members: Pair<Typed>): Change[] => compareTypes(comparison, members);
  const leadsToUnion = pair.some((typed) => targetOf(typed)?.type.base === "union");
  if ((old.base === "union" || fresh.base === "union") && !leadsToUnion) {
    return compareUnions(pair, compare);
  }
  if (old.base === "leafref" || fresh.base === "leafref") return compareLeafrefs(comparison, pair);
  if (old.base !== fresh.base) {
    return [altered("changed", "type", placeOf(pair), [old.base, fresh.base])];
  }
  if (old.base === "decimal64" && fresh.base === "decimal64") {
    const [was, is] = [old.fractionDigits, fresh.fractionDigits];
    if (was === is) return compareIntervals(pair, "range", [old.range, fresh.range], is);
    const at = placeOf(pair, "fraction-digits");
    return [altered("changed", "fraction-digits", at, [`${was}`, `${is}`])];
  }
  if ("range" in old && "range" in fresh) {
    return compareIntervals(pair, "range", [old.range, fresh.range]);
  }
  if (old.base === "binary" && fresh.base === "binary") {
    return compareIntervals(pair, "length", [old.length, fresh.length]);
  }
  if (are(pair, "string")) return compareStrings(comparison, pair);
  if (are(pair, "enumeration", "bits")) return compareNames(comparison, pair);
  if (are(pair, "identityref")) return compareIdentityrefs(comparison, pair);
  return are(pair, "instance-identifier") ? compareRequireInstance(pair) : [];
}

function compareLeafrefs(comparison: Comparison, pair: Pair<Typed>): Change[] {
  const [old, fresh] = both(
    pair,
    (typed) => typed.type.base === "leafref" ? targetOf(typed) : typed,
  );
  if (are(pair, "leafref")) {
    const changes = [...compareRequireInstance(pair), ...comparePaths(comparison, pair)];
    const target = old?.leaf;
    // A target in an input has its own findings.
    const isOwn = !target || !fresh || target.path !== fresh.leaf!.path ||
      comparison.covers(target.module.name);
    return isOwn ? changes : [...changes, ...compareTypes(comparison, [old, fresh])];
  }
  const at = placeOf(pair);
  const bases = both(pair as Pair<Typed>, ({ type }) => type.base);
  const { type } = (pair as Pair<Typed>)[1];
  if (type.base === "leafref" && type.requireInstance) {
    const text = `type changes from "${
      bases[0]
    }" to a leafref, so a value must exist at its target`;
    return [change("narrowed", "type", at, text, bases)];
  }
  if (!old || !fresh) return [altered("undecided", "type", at, bases)];
  const changes = compareTypes(comparison, [old, fresh]).map((each) => ({
    ...each,
    at,
    cause: at,
  }));
  return [...changes, change("relaxed", "type", at)];
}
