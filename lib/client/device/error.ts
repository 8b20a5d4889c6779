import { printable } from "../../diagnostics/excerpt.ts";
import type { ProtocolError } from "../../protocol/message.ts";

const SHOWN = 3;

function describe({ tag, message, path, info = {} }: ProtocolError): string {
  const details = Object.entries(info).map(([name, text]) => ` (${name} ${text})`).join("");
  return printable(
    `${tag}${path ? ` at ${path}` : ""}${message ? `: ${message}` : ""}${details}`.slice(0, 500),
  );
}

/** The same tag is also about a reference or a choice (RFC 7950 §15.5, §15.6). */
export function saysMissing({ tag, appTag }: ProtocolError): boolean {
  return tag === "data-missing" && appTag !== "instance-required" && appTag !== "missing-choice";
}

/** A device refused a request. */
export class DeviceError extends Error {
  /** Always "DeviceError". */
  override readonly name = "DeviceError";
  /** The device's reasons. There is one at least. */
  readonly errors: readonly ProtocolError[];
  /** Over RESTCONF, the HTTP status. */
  readonly status: number | undefined;

  /** Makes an error of a device's reasons. A mock device's handler throws one to refuse. */
  constructor(errors: readonly ProtocolError[], status?: number) {
    const more = errors.length > SHOWN ? `; and ${errors.length - SHOWN} more` : "";
    super(errors.slice(0, SHOWN).map(describe).join("; ") + more);
    this.errors = errors;
    this.status = status;
  }
}
