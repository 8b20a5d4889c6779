import { Reporter, type ReportOptions } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { finderOf, type ModuleResolver } from "../modules/module_set.ts";
import {
  chunksOf,
  isChunk,
  slices,
  sourceOf,
  textInput,
  type TextStream,
  UNNAMED,
} from "../text/input.ts";
import { checkFeatureOption } from "./check_features.ts";
import type { TypedefEvent } from "./effective_type.ts";
import type { TypeOptions } from "./type_resolver.ts";
import { Workspace } from "./workspace.ts";

/** How models are read. */
export interface ModelOptions extends ReportOptions, TypeOptions {
  /** Supplies the imports and submodules that are not among the inputs. */
  readonly resolve?: ModuleResolver | undefined;
}

/**
 * Streams the typedefs out of YANG, YIN or an RFC's text, which may hold many modules in any
 * order. Each comes as soon as all that it refers to is known. The stream is read only as fast as
 * the events are taken, and memory follows the typedefs, not the input.
 *
 * @example
 * ```ts
 * import { readTypedefs } from "@yangtype/yangtype";
 *
 * const { body } = new Response("typedef percent { type uint8 { range 0..100; } }");
 * for await (const event of readTypedefs(body!)) console.log(event.name, event.type.base);
 * ```
 */
export async function* readTypedefs(
  stream: TextStream,
  options: ModelOptions = {},
): AsyncGenerator<TypedefEvent, void, undefined> {
  const ready: TypedefEvent[] = [];
  const reporter = new Reporter(options);
  const workspace = new Workspace(reporter, {
    ...options,
    finder: finderOf(options.resolve),
    onEarlyTypedef: (event) => ready.push(event),
  });
  const name = options.file ?? UNNAMED;
  // A whole text can be looked at again, which saves counting its lines on the way.
  const source = isChunk(stream) ? sourceOf(textInput(name, stream)) : new Source(name);
  const reader = workspace.set.open(source);
  for await (const chunk of chunksOf(stream)) {
    for (const slice of slices(chunk)) {
      reader.push(slice);
      for (const event of ready) yield event;
      ready.length = 0;
    }
  }
  reader.end();
  for (const event of ready) yield event;
  workspace.link();
  checkFeatureOption(workspace, options);
  for (const unit of workspace.inputUnits()) {
    for (const event of workspace.typedefsOf(unit)) yield event;
  }
  reporter.throwUnheard();
}
