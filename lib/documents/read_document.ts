import { type Path, select } from "../data/path/path.ts";
import { explained, parsePath, requireKeys } from "../data/path/resolve.ts";
import { NONE } from "../data/query/extent.ts";
import type { BodyForm } from "../data/read/body.ts";
import type { DocumentType } from "../data/read/builder.ts";
import { copyInPlace } from "../data/tree/copy.ts";
import { type DataSchema, dataSchemaOf } from "../data/tree/data_schema.ts";
import { Faults } from "../data/tree/faults.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import type { Request } from "../protocol/message.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { joinTrees } from "./apply.ts";
import { messageIdOf, messagesIn, outerNameOf } from "./capture.ts";
import { checkTree, type DataTree } from "./check_tree.ts";
import { Document } from "./document.ts";
import type { DataInput } from "./input.ts";
import { checkShape, judge, type JudgeOptions, treeOf } from "./judge.ts";
import { type Parsed, parseDocument, type ParseOptions } from "./parse.ts";

export interface DocumentOptions extends JudgeOptions {
  /** By default, what its envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  readonly request?: DataInput | undefined;
  readonly ignoreUnknown?: boolean | undefined;
  readonly at?: Path | undefined;
}

/** The result of `work`, unless it reports an error. */
function ifSound<T>(reporter: Reporter, work: () => T | undefined): T | undefined {
  const before = reporter.counts.error;
  const result = work();
  return reporter.counts.error > before ? undefined : result;
}

function requestOf({ message: { messageId, operation }, builder }: Parsed): Request {
  return { messageId, operation, input: builder.messages[0] };
}

/** Reads and validates documents against one schema. Each call gives undefined for a faulty one. */
export class DocumentReader {
  readonly schema: DataSchema;

  constructor(schema: CompiledSchema) {
    this.schema = dataSchemaOf(schema);
  }

  /** The place of a document. Throws `invalid-path`. */
  path(text: string): Path {
    const path = parsePath(this.schema.root, text);
    return explained(text, () => requireKeys(path));
  }

  /** The document, or for a NETCONF capture one for each message that holds data. */
  read(input: DataInput, options: DocumentOptions, reporter: Reporter): Document[] | undefined {
    return ifSound(reporter, () => {
      const messages = messagesIn(input, reporter);
      if (messages.length !== 1) return this.#readCapture(messages, options, reporter);
      const parsed = this.#parseOne(messages[0]!, options, reporter);
      const document = parsed && judge(parsed, options, reporter);
      return document && [document];
    });
  }

  /** A document that need not be whole, such as a datastore that is only consulted. */
  readPart(input: DataInput, options: DocumentOptions, reporter: Reporter): DataTree | undefined {
    return ifSound(reporter, () => {
      const messages = messagesIn(input, reporter);
      const last = messages.findLast((each) => outerNameOf(each) !== "hello") ?? messages[0];
      const parsed = last && this.#parseOne(last, options, reporter);
      if (!parsed) return undefined;
      const { builder, message } = parsed;
      const isData = message.hasData && ["data", "config", "get"].includes(builder.type ?? "data");
      if (!isData || messages.filter((each) => outerNameOf(each) !== "hello").length > 1) {
        builder.faults.add(
          builder.root,
          "bad-shape",
          "this should be the data of a datastore, and no other message",
        );
      }
      const tree = treeOf(parsed, options, reporter);
      checkShape(tree, builder, reporter);
      return tree;
    });
  }

  /** Several documents as one datastore, in which a later leaf wins. */
  merge(
    inputs: readonly DataInput[],
    options: DocumentOptions,
    reporter: Reporter,
  ): Document | undefined {
    return ifSound(reporter, () => {
      const trees = inputs.map((input) => this.readPart(input, options, reporter));
      if (!trees.every((tree) => tree !== undefined)) return undefined;
      const faults = new Faults();
      const tree = joinTrees(trees, faults);
      return new Document(tree, checkTree(tree, faults, reporter));
    });
  }

