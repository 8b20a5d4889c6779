import type { DiagnosticCode } from "./codes.ts";
import { type Diagnostic, excerpts } from "./diagnostic.ts";
import { faultyModel } from "./error.ts";
import { MAX_DIAGNOSTICS } from "./limits.ts";
import type { Place, Source } from "./source.ts";

/** How a call reports faults in its input. */
export interface ReportOptions {
  /** The input's name in diagnostics. */
  readonly file?: string;
  /**
   * Takes each error and warning, and the call goes on with what is sound. Without it, errors are
   * thrown as one `YangError` and warnings are dropped.
   */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export type Severity = Diagnostic["severity"];
export type DataDetails = Pick<Diagnostic, "path" | "errorTag" | "errorAppTag" | "errorMessage">;

/** An error as it was found, whatever severity it was then shown with. */
export interface Fault {
  readonly at: Place;
  readonly code: DiagnosticCode;
  readonly message: string;
}

export interface ReporterOptions extends ReportOptions {
  readonly strict?: boolean | undefined;
  /** The codes whose faults are warnings. */
  readonly warn?: readonly DiagnosticCode[] | undefined;
}

/** Collects a run's diagnostics, each once, up to the cap. */
export class Reporter {
  /** Whether a fault that changes no result is an error all the same, as for `check`. */
  readonly strict: boolean;
  readonly diagnostics: Diagnostic[] = [];
  /** Counts go on past the cap. */
  readonly counts: Record<Severity, number> = { error: 0, warning: 0 };
  /** The errors up to the cap, with those that were demoted. */
  readonly faults: Fault[] = [];
  /** Whether any statement has a fault, shown or not. */
  isSpoilt = false;
  /** While set, errors are reported as warnings. */
  demoted = false;
  #isSilent = false;
  readonly #warned: readonly DiagnosticCode[];
  readonly #listener: ReportOptions["onDiagnostic"];
  readonly #seen = new Map<Source, Map<string, Diagnostic>>();

  constructor(options: ReporterOptions = {}) {
    this.strict = options.strict ?? false;
    this.#warned = options.warn ?? [];
    this.#listener = options.onDiagnostic;
  }

  error(at: Place, code: DiagnosticCode, message: string, details?: DataDetails): void {
    this.report("error", at, code, message, details);
  }

  warn(at: Place, code: DiagnosticCode, message: string): void {
    this.report("warning", at, code, message);
  }

  /** Reports an error that stops the run, and so is one even amid lenient work. */
  refuse({ at, code, message }: Fault): void {
    this.#within(false, false, () => this.error(at, code, message));
  }

  /** Runs work whose failure spoils nothing that was asked for. */
  leniently<T>(work: () => T): T {
    return this.#within(true, this.#isSilent, work);
  }

  /** Runs work whose faults stay with their statements, to be shown if they come to matter. */
  silently<T>(work: () => T): T {
    return this.#within(true, true, work);
  }

  #within<T>(demoted: boolean, isSilent: boolean, work: () => T): T {
    const before = [this.demoted, this.#isSilent] as const;
    [this.demoted, this.#isSilent] = [demoted, isSilent];
    try {
      return work();
    } finally {
      [this.demoted, this.#isSilent] = before;
    }
  }

  /** The severity that an error of this code is shown with. A limit cannot be waived. */
  severityOf(code: DiagnosticCode): Severity {
    return this.demoted || (code !== "limit" && this.#warned.includes(code)) ? "warning" : "error";
  }

  /** Whether further diagnostics of this severity are only counted. */
  isFull(severity: Severity): boolean {
    return this.counts[severity] >= MAX_DIAGNOSTICS;
  }

  report(
    gravity: Severity,
    at: Place,
    code: DiagnosticCode,
    message: string,
    details?: DataDetails,
  ): void {
    const { source, offset } = at;
    const severity = gravity === "error" ? this.severityOf(code) : gravity;
    // A statement of a grouping is looked at once for each use, but is at fault only once.
    const key = keyOf(at, message, details);
    const seen = this.#seen.get(source) ?? new Map<string, Diagnostic>();
    const earlier = seen.get(key);
    if (earlier && (earlier.severity === "error" || severity === "warning")) return;
    if (gravity === "error" && this.faults.length < MAX_DIAGNOSTICS) {
      this.faults.push({ at, code, message });
    }
    if (this.#isSilent) return;
    if (earlier) this.withdraw(at, message, details);
    const full = this.isFull(severity);
    this.counts[severity]++;
    if (full) return;
    const { line, column } = offset < 0 ? { line: 0, column: 0 } : source.locate(offset);
    const diagnostic = { file: source.name, line, column, severity, code, message, ...details };
    const excerpt = offset < 0 ? undefined : source.excerpt(offset);
    if (excerpt) excerpts.set(diagnostic, excerpt);
    this.#seen.set(source, seen.set(key, diagnostic));
    this.diagnostics.push(diagnostic);
    this.#listener?.(diagnostic);
  }

  /** Takes back a warning whose cause has turned out to be an error. */
  withdraw(at: Place, message: string, details?: DataDetails): void {
    const earlier = this.#seen.get(at.source)?.get(keyOf(at, message, details));
    const index = earlier?.severity === "warning" ? this.diagnostics.indexOf(earlier) : -1;
    if (index < 0) return;
    this.diagnostics.splice(index, 1);
    this.counts.warning--;
  }

  /** By file, in the order that the files were first at fault, then by position. */
  sorted(): Diagnostic[] {
    const files = [...new Set(this.diagnostics.map(({ file }) => file))];
    return [...this.diagnostics].sort((a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column
    );
  }

  get errors(): Diagnostic[] {
    return this.diagnostics.filter(({ severity }) => severity === "error");
  }

  /** Throws the errors so far, unless the caller listens for them. */
  throwUnheard(): void {
    if (this.counts.error > 0 && !this.#listener) throw faultyModel(this.errors);
  }
}

function keyOf({ offset }: Place, message: string, details: DataDetails | undefined): string {
  return `${offset} ${message} ${details?.path ?? ""}`;
}
