import { MAX_NESTING, MAX_TOKEN_BYTES } from "../diagnostics/limits.ts";
import { Words } from "../text/name_table.ts";
import { skipSpace } from "../text/scanner.ts";
import { decodeText } from "../text/utf8.ts";
import { endOfName, intern, type XmlName, XmlNames } from "./names.ts";
import { Namespaces, ROOT_NAMESPACES } from "./namespaces.ts";
import { XmlScanner, type XmlToken } from "./scanner.ts";
import { endOfLiteral, trimSpace } from "./text.ts";

export type { XmlToken };

const LESS = 0x3c;
const GREATER = 0x3e;
const SLASH = 0x2f;
const MAX_REMEMBERED_BYTES = 1024;

const NO_NAME: XmlName = {
  qualified: "",
  prefix: "",
  local: "",
  length: 0,
  words: /* @__PURE__ */ new Words(
    /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(4)),
    0,
    0,
  ),
  isXmlns: false,
  declarations: undefined,
};

/**
 * A pull tokenizer for XML 1.0 with namespaces. It takes several root elements, as NETCONF's
 * payloads have. An error ends the input: `abandoned` is set and the next token is `done`.
 */
export class XmlTokenizer extends XmlScanner {
  /** Whether text keeps its leading white space. If not, white space alone is no token. */
  keepSpace = false;
  /** The element just opened or closed. */
  name: XmlName = NO_NAME;
  uri = "";
  namespaces: Namespaces = ROOT_NAMESPACES;
  /** Whether the element just opened was an empty-element tag, whose close is the next token. */
  isEmpty = false;
  /** The attributes of the element just opened, without its namespace declarations. */
  attributeCount = 0;
  readonly attributeNames: XmlName[] = [];
  /** Start and end of each attribute's value. */
  readonly attributeSpans: number[] = [];
  readonly #open: XmlName[] = [];
  readonly #offsets: number[] = [];
  readonly #outer: Namespaces[] = [];
  readonly #names = new XmlNames();
  #pinned = 0;

  override push(chunk: Uint8Array): void {
    for (; this.#pinned < this.depth; this.#pinned++) this.source.pin(this.#offsets[this.#pinned]!);
    super.push(chunk);
  }

  attribute(index: number): string {
    const spans = this.attributeSpans;
    return this.decode(spans[index * 2]!, spans[index * 2 + 1]!, "attribute");
  }

  /** The attribute with this name, or else one that has it after a prefix. */
  attributeNamed(name: string): string | undefined {
    const names = this.attributeNames.slice(0, this.attributeCount);
    const plain = names.findIndex(({ qualified }) => qualified === name);
    const index = plain < 0 ? names.findIndex(({ local }) => local === name) : plain;
    return index < 0 ? undefined : this.attribute(index);
  }

  next(): XmlToken {
    if (this.abandoned) return "done";
    if (this.isEmpty) return this.#close();
    if (this.starved) return "more";
    for (;;) {
      const { bytes } = this;
      const keepSpace = this.keepSpace && this.depth > 0;
      const at = this.start = keepSpace ? this.at : skipSpace(bytes, this.view, this.at);
      const second = bytes[at + 1];
      let token: XmlToken | undefined;
      if (bytes[at] !== LESS) token = this.#text(at);
      else if (second === SLASH) token = this.#closingTag(at);
      else if (second === 0x21 || second === 0x3f) token = this.markup(at);
      else token = this.#openingTag(at);
      if (this.at - at > MAX_TOKEN_BYTES && !this.abandoned) this.refuseSize(at);
      if (this.abandoned) return "done";
      if (token) return token;
    }
  }

  /** Passes over all up to the end of the element at `depth`. It is still checked. */
  skipTo(depth: number): XmlToken {
    for (;;) {
      const token = this.next();
      if (token === "close" ? this.depth === depth : token === "more" || token === "done") {
        return token;
      }
    }
  }

  /** Takes the rest of the element just opened, if that is only text which means what it spells. */
  literalContent(): string | undefined {
    if (this.isEmpty) return undefined;
    const { bytes, view, at: start, name } = this;
    const end = endOfLiteral(view, start, this.length);
    if (bytes[end] !== LESS || bytes[end + 1] !== SLASH || end - start > MAX_TOKEN_BYTES) {
      return undefined;
    }
    const last = end + 2 + name.length;
    if (!name.words.standAt(view, end + 2) || bytes[last] !== GREATER) return undefined;
    this.start = end;
    this.at = last + 1;
    this.#close();
    return decodeText(bytes, start, end);
  }

  #text(start: number): XmlToken | undefined {
    const end = this.find(start, 0x3c3c3c3c, 0x3c3c3c3c);
    if (end === this.length && !this.ended) return this.cut("text");
    if (end === this.length && this.depth > 0) {
      const at = this.#offsets[this.depth - 1]! - this.base;
      const name = this.#open[this.depth - 1]!.qualified;
      return this.fail(at, `<${name}> is never closed; is the file cut short?`);
    }
    this.at = this.textEnd = end;
    this.textStart = start;
    this.textKind = "text";
    if (this.depth > 0) return "text";
    if (start === end) return "done";
    // A byte order mark, from joining files, and NETCONF 1.0's end-of-message mark (RFC 6242).
    const stray = trimSpace(decodeText(this.bytes, start, end).replaceAll("\ufeff", ""));
    if (stray === "" || stray === "]]>]]>") return undefined;
    return this.fail(start, "there is text outside the root element");
  }

