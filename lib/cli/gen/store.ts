import type { OutputFile } from "../../emit/emitter.ts";
import type { Language } from "../../emit/target.ts";
import { IoError, orNothing } from "../../host/io_error.ts";
import { type Outcome, outcomeOf, readEarlier, StagedFiles } from "../../host/output.ts";
import { join } from "../../host/paths.ts";
import { system } from "../../host/system.ts";
import { count, type Run } from "../run.ts";
import type { StoredNames } from "./names.ts";

/** Moved names that are spelt out. The rest are counted. */
const MAX_MOVES_SHOWN = 100;

export interface Destination {
  readonly folder: string;
  readonly checkOnly: boolean;
  /** The language to look for moved names in, if any. */
  readonly lang?: Language | undefined;
  readonly names?: StoredNames | undefined;
}

/** How the files, by their paths, stand to those in the folder. One that cannot be read is in no list. */
interface Survey extends Record<Outcome, string[]> {
  /** The names that would come to mean something else. */
  readonly moves: string[];
}

/**
 * Writes or checks the files of `gen -o`, and ends the run. Each is dealt with as it is made, and
 * `report` is called after the last.
 */
export async function store(
  files: Iterable<OutputFile>,
  to: Destination,
  run: Run,
  summary: readonly string[],
  report: () => void = () => {},
): Promise<number> {
  const staged = to.checkOnly ? undefined : new StagedFiles(to.folder);
  try {
    const found = await survey(files, to, run, staged).finally(report);
    const facts = [...summary, ...warnOfMoves(found.moves, run, to.names)];
    return staged ? write(found, staged, to, run, facts) : check(found, to, run, facts);
  } finally {
    staged?.discard();
  }
}

async function survey(
  files: Iterable<OutputFile>,
  { folder, lang, names }: Destination,
  run: Run,
  staged: StagedFiles | undefined,
): Promise<Survey> {
  const found: Survey = { written: [], unchanged: [], foreign: [], kept: [], moves: [] };
  const isNew = orNothing(() => system.stat(folder)) === undefined;
  let done = 0;
  for (const file of files) {
    run.progress.show(`generated ${count(++done, "file")}`);
    const path = join(folder, file.path);
    const read = run.attempt(() => ({ earlier: isNew ? undefined : readEarlier(path) }));
    if (!read) continue;
    const outcome = outcomeOf(read.earlier, file.text);
    found[outcome].push(path);
    if (outcome === "written") staged?.add(file);
    if (!lang || read.earlier === undefined || outcome !== "written") continue;
    const { movedNames } = await import("../../emit/moved/moved.ts");
    for (const move of movedNames(lang, read.earlier, file.text, names?.hadPins)) {
      found.moves.push(`${path}: ${move}`);
    }
  }
  return found;
}

function check(found: Survey, { names }: Destination, run: Run, facts: string[]): number {
  const stale = [...found.written, ...found.foreign];
  if (names?.isStale(run)) stale.push(names.path);
  for (const path of stale) run.say(`${path} is stale`);
  const state = stale.length > 0 ? `${count(stale.length, "file")} stale` : "up to date";
  return run.finish([...facts, state], stale.length + found.kept.length > 0);
}

function write(
  found: Survey,
  staged: StagedFiles,
  { folder, names }: Destination,
  run: Run,
  facts: string[],
): number {
  const { written, unchanged, foreign, kept } = found;
  for (const path of foreign) {
    run.failIo(
      new IoError(`refusing to overwrite ${path}: yangtype did not generate it`),
    );
  }
  const saved = saveNames(names, run);
  staged.moveIn();
  const states = [`${count(written.length, "file")} written to ${folder}`];
  if (unchanged.length > 0) states.push(`${unchanged.length} unchanged`);
  if (kept.length > 0) states.push(`${kept.length} kept from an earlier run`);
  return run.finish([...facts, ...states, ...saved], kept.length > 0);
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
