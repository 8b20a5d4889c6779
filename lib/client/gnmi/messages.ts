import { encodeBase64 } from "../../codecs/binary.ts";
import { YangError } from "../../diagnostics/error.ts";
import { MAX_NESTING } from "../../diagnostics/limits.ts";
import { camelCase } from "../../protocol/gnmi/proto_json.ts";

// From the objects that gRPC libraries give to protobuf's JSON form, which the one reader takes.

/** The fields of a message that are set, in lower camel case. */
export type Fields = Record<string, unknown>;

const BYTES = new Set(["bytesVal", "jsonVal", "jsonIetfVal", "protoBytes"]);
const INTEGERS = new Set(["intVal", "uintVal", "digits"]);
/** With the option `oneofs`, a library names the field that is set under the name of its group. */
const ONEOFS = new Set(["value", "response"]);
/** They say nothing about the data. */
const IGNORED = new Set(["extension", "timestamp", "duplicates"]);

export function badMessage(problem: string): YangError {
  return new YangError("invalid-reply", `this gNMI message ${problem}`);
}

export function isFields(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function protoJson(message: Fields, depth = 0): Fields {
  if (depth > MAX_NESTING) throw badMessage("nests too deeply");
  const fields: [string, unknown][] = [];
  for (const [written, value] of Object.entries(message)) {
    const name = camelCase(written);
    if (isSet(name, value)) fields.push([name, fieldJson(name, value, depth)]);
  }
  return Object.fromEntries(fields);
}

function isSet(name: string, value: unknown): boolean {
  if (value === undefined || value === null || IGNORED.has(name)) return false;
  if (Array.isArray(value)) return value.length > 0 || BYTES.has(name);
  return !(ONEOFS.has(name) && typeof value === "string");
}

function fieldJson(name: string, value: unknown, depth: number): unknown {
  if (BYTES.has(name)) return base64Of(value);
  if (INTEGERS.has(name)) return digitsOf(name, value);
  // Its names are those of a model.
  if (name === "key") return value;
  if (name === "anyVal") return {};
  if (Array.isArray(value)) {
    return value.map((each) => isFields(each) ? protoJson(each, depth + 1) : each);
  }
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return isFields(value) ? protoJson(value, depth + 1) : value;
}

function base64Of(bytes: unknown): unknown {
  if (Array.isArray(bytes)) return encodeBase64(Uint8Array.from(bytes));
  if (!ArrayBuffer.isView(bytes)) return bytes;
  return encodeBase64(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
}

/** A 64-bit integer may be a string, a number, a bigint or a Long. */
function digitsOf(name: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw badMessage(`has lost digits of ${name}; have 64-bit integers given as strings or Longs`);
  }
  const { low, high } = Object(value) as { low?: number; high?: number };
  if (!Number.isInteger(low) || !Number.isInteger(high)) return value;
  const bits = BigInt(high!) << 32n | BigInt(low! >>> 0);
  return String(name === "uintVal" ? BigInt.asUintN(64, bits) : BigInt.asIntN(64, bits));
}
