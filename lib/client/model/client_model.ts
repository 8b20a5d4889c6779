import { type DataSchema, dataSchemaOf } from "../../data/tree/data_schema.ts";
import { compiledOf, type Schema } from "../../schema/schema.ts";
import type { StoredModel } from "./format.ts";
import { compileStored } from "./load.ts";
import { Naming } from "./members.ts";

const known = new WeakMap<StoredModel | Schema, ClientModel>();

/** A model as the client uses it. Nothing is read or compiled until it is asked for. */
export class ClientModel {
  readonly #source: StoredModel | Schema;
  #schema: DataSchema | undefined;
  #naming: Naming | undefined;

  /** There is one for each model, so that its paths and devices share their slots. */
  static of(model: StoredModel | Schema): ClientModel {
    if (typeof model !== "object" || !Array.isArray(model?.modules)) {
      throw new TypeError(
        "a model is the `model` that gen --client writes, or a schema from compileSchema",
      );
    }
    if (!known.has(model)) known.set(model, new ClientModel(model));
    return known.get(model)!;
  }

  private constructor(source: StoredModel | Schema) {
    this.#source = source;
  }

  get schema(): DataSchema {
    const source = this.#source;
    return this.#schema ??= dataSchemaOf(
      "format" in source ? compileStored(source) : compiledOf(source),
    );
  }

  get naming(): Naming {
    return this.#naming ??= new Naming(
      this.schema.root,
      "only" in this.#source ? this.#source.only : [],
    );
  }
}
