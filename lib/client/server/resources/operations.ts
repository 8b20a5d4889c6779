import { readablePath } from "../../../data/path/format.ts";
import { type Path, select } from "../../../data/path/path.ts";
import { parsePath } from "../../../data/path/resolve.ts";
import { badPath } from "../../../data/path/spellings.ts";
import type { DataNode } from "../../../data/tree/data_node.ts";
import type { ModuleNames } from "../../../data/tree/namespaces.ts";
import type { Slot } from "../../../data/tree/slot.ts";
import { Reporter } from "../../../diagnostics/reporter.ts";
import type { DataTree } from "../../../documents/check_tree.ts";
import { Document } from "../../../documents/document.ts";
import { inputOf } from "../../../documents/input.ts";
import { judge } from "../../../documents/judge.ts";
import { parseDocument } from "../../../documents/parse.ts";
import { DeviceError } from "../../device/error.ts";
import type { ClientModel } from "../../model/client_model.ts";
import { Decoder } from "../../values/decode.ts";
import { encode, reword } from "../../values/encode.ts";
import { type Exchange, parametersOf, parseBody } from "../http/exchange.ts";
import type { Encoding } from "../http/media.ts";
import { errorsIn, rejection, requireSound } from "../http/rejection.ts";
import { dataText, respond } from "../http/render.ts";
import type { Handler } from "../options.ts";
import { defaultsIn, type Store } from "../store.ts";
import { notFound } from "./data_resources.ts";

/** What a device needs of its model. */
export type DeviceModel = Pick<ClientModel, "schema" | "naming">;

/** An input, output or notification that is given as a value, checked against the datastore. */
export function messageOf(
  { schema, naming }: DeviceModel,
  at: Path,
  value: unknown,
  store: Store,
  reporter: Reporter,
): Document | undefined {
  const { slot } = at.at(-1)!;
  const type = slot.kind === "input" ? "rpc" : slot.kind === "output" ? "reply" : "notif";
  const document = { [`${slot.module}:${slot.name}`]: encode(naming, slot, value ?? {}) };
  const options = { schema, type, at, form: "node", ignoreUnknown: false, reword } as const;
  const parsed = parseDocument(inputOf("<value>", document), options, reporter);
  const checked = parsed && judge(parsed, { datastore: store.all }, reporter);
  return reporter.counts.error > 0 ? undefined : checked;
}

/** RPCs and actions (RFC 8040 §3.6). */
export class Operations {
  readonly #model: DeviceModel;
  readonly #store: () => Store;
  readonly #handlers = new Map<Slot, Handler>();

  /** Throws `invalid-path` for a handler of what is no operation. */
  constructor(model: DeviceModel, handlers: Readonly<Record<string, Handler>>, store: () => Store) {
    this.#model = model;
    this.#store = store;
    for (const [name, handler] of Object.entries(handlers)) {
      const path = parsePath(model.schema.root, name);
      const slot = path.at(-1)?.slot;
      if (slot?.kind !== "input") throw badPath(`"${name}" is no RPC or action`);
      if (path.some(({ values }) => values.length > 0)) {
        throw badPath(`a handler is for every entry, so "${name}" takes no keys`);
      }
      if (typeof handler !== "function") throw new TypeError(`"${name}" needs a function`);
      this.#handlers.set(slot, handler);
    }
  }

  async invoke(exchange: Exchange, path: Path): Promise<Response> {
    parametersOf(exchange);
    const { schema, naming } = this.#model;
    const { slot } = path.at(-1)!;
    const [above, store] = [path.slice(0, -1), this.#store()];
    if (!store.reaches(above, store.all)) throw notFound(above);
    const input = select(defaultsIn(this.#inputOf(exchange, path), "all"), path)[0]!;
    const handler = this.#handlers.get(slot);
    if (!handler) {
      const message = `this mock device has no handler for "${slot.name}"`;
      throw rejection(501, message, "operation-not-supported");
    }
    const decoder = new Decoder(naming, schema.names, (_, what) => {
      throw rejection(400, `a handler's input cannot hold ${what}`);
    });
    const value = await handler(decoder.value(input) as Record<string, unknown>, {
      path: readablePath(path),
      keys: keysAbove(input, decoder),
      request: exchange.request,
    });
    const output = this.#outputOf(path, value);
    if (output.writtenChildren().length === 0) return new Response(null, { status: 204 });
    return respond(200, exchange.encoding, outputText(output, exchange.encoding, schema.names));
  }

  #inputOf(exchange: Exchange, at: Path): DataTree {
    const [reporter, store] = [new Reporter(), this.#store()];
    const options = { schema: this.#model.schema, type: "rpc", at, form: "node" } as const;
    const parsed = exchange.body.length > 0 && parseBody(exchange, "data", options, reporter);
    if (parsed && parsed.message.envelope) {
      throw rejection(400, 'the body must be the "input" of the operation', "unknown-element");
    }
    const document = parsed
      ? judge(parsed, { datastore: store.all }, reporter)
      : messageOf(this.#model, at, {}, store, reporter);
    requireSound(reporter);
    return Document.treeOf(document!);
  }

  #outputOf(path: Path, value: unknown): DataNode {
    const { parent, module, name } = path.at(-1)!.slot;
    const slot = parent!.named(name).find((each) =>
      each.kind === "output" && each.module === module
    )!;
    const at = [...path.slice(0, -1), { slot, values: [] }];
    const reporter = new Reporter();
    const document = messageOf(this.#model, at, value, this.#store(), reporter);
    if (document) return select(Document.treeOf(document).root, at)[0]!;
    throw new DeviceError(
      errorsIn(reporter).map(({ message }) => (
        { tag: "operation-failed", message: `the handler's output is invalid: ${message}` }
      )),
    );
  }
}

function keysAbove({ parent }: DataNode, decoder: Decoder): Record<string, unknown> {
  if (!parent) return {};
  const own = parent.slot.kind === "list" ? parent.slot.keys : [];
  const entries = own.map((key) => [key.name, decoder.value(parent.child(key)!)]);
  return { ...keysAbove(parent, decoder), ...Object.fromEntries(entries) };
}

/** The writers call it by its operation's name, and RESTCONF calls it "output" (§3.6.2). */
function outputText(output: DataNode, encoding: Encoding, names: ModuleNames): string {
  const text = dataText([output], encoding, names);
  return encoding === "json"
    ? text.replace(`:${output.slot.name}"`, ':output"')
    : text.replace(/^<\S+/, "<output").replace(/[^/]+\n$/, "output>\n");
}
