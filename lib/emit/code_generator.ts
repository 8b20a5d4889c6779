import { Reporter } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import { Features } from "../modules/features.ts";
import { finderOf, firstOf } from "../modules/module_set.ts";
import { checkUnique } from "../modules/scope.ts";
import type { Module } from "../modules/unit.ts";
import { TypedefBinder } from "../schema/bind_typedefs.ts";
import { weakenedModules } from "../schema/faults/weakened.ts";
import { compiledOf, type Schema } from "../schema/schema.ts";
import { type Input, isChunk } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import { checkFeatureOption } from "../typedefs/check_features.ts";
import type { TypedefEvent } from "../typedefs/effective_type.ts";
import { type Origin, origins, type Typedef } from "../typedefs/parse_typedefs.ts";
import type { ModelOptions } from "../typedefs/read_typedefs.ts";
import { typedefStatements, Workspace } from "../typedefs/workspace.ts";
import { cutData } from "./cut.ts";
import { deliver } from "./deliver.ts";
import { type Emitter, type OutputFile, readingOptions } from "./emitter.ts";
import { JSON_SCHEMA } from "./json_schema/target.ts";
import { NamesFile } from "./pins/names_file.ts";
import { Mappings, TypeRegistry } from "./registry.ts";
import { RUST } from "./rust/target.ts";
import { dataOf } from "./shape_builder.ts";
import type { Decimals, ImportExtension, Language, Target } from "./target.ts";
import { TargetEmitter } from "./target_emitter.ts";
import { TYPESCRIPT } from "./ts/target.ts";

/** What to generate, and how to read the models. */
export interface GeneratorOptions extends Omit<ModelOptions, "file"> {
  /** The language. The default is `ts`. */
  readonly lang?: Language | undefined;
  /** The ending of the paths that generated TypeScript imports. The default is `ts`. */
  readonly importExtension?: ImportExtension | undefined;
  /**
   * Pins generated names, as `gen --names` does: the content of a names file, or `true` to start
   * one. `namesFile` gives the text to store afterwards.
   */
  readonly names?: Chunk | boolean | undefined;
  /** Of a schema's data, only these subtrees and the typedefs that they need. */
  readonly paths?: readonly string[] | undefined;
  /** Rust: implements `Serialize` and `Deserialize`, for the JSON of RFC 7951. */
  readonly serde?: boolean | undefined;
  /** Rust: `exact` makes a `decimal64` a fixed-point type. The default is `f64`. */
  readonly decimals?: Decimals | undefined;
}

/**
 * Generates TypeScript, Rust or JSON Schema.
 *
 * @example
 * ```ts
 * import { CodeGenerator, parseTypedefs, TypeRegistry } from "@yangtype/yangtype";
 *
 * const typedefs = parseTypedefs("typedef port { type uint16; }");
 * const code = new CodeGenerator(new TypeRegistry(), { lang: "rust" }).generate(typedefs);
 * console.log(code.includes("pub struct Port(pub u16);")); // true
 * ```
 */
export class CodeGenerator {
  readonly #registry: TypeRegistry;
  readonly #options: GeneratorOptions;
  readonly #target: Target;
  readonly #names: NamesFile | undefined;

  /** Makes a generator that uses the types of `registry`. */
  constructor(registry: TypeRegistry = new TypeRegistry(), options: GeneratorOptions = {}) {
    if (!(registry instanceof TypeRegistry)) {
      throw new TypeError("CodeGenerator takes a TypeRegistry, and then its options");
    }
    const { lang = "ts" } = options;
    const targets = new Map([["ts", TYPESCRIPT], ["rust", RUST], ["json-schema", JSON_SCHEMA]]);
    const target = targets.get(lang);
    if (!target) throw new TypeError(`"lang" is one of ${[...targets.keys()].join(", ")}`);
    if (!["f64", "exact"].includes(options.decimals ?? "f64")) {
      throw new TypeError('"decimals" is one of f64, exact');
    }
    this.#registry = registry;
    this.#options = options;
    this.#target = target;
    this.#names = namesOf(options, lang, target);
  }

