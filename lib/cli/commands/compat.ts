import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Fault } from "../../diagnostics/reporter.ts";
import { openInput, STDIN } from "../../host/inputs.ts";
import { selectionFaults } from "../../modules/feature_selection.ts";
import { some } from "../../schema/compat/change.ts";
import { compare } from "../../schema/compat/compare.ts";
import type { Comparison } from "../../schema/compat/comparison.ts";
import { both, type Pair, type Side } from "../../schema/compat/side.ts";
import { sourceOf } from "../../text/input.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import { faultDiagnostic, findingDiagnostic, showAll, summaryOf } from "../compat/report.ts";
import { realPath } from "../compat/search.ts";
import { loadSide, type SideInput } from "../compat/side.ts";
import { isFolderAt } from "../models/files.ts";
import { featureSelection } from "../models/load.ts";
import { count } from "../run.ts";
import { WARN, warnedCodes } from "../warn.ts";

const NAMES = ["OLD", "NEW"] as const;

export const COMPAT: Command = {
  name: "compat",
  summary: "Show what breaks clients between two revisions or releases",
  operands: "OLD NEW",
  options: [
    { name: "json", help: "Print a line of JSON for each finding, on standard output" },
    { name: "old-library", value: "FILE", help: "As --library, for OLD alone" },
    { name: "new-library", value: "FILE", help: "As --library, for NEW alone" },
    { name: "deny-warnings", help: "Fail on warnings too" },
    WARN,
  ],
  examples: [
    "old/my-module.yang my-module.yang",
    "--json --old-library 1.xml --new-library 2.xml release-1/ release-2/",
  ],

  execute(args, start) {
    const [inputs, warned] = [inputsOf(args), warnedCodes(args)];
    const run = start();
    run.json = args.has("json");
    const loaded = both(inputs, (input) => loadSide(args, run, input));
    const sides = both(loaded, ({ side }) => side);
    checkFeatures(args, sides);
    // A folder that cannot be read would pass for removed modules.
    if (run.finish() !== 0) return run.finish();
    const taken = revisionsTaken(sides, loaded.flatMap(({ finder }) => [...finder.dated]));
    if (taken.length > 0) run.say(`imports are taken by date: ${some(taken, 8)}`);

    run.progress.show("comparing");
    const comparison = compare(sides);
    const faults = faultsOf(comparison);
    showAll(run, [
      ...faults.map(([fault, names]) => faultDiagnostic(fault, names, warned)),
      ...warningsOf(sides),
      ...comparison.findings.all.map((finding) => findingDiagnostic(finding, warned)),
    ]);
    const shared = [...sides[0].modules.keys()].filter((name) => comparison.covers(name));
    run.say([
      `${count(shared.length, "module")} compared${faults.length > 0 ? ", but only in part" : ""}`,
      ...summaryOf(comparison.findings),
      `${count(run.errors, "error")}, ${count(run.warnings, "warning")}`,
    ].join("; "));
    return run.finish([], args.has("deny-warnings") && run.warnings > 0);
  },
};

function inputsOf(args: Arguments): Pair<SideInput> {
  const [old, fresh, ...more] = args.operands;
  if (old === undefined || fresh === undefined || more.length > 0) {
    throw new UsageError("give OLD and NEW: two files, or two folders");
  }
  for (const folder of args.all("search")) {
    if (!isFolderAt(folder)) throw new UsageError(`-p takes a folder, and ${folder} is none`);
  }
  const operands = [old, fresh] as const;
  const areFolders = both(operands, (path) => path !== STDIN && isFolderAt(path));
  if (areFolders[0] !== areFolders[1]) {
    throw new UsageError("OLD and NEW must both be files, or both be folders");
  }
  const libraries = both(["old-library", "new-library"], (own) => {
    const given = args.all(args.has(own) ? own : "library");
    if (given.length > 1) throw new UsageError("give each side only one library");
    return given[0];
  });
  if ([...operands, ...libraries].filter((path) => path === STDIN).length > 1) {
    throw new UsageError("standard input can be read only once");
  }
  return both(operands, (operand, side) => ({
    operand,
    rival: areFolders[side] ? operands[1 - side] : undefined,
    library: libraries[side],
  }));
}

/** `-F` holds for both sides, so a name needs to be known to only one. */
function checkFeatures(args: Arguments, sides: Pair<Side>): void {
  if (sides.some(({ schema }) => schema.workspace.reporter.counts.error > 0)) return;
  const modules = sides.flatMap(({ schema }) => schema.workspace.set.modules);
  const wrong = selectionFaults(featureSelection(args), modules, sides[1].types.features)
    .find(({ kind }) => kind !== "disabled");
  if (wrong) throw new UsageError(wrong.message);
}

function revisionsTaken(sides: Pair<Side>, names: readonly string[]): string[] {
  return [...new Set(names)].flatMap((name) => {
    const dates = new Set(sides.flatMap((side) => side.loaded(name)?.revision ?? []));
    return dates.size > 0 ? `${name} ${[...dates].join(" and ")}` : [];
  });
}

/** Each fault that hides something, with the sides that have it. */
function faultsOf({ hidden, sides }: Comparison): [Fault, string][] {
  const found = new Map<string, [Fault, string]>();
  for (const side of [0, 1] as const) {
    for (const fault of hidden.of(side)) {
      const key = `${fault.at.source.name} ${fault.at.offset} ${fault.message}`;
      found.set(key, [fault, found.has(key) ? "both sides" : NAMES[side]]);
    }
  }
  return [...found.values(), ...borrowed(sides)];
}

/** A submodule that OLD has only from NEW would be compared with itself. */
function borrowed(sides: Pair<Side>): [Fault, string][] {
  return [...sides[0].modules.values()].flatMap(({ name, revision = "", units }) => {
    const fresh = sides[1].modules.get(name);
    if (!fresh || !revision || fresh.revision === revision) return [];
    const files = fresh.units.map(({ source }) => realPath(source.name));
    return units.slice(1)
      .filter((unit) =>
        (unit.revision ?? "") > revision && files.includes(realPath(unit.source.name))
      )
      .map((unit): [Fault, string] => {
        const message =
          `no revision of the submodule "${unit.name}" as old as ${revision} was found`;
        return [{ at: unit.root, code: "module-not-found", message }, NAMES[0]];
      });
  });
}

const ON_CHOICE_OF_FILES = ["bad-library", "revision-left-out", "duplicate-module"];

/** The warnings that tell which files were compared. The others are for `check`. */
function warningsOf(sides: Pair<Side>): Diagnostic[] {
  const warnings = both(sides, ({ schema: { workspace: { reporter, set } } }) =>
    reporter.sorted()
      .filter(({ severity, code }) => severity === "warning" && ON_CHOICE_OF_FILES.includes(code))
      .map((warning) => {
        // A duplicate is among no inputs, so the file is read again.
        const isModel = warning.code === "duplicate-module" ||
          set.inputs.some(({ source }) => source.name === warning.file);
        return {
          warning,
          source: isModel && warning.file !== "<stdin>"
            ? sourceOf(openInput(warning.file))
            : undefined,
        };
      }));
  // A text that both sides leave out has not changed.
  const all = warnings.flatMap((own, side) =>
    own.filter(({ source }) =>
      !source || !warnings[1 - side]!.some((o) => o.source?.sameText(source))
    )
  );
  return [...new Map(all.map(({ warning }) => [JSON.stringify(warning), warning])).values()];
}
