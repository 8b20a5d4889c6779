import { Refusal } from "../../codecs/rule.ts";
import type { Identities } from "../../modules/identities.ts";
import { findDefinition } from "../../modules/scope.ts";
import type { Statement } from "../../modules/statement.ts";
import { isBuiltin } from "../../typedefs/builtins.ts";
import { defaultAsJson, isUnavailable } from "../../typedefs/defaults.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { leafrefTargets } from "../build/leaf_types.ts";

/** Finds the definitions that a `default` names, whose features and status bear on it. */
export class DefaultNames {
  /** For each `type` statement, its enums or bits that have an `if-feature`. */
  readonly #conditional = new Map<Statement, readonly Statement[]>();
  readonly #identities: Identities;

  constructor(identities: Identities) {
    this.#identities = identities;
  }

  /**
   * Its identity, or those of its enums or bits that are conditional. `written` is the statement of
   * `type`. Undefined where the default is no value of the type, whatever the features.
   */
  of(statement: Statement, written: Statement, type: EffectiveType): Statement[] | undefined {
    const { argument } = statement;
    if (type.base === "leafref") {
      const target = leafrefTargets.get(type)?.first("type");
      return target && this.of(statement, target, type.target!);
    }
    if (type.base === "union") {
      for (const [index, member] of builtinOf(written).all("type").entries()) {
        const found = this.of(statement, member, type.members[index]!);
        if (found) return found;
      }
      return undefined;
    }
    const names = type.base === "bits" ? argument.split(/[ \t\r\n]+/) : [argument];
    const members = this.#conditionalIn(written).filter((each) => names.includes(each.argument));
    if (members.length > 0) return members;
    const isRefused = defaultAsJson(statement, type) instanceof Refusal;
    if (isRefused && !isUnavailable(statement, type, this.#identities)) return undefined;
    const identity = type.base === "identityref" && findDefinition(statement, "identity");
    return identity ? [identity] : [];
  }

  #conditionalIn(type: Statement): readonly Statement[] {
    let members = this.#conditional.get(type);
    if (!members) {
      const base = baseOf(type);
      const own = type.children.filter((member) => member.first("if-feature"));
      const inherited = base ? this.#conditionalIn(base) : [];
      this.#conditional.set(type, members = own.length > 0 ? [...inherited, ...own] : inherited);
    }
    return members;
  }
}

/** The `type` statement of the typedef that a sound one names. */
function baseOf(type: Statement): Statement | undefined {
  return isBuiltin(type.argument) ? undefined : findDefinition(type, "typedef")?.first("type");
}

function builtinOf(type: Statement): Statement {
  const base = baseOf(type);
  return base ? builtinOf(base) : type;
}
