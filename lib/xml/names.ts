import { NameTable, Words } from "../text/name_table.ts";
import { decodeText } from "../text/utf8.ts";
import type { Namespaces } from "./namespaces.ts";

function nameBytes(): Uint8Array {
  return new Uint8Array(256).map((_, byte) =>
    byte >= 0x80 || /[\w.:-]/.test(String.fromCharCode(byte)) ? 1 : 0
  );
}

const IN_NAME = /* @__PURE__ */ nameBytes();

// NameStartChar and NameChar of XML 1.0 §2.3, without the colon.
const FIRST =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d" +
  "\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\udb7f\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const NAME = `[${FIRST}][${FIRST}\\d.\\xb7\\u0300-\\u036f\\u203f\\u2040\\udc00-\\udfff-]*`;
const QUALIFIED_NAME = /* @__PURE__ */ new RegExp(`^(?:(${NAME}):)?(${NAME})$`);

/** The engine's one copy of a text, which it compares by address. */
export function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]!;
}

export interface XmlName {
  readonly words: Words;
  /** In bytes. */
  readonly length: number;
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  /** Whether an attribute of this name declares a namespace. */
  readonly isXmlns: boolean;
  /** From this element's last start tag that had namespace declarations and no other attribute. */
  declarations: Declarations | undefined;
}

/** The rest of a start tag after its name, and what it made of the namespaces around it. */
export interface Declarations {
  readonly words: Words;
  readonly outer: Namespaces;
  readonly inner: Namespaces;
}

/** Reads names. A document has few, so most are guessed from their first five bytes. */
export class XmlNames {
  readonly #all = new NameTable<XmlName>();
  readonly #guesses = new Array<XmlName | undefined>(256).fill(undefined);

  /** The name at `start` in a scanner's window, unless it is malformed. */
  at(bytes: Uint8Array, view: DataView, start: number): XmlName | undefined {
    const slot = Math.imul(view.getInt32(start, true) + bytes[start + 4]! * 31, 0x9e3779b1) >>> 24;
    const guess = this.#guesses[slot];
    if (guess && guess.words.standAt(view, start) && IN_NAME[bytes[start + guess.length]!] === 0) {
      return guess;
    }
    return this.#guesses[slot] = this.#read(bytes, view, start);
  }

  #read(bytes: Uint8Array, view: DataView, start: number): XmlName | undefined {
    const end = endOfName(bytes, start);
    const known = this.#all.get(view, start, end);
    if (known) return known;
    const qualified = decodeText(bytes, start, end);
    const [, prefix = "", local] = QUALIFIED_NAME.exec(qualified) ?? [];
    if (!local) return undefined;
    const isXmlns = prefix === "xmlns" || qualified === "xmlns";
    const name = {
      qualified,
      prefix: isXmlns || !prefix ? prefix : intern(prefix),
      local: isXmlns ? local : intern(local),
      length: end - start,
      words: new Words(view, start, end),
      isXmlns,
      declarations: undefined,
    };
    this.#all.set(view, start, end, name);
    return name;
  }
}

export function endOfName(bytes: Uint8Array, at: number): number {
  while (IN_NAME[bytes[at]!]) at++;
  return at;
}
