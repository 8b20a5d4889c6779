import { dateTimeForm } from "../codecs/common_types.ts";
import { Refusal } from "../codecs/rule.ts";
import type { Path } from "../data/path/path.ts";
import { NoSuchNode } from "../data/path/resolve.ts";
import type { DocumentType } from "../data/read/builder.ts";
import type { Name } from "../data/read/names.ts";
import { protocolOf } from "../data/tree/namespaces.ts";
import { YangError } from "../diagnostics/error.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { trimSpace } from "../xml/text.ts";
import type { Context } from "./message.ts";

// The pieces that the grammar of each envelope is written in.

/** Whether a name is one of a protocol's. Envelopes are often pasted with no namespace at all. */
export function isOf({ reader }: Context, { written }: Name, ...protocols: string[]): boolean {
  if (written === "") return true;
  return protocols.includes(reader.encoding === "xml" ? protocolOf(written) ?? "" : written);
}

/** A name as its encoding would show it. */
export function shown({ reader }: Context, { name }: Pick<Name, "name">): string {
  return reader.encoding === "xml" ? `<${name}>` : quote(name);
}

export function refuse({ builder }: Context, at: Pick<Name, "offset">, message: string): void {
  builder.faults.add(builder.root, "bad-shape", message, { offset: at.offset });
}

export function lacks(context: Context, owner: Name, what: string): void {
  const { faults, root } = context.builder;
  faults.add(root, "missing-node", `${shown(context, owner)} needs ${what}`, {
    offset: owner.offset,
  });
}

/** Reports a child that the grammar does not allow, and passes over it. */
export function refuseChild(context: Context, owner: Name, child: Name, hint = ""): void {
  refuse(
    context,
    child,
    `${shown(context, child)} cannot stand in ${shown(context, owner)}${hint}`,
  );
  context.reader.content();
}

/** Settles the document's type as the first of these, unless it was given as another of them. */
export function admits(context: Context, envelope: Name, ...types: DocumentType[]): boolean {
  const { builder, reader, message } = context;
  if (types.includes(builder.type ??= types[0]!)) return true;
  const wrong = `${shown(context, envelope)} holds no document of the type "${builder.type}"`;
  refuse(context, envelope, `${wrong}; it has the type "${types[0]}"`);
  reader.content();
  message.hasData = false;
  return false;
}

export interface Part {
  readonly read: (name: Name) => unknown;
  /** Optional by default. */
  readonly occurs?: "once" | "many";
  /** The protocols that have it, if not those of its owner. */
  readonly protocols?: readonly string[];
}

export interface Sequence {
  readonly protocols: readonly string[];
  readonly parts: Readonly<Record<string, Part>>;
  /** Takes any other child, or returns false. */
  readonly other?: ((name: Name) => boolean) | undefined;
}

/** Reads the children of `owner`, in any order. Returns those of the parts that it had. */
export function readSequence(context: Context, owner: Name, sequence: Sequence): Map<string, Name> {
  const { parts, protocols, other } = sequence;
  const seen = new Map<string, Name>();
  context.reader.children((child) => {
    const part = Object.hasOwn(parts, child.name) ? parts[child.name] : undefined;
    if (!part || !isOf(context, child, ...part.protocols ?? protocols)) {
      const hint = part ? `; its namespace is wrong` : suggest(child.name, Object.keys(parts));
      if (!other?.(child)) refuseChild(context, owner, child, hint);
    } else if (seen.has(child.name) && part.occurs !== "many") {
      refuseChild(context, owner, child, " twice");
    } else {
      seen.set(child.name, child);
      part.read(child);
    }
  });
  for (const [name, { occurs }] of Object.entries(parts)) {
    if (occurs === "once" && !seen.has(name)) lacks(context, owner, shown(context, { name }));
  }
  return seen;
}

export function readEmpty(context: Context, owner: Name): void {
  readSequence(context, owner, { protocols: [], parts: {} });
}

export function readText({ reader }: Context): string {
  return trimSpace(reader.text() ?? "");
}

export function refuseText(context: Context, at: Name, text: string, rule: string): void {
  const { faults, root } = context.builder;
  const message = `${quote(text)} is invalid for "${at.name}": ${rule}`;
  faults.add(root, "invalid-value", message, { offset: at.offset });
}

/** A text that should be one of `words`. It is returned even if it is not. */
export function readWord<Word extends string>(
  context: Context,
  at: Name,
  words: readonly Word[],
): Word {
  const text = readText(context) as Word;
  if (!words.includes(text)) refuseText(context, at, text, `must be one of ${words.join(", ")}`);
  return text;
}

/** A time of RFC 3339, which has its zone. It is returned even if it is none. */
export function readTime(context: Context, at: Name): string {
  const text = readText(context);
  const instant = dateTimeForm(text);
  if (instant instanceof Refusal) refuseText(context, at, text, instant.reason);
  else if (!/(Z|[+-]\d\d:\d\d)$/i.test(text)) {
    refuseText(context, at, text, 'must end in its zone, such as "Z" (RFC 3339 §5.6)');
  }
  return text;
}

/** Reads one child as a top-level node of the models. */
export function readTopNode({ reader, builder }: Context, name: Name): true {
  const slot = builder.slotOf(builder.root.slot, name.module, name.name);
  if (slot) reader.node(builder.root, slot);
  else {
    builder.refuseUnknown(builder.root, name);
    reader.content();
  }
  return true;
}

/** Reads a `data` or `config`, whose children are top-level nodes. */
export function readDatastore(context: Context, owner: Name): void {
  const { reader, builder } = context;
  if (reader.attribute("operation") !== undefined) {
    const message = `${shown(context, owner)} takes no operation; use <default-operation>`;
    builder.annotator.refuse(builder.root, message, owner.offset);
  }
  reader.children((name) => readTopNode(context, name));
}

/** Reports the bad path that `resolve` throws for. */
export function readPath(
  { builder }: Context,
  offset: number,
  resolve: () => Path,
): Path | undefined {
  const { root, faults, options, strangers } = builder;
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    const isUnknown = error instanceof NoSuchNode;
    if (!isUnknown || !options.ignoreUnknown) {
      faults.add(root, isUnknown ? "unknown-node" : "bad-path", error.message, { offset });
    } else strangers.set("", { parent: root, module: undefined, name: "", written: "" });
  }
}
