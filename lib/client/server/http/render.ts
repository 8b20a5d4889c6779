import { jsonToText } from "../../../codecs/rule.ts";
import { parsePath } from "../../../data/path/resolve.ts";
import type { DataNode } from "../../../data/tree/data_node.ts";
import type { DataSchema } from "../../../data/tree/data_schema.ts";
import { type ModuleNames, RESTCONF } from "../../../data/tree/namespaces.ts";
import { formatInstance } from "../../../data/values/leaf_value.ts";
import { writeJson } from "../../../data/write/json_writer.ts";
import { writeXml } from "../../../data/write/xml_writer.ts";
import { YangError } from "../../../diagnostics/error.ts";
import { printable } from "../../../diagnostics/excerpt.ts";
import type { ProtocolError } from "../../../protocol/message.ts";
import { escapeText } from "../../../xml/text.ts";
import { attribute, declarations } from "../../../xml/write.ts";
import type { DeviceError } from "../../device/error.ts";
import type { Encoding } from "./media.ts";
import { rejection, statusOf } from "./rejection.ts";

// The bodies of responses.

/** An envelope that holds no data of the models, as its JSON. `[null]` is an empty leaf. */
export type Plain = string | null | undefined | readonly Plain[] | {
  readonly [name: string]: Plain;
};

export function respond(status: number, encoding: Encoding, text: string): Response {
  const headers = { "content-type": `application/yang-data+${encoding}` };
  return new Response(text, { status, headers });
}

/** Siblings as the top of a document. What the encoding cannot hold is refused, and not left out. */
export function dataText(
  nodes: readonly DataNode[],
  encoding: Encoding,
  names: ModuleNames,
  margin = "",
): string {
  let text = "";
  const output = {
    names,
    write: (piece: string) => text += piece,
    lose(node: DataNode, what: string): never {
      throw rejection(406, `${encoding.toUpperCase()} cannot hold ${what}, at ${node.path}`);
    },
  };
  if (encoding === "xml") writeXml(nodes, output, margin);
  else writeJson(nodes, output, { margin });
  return encoding === "xml" || margin ? text : `${text}\n`;
}

/** RFC 8040 §3.4 */
export function datastoreText(
  nodes: readonly DataNode[],
  encoding: Encoding,
  names: ModuleNames,
): string {
  const content = dataText(nodes, encoding, names, "  ");
  return encoding === "json"
    ? `{\n  "${RESTCONF}:data": ${content}\n}\n`
    : `<data${attribute("xmlns", names.namespaceOf(RESTCONF)!)}>\n${content}</data>\n`;
}

export function plainText(top: Plain, encoding: Encoding, schema: DataSchema): string {
  if (encoding === "json") return `${JSON.stringify(top, null, 2)}\n`;
  function element(member: string, value: Plain, margin: string): string {
    if (value === undefined) return "";
    if (Array.isArray(value)) return value.map((each) => element(member, each, margin)).join("");
    const [name, module] = member.split(":").reverse();
    const open = `${margin}<${name}${
      module ? attribute("xmlns", schema.names.namespaceOf(module)!) : ""
    }`;
    if (value === null) return `${open}/>\n`;
    if (typeof value === "object") {
      return `${open}>\n${children(value, `${margin}  `)}${margin}</${name}>\n`;
    }
    const [text, bindings] = name === "error-path" ? prefixed(value, schema) : [value, ""];
    return `${open}${bindings}>${escapeText(printable(text))}</${name}>\n`;
  }
  const children = (parent: Plain, margin: string): string =>
    Object.entries(parent!).map(([name, value]) => element(name, value, margin)).join("");
  return children(top, "");
}

/** An instance identifier as XML has it, with the names of modules as the prefixes. */
function prefixed(path: string, { root, names }: DataSchema): [text: string, bindings: string] {
  const bindings = new Map<string, string>();
  const bind = (module: string): string => {
    bindings.set(module, names.namespaceOf(module)!);
    return module;
  };
  try {
    const text = formatInstance(parsePath(root, path), {
      nameOf: ({ module, name }) => `${bind(module)}:${name}`,
      textOf: ({ value, variant }) =>
        variant?.type.base === "identityref"
          ? jsonToText(value).replace(/^[^:]+(?=:)/, bind)
          : jsonToText(value),
    });
    return [text, declarations(bindings)];
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    // A path with an invalid key leads nowhere, and still tells a reader where the fault is.
    return [path, ""];
  }
}

/** The content of `errors` (RFC 8040 §7.1). */
export function errorList(errors: readonly ProtocolError[]): Plain {
  return {
    error: errors.map(({ type = "application", tag, appTag, path, message }) => ({
      "error-type": type,
      "error-tag": tag,
      "error-app-tag": appTag,
      "error-path": path,
      "error-message": message,
    })),
  };
}

export function errorResponse(
  error: DeviceError,
  encoding: Encoding,
  schema: DataSchema,
): Response {
  const body = { [`${RESTCONF}:errors`]: errorList(error.errors) };
  return respond(statusOf(error), encoding, plainText(body, encoding, schema));
}
