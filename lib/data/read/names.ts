import { quote } from "../../diagnostics/excerpt.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { removalOf } from "../../schema/build/deviate.ts";
import { mountLabelOf, mountsOf } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import type { Slot } from "../tree/slot.ts";
import type { Notation } from "../values/notation.ts";

// The names in a document, and why one may not be known.

/** The name of an element or member. */
export interface Name {
  /** Undefined where it has none, or no loaded module has its namespace. */
  readonly module: string | undefined;
  readonly name: string;
  /** Its namespace in XML, or its module in JSON, or "". */
  readonly written: string;
  readonly offset: number;
}

/** A clause that starts with "; ", or nothing. */
export function whyUnknown(parent: Slot, { module, name, written }: Omit<Name, "offset">): string {
  const all = parent.schemaChildren;
  const namesakes = all.filter((node) => node.name === name);
  const exact = namesakes.find((node) => node.module.name === module);
  if (exact) return `; ${exact.isPresent ? whyMisplaced(exact) : whyAbsent(exact)}`;
  const other = namesakes.find((node) => node.isPresent)?.module;
  if (other) {
    const namespace = other.namespace ? ` (${other.namespace})` : "";
    return `; there is one in module "${other.name}"${namespace}`;
  }
  const label = module === parent.module || parent.mount ? undefined : mountLabelOf(parent.node);
  if (label) return `; ${whyNothingIsMounted(parent, label)}`;
  const isMounted = parent.mount && module !== parent.module;
  const { tree, implemented } = isMounted ? parent.mount.schema : parent.schema;
  const known = module === undefined ? undefined : tree.chosen(module);
  if (isMounted && written && !(known && implemented.has(known))) {
    return `; the mounted library does not implement ${quote(module ?? written, 200)}`;
  }
  if (!known) {
    return written ? `; no loaded module is ${quote(written, 200)}` : "; it has no namespace";
  }
  if (!implemented.has(known)) return `; "${module}" is only imported, not an input`;
  return suggest(name, all.map((node) => node.name));
}

function whyNothingIsMounted({ schema }: Slot, label: string): string {
  const listed = mountsOf.get(schema)?.points.keys();
  if (!listed) return `the mount point "${label}" needs --mount, or the option "mount"`;
  return `schema-mounts does not list the mount point "${label}"${suggest(label, listed)}`;
}

/**
 * Whether a name below a mount point may be of a schema that was not given. A mount point that
 * `schema-mounts` leaves out has none (RFC 8528 §3.2), but that list need not cover what it mounts.
 */
export function mayBeMounted(parent: Slot, { module, name, written }: Name): boolean {
  const { node, schema, top } = parent;
  if (parent.mount || !written || !mountLabelOf(node)) return false;
  if (mountsOf.has(schema) && !top.mount) return false;
  if (node!.dataChildren().some((each) => each.name === name && each.module.name === module)) {
    return false;
  }
  return module !== parent.module || !!schema.tree.root(node!.module).dataChild(node!.module, name);
}

function whyMisplaced({ kind, isOperation }: Node): string {
  if (isOperation) return `it is an ${kind}, for the type "rpc"`;
  if (kind === "notification") return 'it is a notification, for the type "notif"';
  return 'it is a document of its own, for the type "data"';
}

export function whyAbsent(node: Node): string {
  if (!node.absence) return whyAbsent(node.parent!);
  if (node.absence === "import") return `"${node.module.name}" is only imported, not an input`;
  if (node.absence === "feature") return "its feature is not enabled";
  const removal = removalOf(node)!;
  return `a deviation in "${removal.unit.module!.name}" removes it, at ${removal.where()}`;
}

/** The usual reasons why an identity that looks right is not. */
export function identityHint(text: string, { module, moduleOf }: Notation): string {
  const [prefix, name] = text.trim().split(":");
  if (name === undefined) return module && `; with no prefix, it is looked for in "${module}"`;
  if (!moduleOf || moduleOf(prefix!) !== undefined) return "";
  return `; no xmlns binds the prefix ${quote(prefix!)} to a loaded module`;
}
