import { Reporter } from "../../diagnostics/reporter.ts";
import { type Place, Source } from "../../diagnostics/source.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import { JsonScanner, OPEN_ARRAY, OPEN_OBJECT } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import { nextToken } from "../../xml/content.ts";
import type { Namespaces } from "../../xml/namespaces.ts";
import { XmlTokenizer } from "../../xml/tokenizer.ts";

// A JSON or XML document as one kind of tree, for what is read before there is a schema.

/** An element, a member, or one item of a member's array. The root has the name "". */
export interface PlainNode extends Place {
  /** Without its prefix or module. */
  readonly name: string;
  /** Where its name stands, which for the item of an array is not its own place. */
  readonly nameOffset: number;
  /** Its XML namespace, or its module in JSON, also where that is inherited. */
  readonly owner: string;
  /** Its value, without the white space around it. */
  readonly text: string;
  readonly children: readonly PlainNode[];
  /** In XML, the prefixes that its text may use. */
  readonly namespaces?: Namespaces;
}

/** Reads UTF-8. Undefined after a syntax error, which is reported under the code `bad-library`. */
export function readPlainTree(
  file: string,
  bytes: Uint8Array,
  reporter: Reporter,
): PlainNode | undefined {
  const source = new Source(file, () => bytes);
  const syntax = new Reporter();
  const isXml = bytes.find((byte) => byte > 0x20) === 0x3c;
  const scanner = isXml ? new XmlTokenizer(source, syntax) : new JsonScanner(source, syntax);
  scanner.take(bytes);
  const root = { source, offset: 0, nameOffset: 0, name: "", owner: "", text: "", children: [] };
  try {
    if (scanner instanceof XmlTokenizer) return { ...root, ...xmlContent(scanner) };
    if (scanner.peek() !== OPEN_OBJECT) scanner.expected('"{" or "<" to start a document');
    const children = jsonMembers(scanner, "");
    scanner.peek();
    if (scanner.at < scanner.length) scanner.expected("the end of the document");
    return { ...root, children };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const { at, message } = error.message === undefined
      ? syntax.faults[0]!
      : { at: { source, offset: error.offset }, message: error.message };
    reporter.error(at, "bad-library", message);
  }
}

function xmlContent(xml: XmlTokenizer): Pick<PlainNode, "text" | "children"> {
  const children: PlainNode[] = [];
  let text = "";
  for (let token; (token = nextToken(xml, true)) === "open" || token === "text";) {
    const { source, start: offset, name: { local: name }, uri: owner, namespaces } = xml;
    if (token === "text") text += xml.text();
    else {children.push({
        source,
        offset,
        nameOffset: offset,
        name,
        owner,
        namespaces,
        ...xmlContent(xml),
      });}
  }
  return { text: text.trim(), children };
}

function jsonMembers(json: JsonScanner, outer: string): PlainNode[] {
  const nodes: PlainNode[] = [];
  for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
    json.peek();
    const offset = json.at;
    const member = json.name();
    const [owner = outer, name] = splitName(member);
    // RFC 7952's metadata.
    if (member.startsWith("@")) json.value();
    else {addJsonValue(
        json,
        { source: json.source, offset, nameOffset: offset, name, owner },
        nodes,
      );}
  }
  return nodes;
}

function addJsonValue(
  json: JsonScanner,
  head: Omit<PlainNode, "text" | "children">,
  nodes: PlainNode[],
): void {
  const open = json.peek();
  if (open === OPEN_ARRAY) {
    for (let more = json.enter(open); more; more = json.proceed(open)) {
      json.peek();
      addJsonValue(json, { ...head, offset: json.at }, nodes);
    }
  } else if (open === OPEN_OBJECT) {
    nodes.push({ ...head, text: "", children: jsonMembers(json, head.owner) });
  } else nodes.push({ ...head, text: String(json.scalar() ?? "").trim(), children: [] });
}

/** The children of this name, less those that another module adds. */
export function childrenNamed(parent: PlainNode, name: string): PlainNode[] {
  return parent.children.filter((child) => child.name === name && child.owner === parent.owner);
}

/** All that is below a node, level by level, so that an envelope of any kind is seen through. */
export function descendants(root: PlainNode): PlainNode[] {
  const found = [...root.children];
  for (const node of found) for (const child of node.children) found.push(child);
  return found;
}
