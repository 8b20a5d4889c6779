import type { ContainerNode, LeafListNode, LeafNode, ListNode } from "./nodes.ts";

// The values of nodes. The mapped types only filter their keys, which keeps the members' JSDoc.

/** Whether a node has one of these flags. */
export type Has<Node, Flag> = Node extends { readonly flags: infer Flags }
  ? [Flag & Flags] extends [never] ? false : true
  : false;

/**
 * Which value of a node: what is `read`, the `config` that is read, a `whole` or a `partial` one to
 * write, or the parameters of a `message` that is received or one that is `sent`.
 */
export type View = "read" | "config" | "whole" | "partial" | "message" | "sent";

/** The flags that make a member required in each view. */
export type Needed<V extends View> = V extends "read" | "partial" ? "key" : "key" | "required";

/** An array that is only read by the client may be readonly. */
export type Many<T, V extends View> = V extends "whole" | "partial" | "sent" ? readonly T[] : T[];

/** What every object has under some names, such as `constructor`. */
export type Inherited<Name> = Name extends keyof typeof Object.prototype
  ? typeof Object.prototype[Name]
  : never;

/**
 * The value of a node. `Given` are flags of members that the path supplies.
 * @internal
 */
export type ValueOf<Node, V extends View, Given = never> = Node extends LeafNode<infer T>
  ? T extends string[] ? Many<T[number], V> : T
  : Node extends LeafListNode<infer T> ? Many<T, V>
  : Node extends ContainerNode<infer Members> ? Fields<Members, V, Given>
  : Node extends ListNode<infer Members> ? Many<Fields<Members, V>, V>
  : unknown;

/** How a member shows in a view. */
export type Presence<Node, V extends View, Given> = Node extends { readonly kind: "operation" }
  ? "none"
  : [V, Has<Node, "state">] extends ["config", true] ? "none"
  : [V, Has<Node, "state">] extends ["whole" | "partial", true] ? "forbidden"
  : [Has<Node, Needed<V>>, Has<Node, Given>] extends [true, false] ? "required"
  : "optional";

/** One object type. With the `unknown`, editors and errors show its members and not this name. */
export type Flat<T> = { [Name in keyof T]: T[Name] } & unknown;

/** What state is in a value to write. Nothing has this type, and errors show its name. */
export interface StateCannotBeWritten {
  /** No value has it. */
  readonly "~state": never;
}

/**
 * The value of a container or an entry.
 * @internal
 */
export type Fields<Members, V extends View, Given = never> = Flat<
  & {
    [Name in keyof Members as Presence<Members[Name], V, Given> extends "required" ? Name : never]:
      ValueOf<Members[Name], V>;
  }
  & {
    [
      Name in keyof Members as Presence<Members[Name], V, Given> extends "optional" | "forbidden"
        ? Name
        : never
    ]?:
      | (Presence<Members[Name], V, Given> extends "forbidden" ? StateCannotBeWritten
        : ValueOf<Members[Name], V>)
      | Inherited<Name>;
  }
>;

/** The keys of an entry. */
export type Keys<Members> = {
  readonly [Name in keyof Members as Has<Members[Name], "key"> extends true ? Name : never]:
    ValueOf<Members[Name], "sent">;
};
