import { checkMessage } from "../data/constraints/message.ts";
import { ancestorsOf, type Extent, NONE } from "../data/query/extent.ts";
import type { DocumentType } from "../data/read/builder.ts";
import { type DataSchema, dataSchemaOf } from "../data/tree/data_schema.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Request } from "../protocol/message.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { checkTree } from "./check_tree.ts";
import { Document } from "./document.ts";
import type { DataInput } from "./input.ts";
import { type Parsed, parseDocument } from "./parse.ts";

export type { DataInput };

export interface DocumentOptions {
  /** By default, what its envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  readonly request?: DataInput | undefined;
  readonly ignoreUnknown?: boolean | undefined;
  readonly prune?: boolean | undefined;
}

/** Reads and validates documents against one schema. */
export class DocumentReader {
  readonly #schema: DataSchema;

  constructor(schema: CompiledSchema) {
    this.#schema = dataSchemaOf(schema);
  }

  /** The document, if it is valid. */
  read(input: DataInput, options: DocumentOptions, reporter: Reporter): Document | undefined {
    const before = reporter.counts.error;
    const { ignoreUnknown = false, type = options.request && "reply" } = options;
    const common = { schema: this.#schema, ignoreUnknown };
    let request: Request | undefined;
    if (type === "reply" && options.request) {
      const parsed = parseDocument(
        options.request,
        { ...common, type: undefined, usual: "rpc" },
        reporter,
      );
      if (parsed) judge(parsed, {}, reporter);
      if (!parsed || reporter.counts.error > before) return undefined;
      const { message: { messageId, operation }, builder } = parsed;
      request = { messageId, operation, input: builder.messages[0] };
    }
    const parsed = parseDocument(input, { ...common, type, request }, reporter);
    const document = parsed && judge(parsed, options, reporter);
    return reporter.counts.error > before ? undefined : document;
  }
}

function judge(parsed: Parsed, options: DocumentOptions, reporter: Reporter): Document {
  const { builder, sources } = parsed;
  const { root, faults, strangers, options: { schema } } = builder;
  const tree = { schema, root, sources, extent: extentOf(parsed, options) };
  return new Document(tree, checkTree(tree, faults, reporter, [...strangers.values()]));
}

function extentOf({ builder, message }: Parsed, { prune }: DocumentOptions): Extent {
  const { root, type = "data" } = builder;
  const top = message.hasData ? checkMessage(builder) : undefined;
  const isWhole = message.hasData && (type === "data" || type === "config");
  const wholes = top && type !== "get" ? new Set([top]) : isWhole ? new Set([root]) : NONE;
  return {
    wholes,
    partial: ancestorsOf(wholes),
    configOnly: type === "config" || type === "edit",
    isEdit: type === "edit",
    prunes: prune ? () => true : undefined,
  };
}
