import type { DiagnosticCode } from "./codes.ts";
import { type Excerpt, printable } from "./excerpt.ts";

/** A fault in a model or a document. */
export interface Diagnostic {
  /** The input's name, as given. */
  readonly file: string;
  /** The line, from 1. It is 0 where the fault lies in no text, as in a parsed value. */
  readonly line: number;
  /** The column, in characters from 1. */
  readonly column: number;
  /** An error makes the run fail. A warning does not. */
  readonly severity: "error" | "warning";
  /** The kind of fault. */
  readonly code: DiagnosticCode;
  /** What is wrong. */
  readonly message: string;
  /** In data, the instance path of the node. */
  readonly path?: string;
  /** In data, NETCONF's `error-tag` (RFC 6241 appendix A). */
  readonly errorTag?: string;
  /** In data, the model's `error-app-tag`, or the one of RFC 7950 §15. */
  readonly errorAppTag?: string;
  /** In data, the model's own `error-message`. */
  readonly errorMessage?: string;
}

// Kept beside the diagnostics, so that those stay plain data.
export const excerpts: WeakMap<Diagnostic, Excerpt> = /* @__PURE__ */ new WeakMap();

/**
 * Lays a diagnostic out as the command line does: a heading, the source line and a caret.
 *
 * @example
 * ```ts
 * import { formatDiagnostic, parseTypedefs } from "@yangtype/yangtype";
 *
 * parseTypedefs("typedef t { type string }", {
 *   onDiagnostic: (diagnostic) => console.log(formatDiagnostic(diagnostic)),
 * });
 * ```
 */
export function formatDiagnostic(diagnostic: Diagnostic, options?: { color?: boolean }): string {
  const { file, line, column, severity, code, message, path, errorTag, errorAppTag } = diagnostic;
  const paint = (text: string): string =>
    options?.color ? `\x1b[1;${severity === "error" ? 31 : 33}m${text}\x1b[0m` : text;
  const where = printable(file) + (line > 0 ? `:${line}:${column}` : "");
  const lines = [`${where}: ${paint(`${severity}[${code}]`)}: ${printable(message)}`];
  const excerpt = excerpts.get(diagnostic);
  if (excerpt) {
    const margin = " ".repeat(String(line).length);
    lines.push(`  ${line} | ${excerpt.before}${excerpt.after}`.trimEnd());
    lines.push(`  ${margin} | ${" ".repeat([...excerpt.before].length)}${paint("^")}`);
  }
  if (path !== undefined) lines.push(`  path: ${printable(path)}`);
  if (errorTag !== undefined) {
    const appTag = errorAppTag === undefined ? "" : `, error-app-tag: ${printable(errorAppTag)}`;
    lines.push(`  error-tag: ${errorTag}${appTag}`);
  }
  return lines.join("\n");
}
