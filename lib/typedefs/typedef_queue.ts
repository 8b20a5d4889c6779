import type { ModuleSet } from "../modules/module_set.ts";
import { findDefinition, findInModule } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Unit } from "../modules/unit.ts";
import { isBuiltin } from "./builtins.ts";
import { flatten, type TypedefEvent } from "./effective_type.ts";
import { mayHaveAnchors } from "./patterns.ts";
import type { TypeResolver } from "./type_resolver.ts";

/** Waiting for the end of all input, since a later module can change the answer. */
const END = Symbol("end");

/** Waiting for the typedef's own module to close. */
const CLOSE = Symbol("close");

/** What a typedef waits for. A string is the name of another typedef. */
type Obstacle = typeof END | typeof CLOSE | string;

/** Resolves typedefs while the input still streams, each as soon as all it refers to is known. */
export class TypedefQueue {
  readonly #set: ModuleSet;
  readonly #types: TypeResolver;
  readonly #emit: (statement: Statement, event: TypedefEvent) => void;
  readonly #waiting = new Map<string, Statement[]>();
  readonly #awaitsImport = new Set<Unit>();
  /** Those that wait for their module to close. */
  #open: Statement[] = [];

  constructor(
    set: ModuleSet,
    types: TypeResolver,
    emit: (statement: Statement, event: TypedefEvent) => void,
  ) {
    this.#set = set;
    this.#types = types;
    this.#emit = emit;
  }

  /** Takes a typedef that has just closed. One that is never emitted is left for the end. */
  offer(first: Statement): void {
    const work = [first];
    for (const typedef of work) {
      const { argument: name, unit, parent } = typedef;
      const isFirst = parent!.definition("typedef", name) === typedef;
      if (!unit.module || unit.broken || !isFirst || !isInScope(typedef)) continue;
      const type = typedef.first("type");
      const obstacle = type && this.#obstacle(type, typedef);
      if (obstacle === END) continue;
      if (obstacle === CLOSE) this.#open.push(typedef);
      else if (obstacle) {
        const waiting = this.#waiting.get(obstacle);
        if (waiting) waiting.push(typedef);
        else this.#waiting.set(obstacle, [typedef]);
      } else {
        const event = this.#types.typedef(typedef);
        if (event) this.#emit(typedef, event);
        for (const woken of this.#waiting.get(name) ?? []) work.push(woken);
        this.#waiting.delete(name);
      }
    }
  }

  moduleClosed(): void {
    const open = this.#open;
    this.#open = [];
    for (const typedef of open) this.offer(typedef);
  }

  #obstacle(type: Statement, typedef: Statement): Obstacle | undefined {
    const { unit } = type;
    const laterInModule = unit.closed ? END : CLOSE;
    if (!isBuiltin(type.argument)) {
      const obstacle = this.#baseObstacle(type, typedef);
      if (obstacle) return obstacle;
    }
    for (const child of type.children) {
      let obstacle: Obstacle | undefined;
      if (child.keyword === "type") obstacle = this.#obstacle(child, typedef);
      // `regexp-posix` may come after the typedefs.
      else if (child.keyword === "pattern") {
        if (!unit.closed && mayHaveAnchors(child.argument)) obstacle = CLOSE;
      } else if (child.keyword === "base") {
        if (typedef.first("default")) obstacle = END;
        else if (!findDefinition(child, "identity")) obstacle = laterInModule;
      } else if (child.first("if-feature")) obstacle = END;
      if (obstacle !== undefined) return obstacle;
    }
    return undefined;
  }

  #baseObstacle(type: Statement, typedef: Statement): Obstacle | undefined {
    const { unit } = type;
    const [prefix, name] = splitName(type.argument);
    let definition: Statement | undefined;
    if (prefix === undefined || prefix === unit.prefix) {
      definition = findDefinition(type, "typedef");
      if (unit.closed && !(definition && this.#types.isSettled(definition))) {
        // Only a dated import can still settle it, by way of another typedef here.
        if (!definition || !this.#awaitsImport.has(unit)) return END;
      }
    } else {
      // Without a date, a newer revision may yet come.
      const imported = unit.imports.get(prefix);
      const date = imported?.statement.value("revision-date");
      if (!imported || date === undefined) return END;
      this.#awaitsImport.add(unit);
      const namesakes = this.#set.namesakes(imported.statement.argument);
      imported.module = namesakes.find(({ revision }) => revision === date)?.module;
      definition = imported.module && findInModule(imported.module, "typedef", name);
    }
    if (!definition || !this.#types.isSettled(definition)) return name || END;
    // A default can be checked only against all the identities.
    const base = this.#types.typedef(definition)?.type;
    const hasIdentities = base && flatten(base).some((member) => member.base === "identityref");
    return hasIdentities && typedef.first("default") ? END : undefined;
  }
}

/** A typedef inside another is misplaced, and is no definition. */
function isInScope({ parent }: Statement): boolean {
  for (; parent; parent = parent.parent) if (parent.keyword === "typedef") return false;
  return true;
}
