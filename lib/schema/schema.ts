import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { finderAmong } from "../modules/headers.ts";
import { finderOf, firstOf } from "../modules/module_set.ts";
import { type Input, isChunk, textInput, UNNAMED } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import { checkFeatureOption } from "../typedefs/check_features.ts";
import type { ModelOptions } from "../typedefs/read_typedefs.ts";
import { Workspace } from "../typedefs/workspace.ts";
import { topStatements } from "./build/tree.ts";
import { CompiledSchema } from "./compile.ts";
import { findNode } from "./find_node.ts";
import { attachMounts } from "./mount/attach.ts";
import type { Platform } from "./platform/platform.ts";
import { readPlatform } from "./platform/read.ts";
import { platformWorkspace } from "./platform/workspace.ts";
import {
  extensionsAmong,
  type ExtensionStatement,
  publicNode,
  type SchemaNode,
} from "./public_node.ts";

/** A module whose nodes a schema holds. */
export interface SchemaModule {
  /** Its name. */
  readonly name: string;
  /** Its newest revision date. */
  readonly revision: string | null;
  /** Its XML namespace. */
  readonly namespace: string | undefined;
  /** The features that are enabled. */
  readonly features: readonly string[];
  /** Its top-level data nodes, RPCs, notifications and structures. */
  readonly children: readonly SchemaNode[];
  /** Its top-level extension statements. */
  readonly extensions: readonly ExtensionStatement[];
}

/** Compiled models, to walk, to validate data against, or to generate types from. */
export interface Schema {
  /** The inputs, and the modules whose nodes they augment, deviate or refer to. */
  readonly modules: readonly SchemaModule[];
  /** The node at a path such as `/ietf-interfaces:interfaces/interface/name`. */
  find(path: string): SchemaNode | undefined;
}

/** How a schema is compiled. */
export interface SchemaOptions extends ModelOptions {
  /** Applies every rule and makes each fault an error, as `check` does. */
  readonly strict?: boolean | undefined;
  /**
   * A YANG library or NETCONF `<hello>`, which decides the modules, revisions, features and
   * deviations. They are found among the models, which may be none, or through `resolve`.
   */
  readonly library?: ModelText | undefined;
  /**
   * The YANG library and `schema-mounts` of what is mounted (RFC 8528). Its modules are found as
   * those of `library` are.
   */
  readonly mount?: ModelText | undefined;
}

/** The text of a model, with or without a name for diagnostics. */
export type ModelText = Chunk | { readonly file: string; readonly text: Chunk };

const compiled = new WeakMap<Schema, CompiledSchema>();

export function compiledOf(schema: Schema): CompiledSchema {
  const found = compiled.get(schema);
  if (!found) throw new TypeError("expected a schema from compileSchema");
  return found;
}

function inputOf(text: ModelText, name: string): Input {
  if (isChunk(text) || typeof text !== "object") return textInput(name, text);
  return textInput(text.file, text.text);
}

function inputsOf(models: readonly ModelText[], { file, library, mount }: SchemaOptions): Input[] {
  const nameAt = (index: number): string => {
    if (models.length === 1) return file ?? UNNAMED;
    // What a finder supplies is told apart by its name.
    if (file !== undefined) {
      return (library ?? mount) === undefined ? file : `${file} (${index + 1})`;
    }
    return `<input ${index + 1}>`;
  };
  return models.map((model, index) => inputOf(model, nameAt(index)));
}

function textOption(option: string, text: ModelText): { file: string; bytes: Uint8Array } {
  if (!isChunk(text) && !isChunk(text?.text)) {
    throw new TypeError(`"${option}" is a text: a string or a Uint8Array`);
  }
  const { name, whole } = inputOf(text, `<${option}>`);
  return { file: name, bytes: whole!() };
}

function readPlatformModels(
  platform: Platform,
  inputs: readonly Input[],
  options: SchemaOptions,
  reporter: Reporter,
): Workspace {
  const resolver = finderOf(options.resolve);
  const finder = firstOf(finderAmong(inputs, resolver.advice), [resolver]);
  return platformWorkspace(platform, reporter, { ...options, finder, whole: true });
}

function readModels(
  inputs: readonly Input[],
  options: SchemaOptions,
  reporter: Reporter,
): Workspace {
  const { library } = options;
  const settings = { ...options, finder: finderOf(options.resolve), whole: true };
  if (library === undefined) {
    const workspace = new Workspace(reporter, settings);
    for (const input of inputs) workspace.set.read(input);
    return workspace;
  }
  const { file, bytes } = textOption("library", library);
  const platform = readPlatform(file, bytes, reporter);
  if (!platform) return new Workspace(reporter, settings);
  return readPlatformModels(platform, inputs, options, reporter);
}

function mountModels(
  parent: CompiledSchema,
  inputs: readonly Input[],
  options: SchemaOptions,
): void {
  const { onDiagnostic, strict, mount } = options;
  // A module that both schemas have is at fault only once.
  const heard = new Set(
    parent.workspace.reporter.diagnostics.map((each) => formatDiagnostic(each)),
  );
  const tell = (each: Diagnostic): unknown =>
    heard.has(formatDiagnostic(each)) || onDiagnostic!(each);
  const reporter = new Reporter(onDiagnostic ? { strict, onDiagnostic: tell } : { strict });
  const settings = { ...options, features: {} };
  attachMounts(parent, {
    ...textOption("mount", mount!),
    compile: (platform) =>
      new CompiledSchema(readPlatformModels(platform, inputs, settings, reporter)),
  });
  parent.workspace.reporter.throwUnheard();
  reporter.throwUnheard();
}

/**
 * Compiles models, in YANG or YIN, into a schema.
 *
 * @example
 * ```ts
 * import { compileSchema } from "@yangtype/yangtype";
 *
 * const schema = compileSchema(`module m {
 *   namespace "urn:m"; prefix m;
 *   container system { leaf name { type string; } }
 * }`);
 * console.log(schema.find("/m:system/name")?.type?.base); // string
 * ```
 */
export function compileSchema(
  models: ModelText | readonly ModelText[],
  options: SchemaOptions = {},
): Schema {
  const reporter = new Reporter(options);
  const inputs = inputsOf(Array.isArray(models) ? models : [models], options);
  const workspace = readModels(inputs, options, reporter);
  const inner = new CompiledSchema(workspace);
  checkFeatureOption(workspace, options);
  reporter.throwUnheard();
  if (options.mount !== undefined) mountModels(inner, inputs, options);

  const { tree, implemented } = inner;
  const schema: Schema = {
    modules: [...implemented].map((module) => ({
      name: module.name,
      revision: module.revision ?? null,
      namespace: module.namespace,
      features: module.all("feature").filter((each) => workspace.types.features.isEnabled(each))
        .map(({ argument }) => argument),
      children: [tree.root(module), tree.structures(module)]
        .flatMap((root) => root.presentChildren).map((node) => publicNode(inner, node)),
      extensions: extensionsAmong(topStatements(module)),
    })),
    find(path) {
      const node = findNode(inner, path);
      return typeof node === "string" ? undefined : publicNode(inner, node);
    },
  };
  compiled.set(schema, inner);
  return schema;
}
