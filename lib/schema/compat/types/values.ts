import { Refusal } from "../../../codecs/rule.ts";
import type { Statement } from "../../../modules/statement.ts";
import { defaultAsJson } from "../../../typedefs/defaults.ts";
import { altered, type Change } from "../change.ts";
import { both, type Pair } from "../side.ts";
import { baseOf, partingOf, type Typed } from "./typed.ts";

// A default or units may be added, but neither changed nor removed.

/** A leaf, leaf-list, typedef or annotation. */
export interface Valued extends Typed {
  readonly holder: Statement;
  /** Its own or inherited. */
  readonly defaults: readonly Statement[];
  /** Its own. */
  readonly units: Statement | undefined;
}

/** The statements to blame for a property that may come from a typedef. */
function placeOf(pair: Pair<Valued>, found: Pair<Statement | undefined>): Pair<Statement> {
  const last = partingOf(both(pair, ({ statement }) => statement));
  const isShared = (statement: Statement | undefined, side: 0 | 1): boolean => {
    for (let type = pair[side].statement; statement && type !== last[side];) {
      type = baseOf(type)!;
      if (type.parent === statement.parent) return true;
    }
    return false;
  };
  const [old, fresh] = found;
  if (!isShared(old, 0)) {
    const isInherited = (each: Statement, side: 0 | 1): boolean =>
      each.parent!.keyword === "typedef" && each.parent !== pair[side].holder;
    return both(
      found,
      (each, side) => !each ? pair[side].holder : isInherited(each, side) ? last[side] : each,
    );
  }
  if (fresh) return [old!, fresh];
  let [before, after] = both(pair, ({ statement }) => statement);
  while (before.parent !== old!.parent) [before, after] = [baseOf(before)!, baseOf(after)!];
  return [old!, after.parent!];
}

function unitsOf({ units, statement }: Valued): Statement | undefined {
  for (let type = baseOf(statement); !units && type; type = baseOf(type)) {
    units = type.parent!.first("units");
  }
  return units;
}

export function compareUnits(pair: Pair<Valued>): Change[] {
  if (!pair[0].units && pair[0].type.typedef?.units === undefined) return [];
  const found = both(pair, unitsOf);
  const values = both(found, (units) => units?.argument);
  if (values[0] === values[1]) return [];
  return [altered(found[1] ? "changed" : "removed", "units", placeOf(pair, found), values)];
}

export function compareDefaults(pair: Pair<Valued>, isOrdered = false): Change[] {
  if (pair[0].defaults.length === 0) return [];
  const values = both(pair, ({ defaults, type }) => {
    const texts = defaults.map((statement) => {
      const value = defaultAsJson(statement, type);
      return value instanceof Refusal ? statement.argument : String(value);
    });
    return texts.length > 0 ? (isOrdered ? texts : texts.sort()).join(", ") : undefined;
  });
  const written = both(pair, ({ defaults }) => `${defaults.map(({ argument }) => argument)}`);
  // A new type may read the same text otherwise, and has its own finding.
  const isRetyped = pair[0].type.base !== pair[1].type.base && written[0] === written[1];
  if (values[0] === values[1] || (isRetyped && values[1] !== undefined)) return [];
  const at = placeOf(pair, both(pair, ({ defaults }) => defaults[0]));
  return [altered(values[1] === undefined ? "removed" : "changed", "default", at, values)];
}
