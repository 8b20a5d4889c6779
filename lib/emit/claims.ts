import { label } from "../modules/unit.ts";
import type { TypedefEvent } from "../typedefs/effective_type.ts";
import { type Bundle, keyIn, type ModuleOutput } from "./bundle.ts";
import { inClaimOrder, type Spelling, typeName } from "./names.ts";
import type { PinnedNamespace } from "./pins/namespace.ts";
import type { Place, Shape } from "./shapes.ts";

// Who asks for a name, and in what order. The order decides who gets the plain one, so it is fixed.

export interface Claim<T> {
  readonly thing: T;
  readonly module: ModuleOutput;
  /** What the name is pinned to. */
  readonly key: string;
  readonly wanted: string;
}

/** The name that each typedef asks for, in the order of their claims. */
function typedefNames(bundle: Bundle, spelling: Spelling): [TypedefEvent, string][] {
  const names = new Map<TypedefEvent, string>();
  /** Renames the losers of each group that has one name so far. */
  const qualify = (
    typedefs: readonly TypedefEvent[],
    losers: (namesakes: TypedefEvent[]) => TypedefEvent[],
    rename: (typedef: TypedefEvent, name: string) => string,
  ): void => {
    const groups = new Map<string, TypedefEvent[]>();
    for (const typedef of typedefs) {
      const name = names.get(typedef)!;
      if (!groups.get(name)?.push(typedef)) groups.set(name, [typedef]);
    }
    for (const [name, group] of groups) {
      for (const typedef of group.length > 1 ? losers(group) : []) {
        names.set(typedef, rename(typedef, name));
      }
    }
  };
  const inputs = new Set<string>();
  for (const { name: module, revision, typedefs, isOlder, isInput } of bundle.modules) {
    if (isInput) inputs.add(module);
    for (const typedef of typedefs) names.set(typedef, spelling.plain(typedef.name));
    qualify(
      typedefs,
      (group) => group.filter(({ scope }) => scope.length > 0),
      ({ scope }, name) => spelling.inScope(scope, name),
    );
    for (const typedef of isOlder && bundle.modules.length > 1 ? typedefs : []) {
      names.set(typedef, spelling.inRevision(revision ?? "0", names.get(typedef)!));
    }
  }
  qualify([...names.keys()], (group) => {
    const modules = [...new Set(group.map(({ module }) => module))];
    const owners = modules.length > 1 ? modules.filter((module) => inputs.has(module)) : modules;
    return group.filter(({ module }) => owners.length !== 1 || module !== owners[0]);
  }, ({ module }, name) => spelling.inModule(module, name));
  return inClaimOrder(
    names,
    ({ module, revision, scope, name }) =>
      `${label({ name: module, revision })}:${[...scope, name].join("/")}`,
  );
}

export function typedefClaims(
  bundle: Bundle,
  spelling: Spelling,
  pinned: PinnedNamespace | undefined,
): Claim<TypedefEvent>[] {
  const owners = new Map<TypedefEvent, { module: ModuleOutput; key: string }>();
  for (const module of bundle.modules) {
    const keys = pinned?.typedefKeys(module);
    for (const each of module.typedefs) owners.set(each, { module, key: keys?.get(each) ?? "" });
  }
  return typedefNames(bundle, spelling).map(([thing, wanted]) => {
    const { module, key } = owners.get(thing)!;
    return { thing, module, key, wanted };
  });
}

export interface DataClaims {
  readonly declared: Claim<Place>[];
  /** The place that gives each shape the name that it is declared under. */
  readonly declarers: Map<Shape, Place>;
  readonly aliases: Claim<Place>[];
}

export function dataClaims(bundle: Bundle, spelling: Spelling): DataClaims {
  const declared: Claim<Place>[] = [];
  const twins: Claim<Place>[] = [];
  const aliases: Claim<Place>[] = [];
  const declarers = new Map<Shape, Place>();
  // What is never written must not be pinned.
  const isIdle = bundle.pins && !spelling.hasData;
  const modules = isIdle ? [] : bundle.modules.filter(({ data }) => data?.entries.length);
  for (const module of modules) {
    const { entries, shapes, repeats } = module.data!;
    const prefix = modules.length > 1 ? typeName(module.name) : "";
    const claim = (thing: Place): Claim<Place> => {
      let wanted = spelling.node(thing.name);
      if (prefix && module.isOlder) wanted = spelling.inRevision(module.revision ?? "0", wanted);
      // The two parts may spell a name that the language needs, which a names file cannot hold.
      wanted = prefix && bundle.pins ? spelling.node(prefix + wanted) : prefix + wanted;
      return { thing, module, key: keyIn(module, thing.key), wanted };
    };
    for (const entry of entries) {
      const { shape, shape: { first } } = entry;
      declared.push(claim(entry));
      if (first.name !== entry.name || declarers.has(shape)) continue;
      declarers.set(shape, entry);
      if (first.key !== entry.key) aliases.push(claim({ ...first, shape }));
    }
    // From the outermost, so that those have the plainest names.
    for (const shape of [...shapes].reverse()) {
      if (declarers.has(shape)) continue;
      // Spelt out, as spreading is slow, and a release has tens of thousands.
      const { name, key, kind, path, isConfigOnly, isSpare } = shape.first;
      const place = { name, key, kind, path, isConfigOnly, isSpare, shape };
      declarers.set(shape, place);
      (shape.isTwin ? twins : declared).push(claim(place));
    }
    for (const place of repeats) if (bundle.pins || !place.isSpare) aliases.push(claim(place));
  }
  return { declared: [...declared, ...twins], declarers, aliases };
}
