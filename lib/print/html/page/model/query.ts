/** One name in a term. */
export interface Segment {
  /** In lower case. */
  readonly name: string;
  /** A module or a prefix, in lower case. */
  readonly qualifier: string | undefined;
  /** Whether a node's name must be all of it, and not just hold it. */
  readonly isWhole: boolean;
}

/** A word, or a piece of a path, whose segments must match a node and its nearest ancestors. */
export interface Term {
  /** As a description would hold it. */
  readonly text: string;
  readonly segments: readonly Segment[];
}

/** A search gives each segment one bit of an integer. */
export const MAX_SEGMENTS = 30;

const PREDICATE = /\[[^=\]]*(?:=\s*"[^"]*"\s*|=\s*'[^']*'\s*|=(?:\\.|[^\]\\])*)?(?:\]|$)/g;
const RESTCONF_ROOT = /^(?:https?:\/\/\S*?|\S*\/restconf)\/(?:data|operations|ds\/[^/]+)(?=\/)/;

/** Takes words, and paths in any spelling, whose keys it drops. */
export function parseQuery(query: string): Term[] {
  const words = fromClient(query.trim()).toLowerCase().replace(PREDICATE, "").split(/\s+/).filter(
    Boolean,
  );
  const terms: Term[] = [];
  let room = MAX_SEGMENTS;
  for (const text of words) {
    if (room === 0) break;
    const segments = segmentsOf(text).slice(-room);
    room -= segments.length;
    terms.push({ text, segments });
  }
  return terms;
}

/** An expression of the client as a path. Any other text stays as it is. */
function fromClient(query: string): string {
  if (!/^root[.[]/.test(query)) return query;
  return query.slice("root".length).replace(/\(\{.*?\}\)/g, "").replace(
    /\.(\w+)|\["(.*?)"\]/g,
    "/$1$2",
  );
}

function segmentsOf(word: string): Segment[] {
  const path = word.includes("/")
    ? word.replace(RESTCONF_ROOT, "").replace(/\?.*|=[^/]*/g, "")
    : word;
  const steps = path.split("/");
  const segments = steps.map((step, index) => {
    const [, qualifier, name] = /^(?:([^:]+):)?(.*)$/.exec(step)!;
    return { name: name!, qualifier, isWhole: index > 0 && index < steps.length - 1 };
  });
  return path.startsWith("/") ? segments.slice(1) : segments;
}

/** Finds any of the texts, in either case. */
export function finderOf(texts: readonly string[], flags = ""): RegExp {
  const longestFirst = texts.filter(Boolean).sort((a, b) => b.length - a.length);
  const escaped = longestFirst.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(escaped.join("|") || "(?!)", `i${flags}`);
}
