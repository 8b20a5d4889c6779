import { MAX_NESTING } from "../diagnostics/limits.ts";
import type { Source } from "../diagnostics/source.ts";
import { type Chunk, toUtf8 } from "../text/transcoder.ts";

/** A document as UTF-8. */
export interface DataInput {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Whether it was given as a value, so that no position in its text means anything. */
  readonly isParsed?: boolean;
  /** Where it is a part of a larger text, what gives its positions in that. */
  readonly source?: Source;
  /** Why what was given is no document at all. */
  readonly problem?: { readonly code: "json" | "limit"; readonly message: string };
}

/** JSON or XML as text or bytes, or a JSON value that is already parsed. */
export type DocumentInput = Chunk | ArrayBuffer | object | number | boolean;

export function inputOf(name: string, document: DocumentInput): DataInput {
  if (typeof document === "string") return { name, bytes: toUtf8(document) };
  if (ArrayBuffer.isView(document)) {
    const { buffer, byteOffset, byteLength } = document;
    return { name, bytes: toUtf8(new Uint8Array(buffer, byteOffset, byteLength)) };
  }
  if (kindOf(document).endsWith("ArrayBuffer")) {
    return inputOf(name, new Uint8Array(document as ArrayBuffer));
  }
  const problem = whyNotJson(document, []);
  if (problem) return { name, bytes: new Uint8Array(), isParsed: true, problem };
  return { name, bytes: toUtf8(JSON.stringify(document) ?? "null"), isParsed: true };
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

const REMEDIES = new Map([
  ["Promise", "; await it"],
  ["Response", "; give its text"],
  ["Request", "; give its text"],
  ["Blob", "; give its text"],
  ["File", "; give its text"],
  ["BigInt", "; RFC 7951 writes a 64-bit integer as a string"],
]);

/** `JSON.stringify` turns what it cannot write into `{}`, `null` or nothing, which may be valid. */
function whyNotJson(value: unknown, path: string[]): DataInput["problem"] {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return undefined;
  if (Number.isFinite(value)) return undefined;
  const kind = kindOf(value);
  const { toJSON, then } = Object(value);
  if (typeof toJSON === "function") return undefined;
  if ((kind !== "Object" && kind !== "Array") || typeof then === "function") {
    const what = typeof value === "number" || value === undefined ? String(value) : `this ${kind}`;
    const place = path.length > 0 ? `at /${path.join("/")}, ` : "";
    return { code: "json", message: `${place}${what} is not JSON${REMEDIES.get(kind) ?? ""}` };
  }
  // An entry of a list is two levels of JSON.
  if (path.length > 2 * MAX_NESTING + 2) {
    return { code: "limit", message: `the data nests deeper than the limit of ${MAX_NESTING}` };
  }
  for (const [key, member] of Object.entries(value as object)) {
    path.push(key);
    const problem = member === undefined && kind === "Object"
      ? undefined
      : whyNotJson(member, path);
    if (problem) return problem;
    path.pop();
  }
  return undefined;
}
