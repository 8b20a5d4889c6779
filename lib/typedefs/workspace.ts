import type { Reporter } from "../diagnostics/reporter.ts";
import { isIdentifier } from "../modules/check_argument.ts";
import { checkGrammar } from "../modules/check_grammar.ts";
import { link } from "../modules/link.ts";
import { type Finder, ModuleSet } from "../modules/module_set.ts";
import { holdsDefinitions } from "../modules/portions.ts";
import { checkUnique } from "../modules/scope.ts";
import { slim } from "../modules/slim.ts";
import { isAbsolute, NO_STATEMENTS, type Statement } from "../modules/statement.ts";
import type { Module, Unit } from "../modules/unit.ts";
import type { TypedefEvent } from "./effective_type.ts";
import { type Assumption, type TypeOptions, TypeResolver } from "./type_resolver.ts";
import { TypedefQueue } from "./typedef_queue.ts";

export interface WorkspaceOptions extends TypeOptions {
  readonly finder: Finder;
  /** Keeps every statement, as the schema tree needs. */
  readonly whole?: boolean;
  /** With `whole`, for a lazy schema: reads the bodies of modules only as they are reached. */
  readonly outline?: boolean;
  readonly keepDuplicates?: boolean;
  readonly assume?: Assumption | undefined;
  /** Told of all the modules once they are loaded, before any feature or identity counts. */
  readonly onLinked?: ((modules: readonly Module[]) => void) | undefined;
  /** Takes each typedef of the inputs that can be resolved before their end. */
  readonly onEarlyTypedef?: (event: TypedefEvent) => void;
}

/** The `typedef` statements of a unit, in the order written. */
export function typedefStatements({ root, hasInnerTypedef }: Unit): readonly Statement[] {
  return hasInnerTypedef ? typedefsBelow(root, []) : root.all("typedef");
}

function typedefsBelow(scope: Statement, found: Statement[]): Statement[] {
  for (const child of scope.children) {
    if (child.keyword === "typedef") found.push(child);
    else if (child.children.length > 0 && (!child.isExtension || holdsDefinitions(child))) {
      typedefsBelow(child, found);
    }
  }
  return found;
}

/** The models of one run: read the inputs into `set`, call `link`, then ask for typedefs. */
export class Workspace {
  readonly reporter: Reporter;
  readonly set: ModuleSet;
  readonly types: TypeResolver;
  readonly #onLinked: WorkspaceOptions["onLinked"];

  constructor(reporter: Reporter, options: WorkspaceOptions) {
    const { finder, whole = false, keepDuplicates, onEarlyTypedef } = options;
    this.reporter = reporter;
    this.#onLinked = options.onLinked;
    this.types = new TypeResolver(options, options.assume);
    this.set = new ModuleSet(reporter, {
      finder,
      whole,
      outline: options.outline,
      keepDuplicates,
      onTypedef: (typedef) => {
        queue?.offer(typedef);
        // No diagnostic can come later for what is inside a typedef that is done with.
        if (this.types.isSettled(typedef)) typedef.source.unpinFrom(typedef.offset + 1);
      },
      onClose: (unit) => {
        if (!queue) return;
        queue.moduleClosed();
        slim(unit);
      },
    });
    const queue: TypedefQueue | undefined = onEarlyTypedef &&
      new TypedefQueue(this.set, this.types, (statement, event) => {
        // Nothing reads it again, and a long stream's memory is mostly this.
        statement.children = NO_STATEMENTS;
        onEarlyTypedef(event);
      });
  }

  /** Loads the imports, and checks the grammar of what was kept of the inputs. */
  link(): void {
    link(this.set);
    const { modules, inputs } = this.set;
    this.#onLinked?.(modules);
    const units = modules.flatMap((module) => module.isInput ? module.units : []);
    for (const unit of new Set([...inputs, ...units])) {
      if (!unit.broken) checkGrammar(unit.root, unit.whole ? undefined : "typedef");
    }
    this.types.identities.link(modules, this.types.features);
  }

  /** The sound typedefs of a unit that have not been passed on early. */
  typedefsOf(unit: Unit): TypedefEvent[] {
    const events: TypedefEvent[] = [];
    if (unit.broken || !unit.module) return events;
    for (const statement of typedefStatements(unit)) {
      if (!checkUnique(statement) || this.#wasPassedOn(statement)) continue;
      const event = this.types.typedef(statement);
      if (event) events.push(event);
    }
    return events;
  }

  /** It has lost its substatements. One that never had any has failed, if it is settled. */
  #wasPassedOn(typedef: Statement): boolean {
    return typedef.children.length === 0 && this.types.isSettled(typedef);
  }

  /** The modules of the inputs, less any whose name is malformed and so unfit for a file. */
  inputModules(): Module[] {
    return this.set.modules.filter(({ name, isInput }) => isInput && (!name || isIdentifier(name)));
  }

  /** Whether any typedef that was read may have a leafref whose target only the schema can tell. */
  hasAbsoluteLeafrefs(): boolean {
    const has = (statement: Statement): boolean =>
      statement.keyword === "path" ? isAbsolute(statement.argument) : statement.children.some(has);
    return this.set.modules.some(({ units }) => units.some(({ root }) => has(root)));
  }

  /** The units whose typedefs the user asked for: an input module brings its submodules. */
  inputUnits(): Unit[] {
    const wanted = (module: Module): Unit[] =>
      module.units.filter((unit) => unit.isInput || (module.main.isInput && module.isInput));
    return this.set.modules.flatMap(wanted);
  }
}
