import { MAX_TOKEN_BYTES } from "../diagnostics/limits.ts";
import { tableOf } from "../text/name_table.ts";
import { findByte, Scanner, skipSpace } from "../text/scanner.ts";
import { GRAMMAR } from "./grammar.ts";

/**
 * A token of RFC 7950 §6.1.2: a `word` is a keyword or an unquoted string, and a `string` is a
 * quoted one with all that `+` joins to it. `more` asks for input, and `done` is its end.
 */
export type Token = "word" | "string" | "{" | "}" | ";" | "more" | "done";

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const STAR = 0x2a;
const PLUS = 0x2b;
const SLASH = 0x2f;
const SEMICOLON = 0x3b;
const BACKSLASH = 0x5c;

const PLAIN = 0;
const DELIMITER = 1;
const UNUSUAL = 2;

function classifyBytes(): Uint8Array {
  const classes = new Uint8Array(256).fill(UNUSUAL).fill(PLAIN, 0x21, 0x7f);
  for (const char of " \t\r\n;{}") classes[char.charCodeAt(0)] = DELIMITER;
  classes[QUOTE] = classes[APOSTROPHE] = classes[SLASH] = UNUSUAL;
  return classes;
}

const CLASSES = /* @__PURE__ */ classifyBytes();

const KEYWORDS = /* @__PURE__ */ tableOf(/* @__PURE__ */ GRAMMAR.keys());

/** The YANG keyword in these bytes, as the constant, which compares by address. */
export function findKeyword({ view }: Scanner, start: number, end: number): string | undefined {
  return KEYWORDS.get(view, start, end);
}

/** The window ended inside a token. */
const CUT = -1;

/** Finds the tokens of YANG. The current one is `bytes[start]` up to `bytes[at]`. */
export class YangScanner extends Scanner {
  start = 0;
  /** Whether the current word holds a quote, a control character or anything not ASCII. */
  unusual = false;
  /** What the input ended inside, if it did. It starts at `start`. */
  unclosed: "string" | "comment" | undefined;
  /** What is wrong with a string of this module, should it turn out to be YANG 1.1. */
  faultInNewYang: string | undefined;

  /** Where `plainStatement` found the keyword to end, and the argument. With none, its start is -1. */
  keywordEnd = 0;
  argumentStart = -1;
  argumentEnd = 0;
  #sawOther = false;

  /**
   * Takes the tokens of a whole statement in one go, up to its ";" or "{", or else a "}". Nearly
   * all are this plain, and it is twice as fast as `next`. At any other it stops, and gives nothing.
   * When `skipping`, it goes on past those that end in ";".
   */
  plainStatement(skipping: boolean): ";" | "{" | "}" | undefined {
    const { bytes, view } = this;
    const classes = CLASSES;
    for (let at = this.at;; this.at = ++at) {
      const start = at = skipSpace(bytes, view, at);
      let byte = bytes[at]!;
      if (byte === 0x7d) {
        this.start = at;
        this.at = at + 1;
        return "}";
      }
      while (classes[byte] === PLAIN) byte = bytes[++at]!;
      if (at === start || classes[byte] !== DELIMITER) return undefined;
      const keywordEnd = at;
      const argumentStart = at = byte === 32 && bytes[at + 1]! > 32
        ? at + 1
        : skipSpace(bytes, view, at);
      byte = bytes[at]!;
      if (byte === QUOTE) {
        if (bytes[at = findByte(view, at + 1, 0x22222222, 0x5c5c5c5c)] !== QUOTE) return undefined;
        byte = bytes[++at]!;
      } else while (classes[byte] === PLAIN) byte = bytes[++at]!;
      const argumentEnd = at;
      if (byte === 32) byte = bytes[++at]!;
      if (byte !== SEMICOLON && byte !== 0x7b) return undefined;
      if (skipping && byte === SEMICOLON && at - start < MAX_TOKEN_BYTES) continue;
      this.start = start;
      this.keywordEnd = keywordEnd;
      this.argumentStart = argumentEnd === argumentStart ? -1 : argumentStart;
      this.argumentEnd = argumentEnd;
      this.at = at + 1;
      return byte === SEMICOLON ? ";" : "{";
    }
  }

