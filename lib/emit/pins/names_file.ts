import type { DiagnosticCode } from "../../diagnostics/codes.ts";
import { printable, quote } from "../../diagnostics/excerpt.ts";
import { type Fault, Reporter } from "../../diagnostics/reporter.ts";
import { Source } from "../../diagnostics/source.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import { JsonScanner, OPEN_OBJECT } from "../../json/scanner.ts";
import { byText } from "../../text/order.ts";
import { type Chunk, toUtf8 } from "../../text/transcoder.ts";
import type { Language, Target } from "../target.ts";
import { type Pin, takenBy, whyIllegal } from "./legal.ts";
import { labelOf } from "./lookalikes.ts";
import { Pins } from "./pins.ts";

// The stored form of pins: { "names": { language: { scope: { key: name } } }, "version": 1 }.
// Scopes and keys are part of the format. docs/names.md lists them.

const VERSION = 1;

type Tree = ReadonlyMap<string, Tree | string | number>;

/** A names file, as one language uses it. The pins of the others are carried along. */
export class NamesFile {
  readonly pins: Pins = new Pins();
  readonly #languages = new Map<string, Pins>();
  readonly #lang: Language;
  readonly #target: Target;
  #lineEnd = "\n";

  constructor(lang: Language, target: Target) {
    this.#lang = lang;
    this.#target = target;
    this.#languages.set(lang, this.pins);
  }

  /** Adds the pins of a file. False after an error, which is reported. */
  read(file: string, content: Chunk, reporter: Reporter): boolean {
    const bytes = toUtf8(content);
    const source = new Source(file, () => bytes);
    const syntax = new Reporter();
    const json = new JsonScanner(source, syntax);
    json.take(bytes);
    const errors = reporter.counts.error;
    const fail: Fail = (offset, code, message) => reporter.error({ source, offset }, code, message);
    try {
      checkVersion(json.branch());
      eachMember(json, (member, offset) => {
        if (member === "names") eachMember(json, (lang) => this.#readLanguage(json, lang, fail));
        else if (member === "version") json.value();
        else throw new Unreadable(offset, "json", `a names file has no member ${quote(member)}`);
      });
      if (json.peek() !== 0 || json.at < json.length) json.expected("the end of the file");
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      fail(error.offset, error.code, error.message ?? syntax.faults[0]!.message);
    }
    if (hasCrlf(content)) this.#lineEnd = "\r\n";
    this.pins.hasGrown = false;
    return reporter.counts.error === errors;
  }

  /** Takes the other languages from a newer text. False if its own language has changed there. */
  merge(content: Chunk): boolean {
    const other = new NamesFile(this.#lang, this.#target);
    if (!other.read("", content, new Reporter())) return false;
    for (const [scope, names] of other.pins.scopes) {
      for (const [key, name] of names) {
        if (this.pins.scopes.get(scope)?.get(key) !== name) return false;
      }
    }
    for (const [lang, pins] of other.#languages) {
      if (lang !== this.#lang) this.#languages.set(lang, pins);
    }
    return true;
  }

  text(): string {
    const used = [...this.#languages].filter(([, { scopes }]) => scopes.size > 0);
    const names: Tree = new Map(used.map(([lang, { scopes }]) => [lang, scopes]));
    const top = new Map<string, Tree | number>([["names", names], ["version", VERSION]]);
    return sortedJson(top, this.#lineEnd) + this.#lineEnd;
  }

  #readLanguage(json: JsonScanner, lang: string, fail: Fail): void {
    const pins = this.#languages.get(lang) ?? new Pins();
    this.#languages.set(lang, pins);
    eachMember(json, (scope) => {
      const owners = new Map<string, string>();
      eachMember(json, (key) => {
        const offset = json.at;
        if (json.peek() !== 0x22) json.expected("a name in quotes");
        const name = json.scalar() as string;
        pins.add(scope, key, name);
        if (lang !== this.#lang) return;
        const fault = this.#faultOf([scope, key, name], owners);
        if (fault) fail(offset, fault.code, fault.message);
      });
    });
  }

  /** `owners` has the key that has taken each name of the scope so far, and gains this pin's. */
  #faultOf(
    [scope, key, name]: Pin,
    owners: Map<string, string>,
  ): Pick<Fault, "code" | "message"> | undefined {
    const why = whyIllegal(this.#lang, this.#target, [scope, key, name]);
    if (why) {
      const message = `${quote(name)} cannot be the name of ${quote(key)}: ${why}`;
      return { code: "bad-argument", message };
    }
    for (const taken of takenBy(this.#lang, scope, name)) {
      const rival = owners.get(taken) ?? key;
      owners.set(taken, key);
      if (labelOf(rival) === labelOf(key)) continue;
      const both = `${quote(rival, 200)} and ${quote(key, 200)}`;
      const message = `${both} would both have the name ${quote(taken, 200)}`;
      return { code: "duplicate-name", message };
    }
  }
}

function hasCrlf(text: Chunk): boolean {
  return typeof text === "string" ? text.includes("\r\n") : text[text.indexOf(10) - 1] === 13;
}

type Fail = (offset: number, code: DiagnosticCode, message: string) => void;

/** `read` must pass the member's value. */
function eachMember(json: JsonScanner, read: (name: string, offset: number) => void): void {
  if (json.peek() !== OPEN_OBJECT) json.expected('"{"');
  const seen = new Set<string>();
  for (let more = json.enter(OPEN_OBJECT); more; more = json.proceed(OPEN_OBJECT)) {
    const offset = json.at;
    const name = json.name();
    if (seen.has(name)) throw new Unreadable(offset, "json", `${quote(name)} is given twice`);
    seen.add(name);
    read(name, offset);
  }
}

/** It is checked first, as the rest of a later format may look like anything. */
function checkVersion(json: JsonScanner): void {
  const missing = new Set(["version", "names"]);
  eachMember(json, (member) => {
    const offset = json.at;
    const value = json.value();
    missing.delete(member);
    if (member !== "version" || value === String(VERSION)) return;
    const message = typeof value === "string" && Number(value) > VERSION
      ? `this names file has version ${value}, and needs a later yangtype; this one reads ${VERSION}`
      : `the version of a names file is the number ${VERSION}`;
    throw new Unreadable(offset, "json", message);
  });
  const [lacking] = missing;
  if (lacking) throw new Unreadable(0, "json", `this is no names file: it lacks "${lacking}"`);
}

/** `JSON.stringify` would put keys that are numbers first. */
function sortedJson(value: Tree | string | number, newLine: string): string {
  if (typeof value !== "object") return printable(JSON.stringify(value));
  const inner = `${newLine}  `;
  const members = [...value.keys()].sort(byText)
    .map((key) => `${inner}${sortedJson(key, "")}: ${sortedJson(value.get(key)!, inner)}`);
  return members.length > 0 ? `{${members.join(",")}${newLine}}` : "{}";
}
