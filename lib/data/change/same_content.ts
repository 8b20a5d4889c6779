import type { OpaqueJson } from "../../json/scanner.ts";
import { splitName } from "../../modules/statement.ts";
import { byText } from "../../text/order.ts";
import type { OpaqueXml } from "../../xml/content.ts";
import { trimSpace } from "../../xml/text.ts";
import { directText } from "../../xml/write.ts";
import type { DataNode } from "../tree/data_node.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import { opaqueAsJson } from "../write/opaque.ts";

/** Whether two anydata or anyxml nodes hold the same, whatever their layout and encodings. */
export function isSameContent(a: DataNode, b: DataNode, names: ModuleNames): boolean {
  const [x, y] = [a.extras!.content!, b.extras!.content!];
  let isLossy = false;
  const how = { names, lose: () => isLossy = true };
  const uri = names.namespaceOf(a.slot.module)!;
  const isTyped = "json" in x && "json" in y;
  const [p, q] = [x, y].map((each) =>
    JSON.stringify(jsonShape(opaqueAsJson(each, uri, how), a.slot.module, isTyped))
  );
  if (!isLossy) return p === q;
  return "xml" in x && "xml" in y &&
    JSON.stringify(xmlShape(x.xml)) === JSON.stringify(xmlShape(y.xml));
}

/**
 * Each name gets its module, which it may inherit (RFC 7951 §4). Unless `isTyped`, the shape lacks
 * what XML cannot say: the types of scalars, and arrays of one.
 */
function jsonShape(json: OpaqueJson, module: string, isTyped: boolean): unknown {
  if (typeof json === "string") {
    if (json.startsWith('"')) return JSON.parse(json);
    return isTyped ? { literal: json } : json === "null" ? "" : json;
  }
  if (Array.isArray(json)) {
    const items = json.map((each) => jsonShape(each, module, isTyped));
    return !isTyped && items.length === 1 ? items[0] : items;
  }
  const members = [...json].map(([written, value]) => {
    const [own = module, name] = splitName(written);
    return [`${own}:${name}`, jsonShape(value, own, isTyped)] as const;
  }).sort(([a], [b]) => byText(a, b));
  return !isTyped && members.length === 0 ? "" : { members };
}

function xmlShape(content: OpaqueXml): unknown[] {
  const isLayout = !trimSpace(directText(content)) &&
    content.some((part) => typeof part !== "string");
  return content.flatMap((part): unknown[] => {
    if (typeof part === "string") return isLayout ? [] : [part];
    const { name, uri, attributes, namespaces, content } = part;
    const used = namespaces?.usedIn([...attributes.flat(), directText(content)].join(" ")) ?? [];
    const bindings = used.sort().map((prefix) => namespaces!.uriOf(prefix));
    return [[uri, name, attributes.map(String).sort(), bindings, xmlShape(content)]];
  });
}
