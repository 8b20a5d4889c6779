import type { ContainerNode, LeafListNode, LeafNode, ListNode, OperationNode } from "./nodes.ts";
import type { Has, Keys, ValueOf } from "./values.ts";

/**
 * What a path can be used for: only `config` can be written. A `wildcard` lacks a key.
 * @internal
 */
export type Access = "config" | "readonly" | "wildcard";

/** The way to a node. Its members lead on, so all that is done with it is a free function. */
export interface DataPath<Node = unknown, A = Access> {
  /** Carries the types, under a name that no YANG node can have. It is never set. */
  readonly "~path": { readonly node: Node; readonly access: A };
}

/** The access of a child. */
export type AccessTo<Node, A> = A extends "wildcard" ? A
  : Has<Node, "state" | "key"> extends true ? "readonly"
  : A;

/** The paths to the children of a node. */
export type Children<Members, A> = {
  readonly [Name in keyof Members]: PathTo<Members[Name], AccessTo<Members[Name], A>>;
};

/**
 * The path to a container, an entry or the root.
 * @internal
 */
export type ParentPath<Members, A> =
  & DataPath<ContainerNode<Members, never>, A>
  & Children<Members, A>;

/** Picks entries of a list. */
export interface EntryOf<Members, A> {
  /** The entry with these keys. */
  (keys: Keys<Members>): ParentPath<Members, keyof Keys<Members> extends never ? "wildcard" : A>;
  /** The entries with these keys, whatever the others are. */
  (keys?: Partial<Keys<Members>>): ParentPath<Members, "wildcard">;
}

/** The path to a node of any kind. */
export type PathTo<Node, A> = Node extends ContainerNode<infer Members> ? ParentPath<Members, A>
  : Node extends ListNode<infer Members>
    ? DataPath<Node, A> & EntryOf<Members, A> & Children<Members, "wildcard">
  : Node extends LeafListNode<infer T>
    ? DataPath<Node, A> & ((value: T) => DataPath<LeafNode<T, never>, A>)
  : Node extends OperationNode ? DataPath<Node, A extends "wildcard" ? A : "readonly">
  : DataPath<Node, A>;

/** A path of a model that has no types. Its names and keys are checked as it is made. */
export type AnyPath = DataPath<unknown, "config"> & AnyChildren;

/**
 * The children of an untyped path.
 * @internal
 */
export interface AnyChildren {
  /** An entry of a list by its keys, or of a leaf-list by its value. */
  (keys?: unknown): AnyPath;
  /** The child "name", and not a function's. */
  readonly name: AnyPath;
  /** The child "length", and not a function's. */
  readonly length: AnyPath;
  /** Any child. */
  readonly [name: string]: AnyPath;
}

/**
 * With wildcards, a value for each node that matches.
 * @internal
 */
export type Matches<T, A> = A extends "wildcard" ? T[] : T;

/** What `get` gives for a path. */
export type Value<P extends DataPath> = Matches<
  ValueOf<P["~path"]["node"], "read">,
  P["~path"]["access"]
>;

/** What `create`, `replace` and `plan` take for a path: its configuration, less its own keys. */
export type Config<P extends DataPath> = ValueOf<P["~path"]["node"], "whole", "key">;

/** What `merge` takes for a path: any part of its configuration. */
export type Patch<P extends DataPath> = ValueOf<P["~path"]["node"], "partial", "key">;
