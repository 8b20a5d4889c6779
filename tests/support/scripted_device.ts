import { paths, restconf, type RestconfOptions } from "../../client.ts";
import type { Schema } from "../../mod.ts";

export interface Sent {
  readonly line: string;
  readonly url: string;
  readonly headers: Headers;
  readonly body: string | undefined;
  readonly signal: AbortSignal;
}

export type Script = (sent: Sent) => Response | Promise<Response>;

export function reply(body: object | string, status = 200, headers = {}) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const type = `application/yang-data+${text.startsWith("<") ? "xml" : "json"}`;
  return new Response(text, { status, headers: { "content-type": type, ...headers } });
}

export const bare = (status = 204, headers = {}) => new Response(null, { status, headers });

export function refusal(status: number, tag: string, more = {}) {
  const error = [{ "error-type": "application", "error-tag": tag, ...more }];
  return reply({ "ietf-restconf:errors": { error } }, status);
}

/** A RESTCONF client whose requests are recorded, and answered by a script or from a queue. */
export function scripted(
  schema: Schema,
  script: Script | Response[] = () => bare(),
  options: Partial<RestconfOptions> = {},
) {
  const sent: Sent[] = [];
  const device = restconf(schema, {
    url: "https://device.test/restconf",
    fetch(url: string, { method, headers, body, signal }) {
      const line = `${method} ${url.replace("https://device.test", "")}`;
      const text = body as string ?? undefined;
      sent.push({ line, url, headers: new Headers(headers), body: text, signal: signal! });
      return Array.isArray(script) ? script.shift()! : script(sent.at(-1)!);
    },
    ...options,
  });
  return {
    device,
    // deno-lint-ignore no-explicit-any
    root: paths(schema) as any,
    sent,
    lines: () => sent.map(({ line }) => line),
    json: (index = -1) => JSON.parse(sent.at(index)!.body!),
  };
}
