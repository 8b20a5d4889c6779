import { Reporter } from "../../diagnostics/reporter.ts";
import { NETCONF_NAMESPACE } from "../../protocol/netconf/write_edit.ts";
import { childrenNamed, type PlainNode, readPlainTree } from "../../schema/platform/plain_tree.ts";
import { encodeText } from "../../text/utf8.ts";
import { envelope } from "./channel.ts";

/**
 * Throws a TypeError unless the user's XML is one operation, as a device would hang up on the rest.
 * Returns its name, if it is one of RFC 6241 and is about no datastore but the candidate.
 */
export function checkOperation(xml: string): string | undefined {
  const operation = operationIn(xml);
  if (operation.owner !== NETCONF_NAMESPACE) return undefined;
  if (operation.name === "rpc") {
    throw new TypeError("rpc takes the operation alone, and puts the <rpc> around it");
  }
  const target = childrenNamed(operation, "target")[0]?.children[0]?.name ?? "candidate";
  return target === "candidate" ? operation.name : undefined;
}

function operationIn(xml: string): PlainNode {
  if (typeof xml !== "string") throw new TypeError("rpc takes the XML of an operation as a string");
  // It is legal in a comment or an attribute, and would end the message in NETCONF 1.0.
  if (xml.includes("]]>]]>")) throw new TypeError('an operation cannot hold "]]>]]>"');
  const reporter = new Reporter();
  const root = readPlainTree("<rpc>", encodeText(envelope("0", `\n${xml}`)), reporter);
  const fault = reporter.sorted().find(({ severity }) => severity === "error");
  if (fault) {
    const at = `${fault.line! - 1}:${fault.column}`;
    throw new TypeError(`the operation is malformed, at ${at}: ${fault.message}`);
  }
  const [rpc, more] = root!.children;
  if (!more && !rpc!.text && rpc!.children.length === 1) return rpc!.children[0]!;
  throw new TypeError("rpc takes one element, the operation");
}
