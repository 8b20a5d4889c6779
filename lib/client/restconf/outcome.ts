import { YangError } from "../../diagnostics/error.ts";
import { printable, quote } from "../../diagnostics/excerpt.ts";
import type { ProtocolError } from "../../protocol/message.ts";
import { DeviceError, saysMissing } from "../device/error.ts";
import type { Outline } from "./bodies.ts";
import { type Answer, type Http, labelOf } from "./http.ts";

// What an answer means, whether it is the device's or that of something in front of it.

export interface Outcome extends Answer, Outline {}

/** For an answer with no reasons of its own: RFC 8040 §7, read backwards. */
const TAGS: Readonly<Record<number, string>> = {
  400: "invalid-value",
  401: "access-denied",
  403: "access-denied",
  404: "invalid-value",
  405: "operation-not-supported",
  406: "invalid-value",
  409: "resource-denied",
  413: "too-big",
  415: "invalid-value",
  501: "operation-not-supported",
};

const HINTS: Readonly<Record<number, string>> = {
  406: '; try the other "encoding"',
  412: "; the resource has changed since its tag was taken",
  415: '; try the other "encoding"',
};

function startOf({ bytes }: Answer): string {
  return new TextDecoder().decode(bytes.subarray(0, 4096)).trim();
}

export function hasType({ headers }: Pick<Answer, "headers">, type: string): boolean {
  return headers.get("content-type")?.toLowerCase().includes(type) ?? false;
}

export function isBlank({ bytes }: Answer): boolean {
  return bytes.every((byte) => byte <= 32);
}

/** How some devices say that nothing is there: `{}`, or for an entry an empty array. */
export function isEmptyJson(answer: Answer, isEntry: boolean): boolean {
  const start = startOf(answer);
  return /^\{\s*\}$/.test(start) || (isEntry && /^\{\s*"[^"]*"\s*:\s*\[\s*\]\s*\}$/.test(start));
}

/** Some devices say it as NETCONF would. */
export function isMissing({ status, errors }: Outcome): boolean {
  return status === 404 || (status === 409 && errors.length > 0 && errors.every(saysMissing));
}

export function isPage(answer: Answer): boolean {
  const start = startOf(answer);
  if (/^(<\?xml[^>]*>\s*)?<(!doctype html|html>)/i.test(start)) return true;
  // Some servers give this type to all that they send, even to nothing.
  return hasType(answer, "html") && start !== "" && !/^(\{|<[^>]*xmlns="urn:)/.test(start);
}

/** Of a page only the title is shown, and of any other text its start. */
function describe(answer: Answer, http: Http): string {
  const start = http.redact(startOf(answer));
  const title = /<title>([^<]*)/i.exec(start)?.[1]?.trim();
  const body = isPage(answer)
    ? `a web page${title ? `, ${quote(title, 80)}` : ""}`
    : start
    ? quote(start.replace(/\s+/g, " "), 80)
    : "no body";
  return printable(
    `${labelOf(answer.request)} was answered with HTTP ${answer.status} and ${body}`,
  );
}

export function refusalOf(outcome: Outcome, http: Http): DeviceError {
  const { status, errors } = outcome;
  const redacted = (error: ProtocolError): ProtocolError =>
    error.message === undefined ? error : { ...error, message: http.redact(error.message) };
  if (errors.length > 0) return new DeviceError(errors.map(redacted), status);
  const message = describe(outcome, http) + (HINTS[status] ?? "");
  return new DeviceError([{ tag: TAGS[status] ?? "operation-failed", message }], status);
}

export function requireSuccess(outcome: Outcome, http: Http): void {
  if (!outcome.ok || outcome.errors.length > 0) throw refusalOf(outcome, http);
}

/** For a success in name only, such as a login page. */
export function strayReply(answer: Answer, wanted: string, http: Http): YangError {
  return new YangError("invalid-reply", `${describe(answer, http)}, which is not ${wanted}`);
}
