import { type Diagnostic, formatDiagnostic } from "./diagnostic.ts";

/** Why a call failed. */
export type YangErrorCode =
  | "faulty-model"
  | "model-not-found"
  | "typedef-not-found"
  | "not-an-object"
  | "invalid-value"
  | "field-absent"
  | "invalid-xpath"
  | "invalid-path"
  | "invalid-change"
  | "invalid-reply"
  | "unsupported"
  | "timeout"
  | "connection"
  | "lossy";

/**
 * What the library throws for bad input. Tell the cases apart by `code`.
 *
 * @example
 * ```ts
 * import { parseTypedefs, YangError } from "@yangtype/yangtype";
 *
 * try {
 *   parseTypedefs("typedef t {");
 * } catch (error) {
 *   if (error instanceof YangError) console.log(error.code, error.diagnostics[0]?.line);
 * }
 * ```
 */
export class YangError extends Error {
  /** Always "YangError". */
  override readonly name = "YangError";
  /** Why the call failed. */
  readonly code: YangErrorCode;
  /** Where an input is at fault, each fault with its position. */
  readonly diagnostics: readonly Diagnostic[];

  /** Makes an error of the given kind. */
  constructor(code: YangErrorCode, message: string, diagnostics: readonly Diagnostic[] = []) {
    super(message);
    this.code = code;
    this.diagnostics = diagnostics;
  }
}

const SHOWN = 5;

export function faultyModel(errors: readonly Diagnostic[]): YangError {
  const lines = errors.slice(0, SHOWN).map((error) => formatDiagnostic(error));
  if (errors.length > SHOWN) lines.push(`and ${errors.length - SHOWN} more`);
  return new YangError("faulty-model", lines.join("\n"), errors);
}