  next(): Token {
    const bytes = this.bytes;
    let at = skipSpace(bytes, this.view, this.at);
    let byte = bytes[at]!;
    if (byte === SLASH || byte === 0xef) {
      at = this.skipTrivia(at);
      if (at === CUT) return this.#cut(this.start, "comment");
      byte = bytes[at]!;
    }
    this.start = at;
    if (byte === SEMICOLON || byte === 0x7b || byte === 0x7d) {
      this.at = at + 1;
      return byte === SEMICOLON ? ";" : byte === 0x7b ? "{" : "}";
    }
    if (byte === QUOTE || byte === APOSTROPHE) return this.#string(at);
    this.unusual = false;
    while (CLASSES[byte] === PLAIN) byte = bytes[++at]!;
    if (CLASSES[byte] !== DELIMITER) return this.#restOfWord(at);
    this.at = at;
    return "word";
  }

  /** Passes white space and comments (§6.1.1). Where cut, `start` is the comment's. */
  skipTrivia(at: number): number {
    const { bytes, length } = this;
    for (;;) {
      const start = at = skipSpace(bytes, this.view, at);
      // Files that were joined may each bring a byte order mark.
      if (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) {
        at += 3;
        continue;
      }
      const second = bytes[at + 1];
      if (bytes[at] !== SLASH || (second !== SLASH && second !== STAR)) return at;
      at = second === SLASH ? this.#find(at, 0x0a0a0a0a, 0x0d0d0d0d) : this.#blockCommentEnd(at);
      if (at > length || (at === length && second === SLASH && !this.ended)) {
        this.start = start;
        return CUT;
      }
      if (this.#sawOther) this.#checkEncoding(start, at);
    }
  }

  #checkEncoding(start: number, end: number): void {
    this.#sawOther = false;
    this.checkEncoding(start, end);
  }

  /** The next `a` or `b`, or the window's end. */
  #find(at: number, a: number, b: number): number {
    for (;; at++) {
      at = findByte(this.view, at, a, b);
      const byte = this.bytes[at]!;
      if (byte >= 0x80) this.#sawOther = true;
      else if (byte !== 0) return at;
      else if (at >= this.length) return this.length;
    }
  }

  #blockCommentEnd(at: number): number {
    for (at += 2;; at++) {
      at = this.#find(at, 0x2a2a2a2a, 0x2a2a2a2a);
      if (at === this.length || this.bytes[at + 1] === SLASH) return at + 2;
    }
  }

  // quoted-string *("+" quoted-string), §6.1.3
  #string(start: number): Token {
    const { bytes, length } = this;
    for (let part = start;;) {
      let at = part + 1;
      if (bytes[part] === APOSTROPHE) at = this.#find(at, 0x27272727, 0x27272727);
      else while (bytes[at = this.#find(at, 0x22222222, 0x5c5c5c5c)] === BACKSLASH) at += 2;
      if (at++ >= length) return this.#cut(this.ended ? part : start, "string");
      if (this.#sawOther) this.#checkEncoding(part, at);
      this.at = at;
      if (bytes[at] === SEMICOLON) return "string";

      const plus = this.skipTrivia(at);
      part = plus !== CUT && bytes[plus] === PLUS ? this.skipTrivia(plus + 1) : plus;
      this.start = start;
      if (part !== plus && (bytes[part] === QUOTE || bytes[part] === APOSTROPHE)) continue;
      const undecided = part === CUT || part === length ||
        (part + 2 >= length && (bytes[part] === SLASH || bytes[part] === 0xef));
      return undecided && !this.ended ? this.#cut(start, "string") : "string";
    }
  }

  #restOfWord(at: number): Token {
    const { bytes, length, start } = this;
    for (; at < length; at++) {
      const byte = bytes[at]!;
      if (CLASSES[byte] === DELIMITER) break;
      if (byte === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR)) break;
      if (CLASSES[byte] === UNUSUAL && (byte !== SLASH || bytes[at - 1] === STAR)) {
        this.unusual = true;
      }
    }
    if (at === length && !this.ended) return this.#cut(start, "string");
    if (this.unusual) this.checkEncoding(start, at);
    this.at = at;
    return at === start ? "done" : "word";
  }

  #cut(start: number, inside: "string" | "comment"): Token {
    this.start = start;
    if (!this.ended) {
      this.rewind(start);
      return this.ended ? "done" : "more";
    }
    this.at = this.length;
    this.unclosed = inside;
    return "done";
  }
}
