import type { Evaluator } from "../data/query/evaluator.ts";
import type { ModuleNames } from "../data/tree/namespaces.ts";
import { writeJson } from "../data/write/json_writer.ts";
import { writeXml } from "../data/write/xml_writer.ts";
import { YangError } from "../diagnostics/error.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { JsonScalar } from "../library/value.ts";
import { prefixesIn } from "../xpath/ast.ts";
import { parseXPath, XPathError } from "../xpath/parse.ts";

/** A node that a query selected. */
export interface QueryMatch {
  /** Its instance identifier. */
  readonly path: string;
  /** For a leaf, its canonical value in the form of RFC 7951. */
  readonly value?: JsonScalar;
}

/** A valid document. */
export interface DataDocument {
  /** The document in either encoding, with canonical values and without its envelope. */
  format(encoding: "json" | "xml"): string;
  /** The document as a JSON value, which `JSON.stringify` uses. */
  toJSON(): Record<string, unknown>;
  /**
   * Evaluates XPath 1.0 at the root, with defaults in effect. Module names are the prefixes, and a
   * name without one matches in any module. Throws `invalid-xpath`.
   */
  query(xpath: string): QueryMatch[] | string | number | boolean;
}

export class Document implements DataDocument {
  readonly #evaluator: Evaluator;
  readonly #names: ModuleNames;

  constructor(evaluator: Evaluator, names: ModuleNames) {
    this.#evaluator = evaluator;
    this.#names = names;
  }

  write(encoding: "json" | "xml", write: (text: string) => void): void {
    (encoding === "xml" ? writeXml : writeJson)(this.#evaluator.tree.root, this.#names, write);
  }

  format(encoding: "json" | "xml"): string {
    const pieces: string[] = [];
    this.write(encoding, (text) => pieces.push(text));
    return pieces.join("");
  }

  toJSON(): Record<string, unknown> {
    return JSON.parse(this.format("json"));
  }

  query(xpath: string): QueryMatch[] | string | number | boolean {
    try {
      const expression = parseXPath(xpath);
      for (const prefix of prefixesIn(expression)) this.#checkPrefix(prefix);
      const value = this.#evaluator.query(expression);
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

  #checkPrefix(prefix: string): void {
    if (this.#names.attributeNamespaceOf(prefix)) return;
    const { modules } = this.#evaluator.tree.root.slot.schema.workspace.set;
    const owner = modules.find(({ main }) => main.prefix === prefix);
    const hint = owner
      ? `; write "${owner.name}"`
      : suggest(prefix, modules.map(({ name }) => name));
    throw new XPathError(`a prefix is a module's name, and none is "${prefix}"${hint}`);
  }
}
