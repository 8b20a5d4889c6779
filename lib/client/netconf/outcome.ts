import { YangError, type YangErrorCode } from "../../diagnostics/error.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { Source } from "../../diagnostics/source.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import type { ProtocolError } from "../../protocol/message.ts";
import { NETCONF_NAMESPACE } from "../../protocol/netconf/write_edit.ts";
import { descendants, type PlainNode, readPlainTree } from "../../schema/platform/plain_tree.ts";
import { nextToken, type OpaqueElement, readElement } from "../../xml/content.ts";
import { endOf } from "../../xml/markup.ts";
import { trimSpace } from "../../xml/text.ts";
import { XmlTokenizer } from "../../xml/tokenizer.ts";
import { directText } from "../../xml/write.ts";
import { DeviceError } from "../device/error.ts";

// Whether a device did as it was asked, which takes no model to tell.

const FIELDS = new Map([
  ["error-type", "type"],
  ["error-tag", "tag"],
  ["error-severity", "severity"],
  ["error-app-tag", "appTag"],
  ["error-path", "path"],
  ["error-message", "message"],
  ["message", "message"],
]);

/** Junos may answer an RPC with an `error` of its own, where an output would be. */
const JUNOS_NAMESPACE = "http://xml.juniper.net/xnm/1.1/xnm";

/** RFC 6241 appendix A. A vendor's own may repeat a value that was sent, and so a secret. */
const INFO = ["bad-element", "bad-attribute", "bad-namespace", "session-id"];

function elementsIn({ content }: OpaqueElement): OpaqueElement[] {
  return content.filter((part) => typeof part !== "string");
}

function errorOf(element: OpaqueElement): ProtocolError {
  const textOf = ({ content }: OpaqueElement): string => trimSpace(directText(content));
  const parts = elementsIn(element);
  const error = Object.fromEntries(
    parts.filter(({ name }) => FIELDS.has(name)).map((
      part,
    ) => [FIELDS.get(part.name)!, textOf(part)]),
  );
  const info = parts.filter(({ name }) => name === "error-info").flatMap(elementsIn)
    .filter(({ name }) => INFO.includes(name)).map((part) => [part.name, textOf(part)]);
  return {
    ...error,
    tag: error.tag || "operation-failed",
    ...info.length > 0 && { info: Object.fromEntries(info) },
  };
}

function isError({ name: { local }, uri }: XmlTokenizer, depth: number): boolean {
  if (uri === JUNOS_NAMESPACE) return local === "error" && depth === 1;
  return local === "rpc-error" && (uri === NETCONF_NAMESPACE || uri === "");
}

/**
 * Each `rpc-error` at any depth, as far as the reply is well-formed. A device that fails while it
 * sends data puts the error where it has got to, and the data would pass as whole.
 */
export function errorsIn(bytes: Uint8Array): ProtocolError[] {
  const errors: ProtocolError[] = [];
  const mayHave = (text: string, end: number): boolean => endOf(bytes, 0, end, text) >= 0;
  if (!mayHave("rpc-error", bytes.length) && !mayHave("xnm:error", Math.min(bytes.length, 4096))) {
    return errors;
  }
  const xml = new XmlTokenizer(new Source("", () => bytes), new Reporter());
  xml.take(bytes);
  try {
    for (let depth = 0, token = nextToken(xml, false);; token = nextToken(xml, false)) {
      if (token === "open" && isError(xml, depth)) errors.push(errorOf(readElement(xml)));
      else if (token === "open") depth++;
      else if (token !== "text" && --depth <= 0) break;
    }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
  return errors;
}

/** Throws a DeviceError if a reply holds an error. Returns its warnings. */
export function requireSuccess(bytes: Uint8Array): ProtocolError[] {
  const errors = errorsIn(bytes);
  if (errors.some(({ severity }) => severity !== "warning")) throw new DeviceError(errors);
  return errors;
}

/** The outermost element of a message, which must be well-formed. */
export function plainMessage(bytes: Uint8Array, code: YangErrorCode = "invalid-reply"): PlainNode {
  const reporter = new Reporter();
  const top = readPlainTree("<reply>", bytes, reporter)?.children[0];
  if (top) return top;
  const { line, column, message } = reporter.sorted()[0]!;
  throw new YangError(code, `the device sent malformed XML, at ${line}:${column}: ${message}`);
}

/** As `requireSuccess`, for an operation that returns nothing. Silence is not taken for consent. */
export function requireOk(bytes: Uint8Array): ProtocolError[] {
  const warnings = requireSuccess(bytes);
  const isOk = descendants(plainMessage(bytes)).some(({ name }) => name === "ok");
  if (isOk || warnings.length > 0) return warnings;
  throw new YangError("invalid-reply", "the device's reply has neither <ok/> nor an error");
}
