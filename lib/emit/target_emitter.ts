import type { TypedefEvent } from "../typedefs/effective_type.ts";
import { type Bundle, Catalog, type ModuleOutput, stemOf, typedefsNeeded } from "./bundle.ts";
import type { Emitter, OutputFile } from "./emitter.ts";
import { Pinning, Pins } from "./pins/pins.ts";
import type { RenderOptions, Target } from "./target.ts";

export interface TargetOptions extends RenderOptions {
  /** Whether an earlier run left this file, so that a failed module keeps its place. */
  readonly exists?: ((path: string) => boolean) | undefined;
  /** The names to keep. They gain those that are new. */
  readonly pins?: Pins | undefined;
}

/** The emitter of a built-in target. Names depend on all the typedefs, so it writes at the end. */
export class TargetEmitter implements Emitter {
  readonly catalog: Catalog = new Catalog();
  readonly options: TargetOptions;
  readonly #target: Target;

  constructor(target: Target, options: TargetOptions) {
    this.#target = target;
    this.options = options;
  }

  typedef(event: TypedefEvent): void {
    this.catalog.add(event).isInput = true;
  }

  finish(): OutputFile[] {
    return [...this.files()];
  }

  /** The pins are complete only once the last has been taken. */
  files(): Iterable<OutputFile> {
    const { split, pins } = this.options;
    const modules = this.catalog.close();
    if (!modules.some(({ cut }) => cut)) return this.#render(modules, pins && new Pinning(pins));

    // A cut renames nothing: its names are those that the whole would have.
    const pinning = new Pinning(pins ?? new Pins());
    const rivals = modules.map((module) =>
      split && !module.cut?.shapes.length ? { ...module, data: undefined } : module
    );
    pinning.isRehearsal = true;
    for (const _ of this.#render(rivals, pinning));
    pinning.isRehearsal = false;
    return this.#render(cutDown(modules), pinning);
  }

  #render(modules: readonly ModuleOutput[], pins: Pinning | undefined): Iterable<OutputFile> {
    const { split: isSplit, exists } = this.options;
    const bundles: Bundle[] = isSplit
      ? modules.map((module) => ({ stem: stemOf(module), modules: [module], isSplit, pins }))
      : [{ stem: "types", modules, isSplit, pins }];
    const paths = this.#target.paths(bundles);
    for (const [bundle, path] of isSplit ? paths : []) {
      const { faulty, typedefs, data } = bundle.modules[0]!;
      if (faulty && typedefs.length === 0 && !data?.shapes.length && !exists?.(path)) {
        paths.delete(bundle);
      }
    }
    return this.#target.render(paths, this.options);
  }
}

/** Only the wanted data, and the typedefs that it needs. */
function cutDown(modules: readonly ModuleOutput[]): ModuleOutput[] {
  const needed = typedefsNeeded(modules.flatMap(({ cut }) => cut?.shapes ?? []));
  return modules.map((module) => ({
    ...module,
    data: module.cut,
    typedefs: module.typedefs.filter((typedef) => needed.has(typedef)),
  })).filter(({ data, typedefs }) => typedefs.length > 0 || data?.shapes.length);
}
