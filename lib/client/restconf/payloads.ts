import { type Edit, valueOf } from "../../data/change/edit.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { type ModuleNames, RESTCONF } from "../../data/tree/namespaces.ts";
import { writeJson } from "../../data/write/json_writer.ts";
import { writeXml } from "../../data/write/xml_writer.ts";
import { writePatch, writeXmlPatch } from "../../protocol/restconf/write_patch.ts";
import { requestText } from "../request_text.ts";

/** Writes the bodies of requests. What the encoding cannot hold throws `lossy`. */
export class Payloads {
  readonly #names: ModuleNames;
  readonly #isXml: boolean;

  constructor(names: ModuleNames, encoding: "json" | "xml") {
    this.#names = names;
    this.#isXml = encoding === "xml";
  }

  /** A node under its own name, or the root as `data` (RFC 8040 §4.5). */
  node(node: DataNode): string {
    const nodes = valueOf({ node });
    const text = requestText(
      this.#names,
      (output) => (this.#isXml ? writeXml : writeJson)(nodes, output),
    );
    if (node.parent) return text;
    return this.#isXml
      ? `<data xmlns="${this.#names.namespaceOf(RESTCONF)}">\n${text}</data>\n`
      : `{"${RESTCONF}:data": ${text}}`;
  }

  /** It is called `input`, where the writers name the operation (RFC 8040 §3.6.1). */
  input(input: DataNode): string | undefined {
    if (input.writtenChildren().length === 0) return undefined;
    const text = this.node(input);
    return this.#isXml
      ? text.replace(/^<\S+/, "<input").replace(/<\/[^<]+$/, "</input>\n")
      : text.replace(/:[^"]+"/, ':input"');
  }

  patch(edits: readonly Edit[]): string {
    return requestText(
      this.#names,
      (output) => (this.#isXml ? writeXmlPatch : writePatch)(edits, output),
    );
  }
}
