import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.ts";
import { printable } from "../diagnostics/excerpt.ts";
import { MAX_DIAGNOSTICS } from "../diagnostics/limits.ts";
import type { Reporter, Severity } from "../diagnostics/reporter.ts";
import { IoError } from "../host/io_error.ts";
import { Progress } from "../host/progress.ts";
import type { Output } from "../host/terminal.ts";

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** One line of JSON, with nothing in it that would steer a terminal. */
export function jsonLine(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** What one run of a command tells the user, and the exit status that follows from it. */
export class Run {
  readonly out: Output;
  readonly progress: Progress;
  /** Whether diagnostics go to standard output, as JSON. */
  json = false;
  readonly #err: Output;
  readonly #counts: Record<Severity, number> = { error: 0, warning: 0 };
  #ioFailed = false;

  constructor(out: Output, err: Output) {
    this.out = out;
    this.#err = err;
    this.progress = new Progress(err);
  }

  get errors(): number {
    return this.#counts.error;
  }

  get warnings(): number {
    return this.#counts.warning;
  }

  /** A line of the program's own. */
  say(text: string): void {
    this.progress.clear();
    this.out.flush();
    this.#err.line(`yangtype: ${printable(text)}`);
    this.#err.flush();
  }

  failIo(error: IoError): void {
    this.#ioFailed = true;
    this.say(error.message);
  }

  /** Runs the work for one file. If that cannot be read, the others still have their turn. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      this.failIo(error);
    }
  }

  /** `except` have been shown before. */
  report(reporter: Reporter, except: ReadonlySet<Diagnostic> = new Set()): void {
    const counts = { ...reporter.counts };
    for (const { severity } of except) counts[severity]--;
    this.show(reporter.sorted().filter((each) => !except.has(each)), counts);
  }

  /** `counts` include the diagnostics past the cap. */
  show(diagnostics: readonly Diagnostic[], counts: Readonly<Record<Severity, number>>): void {
    this.progress.clear();
    const color = diagnostics.length > 0 && this.#err.hasColor;
    for (const diagnostic of diagnostics) {
      if (this.json) this.out.line(jsonLine(diagnostic));
      else this.#err.line(formatDiagnostic(diagnostic, { color }));
    }
    this.#err.flush();
    for (const severity of ["error", "warning"] as const) {
      const total = counts[severity];
      this.#counts[severity] += total;
      if (total <= MAX_DIAGNOSTICS) continue;
      const hidden = count(total - MAX_DIAGNOSTICS, `more ${severity}`);
      this.say(`${hidden} not shown, past the limit of ${MAX_DIAGNOSTICS}`);
    }
  }

  /** Ends with a one-line summary, if there are facts for one. Returns the exit status. */
  finish(facts: readonly string[] = [], failed = false): number {
    const faults = (["error", "warning"] as const).filter((severity) => this.#counts[severity] > 0)
      .map((severity) => count(this.#counts[severity], severity));
    const isIdle = this.#ioFailed && facts[0]?.startsWith("0 ");
    if (facts.length > 0 && !this.json && !isIdle) this.say([...facts, ...faults].join(", "));
    this.progress.clear();
    this.out.flush();
    return this.#ioFailed ? 2 : failed || this.errors > 0 ? 1 : 0;
  }
}
