import type { StoredModel } from "../model/format.ts";

// The vocabulary of `model.gen.ts`. That file imports nothing, so it declares the same shapes for
// itself, and they are part of its format. No value has these types.

/**
 * What a node is to its parent. `state` stands only where state begins, `required` on what must be
 * given whatever the cases and conditions, and `key` on a key of its list.
 */
export type Flag = "state" | "required" | "key";

/** A leaf, anydata or anyxml, whose decoded value is a `T`. */
export interface LeafNode<T = unknown, Flags = Flag> {
  /** What it is. */
  readonly kind: "leaf";
  /** Its value. */
  readonly value: T;
  /** A union of `Flag`s. */
  readonly flags: Flags;
}

/** A leaf-list, each of whose entries is a `T`. */
export interface LeafListNode<T = unknown, Flags = Flag> {
  /** What it is. */
  readonly kind: "leaf-list";
  /** An entry's value. */
  readonly value: T;
  /** A union of `Flag`s. */
  readonly flags: Flags;
}

/** A container, an entry of a list, or the root. */
export interface ContainerNode<Members = unknown, Flags = Flag> {
  /** What it is. */
  readonly kind: "container";
  /** An object type with a node for each child. */
  readonly members: Members;
  /** A union of `Flag`s. */
  readonly flags: Flags;
}

/** A list. */
export interface ListNode<Members = unknown, Flags = Flag> {
  /** What it is. */
  readonly kind: "list";
  /** An object type with a node for each child of an entry. */
  readonly members: Members;
  /** A union of `Flag`s. */
  readonly flags: Flags;
}

/**
 * An RPC or action.
 * @internal
 */
export interface OperationNode<Input = unknown, Output = unknown> {
  /** What it is. */
  readonly kind: "operation";
  /** The members of its input. */
  readonly input: Input;
  /** The members of its output. */
  readonly output: Output;
  /** It has none. */
  readonly flags: never;
}

/** The `model` of a `model.gen.ts`. `Events` has the members of each notification, by its kind. */
export interface Model<Root = unknown, Events = unknown> extends StoredModel {
  /** Carries the types. It is never set. */
  readonly "~types"?: { readonly root: Root; readonly events: Events };
}
