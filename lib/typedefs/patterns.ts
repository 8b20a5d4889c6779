import { quote } from "../diagnostics/excerpt.ts";
import type { Statement } from "../modules/statement.ts";
import type { Unit } from "../modules/unit.ts";
import { withoutAnchors } from "../pattern/anchors.ts";
import { parsePattern, PatternError } from "../pattern/parse.ts";
import type { EffectivePattern } from "./effective_type.ts";
import { errorTextsOf } from "./ranges.ts";

interface Verdict {
  readonly error?: PatternError;
  readonly foreign?: string | undefined;
}

export function mayHaveAnchors(pattern: string): boolean {
  return /(^|[(|])\^|\$($|[)|])/.test(pattern);
}

/** Checks `pattern` statements (RFC 7950 §9.4.5), each distinct text once. */
export class Patterns {
  readonly #anchors: boolean;
  readonly #verdicts = new Map<string, Verdict>();
  readonly #posix = new Map<Unit, boolean>();

  constructor(anchors: boolean) {
    this.#anchors = anchors;
  }

  read(statement: Statement): EffectivePattern | undefined {
    const { argument: pattern, unit } = statement;
    const { error, foreign } = this.#verdict(pattern);
    if (error) {
      const code = error.overLimit ? "limit" : "bad-pattern";
      return statement.error(code, `bad pattern ${quote(pattern, 60)}: ${error.message}`);
    }
    let xsd = pattern;
    if (foreign && !this.#isPosix(unit)) {
      statement.lint("bad-pattern", `bad pattern ${quote(pattern, 60)}: ${foreign}`);
    }
    if (mayHaveAnchors(pattern)) {
      if (this.#anchors || this.#isPosix(unit)) xsd = withoutAnchors(pattern);
      else if (pattern.startsWith("^") && pattern.endsWith("$")) {
        statement.warn(
          "anchored-pattern",
          '"^" and "$" are plain characters in a YANG pattern, so values must hold them; ' +
            "--anchors reads them as anchors",
        );
      }
    }
    const invert = statement.value("modifier") === "invert-match";
    return { pattern, invert, xsd, ...errorTextsOf(statement) };
  }

  #verdict(pattern: string): Verdict {
    let verdict = this.#verdicts.get(pattern);
    if (verdict) return verdict;
    try {
      let foreign: string | undefined;
      parsePattern(pattern, (what) => foreign ??= what);
      verdict = { foreign };
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      verdict = { error };
    }
    this.#verdicts.set(pattern, verdict);
    return verdict;
  }

  /** Whether the file or its module declares OpenConfig's `regexp-posix`. */
  #isPosix(unit: Unit): boolean {
    let posix = this.#posix.get(unit);
    if (posix === undefined) {
      posix = [unit, unit.module?.main].some((each) =>
        each?.root.children.some(({ keyword }) => keyword.endsWith(":regexp-posix"))
      );
      if (unit.closed) this.#posix.set(unit, posix);
    }
    return posix;
  }
}
