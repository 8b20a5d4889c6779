import { GENERATED } from "../bundle.ts";
import type { Language } from "../target.ts";
import { jsonSchemaMeanings } from "./json_schema.ts";
import { isNode, type Meaning, type Meanings, SOME_NODE, SOME_TYPEDEF } from "./meaning.ts";
import { rustMeanings } from "./rust.ts";
import { typeScriptMeanings } from "./ts.ts";

// Generated files hold no table of their names, so both are read as a programmer would read them.
// That serves for the files of every release.

const READERS: Record<Language, (text: string) => Meanings> = {
  ts: typeScriptMeanings,
  rust: rustMeanings,
  "json-schema": jsonSchemaMeanings,
};

const MODULE = new RegExp(`${GENERATED} from ([^@ ]+?)(?:@\\S+)?\\. `);

/**
 * A sentence for each name in `earlier` that stands for something else in `text`. Where the files
 * do not say what a name is for, it has moved if its content has gone to another, unless `isPinned`.
 */
export function movedNames(
  lang: Language,
  earlier: string,
  text: string,
  isPinned = false,
): string[] {
  const [was, is] = [earlier, text].map((each) => MODULE.exec(each.slice(0, 1000))?.[1]);
  if (was && is && was !== is) return [`this file stood for the module ${was}, and now for ${is}`];

  const before = READERS[lang](earlier.replaceAll("\r\n", "\n"));
  const after = READERS[lang](text);
  const heirs = new Map<string, string>();
  for (const [name, meaning] of isPinned ? [] : after) {
    // One that has always been like this has taken over nothing.
    if (meaning.content === undefined || before.get(name)?.content === meaning.content) continue;
    heirs.set(identityOf(name, meaning), name);
    heirs.set(identityOf(name, { ...meaning, what: SOME_TYPEDEF }), name);
  }
  return [...before].flatMap(([name, old]) => {
    const now = after.get(name);
    if (!now) return [];
    if (differ(old, now)) return `${name} stood for ${wordsFor(old)}, and now for ${wordsFor(now)}`;
    const heir = old.content !== now.content && heirs.get(identityOf(name, old));
    return heir ? `${name} stood for ${old.what} that is now ${heir}, and now for another` : [];
  });
}

function identityOf(name: string, { what, content }: Meaning): string {
  return `${what === SOME_TYPEDEF ? name.replace(/_\d+$/, "") : what}\n${content}`;
}

function wordsFor({ what, scoped }: Meaning): string {
  return scoped ? `the typedef ${scoped}` : what;
}

function differ(old: Meaning, now: Meaning): boolean {
  if (old.what === SOME_TYPEDEF || now.what === SOME_TYPEDEF) return false;
  if (old.what === SOME_NODE) return !isNode(now);
  return old.what !== now.what || (!!old.scoped && !!now.scoped && old.scoped !== now.scoped);
}
