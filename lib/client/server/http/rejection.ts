import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Reporter } from "../../../diagnostics/reporter.ts";
import type { ProtocolError } from "../../../protocol/message.ts";
import { DeviceError } from "../../device/error.ts";

/** RFC 8040 §7. Every other tag is the request's fault, and has 400. */
const STATUSES = new Map([
  ["in-use", 409],
  ["too-big", 413],
  ["access-denied", 403],
  ["lock-denied", 409],
  ["resource-denied", 409],
  ["rollback-failed", 500],
  ["data-exists", 409],
  ["data-missing", 409],
  ["operation-not-supported", 501],
  ["operation-failed", 500],
  ["partial-operation", 500],
]);

export function statusOf({ errors, status = 0 }: DeviceError): number {
  return status >= 400 && status <= 599 ? status : STATUSES.get(errors[0]?.tag ?? "") ?? 400;
}

/** A refusal of the request itself, and not of its data. */
export function rejection(status: number, message: string, tag = "invalid-value"): DeviceError {
  return new DeviceError([{ type: "protocol", tag, message }], status);
}

export function errorsIn(reporter: Reporter): Diagnostic[] {
  return reporter.sorted().filter(({ severity }) => severity === "error");
}

/** The validator's errors, as a device gives them. */
export function rejectionOf(diagnostics: readonly Diagnostic[]): DeviceError {
  const errors = diagnostics.map(protocolErrorOf);
  // Of that tag's two statuses, 412 is for a constraint, and 500 for a fault of the models.
  const isConstraint = diagnostics[0]?.errorTag === "operation-failed";
  return new DeviceError(errors, isConstraint ? 412 : undefined);
}

function protocolErrorOf(diagnostic: Diagnostic): ProtocolError {
  const { errorTag: tag = "operation-failed", errorAppTag: appTag, path, line } = diagnostic;
  const isMalformed = tag === "malformed-message";
  const place = isMalformed && line > 0 ? `line ${line}, column ${diagnostic.column}: ` : "";
  return {
    type: isMalformed ? "rpc" : "application",
    tag,
    ...appTag !== undefined && { appTag },
    ...path !== undefined && path !== "/" && { path },
    message: diagnostic.errorMessage ?? place + diagnostic.message,
  };
}

export function requireSound(reporter: Reporter): void {
  if (reporter.counts.error > 0) throw rejectionOf(errorsIn(reporter));
}
