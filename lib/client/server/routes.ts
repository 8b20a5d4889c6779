import { splitRestconf } from "../../data/path/spellings.ts";
import type { DataSchema } from "../../data/tree/data_schema.ts";
import { RESTCONF } from "../../data/tree/namespaces.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import {
  type Exchange,
  orRejected,
  parametersOf,
  type Resource,
  targetOf,
} from "./http/exchange.ts";
import { rejection } from "./http/rejection.ts";
import { dataText, type Plain, plainText, respond } from "./http/render.ts";
import { apiResource, libraryVersion } from "./own_data.ts";
import { ownSchema } from "./own_models.ts";
import type { DataResources, View } from "./resources/data_resources.ts";
import type { Operations } from "./resources/operations.ts";
import { pruned, retrievalOf } from "./resources/retrieve.ts";
import type { Streams } from "./resources/streams.ts";

/** What a device is made of. */
export interface Parts {
  readonly schema: DataSchema;
  readonly data: DataResources;
  readonly operations: Operations;
  readonly streams: Streams;
}

const DATA =
  /^\/restconf\/(?:data|ds\/ietf-datastores(?::|%3[Aa])(running|intended|operational))(?=\/|$)/;
const OPERATION = /^\/restconf\/operations(\/.+)/;
const STREAM = /^\/streams\/([^/]+)(\/json)?$/;

/** RFC 8040 §3.1 */
const HOST_META = `<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0">
  <Link rel="restconf" href="/restconf"/>
</XRD>
`;

/** The resource that a URL names (RFC 8040 §3). */
export function resourceOf(exchange: Exchange, parts: Parts): Resource {
  const { pathname } = exchange.url;
  const resource = dataResource(exchange, parts) ?? operationResource(exchange, parts) ??
    streamResource(exchange, parts) ?? fixedResource(exchange, parts);
  if (resource) return resource;
  throw rejection(404, `there is no resource ${quote(pathname)}; the data is at /restconf/data`);
}

function dataResource(exchange: Exchange, { data, operations }: Parts): Resource | undefined {
  const { origin, pathname } = exchange.url;
  const [prefix, view = "data"] = DATA.exec(pathname) ?? [];
  if (!prefix) return undefined;
  const rest = pathname.slice(prefix.length);
  const [first] = orRejected(() => splitRestconf(rest));
  const path = targetOf(data.rootOf(first?.name ?? ""), rest);
  const message = path.find(({ slot }) => slot.isMessage);
  if (!message) {
    return data.at(exchange, { view: view as View, base: origin + prefix, path });
  }
  const isAction = message.slot.kind === "input" && message === path.at(-1) && path.length > 1;
  if (isAction) return { methods: { POST: () => operations.invoke(exchange, path) } };
  const hint = path[0]!.slot.kind === "input" ? "; an RPC is at /restconf/operations" : "";
  throw rejection(404, `${quote(rest)} is in no datastore${hint}`);
}

function operationResource(
  exchange: Exchange,
  { schema, operations }: Parts,
): Resource | undefined {
  const rest = OPERATION.exec(exchange.url.pathname)?.[1];
  if (!rest) return undefined;
  const path = targetOf(schema.root, rest);
  if (path.length !== 1 || path[0]!.slot.kind !== "input") {
    throw rejection(404, `${quote(rest)} is no RPC; an action is at /restconf/data`);
  }
  return { methods: { POST: () => operations.invoke(exchange, path) } };
}

function streamResource(exchange: Exchange, { streams }: Parts): Resource | undefined {
  const [, written, json] = STREAM.exec(exchange.url.pathname) ?? [];
  const name = streams.names.find((each) => encodeURIComponent(each) === written);
  if (name === undefined) return undefined;
  const GET = (): Response => streams.subscribe(exchange, name, json ? "json" : "xml");
  return { methods: { GET }, isForeign: true };
}

function fixedResource(exchange: Exchange, { schema }: Parts): Resource | undefined {
  const { encoding, url } = exchange;
  const plain = (name: string, value: Plain): Resource => ({
    methods: {
      GET() {
        parametersOf(exchange);
        return respond(
          200,
          encoding,
          plainText({ [`${RESTCONF}:${name}`]: value }, encoding, schema),
        );
      },
    },
  });
  switch (url.pathname.replace(/\/$/, "")) {
    case "/.well-known/host-meta": {
      const headers = { "content-type": "application/xrd+xml" };
      return { methods: { GET: () => new Response(HOST_META, { headers }) }, isForeign: true };
    }
    case "/restconf":
      return { methods: { GET: () => getApi(exchange, schema) } };
    case "/restconf/yang-library-version":
      return plain("yang-library-version", libraryVersion(schema.root.schema));
    case "/restconf/operations": {
      const rpcs = schema.root.children.filter(({ kind }) => kind === "input");
      return plain("operations", Object.fromEntries(rpcs.map((rpc) => [rpc.jsonName, [null]])));
    }
  }
}

function getApi(exchange: Exchange, schema: DataSchema): Response {
  const { encoding } = exchange;
  const api = apiResource(schema.root.schema);
  const retrieval = retrievalOf(parametersOf(exchange, "depth", "fields"), () => api.slot);
  return respond(200, encoding, dataText([pruned(api, retrieval)], encoding, ownSchema().names));
}
