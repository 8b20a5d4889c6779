import { Reporter } from "../diagnostics/reporter.ts";
import { finderOf } from "../modules/module_set.ts";
import { TypedefBinder } from "../schema/bind_typedefs.ts";
import { isChunk, textInput, type TextStream, UNNAMED } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import { checkFeatureOption } from "../typedefs/check_features.ts";
import type { TypedefEvent } from "../typedefs/effective_type.ts";
import { type ModelOptions, readTypedefs } from "../typedefs/read_typedefs.ts";
import { Workspace } from "../typedefs/workspace.ts";

/** A generated file. */
export interface OutputFile {
  /** Its name, within the output folder. */
  readonly path: string;
  /** Its content. */
  readonly text: string;
}

/** Subscribes to typedef events and makes files of them. The built-in targets are emitters too. */
export interface Emitter {
  /** Takes one typedef. While a promise that it returns is pending, no more input is read. */
  typedef(event: TypedefEvent): void | Promise<void>;
  /** Called after the last typedef. */
  finish(): Iterable<OutputFile> | Promise<Iterable<OutputFile>>;
}

/** How the generator that made an emitter was told to read models. */
export const readingOptions: WeakMap<Emitter, ModelOptions> = /* @__PURE__ */ new WeakMap();

/**
 * Feeds the typedefs of an input to an emitter. Leafrefs have their targets where the input is a
 * whole text; a stream cannot be read again to find them.
 *
 * @example
 * ```ts
 * import { emit } from "@yangtype/yangtype";
 *
 * const names: string[] = [];
 * const files = await emit("typedef port { type uint16; }", {
 *   typedef: (event) => void names.push(event.name),
 *   finish: () => [{ path: "names.txt", text: names.join("\n") }],
 * });
 * console.log(files[0]?.text); // port
 * ```
 */
export async function emit(
  input: TextStream,
  emitter: Emitter,
  options: ModelOptions = {},
): Promise<OutputFile[]> {
  options = { ...readingOptions.get(emitter), ...options };
  const events = isChunk(input) ? boundTypedefs(input, options) : readTypedefs(input, options);
  for await (const event of events) await emitter.typedef(event);
  return [...await emitter.finish()];
}

function boundTypedefs(text: Chunk, options: ModelOptions): TypedefEvent[] {
  const reporter = new Reporter(options);
  const workspace = new Workspace(reporter, { ...options, finder: finderOf(options.resolve) });
  workspace.set.read(textInput(options.file ?? UNNAMED, text));
  workspace.link();
  checkFeatureOption(workspace, options);
  const events = workspace.inputUnits().flatMap((unit) => workspace.typedefsOf(unit));
  const binder = new TypedefBinder(workspace);
  for (const event of events) binder.bind(event);
  reporter.throwUnheard();
  return events;
}
