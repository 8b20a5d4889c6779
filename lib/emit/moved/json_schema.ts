import { noteReader } from "../alias_notes.ts";
import { type Meanings, nodeAt, nodeOfSummary, SOME_NODE } from "./meaning.ts";

type Definitions = Record<string, Record<string, unknown> | null | undefined>;

function definitionsOf(text: string): Definitions {
  try {
    return (JSON.parse(text) as { $defs?: Definitions }).$defs ?? {};
  } catch {
    // A damaged file tells nothing.
    return {};
  }
}

export function jsonSchemaMeanings(text: string): Meanings {
  const definitions = definitionsOf(text);
  const meanings: Meanings = new Map();
  const pathOf = noteReader();
  for (const [name, schema] of Object.entries(definitions)) {
    const target = definitions[String(schema?.$ref).replace("#/$defs/", "").replaceAll("~1", "/")];
    const note = schema?.$comment;
    const isAlias = nodeOfSummary(String(target?.title)) !== undefined;
    let node = nodeOfSummary(String(schema?.title));
    if (isAlias) node ??= typeof note === "string" ? nodeAt(pathOf(note)) : { what: SOME_NODE };
    const what = `the typedef ${name.replace(/^.*\/|_\d+$/g, "")}`;
    meanings.set(name, node ?? { what, content: JSON.stringify(schema) });
  }
  return meanings;
}
