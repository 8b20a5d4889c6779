import { deletes, type Operation } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { select } from "../../data/path/path.ts";
import { requireKeys } from "../../data/path/resolve.ts";
import { badPath } from "../../data/path/spellings.ts";
import { YangError } from "../../diagnostics/error.ts";
import { type Change, changeOf, editsOf } from "../../documents/changes.ts";
import { withoutState } from "../../documents/write_edits.ts";
import type { ClientModel } from "../model/client_model.ts";
import { pathIn } from "../paths.ts";
import type { DataPath } from "../types/paths.ts";
import { Decoder } from "../values/decode.ts";
import { keepState, valueAt } from "../values/value_at.ts";
import { Calls, DEFAULT_TIMEOUT, within } from "./deadline.ts";
import type {
  CallOptions,
  DeviceOptions,
  GetOptions,
  NotificationOptions,
  Subscription,
  WriteOptions,
} from "./device.ts";
import { ReplyReader } from "./replies.ts";
import { checkedTree, requireWritable, wayTo } from "./requests.ts";
import { subscriptionOf } from "./subscription.ts";
import type { Call, Transport } from "./transport.ts";
import { Writing } from "./writing.ts";

/** A `Device` without its types: all that the protocols have in common. */
export class Session<Write extends WriteOptions = WriteOptions> {
  readonly #model: ClientModel;
  readonly #transport: Transport<Write>;
  readonly #options: DeviceOptions;
  readonly #calls = new Calls();
  #closed: Promise<void> | undefined;

  constructor(
    model: ClientModel,
    transport: Transport<Write>,
    { timeout, onDiagnostic }: DeviceOptions,
  ) {
    this.#model = model;
    this.#transport = transport;
    this.#options = { timeout, onDiagnostic };
  }

  /** Runs one call under its time-out and signals. */
  run<T>(options: CallOptions, work: (call: Call) => Promise<T>): Promise<T> {
    const {
      timeout = this.#options.timeout ?? DEFAULT_TIMEOUT,
      onDiagnostic = this.#options.onDiagnostic,
    } = options;
    const replies = new ReplyReader(this.#model.schema, onDiagnostic);
    const span = this.#calls.open(options.signal);
    return within(timeout, [span.signal], (signal) => work({ signal, replies })).finally(
      span.release,
    );
  }

  async get(at: DataPath, options: GetOptions = {}): Promise<unknown> {
    const path = pathIn(this.#model, at);
    if (!["config", "state", "all"].includes(options.content ?? "all")) {
      throw new TypeError('"content" is "config", "state" or "all"');
    }
    if (path.some(({ slot }) => slot.isMessage)) {
      throw badPath(`${readablePath(path)} is in no datastore`);
    }
    return await this.run(options, async (call) => {
      const root = await this.#transport.read(path, options, call);
      if (!root || (options.content === "state" && !keepState(root))) return undefined;
      return valueAt(this.#decoder(call), root, path);
    });
  }

  merge(at: DataPath, value: unknown, options?: Write): Promise<void> {
    return this.#edit("merge", at, value, options);
  }

  replace(at: DataPath, value: unknown, options?: Write): Promise<void> {
    return this.#edit("replace", at, value, options);
  }

  create(at: DataPath, value: unknown, options?: Write): Promise<void> {
    return this.#edit("create", at, value, options);
  }

  delete(at: DataPath, options?: Write): Promise<void> {
    return this.#edit("delete", at, undefined, options);
  }

  remove(at: DataPath, options?: Write): Promise<void> {
    return this.#edit("remove", at, undefined, options);
  }

  async plan(at: DataPath, wanted: unknown, options = {} as Write): Promise<Change[]> {
    const path = requireWritable(pathIn(this.#model, at));
    const tree = wanted === undefined
      ? undefined
      : checkedTree(this.#model, path, wanted, "config");
    const edits = await this.run(options, (call) => this.#writing(options, call).plan(path, tree));
    return edits.map((edit) => changeOf(edit, this.#model.schema));
  }

  async apply(changes: readonly Change[], options = {} as Write): Promise<void> {
    if (!Array.isArray(changes)) throw new TypeError("apply takes an array of changes");
    const edits = withoutState(editsOf(changes, this.#model.schema), (node) => {
      throw new YangError(
        "invalid-change",
        `the change at ${node.path || "/"} holds state, which cannot be written`,
      );
    });
    await this.run(options, (call) => this.#writing(options, call).send(edits));
  }

  async call(at: DataPath, input: unknown = {}, options: CallOptions = {}): Promise<unknown> {
    const path = requireKeys(pathIn(this.#model, at));
    if (path.at(-1)?.slot.kind !== "input") {
      throw badPath(`${readablePath(path)} is no RPC or action`);
    }
    const [node] = select(checkedTree(this.#model, path, input, "rpc"), path);
    return await this.run(options, async (call) => {
      const output = await this.#transport.call(node!, call);
      return output ? this.#decoder(call).value(output) : {};
    });
  }

  notifications(options: NotificationOptions = {}): Subscription {
    const until = this.#calls.open(options.signal);
    // It starts now, so that nothing is missed between this call and the first turn of a loop.
    const started = this.run(options, async (call) => ({
      decoder: this.#decoder(call),
      replies: await this.#transport.subscribe(options, call, until.signal),
    }));
    return subscriptionOf(started, until, this.#model.naming);
  }

  close(): Promise<void> {
    this.#calls.close(new YangError("connection", "the device has been closed"));
    return this.#closed ??= this.#transport.close();
  }

  // Node 20 has the symbol only under its registered name.
  [Symbol.asyncDispose ?? Symbol.for("nodejs.asyncDispose")](): Promise<void> {
    return this.close();
  }

  #decoder({ replies }: Call): Decoder {
    return new Decoder(this.#model.naming, this.#model.schema.names, replies.lose);
  }

  async #edit(
    operation: Operation,
    at: DataPath,
    value: unknown,
    options = {} as Write,
  ): Promise<void> {
    const path = requireWritable(pathIn(this.#model, at));
    const tree = deletes(operation)
      ? wayTo(this.#model, path)
      : checkedTree(this.#model, path, value, operation === "merge" ? "edit" : "config");
    await this.run(options, (call) => this.#writing(options, call).edit(operation, path, tree));
  }

  #writing(options: Write, call: Call): Writing<Write> {
    return new Writing(this.#model, this.#transport, options, call);
  }
}
