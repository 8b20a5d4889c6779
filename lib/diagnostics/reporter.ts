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

/** Collects a run's diagnostics, each once, up to the cap. */
export class Reporter {
  /** Whether a fault that changes no result is an error all the same, as for `check`. */
  readonly strict: boolean;
  readonly diagnostics: Diagnostic[] = [];
  /** Counts go on past the cap. */
  readonly counts: Record<Severity, number> = { error: 0, warning: 0 };
  /** While set, errors are reported as warnings. */
  demoted = false;
  readonly #listener: ReportOptions["onDiagnostic"];
  readonly #seen = new Map<Source, Set<string>>();

  constructor(options: ReportOptions & { strict?: boolean } = {}) {
    this.strict = options.strict ?? false;
    this.#listener = options.onDiagnostic;
  }

  error(at: Place, code: DiagnosticCode, message: string, details?: DataDetails): void {
    this.report(this.demoted ? "warning" : "error", at, code, message, details);
  }

  warn(at: Place, code: DiagnosticCode, message: string): void {
    this.report("warning", at, code, message);
  }

  /** Runs work whose failure spoils nothing that was asked for. */
  leniently<T>(work: () => T): T {
    const before = this.demoted;
    this.demoted = true;
    try {
      return work();
    } finally {
      this.demoted = before;
    }
  }

  /** Whether further diagnostics of this severity are only counted. */
  isFull(severity: Severity): boolean {
    return this.counts[severity] >= MAX_DIAGNOSTICS;
  }

  report(
    severity: Severity,
    { source, offset }: Place,
    code: DiagnosticCode,
    message: string,
    details?: DataDetails,
  ): void {
    // A statement of a grouping is looked at once for each use, but is at fault only once.
    const key = `${offset} ${message} ${details?.path ?? ""}`;
    const seen = this.#seen.get(source) ?? new Set();
    if (seen.has(key)) return;
    const full = this.isFull(severity);
    this.counts[severity]++;
    if (full) return;
    this.#seen.set(source, seen.add(key));
    const { line, column } = offset < 0 ? { line: 0, column: 0 } : source.locate(offset);
    const diagnostic = { file: source.name, line, column, severity, code, message, ...details };
    const excerpt = offset < 0 ? undefined : source.excerpt(offset);
    if (excerpt) excerpts.set(diagnostic, excerpt);
    this.diagnostics.push(diagnostic);
    this.#listener?.(diagnostic);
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
