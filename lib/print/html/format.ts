// What the page is given. The writer and the page's script share these types, and nothing else.

/** What a filter asks of a node. An action is an "rpc". */
export type Role = "config" | "state" | "rpc" | "notification";

/** The tables that the numbers in a shape point into. What is repeated is stored once. */
export interface PageData {
  readonly texts: readonly string[];
  readonly types: readonly TypeFacts[];
  readonly typedefs: readonly TypedefFacts[];
  readonly details: readonly Details[];
  /** Children come before their parents. */
  readonly shapes: readonly Shape[];
  /** The shape of each module. Those with nodes of their own come first. */
  readonly roots: readonly number[];
  readonly modules: readonly ModuleFacts[];
  /** How many schema nodes the shapes unfold to. */
  readonly nodeCount: number;
}

/** A subtree, wherever it stands. A node that has no type has -1. */
export type Shape = readonly [
  name: number,
  description: number,
  type: number,
  details: number,
  file: number,
  line: number,
  grouping: number,
  ...children: number[],
];

export interface ModuleFacts {
  readonly name: string;
  readonly prefix: string;
  readonly namespace: string;
  readonly revision?: string | undefined;
  readonly organization?: string | undefined;
  readonly features?: readonly Member[] | undefined;
}

/** An enum, a bit, an identity or a feature. */
export interface Member {
  readonly name: string;
  readonly value?: number | undefined;
  readonly status?: string | undefined;
  readonly description?: string | undefined;
}

export interface TypedefFacts {
  readonly name: string;
  readonly module: string;
  readonly description?: string | undefined;
  /** The typedef that it is derived from. */
  readonly parent?: number | undefined;
}

export interface TypeFacts {
  readonly base: string;
  readonly typedef?: number | undefined;
  readonly range?: string | undefined;
  readonly length?: string | undefined;
  readonly fractionDigits?: number;
  readonly patterns?: readonly { readonly text: string; readonly invert?: true }[] | undefined;
  readonly bases?: readonly string[];
  readonly values?: readonly Member[];
  readonly members?: readonly number[];
  readonly path?: string;
  /** The link to where `path` leads. It may start with "..", so that it suits many leaves. */
  readonly target?: string | undefined;
  readonly requireInstance?: boolean;
}

/** A `must` or a `when`. */
export interface Expression {
  readonly text: string;
  /** Its `error-message`, or else its `description`. */
  readonly remark?: string | undefined;
}

export interface Deviation {
  readonly module: string;
  /** Each as it is written, such as `replace type uint8`. */
  readonly changes: readonly string[];
  readonly description?: string | undefined;
}

/** A value that fits a leaf's type. */
export interface Sample {
  readonly json: string | number | boolean | readonly [null];
  /** The module that it names, for which XML needs a prefix. */
  readonly module?: string | undefined;
}

export type Spelling = "restconf" | "gnmi" | "xpath" | "client";

/** What follows the name of a list in each spelling that can name one of its entries. */
export type Selectors = { readonly [S in Spelling]?: string | undefined };

/** All else about a node. What is absent does not apply. */
export interface Details {
  /** A kind of schema node, "module", or a "folder" of the kinds "typedef" and "identity". */
  readonly kind: string;
  readonly role?: Role | undefined;
  /** Given where it is not that of the data node above. */
  readonly module?: string | undefined;
  /** Its names in gNMI and in the client, where a sibling has its own. */
  readonly gnmiName?: string | undefined;
  readonly clientName?: string | undefined;
  readonly selectors?: Selectors | undefined;
  /** For a `when` that asks for one key of a list above: how many data nodes up, and that entry. */
  readonly entry?: { readonly up: number; readonly selectors: Selectors } | undefined;
  readonly sample?: Sample | undefined;
  readonly status?: string | undefined;
  readonly isKey?: true | undefined;
  readonly isMandatory?: true | undefined;
  readonly isUserOrdered?: true | undefined;
  /** By `deviate not-supported`. Its children are then left out. */
  readonly isRemoved?: true | undefined;
  /** Of an identity. */
  readonly bases?: readonly string[] | undefined;
  readonly presence?: string | undefined;
  readonly keys?: readonly string[] | undefined;
  readonly unique?: readonly string[] | undefined;
  readonly minElements?: number | undefined;
  readonly maxElements?: number | undefined;
  readonly defaults?: readonly string[] | undefined;
  readonly units?: string | undefined;
  readonly must?: readonly Expression[] | undefined;
  readonly when?: readonly Expression[] | undefined;
  readonly features?: readonly string[] | undefined;
  readonly extensions?: readonly string[] | undefined;
  readonly deviations?: readonly Deviation[] | undefined;
  readonly reference?: string | undefined;
}
