import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import { type Input, sourceOf, textInput } from "../text/input.ts";
import type { Chunk } from "../text/transcoder.ts";
import type { Statement } from "./statement.ts";
import { label, type Module, newest, type Unit } from "./unit.ts";
import { UnitReader } from "./unit_reader.ts";

/**
 * Supplies the text of a module or submodule that an `import` or `include` names. `revision` is
 * undefined where any will do, and the newest is then the best answer.
 */
export type ModuleResolver = (
  name: string,
  revision: string | undefined,
) => Chunk | undefined | null;

/** Finds the inputs that were not given. */
export interface Finder {
  /** The revision "" asks for a module that has none. */
  find(name: string, revision: string | undefined): Input | undefined;
  /** The names that it knows without reading a file. */
  readonly names?: readonly string[] | undefined;
  /** How a user can supply a module that is not found. */
  readonly advice: string;
  /** What has kept the search from looking everywhere. */
  readonly problem?: string | undefined;
}

/** Whether a module is one that a finder is asked for. */
export function isVersionOf(
  found: { readonly name: string; readonly revision: string | undefined },
  name: string,
  revision: string | undefined,
): boolean {
  return found.name === name && (revision === undefined || (found.revision ?? "") === revision);
}

/** The finders behind resolvers that know their files' names. */
export const fileFinders: WeakMap<ModuleResolver, Finder> = /* @__PURE__ */ new WeakMap();

export function finderOf(resolve: ModuleResolver | undefined): Finder {
  const files = resolve && fileFinders.get(resolve);
  return {
    get advice() {
      return files?.problem ?? 'supply it through the "resolve" option, or among the inputs';
    },
    get names() {
      return files?.names;
    },
    find: files?.find ?? ((name, revision) => {
      const text = resolve?.(name, revision || undefined) ?? undefined;
      return text === undefined ? undefined : textInput(label({ name, revision }), text);
    }),
  };
}

/** Asks `first`, then each of `others`. */
export function firstOf(first: Finder, others: readonly (Finder | undefined)[]): Finder {
  return {
    get advice() {
      return first.advice;
    },
    get names() {
      return [first, ...others].flatMap((each) => each?.names ?? []);
    },
    find: (name, revision) =>
      others.reduce(
        (found, each) => found ?? each?.find(name, revision),
        first.find(name, revision),
      ),
  };
}

export interface ModuleSetOptions {
  readonly finder: Finder;
  /** Keeps every statement, not only what typedefs depend on. */
  readonly whole: boolean;
  /** With `whole`: reads outlines, and leaves the rest to `complete`, without the documentation. */
  readonly outline?: boolean | undefined;
  /** Treats a second module of the same name and revision as one of its own. */
  readonly keepDuplicates?: boolean | undefined;
  readonly onTypedef?: (typedef: Statement) => void;
  readonly onClose?: (unit: Unit) => void;
}

/** So few files are read whole at once: most of them will be reached, and be read twice otherwise. */
const FEW_FILES = 8;

/** The units that have been read, and the choice among their revisions. */
export class ModuleSet {
  readonly reporter: Reporter;
  readonly finder: Finder;
  /** The units of the inputs, in order. */
  readonly inputs: Unit[] = [];
  /** After linking: the inputs' modules, and all that they import. */
  readonly modules: Module[] = [];
  /** The revision that a name without a date stands for, if that one can be found. */
  readonly preferred = new Map<string, string>();
  /** Is told of each outline that has been filled in. */
  onComplete: ((unit: Unit) => void) | undefined;
  readonly #options: ModuleSetOptions;
  readonly #byName = new Map<string, Unit[]>();
  readonly #files = new Map<string, Unit[]>();
  readonly #found = new Map<string, Unit | undefined>();
  readonly #origins = new Map<Source, Input>();

  constructor(reporter: Reporter, options: ModuleSetOptions) {
    this.reporter = reporter;
    this.finder = options.finder;
    this.#options = options;
  }

  /** Starts on an input whose chunks the caller pushes. */
  open(source: Source, isInput = true): UnitReader {
    const { whole, outline, keepDuplicates, onTypedef, onClose } = this.#options;
    const wanted = (unit: Unit): boolean => !unit.original || (isInput && !!keepDuplicates);
    const isOutline = outline && this.#origins.has(source) && this.#origins.size > FEW_FILES;
    return new UnitReader(source, this.reporter, {
      isInput,
      whole,
      foldsEnums: !whole,
      part: isOutline ? "outline" : undefined,
      onHeader: (unit) => {
        if (isOutline) unit.completer = this;
        this.#admit(unit);
        return wanted(unit);
      },
      onTypedef: isInput ? onTypedef : undefined,
      onClose: (unit) => {
        if (!isInput || !wanted(unit)) return;
        this.inputs.push(unit);
        onClose?.(unit);
      },
    });
  }

  read(input: Input, isInput = true): Unit[] {
    const source = sourceOf(input);
    if (input.whole) this.#origins.set(source, input);
    return this.open(source, isInput).readAll(input);
  }

  #admit(unit: Unit): void {
    const namesakes = this.#byName.get(unit.name) ?? [];
    unit.original = namesakes.find((other) =>
      other.revision === unit.revision && other.isSubmodule === unit.isSubmodule
    );
    if (!unit.original) return void this.#byName.set(unit.name, namesakes.concat(unit));
    const { source, root } = unit.original;
    if (!unit.isInput || this.reporter.isFull("warning") || source.sameText(unit.source)) return;
    const message = `${label(unit)} is also at ${root.where()}, which is the one that is used`;
    unit.root.warn("duplicate-module", message);
  }

  /** The units of this name that have been read so far. */
  namesakes(name: string): readonly Unit[] {
    return this.#byName.get(name) ?? [];
  }

  /** The unit that an import or include means: one among the inputs, or else the finder's. */
  select(name: string, revision: string | undefined): Unit | undefined {
    const preferred = revision === undefined ? this.preferred.get(name) : undefined;
    return (preferred === undefined ? undefined : this.#select(name, preferred)) ??
      this.#select(name, revision);
  }

  #select(name: string, revision: string | undefined): Unit | undefined {
    const fits = (unit: Unit): boolean => isVersionOf(unit, name, revision);
    const given = newest(this.namesakes(name).filter((unit) => unit.isInput && fits(unit)));
    if (given) return given;
    const key = `${name}@${revision}`;
    if (!this.#found.has(key)) {
      const input = this.finder.find(name, revision);
      let units = input && this.#files.get(input.name);
      if (input && !units) this.#files.set(input.name, units = this.read(input, false));
      const found = newest(units?.filter(fits) ?? []);
      this.#found.set(key, found?.original ?? found);
    }
    return this.#found.get(key) ?? newest(this.namesakes(name).filter(fits));
  }

  /** Reads what the typedef path or an outline left out of a module. False if its input is gone. */
  complete(module: Module): boolean {
    for (const unit of module.units) {
      if (unit.whole || unit.isBare) continue;
      const input = this.#origins.get(unit.source);
      if (!input) return false;
      const earlier = new Map<number, Statement>();
      const collect = (statement: Statement): void => {
        earlier.set(statement.offset, statement);
        statement.children.forEach(collect);
      };
      collect(unit.root);
      const onHeader = (read: Unit): boolean => read === unit;
      const part = unit.completer && "body";
      unit.completer = undefined;
      const options = { isInput: false, whole: true, part, earlier, onHeader } as const;
      new UnitReader(unit.source, this.reporter, options).readAll(input);
      if (part) this.onComplete?.(unit);
    }
    return true;
  }
}
