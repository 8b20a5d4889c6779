import type { Path } from "../data/path/path.ts";
import { Builder, type BuilderOptions } from "../data/read/builder.ts";
import { JsonReader } from "../data/read/json_reader.ts";
import type { Reader } from "../data/read/reader.ts";
import { XmlReader } from "../data/read/xml_reader.ts";
import { Faults } from "../data/tree/faults.ts";
import { NOWHERE, Sources } from "../data/tree/sources.ts";
import { MAX_DATA_BYTES, mebibytes } from "../diagnostics/limits.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { Unreadable } from "../diagnostics/unreadable.ts";
import { JsonScanner } from "../json/scanner.ts";
import { type Expectation, readDocument } from "../protocol/envelope.ts";
import { type Context, Message, type Request } from "../protocol/message.ts";
import { XmlTokenizer } from "../xml/tokenizer.ts";
import type { DataInput } from "./input.ts";

export interface ParseOptions extends Omit<BuilderOptions, "faults">, Expectation {
  readonly request?: Request | undefined;
  readonly at?: Path | undefined;
}

/** A document that is well-formed. Its other faults wait in the builder. */
export interface Parsed extends Context {
  readonly sources: Sources;
}

const LESS = 0x3c;

/** Reads a document into a tree. Undefined where it is malformed, which is reported. */
export function parseDocument(
  input: DataInput,
  options: ParseOptions,
  reporter: Reporter,
): Parsed | undefined {
  const { name, bytes, isParsed } = input;
  const source = input.source ?? new Source(name, () => bytes);
  const sources = new Sources();
  sources.add(source, bytes.length, !isParsed);
  const builder = new Builder({ ...options, faults: new Faults() });
  try {
    const reader = readerFor(input, source, builder, reporter);
    const parsed = {
      reader,
      builder,
      message: new Message(),
      request: options.request,
      at: options.at ?? [],
      sources,
    };
    sources.areTyped = reader.encoding === "json";
    const isEmpty = reader.encoding === "xml" && !reader.peek();
    readDocument(parsed, options);
    for (const each of [builder, ...parsed.message.parts]) each.finish();
    warnOfNothing(parsed, isEmpty);
    return parsed;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const { offset, code, message } = error;
    const errorTag = code === "limit" ? "too-big" : "malformed-message";
    if (message) reporter.error(sources.placeOf(offset), code, message, { errorTag });
    builder.faults.report(reporter, sources);
  }
}

/** A reader of the document's encoding. It throws `Unreadable`, as this does. */
export function readerFor(
  { bytes, problem }: DataInput,
  source: Source,
  builder: Builder,
  reporter: Reporter,
): Reader {
  if (problem) throw new Unreadable(NOWHERE, problem.code, problem.message);
  if (bytes.length > MAX_DATA_BYTES) {
    throw new Unreadable(
      NOWHERE,
      "limit",
      `the document is over the limit of ${mebibytes(MAX_DATA_BYTES)}`,
    );
  }
  const first = bytes.find((byte) => byte > 32);
  // XML has no other way to write a document with no data, but only a name can say that it is XML.
  const isXml = first === undefined ? /\.xml$/i.test(source.name) : first === LESS;
  if (first === undefined && !isXml) {
    throw new Unreadable(0, "json", "this is empty; a document with no data is {}");
  }
  const scanner = isXml ? new XmlTokenizer(source, reporter) : new JsonScanner(source, reporter);
  if (scanner instanceof XmlTokenizer) scanner.allowsDoctype = false;
  scanner.details = { errorTag: "malformed-message" };
  scanner.take(bytes);
  return scanner instanceof XmlTokenizer
    ? new XmlReader(scanner, builder)
    : new JsonReader(scanner, builder);
}

/** A verdict on nothing would be taken for one on the data that the user had in mind. */
function warnOfNothing({ builder, message: { edits, body } }: Parsed, isEmpty: boolean): void {
  const { root, faults, strangers, options } = builder;
  if (isEmpty) {
    faults.warn(root, "unchecked", "this holds no element, so it is a document with no data");
  }
  const isKnown = edits
    ? edits.length > 0
    : body
    ? body.nodes.length > 0
    : root.first !== undefined;
  if (!options.ignoreUnknown || isKnown || strangers.size === 0) return;
  faults.warn(root, "unchecked", "nothing was checked, as the models have none of these nodes");
}
