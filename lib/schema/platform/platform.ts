import { quote } from "../../diagnostics/excerpt.ts";
import type { Place } from "../../diagnostics/source.ts";
import { isIdentifier } from "../../modules/check_argument.ts";

export interface Revised {
  readonly name: string;
  /** Undefined where none is given, or an empty one. */
  readonly revision: string | undefined;
}

export interface PlatformModule extends Revised {
  readonly namespace: string | undefined;
  /** The features that are on. All others are off. */
  readonly features: readonly string[];
  /** The names of the modules that deviate it. */
  readonly deviations: readonly string[];
  readonly submodules: readonly Revised[];
  /** Whether it lends only its typedefs and groupings. */
  readonly isImportOnly: boolean;
}

/** The modules of a server. At most one revision of each is implemented. */
export interface Platform {
  readonly modules: readonly PlatformModule[];
  /** For diagnostics: where the whole (""), each `module` and each `module:feature` is written. */
  readonly places?: ReadonlyMap<string, Place>;
}

function joined<T>(a: readonly T[], b: readonly T[]): T[] {
  return [...new Set([...a, ...b])];
}

/**
 * Each revision once. Of two that are implemented, the older becomes import-only, and `onRivals`
 * is told. A deviation that has no entry of its own gets one.
 */
export function settleModules(
  listed: readonly PlatformModule[],
  onRivals: (older: PlatformModule, newer: PlatformModule) => void = () => {},
): PlatformModule[] {
  const implemented = new Map<string, PlatformModule>();
  const imported = listed.filter((module) => module.isImportOnly);
  for (const module of listed.filter((each) => !each.isImportOnly)) {
    const twin = implemented.get(module.name) ?? module;
    const [older, newer] = (module.revision ?? "") > (twin.revision ?? "")
      ? [twin, module]
      : [module, twin];
    if (older.revision !== undefined && older.revision !== newer.revision) {
      onRivals(older, newer);
      imported.push({ ...older, isImportOnly: true });
      implemented.set(module.name, newer);
    } else {
      implemented.set(module.name, {
        ...newer,
        features: joined(newer.features, older.features),
        deviations: joined(newer.deviations, older.deviations),
        submodules: joined(newer.submodules, older.submodules),
      });
    }
  }
  const names = new Set(listed.map(({ name }) => name));
  for (const name of [...implemented.values()].flatMap(({ deviations }) => deviations)) {
    if (!names.has(name)) implemented.set(name, bareModule(name));
  }
  const all = new Map<string, PlatformModule>();
  for (const module of [...implemented.values(), ...imported]) {
    const key = `${module.name}@${module.revision}`;
    if (!all.has(key)) all.set(key, module);
  }
  return [...all.values()];
}

function bareModule(name: string): PlatformModule {
  const lists = { features: [], deviations: [], submodules: [] };
  return { name, revision: undefined, namespace: undefined, ...lists, isImportOnly: false };
}

/**
 * The date that a server gives as a revision, if any. Real ones put quotes around it, and even
 * other text in its place, of which `onDoubt` is told.
 */
export function revisionOf(text: string, onDoubt: (message: string) => void): string | undefined {
  const date = text.replace(/^(["'])(.*)\1$/, "$2");
  if (/^\d{4}-\d\d-\d\d$/.test(date)) return date;
  if (date !== "") onDoubt(`${quote(text)} is no revision date, and counts as an empty one`);
}

/** Why a text is no name, if it is none. A resolver may use a name in a path. */
export function whyNoName(text: string): string | undefined {
  return isIdentifier(text) ? undefined : "is no YANG identifier";
}
