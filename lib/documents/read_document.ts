import { type Path, select } from "../data/path/path.ts";
import { explained, parsePath, requireKeys } from "../data/path/resolve.ts";
import { NONE } from "../data/query/extent.ts";
import type { BodyForm } from "../data/read/body.ts";
import type { DocumentType } from "../data/read/builder.ts";
import { copyInPlace } from "../data/tree/copy.ts";
import { type DataSchema, dataSchemaOf } from "../data/tree/data_schema.ts";
import { Faults } from "../data/tree/faults.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { placeNamed } from "../diagnostics/source.ts";
import type { Request } from "../protocol/message.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { joinTrees } from "./apply.ts";
import { messagesIn, outerNameOf } from "./capture.ts";
import { checkTree, type DataTree } from "./check_tree.ts";
import { mayBeWholeNode, warnUnlessWhole } from "./children_body.ts";
import { Document } from "./document.ts";
import type { DataInput } from "./input.ts";
import { checkShape, judge, type JudgeOptions, treeOf } from "./judge.ts";
import { type Parsed, parseDocument, type ParseOptions } from "./parse.ts";
import { readCapture, requestOf } from "./read_capture.ts";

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
      if (messages.length !== 1) return this.#readCapture(input, messages, options, reporter);
      const parsed = this.#parseOne(messages[0]!, options, reporter);
      const document = parsed && ifSound(reporter, () => judge(parsed, options, reporter));
      if (!document) return undefined;
      if (mayBeWholeNode(parsed)) {
        warnUnlessWhole(this.#parseOne(messages[0]!, options, new Reporter())!, options, reporter);
      }
      return [document];
    });
  }

  /** A document that need not be whole, such as a datastore that is only consulted. */
  readPart(input: DataInput, options: DocumentOptions, reporter: Reporter): DataTree | undefined {
    return ifSound(reporter, () => {
      const messages = messagesIn(input, reporter);
      const [first = messages[0], second] = messages.filter((each) =>
        outerNameOf(each) !== "hello"
      );
      const parsed = first && this.#parseOne(first, options, reporter);
      if (!parsed) return undefined;
      const { builder, message } = parsed;
      const isData = message.hasData && ["data", "config", "get"].includes(builder.type ?? "data");
      if (!isData || second) {
        const why = "this should be the data of a datastore, and no other message";
        builder.faults.add(builder.root, "bad-shape", why);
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
    const request = this.#readRequest(asked, options, reporter);
    return request && this.#parse(input, options, { type, request }, reporter);
  }

  /** Undefined unless its types, keys and choices are right. */
  #parseSound(
    input: DataInput,
    options: DocumentOptions,
    more: Partial<ParseOptions>,
    reporter: Reporter,
  ): Parsed | undefined {
    return ifSound(reporter, () => {
      const parsed = this.#parse(input, options, more, reporter);
      if (parsed) checkShape(treeOf(parsed, {}, reporter), parsed.builder, reporter);
      return parsed;
    });
  }

  #readRequest(input: DataInput, options: DocumentOptions, to: Reporter): Request | undefined {
    const last = messagesIn(input, to).at(-1) ?? input;
    const parsed = this.#parseSound(last, options, { type: undefined, usual: "rpc" }, to);
    return parsed && requestOf(parsed);
  }

  /** Where a node has a child of its own name, a document is that child if it cannot be the node. */
  #formOf(input: DataInput, options: DocumentOptions): BodyForm | undefined {
    const { slot } = options.at!.at(-1)!;
    if (!slot.child(slot.module, slot.name)) return undefined;
    const fits = (form: BodyForm): boolean =>
      this.#parseSound(input, options, { at: options.at, form }, new Reporter()) !== undefined;
    return !fits("node") && fits("children") ? "children" : undefined;
  }

  #readCapture(
    { name }: DataInput,
    messages: readonly DataInput[],
    options: DocumentOptions,
    reporter: Reporter,
  ): Document[] {
    const { type, at, ignoreUnknown = false } = options;
    if (at?.length) {
      const why = "the path was not used, as the messages of NETCONF start at the root";
      reporter.warn(placeNamed(name), "unchecked", why);
    }
    const request = options.request && this.#readRequest(options.request, options, reporter);
    const parsing = { schema: this.schema, ignoreUnknown };
    return readCapture(messages, { ...options, type, parsing, request }, reporter);
  }
}
