import { quote } from "../diagnostics/excerpt.ts";
import { MAX_NESTING } from "../diagnostics/limits.ts";
import { Unreadable } from "../diagnostics/unreadable.ts";
import { Words } from "../text/name_table.ts";
import { endOfLiteral, findByte, Scanner, skipSpace } from "../text/scanner.ts";
import { decodeText, spells } from "../text/utf8.ts";

/** A JSON value. A scalar is kept as its source, so that no digit of a number is lost. */
export type OpaqueJson = string | OpaqueJson[] | Map<string, OpaqueJson>;

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
export const OPEN_ARRAY = 0x5b;
export const OPEN_OBJECT = 0x7b;
/** In ASCII, each closing bracket comes two after its opening one. */
const TO_CLOSE = 2;

const NUMBER = /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;
// deno-lint-ignore no-control-regex
const CONTROL = /[\x00-\x1f]/;

/** A digit, or one of "+-.eE". */
function isInNumber(byte: number): boolean {
  return byte === 0x2b || byte === 0x2d || byte === 0x2e || (byte >= 0x30 && byte <= 0x39) ||
    (byte | 0x20) === 0x65;
}

function hasFraction(number: string): boolean {
  const [, whole, fraction = "", exponent = "0"] = NUMBER.exec(number)!;
  return /[1-9]/.test((whole + fraction).slice(Math.max(0, whole!.length + Number(exponent))));
}

/** Reads the JSON of RFC 8259 from a whole document. A syntax error throws Unreadable. */
export class JsonScanner extends Scanner {
  /** Told of a member that an object has twice, where `value` reads the object. */
  onDuplicate: (name: string, offset: number) => void = () => {};
  #depth = 0;

  /** A second scanner at this place, to look ahead or to come back. */
  branch(): JsonScanner {
    const other = new JsonScanner(this.source, this.reporter);
    other.take(this.bytes.subarray(0, this.length));
    other.at = this.at;
    other.#depth = this.#depth;
    return other;
  }

  /** The next byte that is not white space. `at` moves to it. */
  peek(): number {
    return this.bytes[this.at = skipSpace(this.bytes, this.view, this.at)]!;
  }

  expected(what: string): never {
    const { at, length, bytes } = this;
    if (at >= length) {
      throw new Unreadable(at, "json", `expected ${what}, found the end; is the file cut short?`);
    }
    const found = /^(\w+|[^])/u.exec(decodeText(bytes, at, Math.min(length, at + 20)))![0];
    const hint = /^['“”‘’]/.test(found)
      ? "; JSON needs plain double quotes"
      : found === "/"
      ? "; JSON has no comments"
      : found === "\u00a0"
      ? "; that is a no-break space"
      : "";
    throw new Unreadable(at, "json", `expected ${what}, found ${quote(found)}${hint}`);
  }

  /** Passes the opening bracket at `at`. False if the closing one follows at once. */
  enter(open: number): boolean {
    // An entry of a list is two levels of JSON.
    if (++this.#depth > 2 * MAX_NESTING + 2) {
      throw new Unreadable(
        this.at,
        "limit",
        `the data nests deeper than the limit of ${MAX_NESTING}`,
      );
    }
    this.at++;
    return !this.#leave(open);
  }

  /** After an element or member: true if another follows. */
  proceed(open: number): boolean {
    if (this.peek() === COMMA) {
      const comma = this.at++;
      if (this.peek() !== open + TO_CLOSE) return true;
      throw new Unreadable(comma, "json", "JSON allows no comma before a closing bracket");
    }
    return !this.#leave(open) && this.expected(`"," or "${String.fromCharCode(open + TO_CLOSE)}"`);
  }

  #leave(open: number): boolean {
    if (this.peek() !== open + TO_CLOSE) return false;
    this.at++;
    this.#depth--;
    return true;
  }

  /** The bytes from `start` to here, for `passName` to know again. */
  wordsFrom(start: number): Words {
    return new Words(this.view, start, this.at);
  }

  /** As `name`, if the same bytes stand here as an earlier `name` has passed. */
  passName(words: Words): boolean {
    if (!words.standAt(this.view, this.at)) return false;
    this.at += words.length;
    this.peek();
    return true;
  }

  /** A member's name and its colon. `at` moves to the value. */
  name(): string {
    if (this.bytes[this.at] !== QUOTE) this.expected("a name in quotes");
    const name = this.#string();
    if (this.peek() !== 0x3a) this.expected('":"');
    this.at++;
    this.peek();
    return name;
  }

  #string(): string {
    const { bytes, at: start } = this;
    const end = endOfLiteral(this.view, start + 1, 0x22222222);
    if (bytes[end] !== QUOTE) return this.#anyString(start, end);
    this.at = end + 1;
    return decodeText(bytes, start + 1, end);
  }

  #anyString(start: number, at: number): string {
    const { bytes, view } = this;
    while (bytes[at = findByte(view, at, 0x22222222, 0x5c5c5c5c)] !== QUOTE) {
      at += bytes[at] === BACKSLASH ? 2 : 1;
      if (at >= this.length) throw new Unreadable(start, "json", "this string is never closed");
    }
    this.at = at + 1;
    this.checkEncoding(start, at);
    const source = decodeText(bytes, start, at + 1);
    try {
      return JSON.parse(source) as string;
    } catch {
      const why = CONTROL.test(source) ? "a raw line break or control character" : "a bad escape";
      throw new Unreadable(start, "json", `this string holds ${why}`);
    }
  }

  /** A leaf's value. Any array but `[null]` comes as `[]`, and any object as `{}`. */
  scalar(): unknown {
    const { bytes, at: start } = this;
    const first = bytes[start]!;
    if (first === QUOTE) return this.#string();
    if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      const value = this.value();
      return !Array.isArray(value) ? {} : value.length === 1 && value[0] === "null" ? [null] : [];
    }
    const word = first === 0x74 ? "true" : first === 0x66 ? "false" : first === 0x6e ? "null" : "";
    if (word && spells(bytes, start, word)) {
      this.at += word.length;
      return word === "null" ? null : word === "true";
    }
    return this.#number(start);
  }

  #number(start: number): number {
    const { bytes } = this;
    let at = start;
    let value = 0;
    for (let digit; (digit = bytes[at]! - 0x30) >= 0 && digit <= 9; at++) {
      value = value * 10 + digit;
    }
    const digits = at - start;
    while (isInNumber(bytes[at]!)) at++;
    if (
      at - start !== digits || digits === 0 || digits > 15 || (digits > 1 && bytes[start] === 0x30)
    ) {
      const text = decodeText(bytes, start, at);
      if (!NUMBER.test(text)) this.expected("a value");
      value = Number(text);
      // A fraction too fine for a double must not pass for an integer.
      if (Number.isInteger(value) && hasFraction(text)) value = NaN;
    }
    this.at = at;
    return value;
  }

  /** Any value. */
  value(): OpaqueJson {
    const open = this.peek();
    const start = this.at;
    if (open === OPEN_ARRAY) {
      const items: OpaqueJson[] = [];
      for (let more = this.enter(open); more; more = this.proceed(open)) items.push(this.value());
      return items;
    }
    if (open !== OPEN_OBJECT) {
      this.scalar();
      return decodeText(this.bytes, start, this.at);
    }
    const members = new Map<string, OpaqueJson>();
    for (let more = this.enter(open); more; more = this.proceed(open)) {
      const offset = this.at;
      const name = this.name();
      if (members.has(name)) this.onDuplicate(name, offset);
      members.set(name, this.value());
    }
    return members;
  }
}
