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

function readModels(
  models: readonly ModelText[],
  options: SchemaOptions,
  reporter: Reporter,
): Workspace {
  const { file, library } = options;
  const finder = finderOf(options.resolve);
  const settings = { ...options, finder, whole: true };
  const nameAt = (index: number): string => {
    if (models.length === 1) return file ?? UNNAMED;
    // What a finder supplies is told apart by its name.
    if (file !== undefined) return library === undefined ? file : `${file} (${index + 1})`;
    return `<input ${index + 1}>`;
  };
  const inputs = models.map((model, index) => inputOf(model, nameAt(index)));
  if (library === undefined) {
    const workspace = new Workspace(reporter, settings);
    for (const input of inputs) workspace.set.read(input);
    return workspace;
  }
  if (!isChunk(library) && !isChunk(library?.text)) {
    throw new TypeError('"library" is a text: a string or a Uint8Array');
  }
  const { name, whole } = inputOf(library, "<library>");
  const platform = readPlatform(name, whole!(), reporter);
  if (!platform) return new Workspace(reporter, settings);
  const among = firstOf(finderAmong(inputs, finder.advice), [finder]);
  return platformWorkspace(platform, reporter, { ...settings, finder: among });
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
  const workspace = readModels(Array.isArray(models) ? models : [models], options, reporter);
  const inner = new CompiledSchema(workspace);
  checkFeatureOption(workspace, options);
  reporter.throwUnheard();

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
