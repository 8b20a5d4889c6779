import { YangError, type YangErrorCode } from "../diagnostics/error.ts";

/** One reason why `safeParse` or `safeParseAs` failed. */
export interface LibraryIssue {
  /** The code of the error that `parse` would throw. */
  readonly code: YangErrorCode;
  /** What is wrong. */
  readonly message: string;
  /** The field or typedef concerned. */
  readonly key?: string;
  /** For `invalid-value`, the rule broken: "range", "pattern", "enum" and so on. */
  readonly rule?: string;
  /** For `invalid-value`, the model's `error-app-tag`. */
  readonly errorAppTag?: string;
}

/** A value, or every reason why there is none. */
export type LibraryResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly issues: readonly LibraryIssue[] };

/** The value of `work`, or the `YangError` that it throws as an issue of `key`. */
export function attempt<T>(work: () => T, key?: string): LibraryResult<T> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    const { code, message } = error;
    return { ok: false, issues: [key === undefined ? { code, message } : { code, message, key }] };
  }
}
