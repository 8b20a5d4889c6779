import { Reporter } from "../../diagnostics/reporter.ts";
import { Source } from "../../diagnostics/source.ts";
import { XmlTokenizer } from "../../xml/tokenizer.ts";
import type { DataNode } from "../tree/data_node.ts";
import { type ModuleNames, NETCONF, YANG } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import type { Builder, DocumentType } from "./builder.ts";

// What a name at the top of a document can be: data, or a protocol's wrapping around it.

/** "" stands for no namespace, which is how these are often pasted. */
const WRAPPERS: Record<string, readonly string[]> = {
  "": ["data", "config", "rpc-reply", "rpc", "edit-config"],
  [NETCONF]: ["data", "config", "rpc-reply", "rpc", "edit-config"],
  [YANG]: ["action"],
  "ietf-netconf-nmda": ["data", "config", "edit-data"],
  "ietf-notification": ["notification"],
  "ietf-restconf": ["data", "notification"],
};

/** What stands beside the data in a wrapper. */
const BESIDE_DATA = [
  "ok",
  "eventTime",
  "target",
  "datastore",
  "default-operation",
  "test-option",
  "error-option",
];

/** What the outer elements of an XML document say that it is. */
export function typeByEnvelope(bytes: Uint8Array, names: ModuleNames): DocumentType {
  const xml = new XmlTokenizer(new Source("", () => bytes), new Reporter());
  xml.take(bytes);
  const nextWrapper = (): string | undefined => {
    if (xml.next() !== "open") return undefined;
    const protocol = xml.uri === "" ? "" : names.moduleOf(xml.uri) ?? "?";
    const isWrapper = Object.hasOwn(WRAPPERS, protocol) &&
      WRAPPERS[protocol]!.includes(xml.name.local);
    return isWrapper ? xml.name.local : undefined;
  };
  const outer = nextWrapper();
  if (outer === "notification") return "notif";
  if ((outer === "rpc" ? nextWrapper() : outer)?.startsWith("edit-")) return "edit";
  return outer === "rpc" || outer === "action" ? "rpc" : "data";
}

export type TopLevel =
  | { readonly kind: "data"; readonly parent: DataNode; readonly slot: Slot }
  /** Its children are at the top level too. */
  | { readonly kind: "wrapper" }
  /** Its children are those of `node`. */
  | { readonly kind: "parameters"; readonly node: DataNode }
  | { readonly kind: "ignored" };

/**
 * `output` is the operation's output, for a reply whose request is known. `module` is undefined
 * where none has the namespace `written`. A name that is nothing is reported, then ignored.
 */
export function classifyTop(
  builder: Builder,
  output: DataNode | undefined,
  [module, name]: readonly [string | undefined, string],
  written: string,
  offset: number,
  isWrapped: boolean,
): TopLevel {
  const { root, type, faults } = builder;
  const parent = output ?? root;
  const slot = module === undefined ? undefined : builder.slotOf(parent.slot, module, name);
  if (slot) return { kind: "data", parent, slot };
  if (output && module === output.slot.module && ["output", output.slot.name].includes(name)) {
    return { kind: "parameters", node: output };
  }
  const protocol = written === "" ? "" : module ?? "?";
  if (Object.hasOwn(WRAPPERS, protocol)) {
    if (WRAPPERS[protocol]!.includes(name)) return { kind: "wrapper" };
    if (isWrapped ? BESIDE_DATA.includes(name) : name === "ok" && type === "reply") {
      return { kind: "ignored" };
    }
    if (name === "rpc-error") {
      faults.add(root, "bad-shape", "this reply holds an error, not data", { offset });
      return { kind: "ignored" };
    }
  }
  if (name === (type === "rpc" ? "input" : type === "reply" && !output && "output")) {
    // RESTCONF names the operation in the URL alone (RFC 8040 §3.6).
    const rpcs = root.slot.children.filter((each) => each.module === module && each.kind === name);
    if (rpcs.length === 1) return { kind: "data", parent: root, slot: rpcs[0]! };
    const message = `"${name}" does not say which RPC is meant; put the RPC's name in its place`;
    faults.add(root, "bad-shape", message, { offset });
  } else builder.refuseUnknown(parent, module, name, written, offset);
  return { kind: "ignored" };
}
