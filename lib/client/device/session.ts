import { type Edit, type Operation, valueOf } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { type Path, select } from "../../data/path/path.ts";
import { requireKeys } from "../../data/path/resolve.ts";
import { badPath } from "../../data/path/spellings.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { YangError } from "../../diagnostics/error.ts";
import { type Change, changeOf, editsOf } from "../../documents/changes.ts";
import { withoutState } from "../../documents/write_edits.ts";
import type { ClientModel } from "../model/client_model.ts";
import { pathIn } from "../paths.ts";
import type { DataPath } from "../types/paths.ts";
import { Decoder } from "../values/decode.ts";
import { valueAt } from "../values/value_at.ts";
import { Calls, DEFAULT_TIMEOUT, within } from "./deadline.ts";
import type {
  CallOptions,
  DeviceOptions,
  GetOptions,
  NotificationOptions,
  Subscription,
  WriteOptions,
} from "./device.ts";
import { DeviceError } from "./error.ts";
import { ReplyReader } from "./replies.ts";
import {
  checkedTree,
  editsBetween,
  isWholeList,
  requireWritable,
  targetIn,
  wayTo,
} from "./requests.ts";
import { subscriptionOf } from "./subscription.ts";
import type { Call, Transport } from "./transport.ts";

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
      return root && valueAt(this.#decoder(call), root, path);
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

  async plan(at: DataPath, wanted: unknown, options: WriteOptions = {}): Promise<Change[]> {
    const path = requireWritable(pathIn(this.#model, at));
    const tree = wanted === undefined
      ? undefined
      : checkedTree(this.#model, path, wanted, "config");
    const edits = await this.run(options, (call) => this.#plan(path, tree, options, call));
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
    await this.run(options, (call) => this.#write(edits, options, false, call));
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
    const deletes = operation === "delete" || operation === "remove";
    const tree = deletes
      ? wayTo(this.#model, path)
      : checkedTree(this.#model, path, value, operation === "merge" ? "edit" : "config");
    const edit = { operation, ...targetIn(tree, path) };
    await this.run(options, async (call) => {
      if (path.length > 0 && !isWholeList(path)) {
        return await this.#write([edit], options, true, call);
      }
      if (operation === "merge") {
        return await this.#write(valueOf(edit).length > 0 ? [edit] : [], options, true, call);
      }
      if (operation === "create") {
        return await this.#write(
          valueOf(edit).map((node) => ({ operation, node })),
          options,
          false,
          call,
        );
      }
      // Neither protocol can replace or delete a whole list, so each entry has its edit.
      const edits = await this.#plan(path, deletes ? undefined : tree, options, call);
      if (operation === "delete" && edits.length === 0) {
        throw new DeviceError([{
          tag: "data-missing",
          path: readablePath(path),
          message: "there is nothing to delete",
        }]);
      }
      await this.#write(edits, options, false, call);
    });
  }

  async #plan(
    path: Path,
    wanted: DataNode | undefined,
    { datastore }: WriteOptions,
    call: Call,
  ): Promise<Edit[]> {
    const current = await this.#transport.read(path, { content: "config", datastore }, {
      ...call,
      replies: call.replies.strict(),
    });
    return editsBetween(this.#model, path, current, wanted);
  }

  async #write(
    edits: readonly Edit[],
    options: Write,
    isSingle: boolean,
    call: Call,
  ): Promise<void> {
    // The caller may have given up during the read that led here.
    call.signal.throwIfAborted();
    if (edits.length > 0) await this.#transport.write(edits, { ...options, isSingle }, call);
  }
}
