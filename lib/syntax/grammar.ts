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
  readonly grammar: StatementGrammar;
  /** Tells it from the others of its parent, which are never more than 32. */
  readonly bit: number;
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
  /** What may stand inside it, and how often. */
  readonly substatements: ReadonlyMap<string, Cardinality>;
  readonly required: readonly string[];
  /** Whether it is a typedef, or one can stand somewhere inside it. */
  readonly canHoldTypedef: boolean;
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

class Grammar implements StatementGrammar {
  readonly keyword: string;
  readonly argument: ArgumentSyntax;
  readonly yinName: string;
  readonly yinElement: boolean;
  readonly required: readonly string[];
  readonly canHoldTypedef: boolean;
  readonly #words: string;
  #substatements: ReadonlyMap<string, Cardinality> | undefined;

  constructor([keyword, argument, yin, words = ""]: typeof ROWS[number]) {
    this.keyword = keyword;
    this.argument = argument;
    this.yinElement = yin.startsWith("<");
    this.yinName = this.yinElement ? yin.slice(1, -1) : yin;
    this.required = words.match(/[\w-]+(?=!)/g) ?? [];
    this.canHoldTypedef = keyword === "typedef" || /container|input|augment/.test(words);
    this.#words = words;
  }

  get substatements(): ReadonlyMap<string, Cardinality> {
    return this.#substatements ??= new Map(
      this.#words.match(/\S+/g)?.map((word, index) => {
        const since = word.startsWith("^") ? 1.1 : 1;
        const manySince = word.endsWith("*") ? 1 : word.endsWith("#") ? 1.1 : Infinity;
        const grammar = GRAMMAR.get(word.slice(since > 1 ? 1 : 0, -1))!;
        return [grammar.keyword, { grammar, since, manySince, bit: 1 << index }];
      }),
    );
  }
}

export const GRAMMAR: ReadonlyMap<string, StatementGrammar> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ ROWS.map((row) => [row[0], new Grammar(row)]),
);

export const YIN_NAMESPACE = "urn:ietf:params:xml:ns:yang:yin:1";
