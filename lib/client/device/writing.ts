import { deletes, type Edit, type Operation, valueOf } from "../../data/change/edit.ts";
import { readablePath } from "../../data/path/format.ts";
import { type Path, select } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { areDefaults } from "../../data/values/defaults.ts";
import type { ClientModel } from "../model/client_model.ts";
import type { WriteOptions } from "./device.ts";
import { DeviceError } from "./error.ts";
import { editsBetween, isWholeList, targetIn } from "./requests.ts";
import type { Call, Transport } from "./transport.ts";

/** One call that changes a device, or plans to: from checked values to what a transport can send. */
export class Writing<Write extends WriteOptions> {
  readonly #model: ClientModel;
  readonly #transport: Transport<Write>;
  readonly #options: Write;
  readonly #call: Call;

  constructor(model: ClientModel, transport: Transport<Write>, options: Write, call: Call) {
    this.#model = model;
    this.#transport = transport;
    this.#options = options;
    this.#call = call;
  }

  /** `tree` holds the value, or for a deletion the way to the path. */
  async edit(operation: Operation, path: Path, tree: DataNode): Promise<void> {
    const edit = { operation, ...targetIn(tree, path) };
    if (path.length > 0 && !isWholeList(path)) return await this.send([edit], true);
    const entries = valueOf(edit);
    if (operation === "merge") return await this.send(entries.length > 0 ? [edit] : [], true);
    if (operation === "create") {
      return await this.send(entries.map((node) => ({ operation, node })));
    }
    // Neither protocol can replace or delete a whole list, so each entry has its edit.
    const edits = await this.plan(path, deletes(operation) ? undefined : tree);
    if (operation === "delete" && edits.length === 0) {
      const message = "there is nothing to delete";
      throw new DeviceError([{ tag: "data-missing", path: readablePath(path), message }]);
    }
    await this.send(edits);
  }

  async plan(path: Path, wanted: DataNode | undefined): Promise<Edit[]> {
    const current = await this.#transport.read(
      mayPassForDefault(path, wanted) ? path.slice(0, -1) : path,
      { content: "config", datastore: this.#options.datastore },
      { ...this.#call, replies: this.#call.replies.strict() },
    );
    return editsBetween(this.#model, path, current, wanted, this.#transport.encoding === "json");
  }

  async send(edits: readonly Edit[], isSingle = false): Promise<void> {
    // The caller may have given up during the read that led here.
    this.#call.signal.throwIfAborted();
    if (edits.length === 0) return;
    await this.#transport.write(edits, { ...this.#options, isSingle }, this.#call);
  }
}

/** A leaf that is asked for by name gives its default (RFC 8040 §3.5.4), as if that were set. */
function mayPassForDefault(path: Path, wanted: DataNode | undefined): boolean {
  const slot = path.at(-1)?.slot;
  if (slot?.kind !== "leaf" || slot.defaults.length === 0) return false;
  return !wanted || areDefaults(select(wanted, path));
}
