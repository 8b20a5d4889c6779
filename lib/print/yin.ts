import { findDefinition } from "../modules/scope.ts";
import { splitName, type Statement } from "../modules/statement.ts";
import type { Unit } from "../modules/unit.ts";
import { GRAMMAR, YIN_NAMESPACE } from "../syntax/grammar.ts";
import { escapeAttribute, escapeText } from "../xml/text.ts";

/** A module or submodule as YIN (RFC 7950 §13.1). */
export function printYin(unit: Unit): string[] {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const declarations = [`xmlns="${YIN_NAMESPACE}"`];
  for (const prefix of [unit.prefix, ...unit.imports.keys()]) {
    const namespace = prefix !== undefined && unit.moduleOf(prefix)?.namespace;
    if (namespace) declarations.push(`xmlns:${xmlName(prefix!)}="${escapeAttribute(namespace)}"`);
  }

  function print(statement: Statement, margin: string): void {
    const { argument, hasArgument, children } = statement;
    const keyword = xmlName(statement.keyword);
    const [name, isElement] = argumentForm(statement);
    let tag = `${margin}<${keyword}`;
    if (hasArgument && !isElement) tag += ` ${name}="${escapeAttribute(argument)}"`;
    if (margin === "") {
      tag += declarations.map((each) => `\n${" ".repeat(keyword.length + 2)}${each}`).join("");
    }
    if (children.length === 0 && !(hasArgument && isElement)) return void lines.push(`${tag}/>`);
    lines.push(`${tag}>`);
    if (hasArgument && isElement) {
      lines.push(`${margin}  <${name}>${escapeText(argument)}</${name}>`);
    }
    for (const child of children) print(child, `${margin}  `);
    lines.push(`${margin}</${keyword}>`);
  }
  for (const root of unit.isBare ? unit.root.children : [unit.root]) print(root, "");
  return lines;
}

/** XML keeps two prefixes for itself. */
function xmlName(name: string): string {
  return name.replace(/^(?=xml(ns)?(:|$))/, "_");
}

function argumentForm(statement: Statement): [name: string, isElement: boolean] {
  const { keyword, unit } = statement;
  const grammar = GRAMMAR.get(keyword);
  if (grammar) return [grammar.yinName, grammar.yinElement];
  const [prefix] = splitName(keyword);
  const definition = findDefinition(statement, "extension", keyword);
  if (prefix !== undefined && !unit.moduleOf(prefix)?.namespace) {
    statement.error("module-not-found", `YIN needs the namespace of the prefix "${prefix}"`);
  } else if (!definition) statement.warn("unknown-name", `unknown extension "${keyword}"`);
  const argument = definition?.first("argument");
  if (argument?.value("yin-element") === "true") {
    return [xmlName(`${prefix}:${argument.argument}`), true];
  }
  return [argument?.argument ?? "value", false];
}
