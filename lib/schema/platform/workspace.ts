import type { Reporter } from "../../diagnostics/reporter.ts";
import { type Place, placeNamed } from "../../diagnostics/source.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { checkSelection } from "../../modules/features.ts";
import type { ModuleSet } from "../../modules/module_set.ts";
import { label, type Module, type Unit } from "../../modules/unit.ts";
import { Workspace, type WorkspaceOptions } from "../../typedefs/workspace.ts";
import type { Platform, PlatformModule, Revised } from "./platform.ts";

/** Misspelling is looked for only among so few: more are a folder that falls short. */
const MOST_HINTS = 5;

/**
 * A workspace whose inputs are the modules that a platform implements, all from the finder. Every
 * other module is import-only. `options.features` replaces the platform's, module by module.
 */
export function platformWorkspace(
  platform: Platform,
  reporter: Reporter,
  options: WorkspaceOptions,
): Workspace {
  const { features: chosen = {} } = options;
  checkSelection(chosen);
  const features = Object.assign(Object.create(null), chosen) as Record<string, readonly string[]>;
  const entries = entriesByName(platform);
  const onLinked = (modules: readonly Module[]): void => {
    for (const module of modules) {
      const entry = entries.get(module.name);
      module.isImportOnly = !module.isInput;
      features[module.name] ??= entry?.features ?? [];
      if (entry && module.isInput) checkFeatureNames(platform, entry, module, reporter);
    }
    warnOfOtherRevisions(platform, modules, reporter);
    options.onLinked?.(modules);
  };
  const workspace = new Workspace(reporter, { ...options, features, onLinked });
  const { preferred } = workspace.set;
  for (const module of entries.values()) {
    for (const { name, revision = "" } of [module, ...module.submodules]) {
      preferred.set(name, revision);
    }
  }
  readImplemented(platform, workspace.set);
  warnOfIdleDeviations(platform, entries, reporter);
  return workspace;
}

function placeOf({ places }: Platform, ...keys: string[]): Place {
  return [...keys, ""].map((key) => places?.get(key)).find(Boolean) ?? placeNamed("library");
}

/** The entry that a dateless import means: the implemented one, or else the newest (§5.6.5). */
function entriesByName({ modules }: Platform): Map<string, PlatformModule> {
  const entries = new Map<string, PlatformModule>();
  for (const module of modules) {
    const rival = entries.get(module.name);
    const isNewer = (module.revision ?? "") > (rival?.revision ?? "");
    if (!rival || !module.isImportOnly || (rival.isImportOnly && isNewer)) {
      entries.set(module.name, module);
    }
  }
  return entries;
}

function readImplemented(platform: Platform, set: ModuleSet): void {
  const wanted = platform.modules.filter((module) => !module.isImportOnly);
  // One file may bring several, so none is missing until all have been asked for.
  for (const { name } of wanted) set.select(name, undefined);
  const missing: PlatformModule[] = [];
  for (const module of wanted) {
    const unit = set.select(module.name, undefined);
    if (!unit) missing.push(module);
    // Some servers announce their submodules as if they were modules.
    else if (!unit.isSubmodule) set.inputs.push(Object.assign(unit, { isInput: true }));
  }
  if (missing.length === 0) return;
  const { reporter, finder } = set;
  const listed = new Set(platform.modules.map(({ name }) => name));
  const others = missing.length > MOST_HINTS ? [] : finder.names?.filter((n) => !listed.has(n));
  const names = missing.map((module) => {
    const hint = suggest(module.name, others ?? []);
    return label(module) + (hint && ` (${hint.slice("; ".length)})`);
  });
  const at = placeOf(platform, missing[0]!.name);
  if (set.inputs.length === 0) {
    const first = names.slice(0, MOST_HINTS).join(", ") + (names.length > MOST_HINTS ? ", …" : "");
    const message = `no module of the library was found: ${first}; ${finder.advice}`;
    return reporter.error(at, "module-not-found", message);
  }
  const count = missing.length === 1 ? "1 module that was" : `${missing.length} modules that were`;
  const message = `the library names ${count} not found, and so left out: ${names.join(", ")}`;
  reporter.warn(at, "module-not-found", message);
}

function checkFeatureNames(
  platform: Platform,
  { name, revision, features }: PlatformModule,
  module: Module,
  reporter: Reporter,
): void {
  if (module.broken || module.gap !== undefined) return;
  const known = module.all("feature").map(({ argument }) => argument);
  // Another revision may well have other features.
  const severity = revision === undefined || revision === module.revision ? "error" : "warning";
  for (const feature of features.filter((each) => !known.includes(each))) {
    const message = `module "${name}" has no feature "${feature}"${suggest(feature, known)}`;
    const at = placeOf(platform, `${name}:${feature}`, name);
    reporter.report(severity, at, "bad-library", message);
  }
}

/** One warning for all the files that stand in for a revision that was not found. */
function warnOfOtherRevisions(
  platform: Platform,
  modules: readonly Module[],
  reporter: Reporter,
): void {
  const loaded = new Map<string, Unit[]>();
  for (const unit of modules.flatMap(({ units }) => units)) {
    loaded.set(unit.name, [...loaded.get(unit.name) ?? [], unit]);
  }
  const listed = platform.modules.flatMap((module): Revised[] => [module, ...module.submodules]);
  const labels = new Set(listed.map(label));
  const replaced = listed.flatMap((entry) => {
    const units = loaded.get(entry.name) ?? [];
    if (!entry.revision || units.some(({ revision }) => revision === entry.revision)) return [];
    const used = units.find((unit) => unit.isInput || !labels.has(label(unit)));
    return used ? { name: entry.name, text: `${label(used)} for ${entry.revision}` } : [];
  });
  if (replaced.length === 0) return;
  const list = [...new Set(replaced.map(({ text }) => text))].join(", ");
  const message = `where the library's revision was not found, another is used: ${list}`;
  reporter.warn(placeOf(platform, replaced[0]!.name), "revision-left-out", message);
}

function warnOfIdleDeviations(
  platform: Platform,
  entries: ReadonlyMap<string, PlatformModule>,
  reporter: Reporter,
): void {
  for (const { name, deviations, isImportOnly } of entries.values()) {
    for (const idle of deviations.filter((each) => entries.get(each)?.isImportOnly)) {
      const message = `"${idle}" is said to deviate "${name}", but is import-only and so does not`;
      if (!isImportOnly) reporter.warn(placeOf(platform, name), "bad-library", message);
    }
  }
}
