import { Reporter } from "../diagnostics/reporter.ts";
import { type Input, sourceOf } from "../text/input.ts";
import { type Finder, isVersionOf } from "./module_set.ts";
import { newest, type Unit } from "./unit.ts";
import { UnitReader } from "./unit_reader.ts";

export interface Header {
  readonly name: string;
  readonly revision: string | undefined;
}

/** About the size of a header. */
const STEP = 2048;

/** The modules and submodules of an input. If the first is named `sole`, no more is read. */
export function readHeaders(input: Input, sole?: string): Header[] {
  let isDone = false;
  const onHeader = (unit: Unit): boolean => {
    isDone ||= unit.name === sole && unit === reader.units[0];
    return false;
  };
  const options = { isInput: false, whole: false, onHeader };
  const reader: UnitReader = new UnitReader(sourceOf(input), new Reporter(), options);
  const headers = (): Header[] => reader.units.map(({ name, revision }) => ({ name, revision }));
  if (sole === undefined) reader.readAll(input);
  else {
    for (const chunk of input.chunks()) {
      for (let at = 0; at < chunk.length; at += STEP) {
        reader.push(chunk.slice(at, at + STEP));
        if (isDone) return headers().slice(0, 1);
      }
    }
    reader.end();
  }
  return headers();
}

/** Finds modules among inputs that can be read again, and have names of their own. */
export function finderAmong(inputs: readonly Input[], advice: string): Finder {
  const all = inputs.flatMap((input) => readHeaders(input).map((each) => ({ ...each, input })));
  return {
    advice,
    names: all.map(({ name }) => name),
    find: (name, revision) =>
      newest(all.filter((each) => isVersionOf(each, name, revision)))?.input,
  };
}
