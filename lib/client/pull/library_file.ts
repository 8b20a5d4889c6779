import { label } from "../../modules/unit.ts";
import type { PlatformModule } from "../../schema/platform/platform.ts";

const NAME = "device";

function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}

function entryOf(module: PlatformModule): object {
  const { name, revision, namespace, isImportOnly } = module;
  const submodule = unlessEmpty(module.submodules);
  if (isImportOnly) return { name, revision: revision ?? "", namespace, submodule };
  const [feature, deviation] = [module.features, module.deviations].map(unlessEmpty);
  return { name, revision, namespace, submodule, feature, deviation };
}

/** A YANG library in the JSON of RFC 8525. It is sorted, so that two pulls can be compared. */
export function libraryFile(modules: readonly PlatformModule[]): string {
  const sorted = modules.toSorted((a, b) => label(a) < label(b) ? -1 : 1);
  const entries = (isImportOnly: boolean): readonly object[] | undefined =>
    unlessEmpty(sorted.filter((each) => each.isImportOnly === isImportOnly).map(entryOf));
  const library = {
    "module-set": [{ name: NAME, module: entries(false), "import-only-module": entries(true) }],
    schema: [{ name: NAME, "module-set": [NAME] }],
  };
  return `${JSON.stringify({ "ietf-yang-library:yang-library": library }, undefined, 2)}\n`;
}
