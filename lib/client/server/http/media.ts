import { joinPadded } from "../../../text/padded.ts";
import { rejection } from "./rejection.ts";

// Media types and bodies (RFC 8040 §5.2).

export type Encoding = "json" | "xml";

export const DATA_TYPES = "application/yang-data+json, application/yang-data+xml";
export const PATCH_TYPES = `${DATA_TYPES}, application/yang-patch+json, application/yang-patch+xml`;

export interface BodyType {
  readonly kind: "data" | "patch";
  readonly encoding: Encoding;
}

export function bodyTypeOf(headers: Headers): BodyType | undefined {
  const type = headers.get("content-type")?.toLowerCase() ?? "";
  const [, kind, encoding] = /^application\/yang-(data|patch)\+(json|xml)\s*(?:;|$)/.exec(type) ??
    [];
  return kind ? { kind, encoding } as BodyType : undefined;
}

/** How much a type is wanted, by the most exact range that covers it (RFC 7231 §5.3.2). */
export function weightOf(headers: Headers, type: string): number {
  const weights = new Map<string, number>();
  for (const range of (headers.get("accept") || "*/*").toLowerCase().split(",")) {
    const [name, ...parameters] = range.split(";").map((each) => each.trim());
    weights.set(name!, Number(parameters.find((each) => each.startsWith("q="))?.slice(2) ?? 1));
  }
  return weights.get(type) ?? weights.get(type.replace(/\/.*/, "/*")) ?? weights.get("*/*") ?? 0;
}

/** Undefined where neither is acceptable. Between equals the request's own decides, or else JSON. */
export function negotiate(headers: Headers): Encoding | undefined {
  const json = weightOf(headers, "application/yang-data+json");
  const xml = weightOf(headers, "application/yang-data+xml");
  if (!(json > 0 || xml > 0)) return undefined;
  if (json === xml) return bodyTypeOf(headers)?.encoding ?? "json";
  return xml > json ? "xml" : "json";
}

/** The bytes are counted as they come, as a chunked body declares no length. */
export async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const tooBig = (): Error =>
    rejection(413, `the body is over the limit of ${limit} bytes`, "too-big");
  if (Number(request.headers.get("content-length")) > limit) throw tooBig();
  const cutShort = (): never => {
    throw rejection(400, "the body was cut short", "malformed-message");
  };
  // Firefox gives a request no stream.
  const stream = request.body === undefined ? (await request.blob()).stream() : request.body;
  const reader = stream?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk; (chunk = (await reader?.read().catch(cutShort))?.value);) {
    size += chunk.length;
    if (size > limit) {
      reader!.cancel().catch(() => {});
      throw tooBig();
    }
    chunks.push(chunk);
  }
  return joinPadded(chunks);
}
