import { isSingle, type Path } from "../../data/path/path.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { type Change, changeOf } from "../../documents/changes.ts";
import { FoldedTree } from "../../protocol/gnmi/folded.ts";
import type { GnmiNotification } from "../../protocol/message.ts";
import type { Schema } from "../../schema/schema.ts";
import { encodeText } from "../../text/utf8.ts";
import type { Writable } from "../device/device.ts";
import { DeviceError } from "../device/error.ts";
import { ReplyReader } from "../device/replies.ts";
import { checkedTree, editsBetween, requireWritable } from "../device/requests.ts";
import { ClientModel } from "../model/client_model.ts";
import { locate } from "../paths.ts";
import type { Model } from "../types/nodes.ts";
import type { Config, DataPath, Value } from "../types/paths.ts";
import { Decoder } from "../values/decode.ts";
import { valueAt } from "../values/value_at.ts";
import { badMessage, type Fields, isFields, protoJson } from "./messages.ts";
import { requireData } from "./requests.ts";

/** How notifications are read. */
export interface GnmiCacheOptions {
  /**
   * Takes each fault of a message, and the sound part is folded in. Without it, an invalid value
   * throws `invalid-reply` and changes nothing, and an unknown node is passed over.
   */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
}

/** What one gNMI target has said of its data. */
export interface GnmiCache {
  /** Whether a `sync_response` has come, so that all the data has been sent once. */
  readonly isSynced: boolean;
  /**
   * Takes a `SubscribeResponse`, `GetResponse` or `Notification`: in protobuf's JSON form, or as
   * protobufjs or `@grpc/proto-loader` give it. One that holds an error throws a `DeviceError`.
   */
  fold(message: object): void;
  /** The value at a path, or undefined. With wildcards, an array of all that match. */
  get<P extends DataPath>(path: P): Value<P> | undefined;
  /** The least changes that would make the configuration known at a path `wanted`. */
  plan<P extends Writable>(path: P, wanted: Config<P> | undefined): Change[];
}

/** An empty cache, into which the notifications of one gNMI target are folded as they come. */
export function gnmiCache(model: Model | Schema, options: GnmiCacheOptions = {}): GnmiCache {
  return new Cache(ClientModel.of(model), options) as GnmiCache;
}

class Cache {
  isSynced = false;
  readonly #model: ClientModel;
  readonly #replies: ReplyReader;
  readonly #tree: FoldedTree;
  #target: string | undefined;

  constructor(model: ClientModel, { onDiagnostic }: GnmiCacheOptions) {
    this.#model = model;
    this.#replies = new ReplyReader(model.schema, onDiagnostic);
    this.#tree = new FoldedTree(model.schema.root);
  }

  fold(message: object): void {
    if (!isFields(message)) throw new TypeError("a gNMI message is an object");
    const { error, syncResponse, ...rest } = protoJson(message);
    if (error !== undefined) {
      const { code = 0, message: text = "" } = Object(error) as Fields;
      throw new DeviceError([{ tag: "operation-failed", message: `${text} (gRPC code ${code})` }]);
    }
    // All are read before any is folded in, so that a message that throws changes nothing.
    const notifications = notificationsIn(rest).flatMap((each) => this.#read(each));
    for (const notification of notifications) this.#tree.fold(notification);
    if (syncResponse === true) this.isSynced = true;
  }

  get(at: DataPath): unknown {
    const path = requireData(this.#pathOf(at));
    const { naming, schema } = this.#model;
    const way = this.#tree.follow(path);
    const rest = path.slice(way.length - 1);
    if (rest[0] && isSingle(rest[0])) return undefined;
    return valueAt(new Decoder(naming, schema.names, this.#replies.lose), way.at(-1)!, rest);
  }

  plan(at: DataPath, wanted: unknown): Change[] {
    const model = this.#model;
    const path = requireWritable(this.#pathOf(at));
    const tree = wanted === undefined ? undefined : checkedTree(model, path, wanted, "config");
    return editsBetween(model, path, this.#tree.root, tree, true)
      .map((edit) => changeOf(edit, model.schema));
  }

  #read(notification: Fields): GnmiNotification[] {
    this.#requireOneTarget(notification);
    const bytes = encodeText(JSON.stringify({ notification: [notification] }));
    return this.#replies.read(bytes, { type: "get" }).message.responses.flat();
  }

  /** Behind a collector, one stream may carry many devices, whose data must not mix. */
  #requireOneTarget({ prefix }: Fields): void {
    const { target } = Object(prefix) as Fields;
    if (typeof target !== "string" || target === "") return;
    if (target === (this.#target ??= target)) return;
    throw badMessage(`is from ${quote(target)}, and this cache is of ${quote(this.#target)}`);
  }

  #pathOf(at: DataPath): Path {
    const { model, path } = locate(at);
    if (model !== this.#model) {
      throw new TypeError("this path is of another model than the cache's");
    }
    return path;
  }
}

function notificationsIn(message: Fields): Fields[] {
  const { notification, update } = message;
  const names = Object.keys(message);
  if (names.length === 0) return [];
  if (names.length === 1 && isFields(update)) return [update];
  if (notification === undefined) return [message];
  if (names.length === 1 && Array.isArray(notification) && notification.every(isFields)) {
    return notification;
  }
  throw badMessage('needs an array of objects as "notification", and nothing beside it');
}
