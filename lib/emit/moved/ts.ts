import { noteReader } from "../alias_notes.ts";
import { type Meanings, nodeAt, nodeOfSummary, SOME_NODE } from "./meaning.ts";

/** An exported type and the line of comment above it, up to the next empty line. */
const BLOCK = /^(?:\/\*\* (.*) \*\/\n)?export (?:type|interface) (\w+)([^]*?)(?:\n\n|(?![^]))/gm;
const CODEC = /^export const \w+: .*\(\n {2}"(.*)",\n/m;
const ALIAS = /^ {2}\w+ as (\w+), \/\/ (.*)/gm;
const COMMENT = /\/\*\*[^]*?\*\/\s*/g;

export function typeScriptMeanings(text: string): Meanings {
  const meanings: Meanings = new Map();
  for (const [, comment = "", name, rest] of text.matchAll(BLOCK) as Iterable<string[]>) {
    const hasJson = rest!.includes(`\nexport type ${name}Json =`);
    const codec = CODEC.exec(rest!);
    const summary = nodeOfSummary(comment);
    if (codec && hasJson) {
      // The brand has the scope of a nested typedef, which the codec's name lacks.
      const brand = /^ = .*Brand<"(.*?)">;/.exec(rest!)?.[1];
      const own = rest!.replace(COMMENT, "").replaceAll(
        new RegExp(`\\b${name}(Json)?\\b`, "g"),
        "",
      );
      const what = `the typedef ${codec[1]}`;
      meanings.set(name!, { what, content: own, scoped: brand });
      meanings.set(`${name}Json`, { what: `the wire type of ${codec[1]}` });
    } else if (summary) meanings.set(name!, summary);
    else if (rest!.includes("\nexport const ")) meanings.set(name!, { what: SOME_NODE });
    else if (!/Data(_\d+)?Json$/.test(name!)) {
      meanings.set(name!, { what: "the type of a leaf", content: rest });
    }
  }
  const pathOf = noteReader();
  for (const [, name, note] of text.matchAll(ALIAS)) meanings.set(name!, nodeAt(pathOf(note!)));
  return meanings;
}
