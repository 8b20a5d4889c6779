import type { OutputFile } from "../emit/emitter.ts";
import type { Language } from "../emit/target.ts";
import { IoError, orNothing } from "../host/io_error.ts";
import { type Outcome, outcomeOf, readEarlier, writeFiles } from "../host/output.ts";
import { join } from "../host/paths.ts";
import { system } from "../host/system.ts";
import type { StoredNames } from "./gen_names.ts";
import { count, type Run } from "./run.ts";

/** Moved names that are spelt out. The rest are counted. */
const MAX_MOVES_SHOWN = 100;

export interface Destination {
  readonly folder: string;
  readonly checkOnly: boolean;
  /** The language to look for moved names in, if any. */
  readonly lang?: Language | undefined;
  readonly names?: StoredNames | undefined;
}

/** Writes or checks the files of `gen -o`, and ends the run. */
export async function store(
  files: readonly OutputFile[],
  to: Destination,
  run: Run,
  summary: readonly string[],
): Promise<number> {
  const { folder, checkOnly, lang, names } = to;
  const isNew = orNothing(() => system.stat(folder)) === undefined;
  const outcomes = new Map<OutputFile, Outcome>();
  const moves: string[] = [];
  for (const file of files) {
    const path = join(folder, file.path);
    const found = isNew ? {} : run.attempt(() => ({ earlier: readEarlier(path) }));
    if (!found) continue;
    const { earlier }: { earlier?: string | undefined } = found;
    outcomes.set(file, outcomeOf(earlier, file.text));
    if (!lang || earlier === undefined || outcomes.get(file) !== "written") continue;
    const { movedNames } = await import("../emit/moved/moved.ts");
    for (const move of movedNames(lang, earlier, file.text, names?.hadPins)) {
      moves.push(`${path}: ${move}`);
    }
  }
  const facts = [...summary, ...warnOfMoves(moves, run, names)];
  const those = (outcome: Outcome): OutputFile[] =>
    files.filter((file) => outcomes.get(file) === outcome);
  const [changed, foreign, kept] = [those("written"), those("foreign"), those("kept")];
  if (checkOnly) {
    const stale = [...changed, ...foreign].map(({ path }) => join(folder, path));
    if (names?.isStale(run)) stale.push(names.path);
    for (const path of stale) run.say(`${path} is stale`);
    const state = stale.length > 0 ? `${count(stale.length, "file")} stale` : "up to date";
    return run.finish([...facts, state], stale.length + kept.length > 0);
  }
  for (const { path } of foreign) {
    run.failIo(
      new IoError(`refusing to overwrite ${join(folder, path)}: yangtype did not generate it`),
    );
  }
  const saved = saveNames(names, run);
  writeFiles(folder, changed);
  const rest = [[those("unchanged"), "unchanged"], [kept, "kept from an earlier run"]] as const;
  return run.finish([
    ...facts,
    `${count(changed.length, "file")} written to ${folder}`,
    ...rest.filter(([each]) => each.length > 0).map(([each, state]) => `${each.length} ${state}`),
    ...saved,
  ], kept.length > 0);
}

/** It comes before the code, so that no code has a name that is not pinned. Returns its facts. */
export function saveNames(names: StoredNames | undefined, run: Run): string[] {
  if (!names?.isStale(run)) return [];
  names.save();
  return [`names pinned in ${names.path}`];
}

function warnOfMoves(moves: readonly string[], run: Run, names: StoredNames | undefined): string[] {
  if (moves.length === 0) return [];
  for (const move of moves.slice(0, MAX_MOVES_SHOWN)) run.say(`warning: ${move}`);
  const advice = names ? "" : "; --names FILE keeps names in place";
  run.say(`code that uses these names may compile and mean something else${advice}`);
  return [`${count(moves.length, "name")} moved`];
}
