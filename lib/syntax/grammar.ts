// The statements of RFC 7950 §14 and their YIN form (§13.1), in the one table that the readers,
// the checker and the printers share.

/** The syntax of an argument. A list of words allows just those. */
export type ArgumentSyntax =
  | "none"
  | "string"
  | "identifier"
  | "reference"
  | "date"
  | "uri"
  | "integer"
  | "count"
  | "limit"
  | "digits"
  | "keys"
  | "node"
  | "nodes"
  | readonly string[];

export interface Cardinality {
  readonly required: boolean;
  /** The first YANG version that allows it, and the first that allows it more than once. */
  readonly since: number;
  readonly manySince: number;
}

export interface StatementGrammar {
  readonly keyword: string;
  readonly argument: ArgumentSyntax;
  /** The argument's name in YIN, and whether it is an element there. */
  readonly yinName: string;
  readonly yinElement: boolean;
  readonly substatements: string;
}

// Substatements: `!` exactly one, `?` at most one, `*` any number, `#` any number in YANG 1.1 and
// at most one before. A leading `^` marks what is new in YANG 1.1.
const DOC = "description? reference?";
const STATUS = `status? ${DOC}`;
const ERROR = `error-message? error-app-tag? ${DOC}`;
const NODE = `when? if-feature* ${STATUS}`;
const SCOPE = "typedef* grouping*";
const MEMBERS = "container* leaf* leaf-list* list* ^anydata* anyxml*";
const DATA = `${MEMBERS} choice* uses*`;
const TIED = "^action* ^notification*";
const COUNTS = "min-elements? max-elements?";
const OPERATION = `if-feature* ${STATUS} ${SCOPE} input? output?`;
const BODY = `import* include* organization? contact? ${DOC} revision* extension* feature* ` +
  `identity* ${SCOPE} ${DATA} augment* rpc* notification* deviation*`;
const BOOLEAN = ["true", "false"];

