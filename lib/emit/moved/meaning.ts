/** What a name in a generated file stands for, as far as the file tells. */
export interface Meaning {
  /** In words. Where these differ, the name has moved. */
  readonly what: string;
  /** Its declaration without its name, where `what` may fit several things. */
  readonly content?: string | undefined;
  /** A typedef's name with its scope, where the file has it. */
  readonly scoped?: string | undefined;
}

/** By name. A variant or field is `Type::name`. */
export type Meanings = Map<string, Meaning>;

/** For an alias that does not say which node it is. */
export const SOME_NODE = "a node";
/** For a Rust type that has no error to name its typedef in. */
export const SOME_TYPEDEF = "the typedef";

const SUMMARY =
  /^(?:A document with the top-level nodes of (\S+?)|(?:An entry of the list|The \w+) (\/\S+?))(, without its state)?\.$/;

export function nodeAt(path: string): Meaning {
  return { what: `the node ${path}` };
}

/** The reverse of `summaryOf`. */
export function nodeOfSummary(summary: string): Meaning | undefined {
  const [, module, path, state = ""] = SUMMARY.exec(summary) ?? [];
  if (path) return nodeAt(path + state);
  return module ? { what: `the data of ${module}${state}` } : undefined;
}

export function isNode({ what }: Meaning): boolean {
  return what === SOME_NODE || /^the (node|data) /.test(what);
}
