import { splitName, type Statement } from "../modules/statement.ts";
import type { Node } from "../schema/node.ts";
import { placedWith } from "../schema/properties.ts";

/** The kind of message that nodes are parameters of, where the diagram shows it. */
export type Mode = Node["kind"] | undefined;

/** A node at one place in a tree diagram. */
export interface Row {
  readonly node: Node;
  readonly mode?: Mode;
  /** How it comes to be below a mount point. */
  readonly role?: "mounted" | "referenced";
  /** Whether it is state there, whatever it says. */
  readonly isState?: boolean;
}

export function isImplicit(node: Node): boolean {
  return node.kind === "case" && node.statement.keyword !== "case";
}

// <status>--<flags> <name><opts> <type> <if-features>, RFC 8340 §2.6
export function describe(row: Row, name: string, width: number, isMountPoint: boolean): string {
  const { node, mode, role, isState } = row;
  const status = (isImplicit(node) ? node.statement : node).value("status");
  const start = `${status === "deprecated" ? "x" : status === "obsolete" ? "o" : "+"}--`;
  if (role === "referenced") return `${start}ro ${name}@`;
  const flags = isMountPoint ? "mp" : isState && node.config ? "ro" : flagsOf(node, mode);
  const head = `${start}${flags} `;
  const isTop = role && node.dataParent!.kind === "root" && !node.parent!.isOperation;
  const mark = isTop ? "/" : "";
  const optional = node.isMandatory || node.isKey ? "" : "?";
  const typed = (options: string, type: string): string =>
    `${head}${(name + options + mark).padEnd(width + 1)}   ${type}`;
  let line = head + name;
  if (node.kind === "case") line = `${start}:(${name})`;
  else if (node.kind === "choice") line = `${head}(${name})${optional}`;
  else if (node.kind === "list") {
    line += `*${mark} [${node.value("key")?.trim().replace(/\s+/g, " ") ?? ""}]`;
  } else if (node.kind === "container" && node.hasPresence) line += `!${mark}`;
  else if (node.kind === "leaf-list") line = typed("*", typeName(node));
  else if (node.kind === "leaf") line = typed(optional, typeName(node));
  else if (node.kind.startsWith("any")) line = typed(optional, `<${node.kind}>`);
  else line += mark;
  const features = featuresOf(node);
  return features.length > 0 ? `${line} {${features.join(",")}}?` : line;
}

function flagsOf(node: Node, mode: Mode): string {
  if (mode === "input") return "-w";
  if (node.isMessage) return node.isOperation ? "-x" : "-n";
  if (node.config !== undefined) return node.config ? "rw" : "ro";
  return mode === "output" || mode === "notification" ? "ro" : "";
}

function featuresOf(node: Node): string[] {
  const placers = isImplicit(node) ? [] : isImplicit(node.parent!) ? node.parent!.via : node.via;
  const statements = [...node.all("if-feature"), ...placedWith(placers, "if-feature")];
  return [...new Set(statements.map(({ argument }) => argument.replace(/\s+/g, " ")))];
}

function typeName(leaf: Node): string {
  const type: Statement | undefined = leaf.first("type");
  const path = type?.argument === "leafref" ? type.value("path") : undefined;
  if (path === undefined) return type?.argument ?? "";
  // A prefix is shown only where it changes.
  let current = leaf.module.main.prefix;
  const steps = path.replace(/\s+/g, (space) => space.includes("\n") ? "" : space).split("/").map(
    (step) => {
      const [prefix, name] = splitName(step);
      if (prefix === undefined || prefix === current) return name;
      current = prefix;
      return step;
    },
  );
  return `-> ${steps.join("/")}`;
}