  /** The text of the names file, with all that has been generated so far. It needs `names`. */
  namesFile(): string {
    if (!this.#names) throw new TypeError('namesFile needs the option "names"');
    return this.#names.text();
  }

  /**
   * One file that holds all it needs. `from` is typedefs from `parseTypedefs` or `parseFile`, or a
   * schema, whose data then gets types as with `gen --data`.
   */
  generate(from: readonly Typedef[] | Schema): string {
    return this.#run(from, false)[0]!.text;
  }

  /** A file a module, as with `gen -o`. */
  generateFiles(from: readonly Typedef[] | Schema): OutputFile[] {
    return this.#run(from, true);
  }

  /** An emitter for one call of `emit`, to generate from a stream. `split` gives a file a module. */
  emitter(options?: { readonly split?: boolean }): Emitter {
    const emitter = this.#emitter(options?.split ?? false);
    const reporter = new Reporter(this.#options);
    const outer: Emitter = {
      typedef: (event) => emitter.typedef(event),
      finish: () => finish(emitter, reporter),
    };
    readingOptions.set(outer, this.#options);
    return outer;
  }

  /** A schema has had its features chosen, so another choice here would change nothing. */
  #checkFeatures(workspace: Workspace, reporter: Reporter): void {
    const { features: selection = {} } = this.#options;
    const wanted = new Features(selection);
    checkFeatureOption(workspace, this.#options, reporter);
    const differing = workspace.set.modules.filter(({ name }) => Object.hasOwn(selection, name))
      .flatMap((module) => module.all("feature"))
      .find((feature) => wanted.isEnabled(feature) !== workspace.types.features.isEnabled(feature));
    if (!differing) return;
    const message = `the schema has its own choice of the feature "${differing.argument}"; ` +
      'give "features" to compileSchema';
    reporter.warn(placeNamed("features"), "unknown-name", message);
  }

  #emitter(split: boolean): TargetEmitter {
    const { importExtension = "ts", serde, decimals } = this.#options;
    const pins = this.#names?.pins;
    const mappings = new Mappings(this.#registry);
    return new TargetEmitter(this.#target, {
      split,
      mappings,
      importExtension,
      pins,
      serde,
      decimals,
    });
  }

  #run(from: readonly Typedef[] | Schema, split: boolean): OutputFile[] {
    if (isChunk(from)) throw new TypeError("give the text to parseTypedefs or compileSchema first");
    const { paths = [] } = this.#options;
    if (!Array.isArray(paths) || (paths.length > 0 && Symbol.iterator in from)) {
      throw new TypeError('"paths" is an array of paths, and is for a schema');
    }
    const emitter = this.#emitter(split);
    const reporter = new Reporter(this.#options);
    if (Symbol.iterator in from) this.#deliverTypedefs(from, emitter, reporter);
    else {
      const schema = compiledOf(from);
      this.#checkFeatures(schema.workspace, reporter);
      const binder = new TypedefBinder(schema.workspace, schema.leaves);
      const isPinned = emitter.options.pins !== undefined;
      const shapes = paths.length > 0
        ? cutData(schema, paths, isPinned)
        : { data: dataOf(schema, { isPinned }) };
      const weakened = weakenedModules(schema, shapes.data.keys());
      deliver(schema.workspace, emitter, { ...shapes, binder, weakened });
    }
    reporter.throwUnheard();
    return finish(emitter, reporter);
  }

  #deliverTypedefs(typedefs: readonly Typedef[], emitter: TargetEmitter, reporter: Reporter): void {
    const sources = [...typedefs].map(originOf);
    const offsets = new Map<Input, Set<number>>();
    for (const { input, offset } of sources) {
      offsets.set(input, (offsets.get(input) ?? new Set<number>()).add(offset));
    }
    const beside = [...new Set(sources.map(({ finder }) => finder))];
    const workspace = new Workspace(reporter, {
      ...this.#options,
      finder: firstOf(finderOf(this.#options.resolve), beside),
      assume: emitter.options.mappings.covers,
    });
    const wanted = new Map(
      [...offsets].map(([input, each]) => [workspace.set.read(input)[0]?.source, each]),
    );
    workspace.link();
    if (sources.length > 0) checkFeatureOption(workspace, this.#options);
    const select = (module: Module): TypedefEvent[] =>
      module.units.flatMap(typedefStatements)
        .filter((statement) => wanted.get(statement.source)?.has(statement.offset))
        .flatMap((statement) =>
          (checkUnique(statement) && workspace.types.typedef(statement)) || []
        );
    deliver(workspace, emitter, { select, binder: new TypedefBinder(workspace) });
  }
}

function namesOf(
  { names }: GeneratorOptions,
  lang: Language,
  target: Target,
): NamesFile | undefined {
  if (names === undefined || names === false) return undefined;
  const file = new NamesFile(lang, target);
  if (names === true) return file;
  if (!isChunk(names)) throw new TypeError('"names" is the content of a names file, or true');
  // Whoever listens, to go on without the pins would move names.
  const reporter = new Reporter();
  file.read("<names>", names, reporter);
  reporter.throwUnheard();
  return file;
}

function originOf(typedef: Typedef): Origin {
  const origin = origins.get(typedef);
  if (origin) return origin;
  throw new TypeError("generate takes the very typedefs that parseTypedefs or parseFile returned");
}

function finish(emitter: TargetEmitter, reporter: Reporter): OutputFile[] {
  const files = emitter.finish();
  emitter.options.mappings.warnOfUnused(reporter, "<registry>");
  return files;
}
