import type { DataSchema } from "../../../data/tree/data_schema.ts";
import { quote } from "../../../diagnostics/excerpt.ts";
import { negotiate } from "./media.ts";
import { rejection } from "./rejection.ts";
import { errorResponse } from "./render.ts";

// A device on a port has no passwords, so it must not obey the pages in its user's browser.

type Serve = (request: Request) => Promise<Response>;

export interface Admitted {
  /** Host names beside those of the loopback, as a URL has them. */
  readonly hosts: readonly string[];
  /** Whether any IP address will do as the host. Only a name can be rebound. */
  readonly anyAddress: boolean;
  /** Origins beside the device's own, or "*". */
  readonly origins: readonly string[];
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(host);
}

function whyRefused({ url, headers }: Request, admitted: Admitted): string | undefined {
  const { hostname, origin: own } = new URL(url);
  const isAddress = /^(\d+(\.\d+){3}|\[.*\])$/.test(hostname);
  const isKnown = isLoopback(hostname) || admitted.hosts.includes(hostname);
  if (!isKnown && !(admitted.anyAddress && isAddress)) {
    return `the host ${quote(hostname)} is not allowed; see --allow-host`;
  }
  // It is refused, and not only kept from reading: a form's POST needs no leave to be sent.
  const origin = headers.get("origin") ?? own;
  if ([own, ...admitted.origins].some((each) => each === origin || each === "*")) return undefined;
  return `the origin ${quote(origin)} is not allowed; see --allow-origin`;
}

/** Checks `Host` and `Origin`, and speaks CORS to the origins that are admitted. */
export function guarded(serve: Serve, schema: DataSchema, admitted: Admitted): Serve {
  return async (request) => {
    const { headers, method } = request;
    const why = whyRefused(request, admitted);
    if (why) {
      const error = rejection(403, why, "access-denied");
      return errorResponse(error, negotiate(headers) ?? "json", schema);
    }
    const origin = headers.get("origin");
    // A preflight passes whatever its path, so that the page gets to see the real error.
    const isPreflight = origin && method === "OPTIONS" &&
      headers.has("access-control-request-method");
    const response = isPreflight ? preflight(headers) : await serve(request);
    response.headers.append("vary", "Origin");
    if (origin) {
      response.headers.set("access-control-allow-origin", origin);
      response.headers.set("access-control-expose-headers", "Accept-Patch, Allow, ETag, Location");
    }
    return response;
  };
}

function preflight(asked: Headers): Response {
  const headers = {
    "access-control-allow-methods": "OPTIONS, HEAD, GET, POST, PUT, PATCH, DELETE",
    "access-control-allow-headers": asked.get("access-control-request-headers") ?? "",
  };
  return new Response(null, { status: 204, headers });
}
