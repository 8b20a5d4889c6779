import { quote } from "../diagnostics/excerpt.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Source } from "../diagnostics/source.ts";
import type { TextKind } from "../xml/text.ts";
import { type XmlToken, XmlTokenizer } from "../xml/tokenizer.ts";
import type { Cursor, StatementEvent } from "./cursor.ts";
import { GRAMMAR, type StatementGrammar, YIN_NAMESPACE } from "./grammar.ts";
import { WEB_PAGE } from "./near_miss.ts";
import { noteYinArgument, type YinArgument } from "./yin_arguments.ts";

/** From the first to the last character that is no white space of XML. */
const NOT_SPACE = /[^ \t\r\n](?:[^]*[^ \t\r\n])?/;

/** An element that is, or may turn out to be, a statement. */
interface Element {
  readonly keyword: string;
  readonly namespace: string | undefined;
  readonly offset: number;
  readonly grammar: StatementGrammar | undefined;
  /** Whether only the children that may hold a typedef are wanted. */
  isSought: boolean;
}

/** Reads the statements of YIN (RFC 7950 §13.1). */
export class YinCursor implements Cursor {
  keyword = "";
  namespace: string | undefined;
  offset = 0;
  readonly #xml: XmlTokenizer;
  readonly #note: ((offset: number, argument: YinArgument) => void) | undefined;
  readonly #open: Element[] = [];
  #faults = 0;
  /** A statement whose argument may be its first child, and that child once it is open. */
  #awaited: Element | undefined;
  #holder: Element | undefined;
  /** A token that was read ahead. */
  #replay: XmlToken | undefined;
  /** While skipping, the depth of XML at which the statement has closed. */
  #skipTo = -1;
  #skipWanted = false;
  /** The argument so far, and its last piece, which is decoded only on demand. */
  #argument: string | undefined;
  #pieceStart = -1;
  #pieceEnd = 0;
  #pieceKind: TextKind = "text";
  /** The prefix that the module gives its own namespace. */
  #ownNamespace: string | undefined;
  #ownPrefix: string | undefined;

  constructor(source: Source, reporter: Reporter) {
    this.#xml = new XmlTokenizer(source, reporter);
    this.#note = reporter.strict ? noteYinArgument.bind(undefined, source) : undefined;
  }

  get faults(): number {
    return this.#faults + (this.#xml.abandoned ? 1 : 0);
  }

  push(bytes: Uint8Array): void {
    this.argument();
    this.#xml.push(bytes);
  }

  end(): void {
    this.#xml.end();
  }

  argument(): string | undefined {
    if (this.#pieceStart >= 0) {
      const piece = this.#xml.decode(this.#pieceStart, this.#pieceEnd, this.#pieceKind);
      this.#argument = (this.#argument ?? "") + piece;
      this.#pieceStart = -1;
    }
    return this.#argument;
  }

  skip(seek = false): void {
    if (seek) this.#open.at(-1)!.isSought = true;
    else this.#skipWanted = this.#open.length > 0;
  }

  next(): StatementEvent {
    const xml = this.#xml;
    if (this.#skipWanted) {
      this.#skipWanted = false;
      this.#skipTo = this.#open.length - 1;
      this.#awaited = undefined;
    }
    if (!this.#holder) this.#setArgument(undefined);
    for (;;) {
      const token = this.#replay ?? (this.#skipTo < 0 ? xml.next() : xml.skipTo(this.#skipTo));
      this.#replay = undefined;
      if (token === "more") return token;
      if (token === "done") {
        this.#awaited = this.#holder = undefined;
        if (this.#open.length > 0) return this.#close();
        xml.recycle();
        return token;
      }
      if (this.#skipTo >= 0) {
        if (token !== "close" || xml.depth !== this.#skipTo) continue;
        if (this.#skipTo < this.#open.length) return this.#close();
        this.#skipTo = -1;
        continue;
      }
      const event = this.#holder
        ? this.#inHolder(token, this.#holder)
        : this.#awaited
        ? this.#beforeHolder(token, this.#awaited)
        : this.#inBody(token);
      if (event) return event;
    }
  }

  #setArgument(argument: string | undefined): void {
    this.#argument = argument;
    this.#pieceStart = -1;
  }

  #setPiece(start: number, end: number, kind: TextKind): void {
    this.#pieceStart = start;
    this.#pieceEnd = end;
    this.#pieceKind = kind;
  }

  #start(element: Element): "start" {
    this.#open.push(element);
    this.#show(element);
    if (this.#open.length === 1) this.#ownNamespace = this.#ownPrefix = undefined;
    else if (this.#open.length === 2 && this.keyword === "namespace") {
      this.#ownNamespace = this.argument();
    } else if (this.#open.length === 2 && this.keyword === "prefix") {
      this.#ownPrefix = this.argument();
    }
    return "start";
  }

  #close(): "end" {
    this.#skipTo = -1;
    this.#show(this.#open.pop()!);
    return "end";
  }

  #show(element: Element): void {
    this.keyword = element.keyword;
    this.namespace = element.namespace;
    this.offset = element.offset;
  }

