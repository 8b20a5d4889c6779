import type { TypedefEvent } from "../typedefs/effective_type.ts";
import { type Bundle, Catalog, stemOf } from "./bundle.ts";
import type { Emitter, OutputFile } from "./emitter.ts";
import type { RenderOptions, Target } from "./target.ts";

export interface TargetOptions extends RenderOptions {
  /** Whether an earlier run left this file, so that a failed module keeps its place. */
  readonly exists?: ((path: string) => boolean) | undefined;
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
    const { split, exists } = this.options;
    const modules = this.catalog.close();
    const bundles: Bundle[] = split
      ? modules.map((module) => ({ stem: stemOf(module), modules: [module] }))
      : [{ stem: "types", modules }];
    const paths = this.#target.paths(bundles);
    for (const [bundle, path] of split ? paths : []) {
      const { faulty, typedefs, data } = bundle.modules[0]!;
      if (faulty && typedefs.length === 0 && !data?.shapes.length && !exists?.(path)) {
        paths.delete(bundle);
      }
    }
    return this.#target.render(paths, this.options);
  }
}
