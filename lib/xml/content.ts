import { Unreadable } from "../diagnostics/unreadable.ts";
import type { Namespaces } from "./namespaces.ts";
import type { XmlToken, XmlTokenizer } from "./tokenizer.ts";

// XML as it stands, for what no schema describes.

export interface OpaqueElement {
  readonly prefix?: string;
  readonly name: string;
  readonly uri: string;
  /** The prefixes in force, which its text and attributes may use. */
  readonly namespaces?: Namespaces;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly content: OpaqueXml;
}

export type OpaqueXml = readonly (string | OpaqueElement)[];

/** The next token of a whole document. Throws Unreadable once an error has been reported. */
export function nextToken(xml: XmlTokenizer, keepSpace: boolean): XmlToken {
  xml.keepSpace = keepSpace;
  const token = xml.next();
  if (xml.abandoned) throw new Unreadable();
  return token;
}

/** The element just opened, with all that is inside it. */
export function readElement(xml: XmlTokenizer): OpaqueElement {
  const { name: { prefix, local: name }, uri, namespaces } = xml;
  const attributes = xml.attributeNames.slice(0, xml.attributeCount)
    .map(({ qualified }, index) => [qualified, xml.attribute(index)] as const);
  return { prefix, name, uri, namespaces, attributes, content: readContent(xml) };
}

/** All that is inside the element just opened. */
export function readContent(xml: XmlTokenizer): OpaqueXml {
  const content: (string | OpaqueElement)[] = [];
  for (let token; (token = nextToken(xml, true)) !== "close";) {
    content.push(token === "text" ? xml.text() : readElement(xml));
  }
  return content;
}
