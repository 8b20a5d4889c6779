import { reportModelFaults } from "../data/constraints/model_faults.ts";
import { Validator } from "../data/constraints/validator.ts";
import { Builder, type DocumentType } from "../data/read/builder.ts";
import { typeByEnvelope } from "../data/read/envelope.ts";
import { JsonReader } from "../data/read/json_reader.ts";
import { XmlReader } from "../data/read/xml_reader.ts";
import { DataNode } from "../data/tree/data_node.ts";
import { Faults } from "../data/tree/faults.ts";
import { ModuleNames } from "../data/tree/namespaces.ts";
import { Slot } from "../data/tree/slot.ts";
import { MAX_DATA_BYTES, mebibytes } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { Unreadable } from "../diagnostics/unreadable.ts";
import { JsonScanner } from "../json/scanner.ts";
import type { CompiledSchema } from "../schema/compile.ts";
import { XmlTokenizer } from "../xml/tokenizer.ts";
import { Document } from "./document.ts";

/** A document as UTF-8. */
export interface DataInput {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface DocumentOptions {
  /** By default, what its envelope says, or else `data`. */
  readonly type?: DocumentType | undefined;
  readonly request?: DataInput | undefined;
  readonly ignoreUnknown?: boolean | undefined;
  readonly prune?: boolean | undefined;
}

/** Reads and validates documents against one schema. */
export class DocumentReader {
  readonly #root: Slot;
  readonly #names: ModuleNames;

  constructor(schema: CompiledSchema) {
    this.#root = new Slot(schema);
    this.#names = new ModuleNames(schema);
  }

  /** The document, if it is valid. */
  read(input: DataInput, options: DocumentOptions, reporter: Reporter): Document | undefined {
    const before = reporter.counts.error;
    const { bytes } = input;
    const type = options.type ??
      (firstMark(bytes) === LESS ? typeByEnvelope(bytes, this.#names) : "data");
    const builder = this.#builder(type, options);
    let output: DataNode | undefined;
    if (type === "reply" && options.request) {
      const request = this.#builder("rpc", options);
      this.#check(options.request, request, undefined, false, reporter);
      if (reporter.counts.error > before) return undefined;
      output = prepareReply(request.messages[0]!, builder);
    }
    const validator = this.#check(input, builder, output, options.prune ?? false, reporter);
    if (!validator || reporter.counts.error > before) return undefined;
    return new Document(validator.evaluator, this.#names);
  }

  #builder(type: DocumentType, { ignoreUnknown = false }: DocumentOptions): Builder {
    const root = new DataNode(this.#root, undefined, 0);
    return new Builder(root, { type, ignoreUnknown, names: this.#names, faults: new Faults() });
  }

  #check(
    { name, bytes }: DataInput,
    builder: Builder,
    output: DataNode | undefined,
    prune: boolean,
    reporter: Reporter,
  ): Validator | undefined {
    const source = new Source(name, () => bytes);
    let validator: Validator | undefined;
    try {
      parse(bytes, source, builder, output, reporter);
      builder.finish();
      validator = new Validator(builder, prune);
      validator.run();
      const { root, type, strangers } = builder;
      const isWhole = (node: DataNode | undefined): boolean =>
        node ? node.slot.isMessage || isWhole(node.parent) : type === "data" || type === "config";
      const configOnly = type === "config" || type === "edit";
      const reach = {
        isWhole,
        includes: () => true,
        configOnly,
        strangers: [...strangers.values()],
      };
      reportModelFaults(root, reach, reporter);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const { offset, code, message } = error;
      const errorTag = code === "limit" ? "too-big" : "malformed-message";
      if (message) reporter.error({ source, offset }, code, message, { errorTag });
    }
    builder.faults.report(reporter, source);
    return validator;
  }
}

const LESS = 0x3c;

function firstMark(bytes: Uint8Array): number | undefined {
  return bytes.find((byte) => byte > 32);
}

function parse(
  bytes: Uint8Array,
  source: Source,
  builder: Builder,
  output: DataNode | undefined,
  reporter: Reporter,
): void {
  if (bytes.length > MAX_DATA_BYTES) {
    throw new Unreadable(
      -1,
      "limit",
      `the document is over the limit of ${mebibytes(MAX_DATA_BYTES)}`,
    );
  }
  const first = firstMark(bytes);
  // An empty file is an empty document, as XML has no other way to write one.
  const isXml = first === LESS || (first === undefined && !/\.json$/i.test(source.name));
  const scanner = isXml ? new XmlTokenizer(source, reporter) : new JsonScanner(source, reporter);
  scanner.details = { errorTag: "malformed-message" };
  scanner.take(bytes);
  if (scanner instanceof XmlTokenizer) new XmlReader(scanner, builder, output).read();
  else new JsonReader(scanner, builder, output).read();
}

/** Gives a reply's tree the way to the operation that the request named. Returns its output. */
function prepareReply(input: DataNode, builder: Builder): DataNode {
  const copy = (node: DataNode): DataNode => {
    if (!node.parent) return builder.root;
    const twin = builder.add(copy(node.parent), node.slot, 0);
    for (const key of node.slot.keys) {
      const { value, variant } = node.child(key)!;
      Object.assign(builder.add(twin, key, 0), { value, variant });
    }
    return twin;
  };
  const parent = copy(input.parent!);
  return builder.add(parent, builder.slotOf(parent.slot, input.slot.module, input.slot.name)!, 0);
}
