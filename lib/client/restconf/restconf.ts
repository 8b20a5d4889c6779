import type { Schema } from "../../schema/schema.ts";
import type { WriteOptions } from "../device/device.ts";
import { Session } from "../device/session.ts";
import { ClientModel } from "../model/client_model.ts";
import { pathIn } from "../paths.ts";
import type { Model } from "../types/nodes.ts";
import type { DataPath } from "../types/paths.ts";
import type { RestconfDevice, RestconfOptions, RestconfWriteOptions } from "./options.ts";
import { RestconfTransport } from "./transport.ts";

class RestconfSession extends Session<RestconfWriteOptions> {
  readonly #model: ClientModel;
  readonly #transport: RestconfTransport;

  constructor(model: ClientModel, options: RestconfOptions) {
    const transport = new RestconfTransport(model, options);
    super(model, transport, options);
    this.#model = model;
    this.#transport = transport;
  }

  async etag(at: DataPath, options: WriteOptions = {}): Promise<string> {
    const path = pathIn(this.#model, at);
    return await this.run(options, (call) => this.#transport.etag(path, options, call));
  }
}

/** A device that speaks RESTCONF (RFC 8040). Nothing is sent before the first call. */
export function restconf<Root, Events>(
  model: Model<Root, Events>,
  options: RestconfOptions,
): RestconfDevice<Events>;
/** A RESTCONF device of a schema, with no types. */
export function restconf(model: Schema, options: RestconfOptions): RestconfDevice;
export function restconf(model: Model | Schema, options: RestconfOptions): unknown {
  return new RestconfSession(ClientModel.of(model), options);
}
