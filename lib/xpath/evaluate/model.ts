/** The tree that expressions run on. Every list of nodes is in document order. */
export interface Model<N> {
  readonly root: N;
  /**
   * Rises whenever an answer holds only for the evaluation in progress. No result is kept that was
   * computed while it rose.
   */
  readonly provisional: number;
  parent(node: N): N | undefined;
  /** Elements, and with `withText` the text of a leaf. */
  children(node: N, scope: Scope, withText: boolean): readonly N[];
  /** With no `module`, of any. A long list is the same array each time, to keep its indexes. */
  named(node: N, module: string | undefined, name: string, scope: Scope): readonly N[];
  attributes(node: N): readonly N[];
  kind(node: N): "root" | "element" | "attribute" | "text";
  name(node: N): { module: string; name: string; namespace: string } | undefined;
  /** The string-value. */
  text(node: N, scope: Scope): string;
  /** What two nodes share if their values are equal. It is mostly the string-value. */
  comparable(node: N, scope: Scope): string;
  /** For a node whose values have several spellings, how a string becomes a `comparable`. */
  formOf(node: N): Form | undefined;
  /** The `module:name` of an identityref's value. */
  identity(node: N): string | undefined;
  isDerived(identity: string, base: string): boolean;
  enumValue(node: N): number;
  isBitSet(node: N, bit: string): boolean;
  deref(node: N): readonly N[];
  compare(a: N, b: N): number;
}

/** Nodes of one type have the same function. */
export type Form = (text: string) => string;

/** What the names in one expression mean (RFC 7950 §6.4.1). */
export interface Scope {
  /** Whether state data is out of sight. */
  readonly configOnly: boolean;
  /** The module of a name. With none, a name without a prefix matches in any module. */
  moduleOf(prefix: string | undefined): string | undefined;
  prefixOf(module: string): string;
  /** The `module:name` that a string stands for, as an identity. */
  identity(reference: string): string;
}

/** The context of XPath 1.0 §1, with YANG's `current()`. */
export interface Context<N> {
  readonly node: N;
  readonly position: number;
  readonly size: number;
  readonly current: N;
}

export type Value<N> = readonly N[] | string | number | boolean;
export type Evaluate<N, T> = (context: Context<N>) => T;
export type Filter<N> = (nodes: readonly N[], current: N) => readonly N[];

export const NO_NODES: readonly never[] = [];

/** Lists shorter than this are searched, not indexed or remembered. */
export const INDEX_FROM = 8;
