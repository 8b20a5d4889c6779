import type { DataNode } from "../../data/tree/data_node.ts";
import type { DataSchema } from "../../data/tree/data_schema.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { type Diagnostic, formatDiagnostic } from "../../diagnostics/diagnostic.ts";
import { YangError, type YangErrorCode } from "../../diagnostics/error.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { placeNamed } from "../../diagnostics/source.ts";
import { checkShape, treeOf } from "../../documents/judge.ts";
import { parseDocument, type ParseOptions } from "../../documents/parse.ts";
import type { Message } from "../../protocol/message.ts";
import { toUtf8 } from "../../text/transcoder.ts";
import { DeviceError } from "./error.ts";
import { whyMisnamed } from "./misnamed.ts";

/** A reply or a notification that has been read. */
export interface Reply {
  readonly root: DataNode;
  readonly message: Message;
  /** The output or the notification, if it holds one. */
  readonly top: DataNode | undefined;
}

export function errorOf(code: YangErrorCode, diagnostics: readonly Diagnostic[]): YangError {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const more = errors.length > 1 ? `\nand ${errors.length - 1} more` : "";
  // With no line of the text, which may hold a secret.
  return new YangError(code, formatDiagnostic({ ...errors[0]! }) + more, errors);
}

/** Reads what a device sends, by the rule of `onDiagnostic`. */
export class ReplyReader {
  readonly #schema: DataSchema;
  readonly #isStrict: boolean;
  readonly #listener: ((diagnostic: Diagnostic) => void) | undefined;

  constructor(
    schema: DataSchema,
    listener: ((diagnostic: Diagnostic) => void) | undefined,
    isStrict = false,
  ) {
    this.#isStrict = isStrict;
    this.#schema = schema;
    this.#listener = listener;
  }

  /**
   * A device's data need not be whole. Throws a DeviceError if the reply holds an error, and
   * `invalid-reply` if it is malformed, or has faults that nothing listens for.
   */
  read(
    bytes: Uint8Array,
    options: Pick<ParseOptions, "type" | "request" | "at" | "form"> & {
      readonly asked?: Slot | undefined;
    },
    status?: number,
  ): Reply {
    const reporter = new Reporter({ warn: ["unknown-node", "unknown-annotation"] });
    const input = { name: "<reply>", bytes: toUtf8(bytes) };
    const parsed = parseDocument(
      input,
      { ...options, schema: this.#schema, ignoreUnknown: false },
      reporter,
    );
    if (!parsed) throw errorOf("invalid-reply", reporter.sorted());
    const { message, builder } = parsed;
    if (message.errors.some(({ severity }) => severity !== "warning")) {
      throw new DeviceError(message.errors, status);
    }
    // A stream also carries the notifications of modules that the model does not have.
    const isUnknown = builder.messages.length === 0 && builder.strangers.size > 0;
    if (builder.type === "notif" && isUnknown) message.hasData = false;
    for (const { strangers } of [builder, ...message.parts]) {
      for (const stranger of strangers.values()) {
        const why = whyMisnamed(stranger, options.asked);
        if (why) builder.faults.add(stranger.parent, "bad-shape", why);
      }
    }
    const tree = treeOf(parsed, {}, reporter);
    checkShape(tree, builder, reporter);
    for (const { tag, message: text } of message.errors) {
      reporter.warn(placeNamed(input.name), "device-warning", text ?? tag);
    }
    this.#deliver(reporter);
    return { root: tree.root, message, top: builder.messages[0] };
  }

  /** A reader that throws all the same, since a plan from half a reply would be wrong. */
  strict(): ReplyReader {
    return new ReplyReader(this.#schema, this.#listener, true);
  }

  /** Says that a value cannot hold something of anydata. */
  readonly lose = (node: DataNode, what: string): void => {
    const reporter = new Reporter();
    reporter.error(placeNamed("<reply>"), "lossy", `a JSON value cannot hold ${what}`, {
      path: node.path,
    });
    this.#deliver(reporter);
  };

  #deliver(reporter: Reporter): void {
    if (this.#listener) reporter.sorted().forEach((each) => this.#listener!({ ...each }));
    if (reporter.counts.error > 0 && (this.#isStrict || !this.#listener)) {
      throw errorOf("invalid-reply", reporter.sorted());
    }
  }
}
