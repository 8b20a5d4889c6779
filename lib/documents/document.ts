import { Evaluator } from "../data/query/evaluator.ts";
import { queryScope, strangeNames } from "../data/query/user_query.ts";
import type { DataNode } from "../data/tree/data_node.ts";
import { Faults } from "../data/tree/faults.ts";
import { NOWHERE } from "../data/tree/sources.ts";
import { DEFAULTS_MODES, type DefaultsMode, withDefaults } from "../data/write/defaults.ts";
import { type JsonOptions, writeJson } from "../data/write/json_writer.ts";
import { writeXml } from "../data/write/xml_writer.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { YangError } from "../diagnostics/error.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { survivesAsDouble } from "../json/numbers.ts";
import type { JsonScalar } from "../library/value.ts";
import { parseXPath, XPathError } from "../xpath/parse.ts";
import type { DataTree } from "./check_tree.ts";
import { convert, reportLoss } from "./losses.ts";

/** A node that a query selected. */
export interface QueryMatch {
  /** Its instance identifier. */
  readonly path: string;
  /** For a leaf, its canonical value in the form of RFC 7951. */
  readonly value?: JsonScalar;
}

/** How a document is written. */
export interface FormatOptions {
  /** RFC 6243: adds the defaults in effect, leaves out what equals one, or adds and tags them. */
  readonly defaults?: DefaultsMode | undefined;
  /** Takes a warning for each thing that the output cannot hold. Without it, that throws `lossy`. */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
}

/** A valid document. */
export interface DataDocument {
  /** The document in either encoding, with canonical values and without its envelope. */
  format(encoding: "json" | "xml", options?: FormatOptions): string;
  /** The document as a JSON value, which `JSON.stringify` uses. Throws `lossy` as `format` does. */
  toJSON(): Record<string, unknown>;
  /**
   * Evaluates XPath 1.0 at the root, with defaults in effect. Module names are the prefixes, and a
   * name without one matches in any module. Throws `invalid-xpath`. `onDiagnostic` is warned of a
   * name that no node of the models has.
   */
  query(
    xpath: string,
    options?: { readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined },
  ): QueryMatch[] | string | number | boolean;
}

export class Document implements DataDocument {
  readonly #tree: DataTree;
  #known: Evaluator | undefined;

  constructor(tree: DataTree, evaluator?: Evaluator) {
    this.#tree = tree;
    this.#known = evaluator;
  }

  get #evaluator(): Evaluator {
    const { root, schema, extent } = this.#tree;
    return this.#known ??= new Evaluator(root, schema.names, new Faults(), extent);
  }

  /** It is private, so that logging a document does not print its schema. */
  static treeOf(document: DataDocument): DataTree {
    if (!(document instanceof Document)) throw new TypeError("expected a document from validate");
    return document.#tree;
  }

  write(
    encoding: "json" | "xml",
    write: (text: string) => void,
    reporter = new Reporter(),
    options: Pick<JsonOptions, "onNumber"> & Pick<FormatOptions, "defaults"> = {},
  ): void {
    const { schema: { names }, root, sources } = this.#tree;
    const lose = (node: DataNode, what: string): void =>
      reportLoss(reporter, sources, node, `${encoding.toUpperCase()} cannot hold ${what}`);
    const { defaults } = options;
    const top = (defaults ? withDefaults(this.#evaluator.tree, defaults) : root).writtenChildren();
    if (encoding === "xml") return writeXml(top, { names, write, lose });
    writeJson(top, { names, write, lose }, options);
    write("\n");
  }

  format(encoding: "json" | "xml", options: FormatOptions = {}): string {
    if (encoding !== "json" && encoding !== "xml") {
      throw new TypeError('an encoding is "json" or "xml"');
    }
    if (options.defaults && !DEFAULTS_MODES.includes(options.defaults)) {
      throw new TypeError(`"defaults" is one of ${DEFAULTS_MODES.join(", ")}`);
    }
    const pieces: string[] = [];
    convert(
      options.onDiagnostic,
      (reporter) => this.write(encoding, (text) => pieces.push(text), reporter, options),
    );
    return pieces.join("");
  }

  toJSON(): Record<string, unknown> {
    const pieces: string[] = [];
    convert(undefined, (reporter) => {
      const onNumber = (node: DataNode, source: string): void => {
        if (survivesAsDouble(source)) return;
        const message = `a JavaScript number cannot hold ${
          quote(source, 40)
        }; format("json") keeps it`;
        reportLoss(reporter, this.#tree.sources, node, message);
      };
      this.write("json", (text) => pieces.push(text), reporter, { onNumber });
    });
    return JSON.parse(pieces.join(""));
  }

  query(
    xpath: string,
    { onDiagnostic }: FormatOptions = {},
  ): QueryMatch[] | string | number | boolean {
    const { schema, sources } = this.#tree;
    try {
      const expression = parseXPath(xpath);
      const value = this.#evaluator.query(expression, queryScope(expression, schema));
      const reporter = new Reporter({ onDiagnostic });
      for (const message of onDiagnostic ? strangeNames(expression, schema.root) : []) {
        reporter.warn(sources.placeOf(NOWHERE), "xpath-no-node", message);
      }
      if (typeof value !== "object") return value;
      return value.map((node) => {
        const path = node.path || "/";
        return node.variant ? { path, value: node.value } : { path };
      });
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      throw new YangError("invalid-xpath", `bad XPath ${quote(xpath)}: ${error.message}`);
    }
  }
}