  /** What is at a path: the document, or if that starts at the root, this part of it. */
  readAt(input: DataInput, options: DocumentOptions, reporter: Reporter): DataTree | undefined {
    const { at = [], type } = options;
    const read = (own: DocumentOptions, heard: Reporter): DataTree | undefined => {
      const document = type && this.read(input, own, heard)?.at(-1);
      return type ? document && Document.treeOf(document) : this.readPart(input, own, heard);
    };
    if (at.length === 0 || this.#isBody(input, options)) return read(options, reporter);
    const whole = read({ ...options, at: [] }, reporter);
    if (!whole) return undefined;
    const root = copyInPlace(whole.root, select(whole.root, at));
    return { ...whole, root, extent: { ...whole.extent, wholes: NONE, partial: NONE } };
  }

  /** A document stands at the path if it has nodes there, or if it makes no sense at the root. */
  #isBody(input: DataInput, options: DocumentOptions): boolean {
    const strict = { ...options, ignoreUnknown: false };
    if (this.#parseOne(input, strict, new Reporter())?.message.body?.nodes.length) return true;
    const whole = this.#parse(input, strict, {}, new Reporter());
    return !!whole && !whole.builder.root.first && whole.builder.strangers.size > 0;
  }

  #parse(
    input: DataInput,
    options: DocumentOptions,
    more: Partial<ParseOptions>,
    reporter: Reporter,
  ): Parsed | undefined {
    const { type, ignoreUnknown = false, datastore } = options;
    const usual = datastore && "edit";
    return parseDocument(
      input,
      { schema: this.schema, type, ignoreUnknown, usual, ...more },
      reporter,
    );
  }

  #parseOne(input: DataInput, options: DocumentOptions, reporter: Reporter): Parsed | undefined {
    const { type = options.request && "reply", request: asked, at } = options;
    if (at?.length) {
      return this.#parse(input, options, { at, form: this.#formOf(input, options) }, reporter);
    }
    if (type !== "reply" || !asked) return this.#parse(input, options, {}, reporter);
    const request = ifSound(reporter, () => {
      const parsed = this.#parse(messagesIn(asked, reporter).at(-1) ?? asked, options, {
        type: undefined,
        usual: "rpc",
      }, reporter);
      if (parsed) checkShape(treeOf(parsed, {}, reporter), parsed.builder, reporter);
      return parsed && requestOf(parsed);
    });
    return request && this.#parse(input, options, { type, request }, reporter);
  }

  /** Where a node has a child of its own name, a document is that child if it cannot be the node. */
  #formOf(input: DataInput, options: DocumentOptions): BodyForm | undefined {
    const { slot } = options.at!.at(-1)!;
    if (!slot.child(slot.module, slot.name)) return undefined;
    const fits = (form: BodyForm): boolean => {
      const reporter = new Reporter();
      const parsed = this.#parse(input, options, { at: options.at, form }, reporter);
      if (parsed) checkShape(treeOf(parsed, {}, reporter), parsed.builder, reporter);
      return reporter.counts.error === 0;
    };
    return !fits("node") && fits("children") ? "children" : undefined;
  }

  /** A reply is judged by its request, where the capture has both directions. */
  #readCapture(
    messages: readonly DataInput[],
    options: DocumentOptions,
    reporter: Reporter,
  ): Document[] {
    const requests = new Map<string | undefined, Request>();
    const documents: Document[] = [];
    for (const input of messages) {
      const outer = outerNameOf(input);
      const request = outer === "rpc-reply"
        ? requests.get(messageIdOf(input)) ?? { isMissing: true }
        : undefined;
      const before = reporter.counts.error;
      const parsed = this.#parse(input, options, { type: request && "reply", request }, reporter);
      // A reply to a get may be filtered, so it is whole only if the user says so.
      const { type } = options;
      if (parsed?.builder.type === "get" && (type === "data" || type === "config")) {
        parsed.builder.type = type;
      }
      const document = parsed && judge(parsed, options, reporter);
      if (!parsed || !document || reporter.counts.error > before) continue;
      if (outer === "rpc") requests.set(parsed.message.messageId, requestOf(parsed));
      if (parsed.message.hasData) documents.push(document);
    }
    return documents;
  }
}
