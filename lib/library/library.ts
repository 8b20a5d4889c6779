import { type ParseOptions, showValue } from "../codecs/codec.ts";
import { Refusal } from "../codecs/rule.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { faultyModel, YangError } from "../diagnostics/error.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Statement } from "../modules/statement.ts";
import { textInput } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import type { ModelOptions } from "../typedefs/read_typedefs.ts";
import { LinkedModels, type Model, ownFaults } from "./models.ts";
import { Fields, type YangObject } from "./object.ts";
import { attempt, type LibraryIssue, type LibraryResult } from "./result.ts";
import type { YangValue } from "./value.ts";

/** How `registerModelFile` reaches what is private. */
export let addModel: (library: YangLibrary, name: string, model: Model) => void;

/**
 * Decodes JSON values by the typedefs of models that are known only at run time.
 *
 * @example
 * ```ts
 * import { YangLibrary } from "@yangtype/yangtype";
 *
 * const library = new YangLibrary();
 * library.registerModel("net", "typedef port { type uint16; }");
 * console.log(library.parseAs("net", "port", 443)); // { kind: "uint16", value: 443 }
 * console.log(library.parse("net", { port: 80 }).get("port")?.value); // 80
 * ```
 */
export class YangLibrary {
  readonly #options: ModelOptions;
  readonly #models = new Map<string, Model>();
  readonly #told = new Set<string>();
  #linked: LinkedModels | undefined;

  static {
    addModel = (library, name, model) => library.#add(name, model);
  }

  /** Makes an empty library. */
  constructor(options: Omit<ModelOptions, "file"> = {}) {
    this.#options = options;
  }

  /**
   * Adds a model under a name of your choosing, in the place of any that has the name. Throws
   * `faulty-model` for a fault of its own. Its imports may be registered later.
   */
  registerModel(name: string, text: Chunk): this {
    // Copied, as it is read again whenever the models change.
    const own = text instanceof Uint8Array ? new Uint8Array(text) : text;
    this.#add(name, { input: textInput(name, own) });
    return this;
  }

  /** The names of the models, in the order of their first registration. */
  modelNames(): string[] {
    return [...this.#models.keys()];
  }

  /** The names that `parse` and `parseAs` take for a model. */
  typedefNames(model: string): string[] {
    return [...this.#typedefs(model).keys()];
  }

  /** Decodes an object whose keys are names of typedefs. Throws for its first issue. */
  parse(model: string, json: unknown, options?: ParseOptions): YangObject {
    const fields = new Fields();
    for (const [key, value] of this.#entries(model, json)) {
      fields.set(key, this.parseAs(model, key, value, options));
    }
    return fields;
  }

  /** As `parse`, but it returns every issue and never throws. */
  safeParse(model: string, json: unknown, options?: ParseOptions): LibraryResult<YangObject> {
    const entries = attempt(() => this.#entries(model, json));
    if (!entries.ok) return entries;
    const fields = new Fields();
    const issues: LibraryIssue[] = [];
    for (const [key, value] of entries.value) {
      const result = this.safeParseAs(model, key, value, options);
      if (result.ok) fields.set(key, result.value);
      else issues.push(...result.issues);
    }
    return issues.length > 0 ? { ok: false, issues } : { ok: true, value: fields };
  }

  /** Decodes one value as a typedef. */
  parseAs(model: string, typedef: string, json: unknown, options?: ParseOptions): YangValue {
    const value = this.#decode(model, typedef, json, options);
    if (!(value instanceof Refusal)) return value;
    throw new YangError("invalid-value", describe(typedef, json, value));
  }

  /** As `parseAs`, but it returns the issue and never throws. */
  safeParseAs(
    model: string,
    typedef: string,
    json: unknown,
    options?: ParseOptions,
  ): LibraryResult<YangValue> {
    const result = attempt(() => this.#decode(model, typedef, json, options), typedef);
    if (!result.ok) return result;
    const { value } = result;
    if (!(value instanceof Refusal)) return { ok: true, value };
    const { code: rule, ...texts } = value.result.issues[0]!;
    const message = describe(typedef, json, value);
    return {
      ok: false,
      issues: [{ ...texts, code: "invalid-value", message, key: typedef, rule }],
    };
  }

  /** A fault in the options is found again whenever the models change, but is told once. */
  #report(faults: readonly Diagnostic[]): void {
    const { onDiagnostic } = this.#options;
    const errors = faults.filter(({ severity }) => severity === "error");
    if (!onDiagnostic && errors.length > 0) throw faultyModel(errors);
    for (const fault of faults) {
      if (this.#told.has(fault.message)) continue;
      if (fault.line === 0) this.#told.add(fault.message);
      onDiagnostic?.(fault);
    }
  }

  #link(): LinkedModels {
    const linked = new LinkedModels(this.#models, this.#options);
    this.#report(linked.featureFaults(this.#options));
    return linked;
  }

  #add(name: string, model: Model): void {
    this.#report(ownFaults(model, this.#options));
    this.#models.set(name, model);
    this.#linked = undefined;
  }

  #typedefs(model: string): ReadonlyMap<string, Statement> {
    if (!this.#models.has(model)) {
      const hint = suggest(model, this.#models.keys());
      throw new YangError("model-not-found", `no model is registered as ${quote(model)}${hint}`);
    }
    return (this.#linked ??= this.#link()).typedefs(model);
  }

  #entries(model: string, json: unknown): [string, unknown][] {
    this.#typedefs(model);
    const kind = Object.prototype.toString.call(json).slice("[object ".length, -1);
    if (kind !== "Object") {
      const found = showValue(json) === "an object" ? `an instance of ${kind}` : showValue(json);
      throw new YangError("not-an-object", `expected a JSON object, found ${found}`);
    }
    return Object.entries(json as object).filter(([, value]) => value !== undefined);
  }

  #decode(model: string, name: string, json: unknown, options?: ParseOptions): YangValue | Refusal {
    const typedefs = this.#typedefs(model);
    const statement = typedefs.get(name);
    if (!statement) {
      const message = `model "${model}" has no typedef ${quote(name)}`;
      throw new YangError("typedef-not-found", message + suggest(name, typedefs.keys()));
    }
    const { rule, module } = this.#linked!.compile(statement);
    return rule.fromJson(json, { strict: options?.strict ?? false, module }) as YangValue | Refusal;
  }
}

function describe(typedef: string, json: unknown, refusal: Refusal): string {
  return `invalid ${typedef} (${showValue(json)}): ${refusal.explanation}`;
}