  #fault(offset: number, message: string): undefined {
    this.#faults++;
    this.#xml.error(offset - this.#xml.base, "syntax", message);
  }

  #element(): Element {
    const { name, uri, base, start } = this.#xml;
    const offset = base + start;
    if (uri === YIN_NAMESPACE) {
      const grammar = GRAMMAR.get(name.local);
      return {
        keyword: grammar?.keyword ?? name.local,
        namespace: undefined,
        offset,
        grammar,
        isSought: false,
      };
    }
    // The prefix of an imported namespace is known only once the import is loaded.
    const prefix = (uri === this.#ownNamespace && this.#ownPrefix) || name.prefix || "_";
    return {
      keyword: `${prefix}:${name.local}`,
      namespace: uri,
      offset,
      grammar: undefined,
      isSought: false,
    };
  }

  #inBody(token: XmlToken): StatementEvent | undefined {
    const xml = this.#xml;
    if (token === "close") return this.#close();
    if (token === "text") {
      const text = NOT_SPACE.exec(xml.text())?.[0];
      if (text === undefined) return undefined;
      return this.#fault(xml.base + xml.start, `the text ${quote(text, 40)} is in no argument`);
    }
    if (xml.depth === 1 && xml.uri !== YIN_NAMESPACE) return this.#refuseRoot();
    const element = this.#element();
    const { grammar, keyword, offset } = element;
    // It would pass for an extension, which is ignored.
    if (!xml.uri && GRAMMAR.has(xml.name.local) && this.#open.at(-1)!.grammar) {
      this.#fault(offset, `<${xml.name.local}> is in no namespace, but needs that of YIN`);
    }
    if (grammar && !grammar.canHoldTypedef && xml.depth > 1 && this.#open.at(-1)!.isSought) {
      this.#skipTo = xml.depth - 1;
      return undefined;
    }
    const wanted = grammar?.yinElement ? "" : grammar?.yinName;
    let found = false;
    let stray: string | undefined;
    for (let i = 0; i < xml.attributeCount; i++) {
      const { prefix, local } = xml.attributeNames[i]!;
      if (prefix !== "") continue;
      if (found || (wanted !== undefined && local !== wanted)) stray = local;
      else {
        found = true;
        if (!grammar) this.#note?.(offset, { name: local, isElement: false });
        this.#setPiece(xml.attributeSpans[i * 2]!, xml.attributeSpans[i * 2 + 1]!, "attribute");
      }
    }
    if (wanted && !found) {
      const instead = stray ? `, not "${stray}"` : "";
      this.#fault(offset, `<${keyword}> needs the attribute "${wanted}"${instead}`);
    } else if (stray) this.#fault(offset, `<${keyword}> has no attribute "${stray}"`);
    if (grammar ? !grammar.yinElement : found) return this.#start(element);
    this.#awaited = element;
  }

  #refuseRoot(): undefined {
    const xml = this.#xml;
    const { local } = xml.name;
    let message = `this is XML but not YIN: its root is <${local}>, not <module> or <submodule>`;
    if (local.toLowerCase() === "html") message = WEB_PAGE;
    else if (local === "rfc") message = "this is the XML source of an RFC; give its text form";
    else if (local.endsWith("module")) message = `<${local}> needs xmlns="${YIN_NAMESPACE}"`;
    xml.fail(xml.start, message, "not-yang");
  }

  #beforeHolder(token: XmlToken, element: Element): StatementEvent | undefined {
    const xml = this.#xml;
    const { grammar, namespace = YIN_NAMESPACE } = element;
    const fits = token === "open" && xml.uri === namespace &&
      (grammar ? xml.name.local === grammar.yinName : xml.attributeCount === 0);
    if (fits) {
      this.#holder = grammar ? element : this.#element();
      if (!grammar) this.#note?.(element.offset, { name: xml.name.local, isElement: true });
      this.#setArgument("");
      xml.keepSpace = true;
      return undefined;
    }
    if (grammar) this.#fault(element.offset, `<${element.keyword}> needs a <${grammar.yinName}>`);
    this.#awaited = undefined;
    this.#replay = token;
    return this.#start(element);
  }

  #inHolder(token: XmlToken, holder: Element): StatementEvent | undefined {
    const xml = this.#xml;
    const element = this.#awaited!;
    if (token === "text") {
      this.argument();
      this.#setPiece(xml.textStart, xml.textEnd, xml.textKind);
      return undefined;
    }
    xml.keepSpace = false;
    this.#holder = this.#awaited = undefined;
    const isLayout = (text: string): boolean =>
      !NOT_SPACE.test(text) && (token === "open" || !/^[ \t]+$/.test(text));
    if (!element.grammar && isLayout(this.argument()!)) {
      // With no text, an extension's first child is taken for a statement of its own.
      this.#setArgument(undefined);
      this.#awaited = holder;
      this.#replay = token;
    } else if (token === "open") {
      xml.fail(xml.start, `the argument of <${element.keyword}> must be text alone`);
    }
    return this.#start(element);
  }
}
