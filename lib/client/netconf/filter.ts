import { jsonToText } from "../../codecs/rule.ts";
import type { Path, PathStep } from "../../data/path/path.ts";
import type { Typed } from "../../data/tree/data_node.ts";
import type { ModuleNames } from "../../data/tree/namespaces.ts";
import { escapeText } from "../../xml/text.ts";
import { attribute } from "../../xml/write.ts";

// RFC 6241 §6. A filter may select too much, as the path is applied to the reply again.

/** The types that have one spelling for each value. */
const PLAIN_TYPES = /^(string|enumeration|boolean|u?int\d+)$/;

/**
 * Devices compare a content match as text, and drop the white space around it (§6.2.5). So it would
 * miss an identity under another prefix, an IPv6 address in capitals, or an empty key.
 */
function canMatch({ value, variant }: Typed): boolean {
  const text = jsonToText(value);
  if (!variant || !PLAIN_TYPES.test(variant.type.base)) return false;
  return !/^$|^\s|\s$|[\t\n\r]/.test(text) && !(variant.common && /[a-z:]/i.test(text));
}

function keysOf({ slot, values }: PathStep, selectsKeys: boolean): string {
  return slot.keys.map((key) => {
    const value = values.find(([each]) => each === key)?.[1];
    if (value && canMatch(value)) {
      return `<${key.name}>${escapeText(jsonToText(value.value))}</${key.name}>`;
    }
    // Beside a selection, a device need not send the keys unasked. Without one, it sends all.
    return selectsKeys ? `<${key.name}/>` : "";
  }).join("");
}

/** The content of a subtree filter that selects at least what is at a path. */
export function filterOf(path: Path, names: ModuleNames): string {
  return path.reduceRight((inner, step, index) => {
    const { name, module, parent, node } = step.slot;
    if (node!.isKey) return "";
    const xmlns = module === parent!.module ? "" : attribute("xmlns", names.namespaceOf(module)!);
    const content = keysOf(step, index < path.length - 1) + inner;
    return content ? `<${name}${xmlns}>${content}</${name}>` : `<${name}${xmlns}/>`;
  }, "");
}
