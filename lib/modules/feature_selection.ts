import type { Reporter } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { ALL_FEATURES, type Features, type FeatureSelection } from "./features.ts";
import type { Module } from "./unit.ts";

// A misspelt name would otherwise switch features off, or leave them on, in silence.

export interface SelectionFault {
  /** A module that is merely `absent` may be meant for another call with the same options. */
  readonly kind: "misspelt" | "absent" | "disabled";
  readonly message: string;
}

/** What is wrong with a choice of features, by the modules that are loaded. */
export function selectionFaults(
  selection: FeatureSelection,
  loaded: readonly Module[],
  features: Features,
): SelectionFault[] {
  return Object.entries(selection).flatMap(([name, given]) => {
    const names = given?.filter((each) => each !== ALL_FEATURES) ?? [];
    const modules = loaded.filter((module) => module.name === name);
    if (modules.length === 0) return absence(name, names, loaded, selection);
    const known = modules.flatMap((module) => module.all("feature"));
    const isWhole = modules.every((module) => !module.broken && module.gap === undefined);
    return names.flatMap((wanted): SelectionFault[] => {
      const found = known.filter(({ argument }) => argument === wanted);
      if (!isWhole || found.some((feature) => features.isEnabled(feature))) return [];
      if (found.length > 0) {
        const message = `the feature "${name}:${wanted}" stays off, as its if-feature is false`;
        return [{ kind: "disabled", message }];
      }
      const hint = suggest(wanted, known.map(({ argument }) => argument));
      return [{ kind: "misspelt", message: `module "${name}" has no feature "${wanted}"${hint}` }];
    });
  });
}

function absence(
  name: string,
  wanted: readonly string[],
  loaded: readonly Module[],
  selection: FeatureSelection,
): SelectionFault {
  const fits = (module: Module): boolean => {
    const own = module.all("feature").map(({ argument }) => argument);
    return own.length > 0 && !Object.hasOwn(selection, module.name) &&
      wanted.every((each) => own.includes(each));
  };
  const meant = suggest(name, loaded.filter(fits).map((module) => module.name));
  const hint = meant || suggest(name, loaded.map((module) => module.name));
  const message = `features are given for the module "${name}", which is not loaded${hint}`;
  return { kind: meant ? "misspelt" : "absent", message };
}

/** Warns of each fault. Where no one hears warnings, a misspelt name is an error instead. */
export function reportSelection(
  faults: readonly SelectionFault[],
  reporter: Reporter,
  isHeard: boolean,
): void {
  const place = placeNamed("features");
  for (const { kind, message } of faults) {
    const severity = kind === "misspelt" && !isHeard ? "error" : "warning";
    reporter.report(severity, place, "unknown-name", message);
  }
}