  // STag ::= '<' Name (S Attribute)* S? '>'      EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
  #openingTag(start: number): XmlToken {
    const { bytes, view, attributeNames, attributeSpans } = this;
    const name = this.#names.at(bytes, view, start + 1);
    if (!name) return this.refuseName(start + 1, 'a name after "<"');
    let at = start + 1 + name.length;
    if (bytes[at] === GREATER) {
      this.at = at + 1;
      this.attributeCount = 0;
      return this.#enter(name, this.namespaces);
    }
    const known = name.declarations;
    if (known?.outer === this.namespaces && known.words.standAt(view, at)) {
      this.at = at + known.words.length;
      this.isEmpty = bytes[this.at - 2] === SLASH;
      this.attributeCount = 0;
      return this.#enter(name, known.inner);
    }
    let count = 0;
    let declared: Map<string, string> | undefined;
    for (;;) {
      const nameStart = skipSpace(bytes, view, at);
      const byte = bytes[nameStart]!;
      if (byte === GREATER || (byte === SLASH && bytes[nameStart + 1] === GREATER)) {
        this.isEmpty = byte === SLASH;
        this.at = nameStart + (byte === SLASH ? 2 : 1);
        break;
      }
      const attribute = nameStart > at ? this.#names.at(bytes, view, nameStart) : undefined;
      if (!attribute) return this.refuseName(nameStart, `">" to end <${name.qualified}`);
      at = skipSpace(bytes, view, nameStart + attribute.length);
      if (bytes[at] !== 0x3d) return this.refuseTag(at, '"=" after the name of an attribute');
      at = skipSpace(bytes, view, at + 1);
      const mark = bytes[at]!;
      if (mark !== 0x22 && mark !== 0x27) return this.refuseTag(at, "a value in plain quotes");
      const valueStart = at + 1;
      at = this.find(valueStart, Math.imul(mark, 0x01010101), 0x3c3c3c3c);
      if (bytes[at] !== mark) return this.refuseTag(at, 'a closing quote, or "&lt;"');
      if (attribute.isXmlns) {
        const prefix = attribute.prefix && attribute.local;
        const uri = this.decode(valueStart, at, "attribute");
        if (declared?.has(prefix)) return this.#refuseRepeat(attribute);
        if (prefix && !uri) return this.fail(nameStart, "a prefix needs a namespace");
        (declared ??= new Map()).set(prefix, prefix ? uri : intern(uri));
      } else {
        attributeSpans[count * 2] = valueStart;
        attributeSpans[count * 2 + 1] = at;
        attributeNames[count++] = attribute;
      }
      at++;
    }
    this.attributeCount = count;
    return this.#enter(name, declared ? this.#declare(name, declared) : this.namespaces);
  }

  /** Each entry of a list repeats its declarations, so they are remembered by their bytes. */
  #declare(name: XmlName, declared: Map<string, string>): Namespaces {
    const outer = this.namespaces;
    const inner = new Namespaces(declared, outer);
    const start = this.start + 1 + name.length;
    if (this.attributeCount === 0 && this.at - start <= MAX_REMEMBERED_BYTES) {
      name.declarations = { words: new Words(this.view, start, this.at), outer, inner };
    }
    return inner;
  }

  #enter(name: XmlName, namespaces: Namespaces): XmlToken {
    if (this.depth > MAX_NESTING) {
      const message = `elements nest deeper than the limit of ${MAX_NESTING} levels`;
      return this.fail(this.start, message, "limit");
    }
    this.#outer[this.depth] = this.namespaces;
    this.#offsets[this.depth] = this.base + this.start;
    this.#open[this.depth++] = this.name = name;
    this.namespaces = namespaces;
    this.uri = this.#uriOf(name);
    const count = this.attributeCount;
    if (count > 1 || (count === 1 && this.attributeNames[0]!.prefix)) {
      const seen = new Set<string>();
      for (const attribute of this.attributeNames.slice(0, count)) {
        const key = `${attribute.local} ${attribute.prefix && this.#uriOf(attribute)}`;
        if (seen.has(key)) return this.#refuseRepeat(attribute);
        seen.add(key);
      }
    }
    return "open";
  }

  #uriOf({ prefix }: XmlName): string {
    return this.namespaces.uriOf(prefix) ??
      this.fail(this.start, `no xmlns:${prefix} declares the prefix "${prefix}"`);
  }

  #refuseRepeat({ qualified }: XmlName): XmlToken {
    return this.fail(this.start, `the attribute "${qualified}" is given twice`);
  }

  // ETag ::= '</' Name S? '>'
  #closingTag(start: number): XmlToken {
    const { bytes } = this;
    const name = this.depth > 0 ? this.#open[this.depth - 1] : undefined;
    let at = start + 2 + (name?.length ?? 0);
    if (!name || !name.words.standAt(this.view, start + 2) || bytes[at] !== GREATER) {
      const open = name?.qualified;
      at = endOfName(bytes, start + 2);
      const found = decodeText(bytes, start + 2, at);
      at = skipSpace(bytes, this.view, at);
      if (bytes[at] !== GREATER) return this.refuseTag(at, `">" to end </${found}`);
      if (!open) return this.fail(start, `</${found}> closes nothing`);
      if (found !== open) return this.fail(start, `expected </${open}>, found </${found}>`);
    }
    this.at = at + 1;
    return this.#close();
  }

  #close(): "close" {
    this.isEmpty = false;
    this.name = this.#open[--this.depth]!;
    this.namespaces = this.#outer[this.depth]!;
    this.#pinned = Math.min(this.#pinned, this.depth);
    return "close";
  }
}