/** Keyword, argument, its YIN name (in `<>` for an element), substatements. */
const ROWS: readonly (readonly [string, ArgumentSyntax, string, string?])[] = [
  ["action", "identifier", "name", OPERATION],
  ["anydata", "identifier", "name", `${NODE} must* config? mandatory?`],
  ["anyxml", "identifier", "name", `${NODE} must* config? mandatory?`],
  ["argument", "identifier", "name", "yin-element?"],
  ["augment", "node", "target-node", `${NODE} ${DATA} case* ${TIED}`],
  ["base", "reference", "name"],
  ["belongs-to", "identifier", "module", "prefix!"],
  ["bit", "identifier", "name", `^if-feature* position? ${STATUS}`],
  ["case", "identifier", "name", `${NODE} ${DATA}`],
  ["choice", "identifier", "name", `${NODE} default? config? mandatory? case* ^choice* ${MEMBERS}`],
  ["config", BOOLEAN, "value"],
  ["contact", "string", "<text>"],
  ["container", "identifier", "name", `${NODE} must* presence? config? ${SCOPE} ${DATA} ${TIED}`],
  ["default", "string", "value"],
  ["description", "string", "<text>"],
  [
    "deviate",
    ["not-supported", "add", "replace", "delete"],
    "value",
    `type? units? must* unique* default# config? mandatory? ${COUNTS}`,
  ],
  ["deviation", "node", "target-node", `${DOC} deviate*`],
  ["enum", "string", "name", `^if-feature* value? ${STATUS}`],
  ["error-app-tag", "string", "value"],
  ["error-message", "string", "<value>"],
  ["extension", "identifier", "name", `argument? ${STATUS}`],
  ["feature", "identifier", "name", `if-feature* ${STATUS}`],
  ["fraction-digits", "digits", "value"],
  ["grouping", "identifier", "name", `${STATUS} ${SCOPE} ${DATA} ${TIED}`],
  ["identity", "identifier", "name", `^if-feature* base# ${STATUS}`],
  ["if-feature", "string", "name"],
  ["import", "identifier", "module", "prefix! revision-date? ^description? ^reference?"],
  ["include", "identifier", "module", "revision-date? ^description? ^reference?"],
  ["input", "none", "", `^must* ${SCOPE} ${DATA}`],
  ["key", "keys", "value"],
  ["leaf", "identifier", "name", `${NODE} type! units? must* default? config? mandatory?`],
  [
    "leaf-list",
    "identifier",
    "name",
    `${NODE} type! units? must* ^default* config? ${COUNTS} ordered-by?`,
  ],
  ["length", "string", "value", ERROR],
  [
    "list",
    "identifier",
    "name",
    `${NODE} must* key? unique* config? ${COUNTS} ordered-by? ${SCOPE} ${DATA} ${TIED}`,
  ],
  ["mandatory", BOOLEAN, "value"],
  ["max-elements", "limit", "value"],
  ["min-elements", "count", "value"],
  ["modifier", ["invert-match"], "value"],
  ["module", "identifier", "name", `yang-version? namespace! prefix! ${BODY}`],
  ["must", "string", "condition", ERROR],
  ["namespace", "uri", "uri"],
  ["notification", "identifier", "name", `if-feature* ^must* ${STATUS} ${SCOPE} ${DATA}`],
  ["ordered-by", ["system", "user"], "value"],
  ["organization", "string", "<text>"],
  ["output", "none", "", `^must* ${SCOPE} ${DATA}`],
  ["path", "string", "value"],
  ["pattern", "string", "value", `^modifier? ${ERROR}`],
  ["position", "count", "value"],
  ["prefix", "identifier", "value"],
  ["presence", "string", "value"],
  ["range", "string", "value", ERROR],
  ["reference", "string", "<text>"],
  [
    "refine",
    "node",
    "target-node",
    `^if-feature* must* presence? default# config? mandatory? ${COUNTS} ${DOC}`,
  ],
  ["require-instance", BOOLEAN, "value"],
  ["revision", "date", "date", DOC],
  ["revision-date", "date", "date"],
  ["rpc", "identifier", "name", OPERATION],
  ["status", ["current", "deprecated", "obsolete"], "value"],
  ["submodule", "identifier", "name", `yang-version? belongs-to! ${BODY}`],
  [
    "type",
    "reference",
    "name",
    "base# bit* enum* fraction-digits? length? path? pattern* range? require-instance? type*",
  ],
  ["typedef", "identifier", "name", `type! units? default? ${STATUS}`],
  ["unique", "nodes", "tag"],
  ["units", "string", "name"],
  ["uses", "reference", "name", `${NODE} refine* augment*`],
  ["value", "integer", "value"],
  ["when", "string", "condition", DOC],
  ["yang-version", ["1", "1.1"], "value"],
  ["yin-element", BOOLEAN, "value"],
];

export const GRAMMAR: ReadonlyMap<string, StatementGrammar> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ ROWS.map(([keyword, argument, yin, substatements = ""]) => {
    const yinElement = yin.startsWith("<");
    const yinName = yinElement ? yin.slice(1, -1) : yin;
    return [keyword, { keyword, argument, yinName, yinElement, substatements }];
  }),
);

export const YIN_NAMESPACE = "urn:ietf:params:xml:ns:yang:yin:1";

const cardinalities = new Map<string, ReadonlyMap<string, Cardinality>>();

/** What may stand inside a statement, and how often. */
export function substatementsOf(keyword: string): ReadonlyMap<string, Cardinality> {
  let known = cardinalities.get(keyword);
  if (!known) {
    const words = GRAMMAR.get(keyword)?.substatements.match(/\S+/g) ?? [];
    known = new Map(words.map((word) => {
      const since = word.startsWith("^") ? 1.1 : 1;
      const manySince = word.endsWith("*") ? 1 : word.endsWith("#") ? 1.1 : Infinity;
      return [word.slice(since > 1 ? 1 : 0, -1), {
        required: word.endsWith("!"),
        since,
        manySince,
      }];
    }));
    cardinalities.set(keyword, known);
  }
  return known;
}
