import { Reporter } from "../diagnostics/reporter.ts";
import { judge, type JudgeOptions } from "./judge.ts";
import type { Parsed } from "./parse.ts";

// A body of children is some of them in RESTCONF's POST, and may be all of them in gNMI. It is
// judged as some, so whoever meant all must be told what is lacking.

/** Whether a body of children is more than the one container or entry that a POST usually has. */
export function mayBeWholeNode({ builder: { type }, message: { body } }: Parsed): boolean {
  if (!body?.isInside || (type ?? "data") !== "data" && type !== "config") return false;
  return body.nodes.length !== 1 || body.nodes[0]!.slot.isLeaf;
}

/** Judges a body of children, which has not been judged yet, as their parent. */
export function warnUnlessWhole(parsed: Parsed, options: JudgeOptions, reporter: Reporter): void {
  const { message, sources } = parsed;
  const node = message.body!.parent;
  message.body = { parent: node.parent!, nodes: [node] };
  const heard = new Reporter();
  judge(parsed, options, heard);
  const fault = heard.sorted().find(({ severity }) => severity === "error");
  if (!fault) return;
  const why = `this was taken as some of the children of "${node.slot.name}"; ` +
    `as all of them it is not valid: ${fault.message}`;
  reporter.warn(sources.placeOf(node.offset), "unchecked", why);
}
