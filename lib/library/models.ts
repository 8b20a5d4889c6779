import type { Rule } from "../codecs/rule.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { faultyModel } from "../diagnostics/error.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { reportSelection, selectionFaults } from "../modules/feature_selection.ts";
import { type Finder, finderOf, firstOf } from "../modules/module_set.ts";
import { scopeNames } from "../modules/scope.ts";
import type { Statement } from "../modules/statement.ts";
import type { Unit } from "../modules/unit.ts";
import { TypedefBinder } from "../schema/bind_typedefs.ts";
import type { Input } from "../text/input.ts";
import { checkFeatureOption } from "../typedefs/check_features.ts";
import type { ModelOptions } from "../typedefs/read_typedefs.ts";
import { typedefStatements, Workspace } from "../typedefs/workspace.ts";
import { taggedRule } from "./value.ts";

export interface Model {
  readonly input: Input;
  /** Finds the imports beside a file. */
  readonly finder?: Finder | undefined;
}

export interface CompiledTypedef {
  readonly module: string;
  readonly rule: Rule;
}

/** The faults that a model has whatever it is later joined with. */
export function ownFaults({ input }: Model, options: ModelOptions): Diagnostic[] {
  const reporter = new Reporter();
  const workspace = new Workspace(reporter, { ...options, finder: finderOf(undefined) });
  workspace.set.read(input);
  workspace.link();
  for (const unit of workspace.inputUnits()) workspace.typedefsOf(unit);
  const isOwn = ([name]: [string, unknown]): boolean =>
    workspace.set.modules.some((module) => module.name === name);
  const features = Object.fromEntries(Object.entries(options.features ?? {}).filter(isOwn));
  checkFeatureOption(workspace, { ...options, features });
  return reporter.diagnostics.filter(({ code }) => code !== "module-not-found");
}

/** A library's models, linked. They import each other and share their identities. */
export class LinkedModels {
  readonly #workspace: Workspace;
  readonly #binder: TypedefBinder;
  readonly #units = new Map<string, Unit[]>();
  readonly #typedefs = new Map<string, Map<string, Statement>>();
  readonly #compiled = new Map<Statement, CompiledTypedef | Diagnostic[]>();

  constructor(models: ReadonlyMap<string, Model>, options: ModelOptions) {
    const beside = [...models.values()].map((model) => model.finder);
    const finder = firstOf(finderOf(options.resolve), beside);
    this.#workspace = new Workspace(new Reporter(), { ...options, finder, keepDuplicates: true });
    for (const [name, { input }] of models) this.#units.set(name, this.#workspace.set.read(input));
    this.#workspace.link();
    this.#binder = new TypedefBinder(this.#workspace);
  }

  /** What is wrong with the option `features`. A module that is missing may be registered yet. */
  featureFaults({ features = {}, onDiagnostic }: ModelOptions): Diagnostic[] {
    const { set, types } = this.#workspace;
    const isLoaded = (name: string): boolean => set.modules.some((module) => module.name === name);
    const reporter = new Reporter();
    for (const [name, names] of Object.entries(features)) {
      const faults = selectionFaults({ [name]: names }, set.modules, types.features);
      reportSelection(faults, reporter, onDiagnostic !== undefined || !isLoaded(name));
    }
    return reporter.diagnostics;
  }

  /** A model's typedefs by name. Where names clash, all but the first have their scope's too. */
  typedefs(model: string): ReadonlyMap<string, Statement> {
    let byName = this.#typedefs.get(model);
    if (byName) return byName;
    this.#typedefs.set(model, byName = new Map());
    const own = this.#units.get(model)!;
    const units = new Set(own.flatMap((unit) => unit.isSubmodule ? unit : unit.module!.units));
    const all = [...units].flatMap(typedefStatements);
    const isTop = (statement: Statement): boolean => !statement.parent!.parent;
    for (const statement of [...all.filter(isTop), ...all.filter((each) => !isTop(each))]) {
      const { argument: name, unit } = statement;
      const path = [...scopeNames(statement), name].join("/");
      const free = [name, path, `${unit.module?.name}:${path}`].find((key) => !byName.has(key));
      if (free !== undefined) byName.set(free, statement);
    }
    return byName;
  }

  /** Compiles a typedef at its first use. Throws if it is at fault. */
  compile(statement: Statement): CompiledTypedef {
    let compiled = this.#compiled.get(statement);
    if (!compiled) {
      const { types, reporter } = this.#workspace;
      const before = reporter.errors.length;
      const typedef = types.typedef(statement);
      if (typedef) this.#binder.bind(typedef);
      // With no new error, it depends on a typedef that has had one.
      const errors = reporter.errors.slice(reporter.errors.length > before ? before : 0);
      compiled = typedef ? { module: typedef.module, rule: taggedRule(typedef.type) } : errors;
      this.#compiled.set(statement, compiled);
    }
    if (Array.isArray(compiled)) throw faultyModel(compiled);
    return compiled;
  }
}
