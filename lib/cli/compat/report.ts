import type { DiagnosticCode } from "../../diagnostics/codes.ts";
import { type Diagnostic, excerpts } from "../../diagnostics/diagnostic.ts";
import { MAX_DIAGNOSTICS } from "../../diagnostics/limits.ts";
import type { Fault, Severity } from "../../diagnostics/reporter.ts";
import type { Place } from "../../diagnostics/source.ts";
import { breaks } from "../../schema/compat/change.ts";
import type { Finding, Findings } from "../../schema/compat/findings.ts";
import { count, type Run } from "../run.ts";

// What `compat` prints.

function locate({ source, offset }: Place): Pick<Diagnostic, "file" | "line" | "column"> {
  return { file: source.name, ...offset < 0 ? { line: 0, column: 0 } : source.locate(offset) };
}

function diagnosticAt(at: Place, rest: Omit<Diagnostic, "file" | "line" | "column">): Diagnostic {
  const diagnostic = { ...locate(at), ...rest };
  const excerpt = at.offset < 0 ? undefined : at.source.excerpt(at.offset);
  if (excerpt) excerpts.set(diagnostic, excerpt);
  return diagnostic;
}

/** It stands in NEW, unless only OLD has something to point at. */
export function findingDiagnostic(finding: Finding, warned: readonly DiagnosticCode[]): Diagnostic {
  const { code, path, uses, values, at: [old, fresh] } = finding;
  const isGone = values[1] === undefined && code === "removed" && !/^deviat/.test(fresh.keyword);
  const other = isGone ? `new: ${fresh.where()}` : `old: ${old.where()}`;
  const notes = [...old === fresh ? [] : [other], ...uses > 1 ? [`in ${uses} nodes`] : []];
  const severity: Severity = breaks(code) && !warned.includes(code) ? "error" : "warning";
  const fields = {
    severity,
    code,
    message: finding.message + (notes.length > 0 ? ` (${notes.join("; ")})` : ""),
    path,
    old: values[0] ?? null,
    new: values[1] ?? null,
    oldPlace: locate(old),
    newPlace: old === fresh ? null : locate(fresh),
    uses,
  };
  return diagnosticAt(isGone ? old : fresh, fields);
}

export function faultDiagnostic(
  { at, code, message }: Fault,
  sides: string,
  warned: readonly DiagnosticCode[],
): Diagnostic {
  return diagnosticAt(at, {
    severity: warned.includes(code) ? "warning" : "error",
    code,
    message: `${message} (this hides part of ${sides})`,
  });
}

/** All are shown: each is a cause of its own, and a release may have thousands. */
export function showAll(run: Run, diagnostics: readonly Diagnostic[]): void {
  for (let at = 0; at < diagnostics.length; at += MAX_DIAGNOSTICS) {
    const batch = diagnostics.slice(at, at + MAX_DIAGNOSTICS);
    const error = batch.filter(({ severity }) => severity === "error").length;
    run.show(batch, { error, warning: batch.length - error });
  }
}

export function summaryOf({ added, allowed }: Findings): string[] {
  const news = [...added].map(([kind, number]) =>
    count(number, kind).replace("identitys", "identities")
  );
  return [
    news.length > 0 ? `added ${news.join(", ")}` : "nothing added",
    ...allowed.relaxed > 0 ? [`${allowed.relaxed} widened`] : [],
    ...allowed.deprecated > 0 ? [`${allowed.deprecated} deprecated`] : [],
  ];
}
