import { quote } from "../../diagnostics/excerpt.ts";
import { isIdentifier } from "../../modules/check_argument.ts";
import type { Statement } from "../../modules/statement.ts";
import { usesOf } from "../cause.ts";
import { extensionName } from "../extensions.ts";
import type { Node } from "../node.ts";

// RFC 8528 §9

export function isMountPoint(statement: Statement): boolean {
  return statement.keyword.endsWith(":mount-point") &&
    extensionName(statement) === "ietf-yang-schema-mount:mount-point";
}

export function checkMountPoint(statement: Statement): void {
  const { keyword, argument, hasArgument, unit } = statement;
  const parent = statement.parent!;
  if (parent.keyword !== "container" && parent.keyword !== "list") {
    const message = `"${keyword}" can stand only in a container or list`;
    // The module of RFC 8532 has one in an anydata, and must stay usable.
    if (parent.keyword === "anydata") statement.warn("misplaced-statement", message);
    else statement.lint("misplaced-statement", message);
  } else if (parent.children.find(isMountPoint) !== statement) {
    statement.lint("repeated-statement", `"${parent.keyword}" can have only one "${keyword}"`);
  } else if (unit.version < 1.1) statement.lint("version", `"${keyword}" needs yang-version 1.1`);
  if (hasArgument && !isIdentifier(argument)) {
    statement.lint("bad-argument", `"${keyword}" takes a name, not ${quote(argument)}`);
  }
}

/** Nor can a grouping bring one into a module of YANG 1. */
export function checkMountPointUse(node: Node, mountPoint: Statement): void {
  if (mountPoint.unit.version < 1.1) return;
  const message = `the mount-point at ${mountPoint.where()} needs yang-version 1.1 here too`;
  usesOf(node).find(({ unit }) => unit.version < 1.1)?.lint("version", message);
}
