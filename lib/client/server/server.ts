import { Reporter } from "../../diagnostics/reporter.ts";
import { inputOf } from "../../documents/input.ts";
import type { Schema } from "../../schema/schema.ts";
import { DeviceError } from "../device/error.ts";
import { errorOf } from "../device/replies.ts";
import { ClientModel } from "../model/client_model.ts";
import type { Model } from "../types/nodes.ts";
import type { Exchange } from "./http/exchange.ts";
import { bodyTypeOf, DATA_TYPES, negotiate, PATCH_TYPES, readBytes } from "./http/media.ts";
import { rejection } from "./http/rejection.ts";
import { errorResponse } from "./http/render.ts";
import type { RestconfServer, ServerOptions } from "./options.ts";
import { DataResources } from "./resources/data_resources.ts";
import { type DeviceModel, Operations } from "./resources/operations.ts";
import { Streams } from "./resources/streams.ts";
import { type Parts, resourceOf } from "./routes.ts";
import { Store } from "./store.ts";

const MAX_BODY_BYTES = 16 << 20;

/**
 * A mock RESTCONF device, as a function with the signature of `fetch`. It keeps its data in memory.
 * A start datastore that is no valid configuration throws `invalid-change`.
 */
export function restconfServer<Root, Events>(
  model: Model<Root, Events>,
  options?: ServerOptions<NoInfer<Root>>,
): RestconfServer<Events>;
/** A mock RESTCONF device for a schema, with no types. */
export function restconfServer(model: Schema, options?: ServerOptions): RestconfServer;
export function restconfServer(
  source: Model | Schema,
  options: ServerOptions = {},
): RestconfServer {
  const model = ClientModel.of(source);
  const { datastore } = options;
  const reporter = new Reporter();
  const store = datastore === undefined
    ? new Store(model.schema)
    : Store.read(model.schema, inputOf("<datastore>", datastore), reporter);
  if (!store) throw errorOf("invalid-change", reporter.sorted());
  return serverOf(model, store, options);
}

export function serverOf(model: DeviceModel, store: Store, options: ServerOptions): RestconfServer {
  const { maxBodyBytes = MAX_BODY_BYTES } = options;
  if (!(maxBodyBytes >= 0)) throw new TypeError('"maxBodyBytes" is a number of bytes');
  const streams = new Streams(model, options.streams ?? []);
  const data = new DataResources(store, streams.names);
  const operations = new Operations(model, options.handlers ?? {}, () => data.store);
  const parts = { schema: model.schema, data, operations, streams };

  async function serve(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    const request = new Request(input, init);
    request.signal.throwIfAborted();
    return await untilAborted(request, answer(request, parts, maxBodyBytes));
  }
  return Object.assign(serve, {
    notify: (kind: string, value: unknown, how = {}) =>
      streams.notify(kind, value, how, data.store),
    endStreams: () => streams.end(),
  });
}

/** As with `fetch`, a signal ends the wait for a slow handler. */
function untilAborted(request: Request, response: Promise<Response>): Promise<Response> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(request.signal.reason);
    request.signal.addEventListener("abort", abort);
    response.then(resolve, reject).finally(() =>
      request.signal.removeEventListener("abort", abort)
    );
  });
}

async function answer(request: Request, parts: Parts, limit: number): Promise<Response> {
  const encoding = negotiate(request.headers) ?? bodyTypeOf(request.headers)?.encoding ?? "json";
  let response: Response;
  try {
    const body = await readBytes(request, limit);
    request.signal.throwIfAborted();
    // From here to the end of an edit nothing is awaited, so edits never interleave.
    response = await dispatch({ request, url: new URL(request.url), body, encoding }, parts);
  } catch (error) {
    const refusal = error instanceof DeviceError && error.errors.length > 0
      ? error
      : new DeviceError([{ tag: "operation-failed", message: String(error) }]);
    response = errorResponse(refusal, encoding, parts.schema);
  }
  response.headers.set("cache-control", "no-cache");
  response.headers.set("vary", "Accept");
  if (response.status === 415) response.headers.set("accept-patch", PATCH_TYPES);
  if (request.method !== "HEAD") return response;
  await response.body?.cancel();
  return new Response(null, response);
}

function dispatch(exchange: Exchange, parts: Parts): Response | Promise<Response> {
  const { method, headers } = exchange.request;
  const { methods, why, isForeign } = resourceOf(exchange, parts);
  const allowed = ["OPTIONS", ...methods.GET ? ["HEAD"] : [], ...Object.keys(methods)];
  const allow = allowed.join(", ");
  if (method === "OPTIONS") {
    return new Response(null, { headers: { allow, "accept-patch": PATCH_TYPES } });
  }
  if (!allowed.includes(method)) {
    const error = rejection(405, why ?? `this resource takes ${allow}`, "operation-not-supported");
    const response = errorResponse(error, exchange.encoding, parts.schema);
    response.headers.set("allow", allow);
    return response;
  }
  const run = methods[method === "HEAD" ? "GET" : method]!;
  // A plain edit is answered with no content, so any type will do for it.
  const hasContent = run === methods.GET || !methods.GET || bodyTypeOf(headers)?.kind === "patch";
  if (hasContent && !isForeign && !negotiate(headers)) {
    throw rejection(406, `Accept must allow one of ${DATA_TYPES}`);
  }
  return run();
}
