import { Refusal } from "../../codecs/rule.ts";
import type { Edit } from "../../data/change/edit.ts";
import { addPath, isSingle, type Path, targetOf } from "../../data/path/path.ts";
import { requireKeys, resolvePath } from "../../data/path/resolve.ts";
import { badPath, splitPath, type WrittenStep } from "../../data/path/spellings.ts";
import type { Builder } from "../../data/read/builder.ts";
import { comparable, DataNode } from "../../data/tree/data_node.ts";
import { Faults } from "../../data/tree/faults.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import { readPath, refuse } from "../grammar.ts";
import { type Context, partOf } from "../message.ts";
import { readJson } from "./json_value.ts";
import { bytesOf, fieldsOf, textOf } from "./proto_json.ts";
import { isScalarField, readScalar } from "./scalars.ts";

/** A `Path` or an `Update`, and where it stands. */
export interface Item {
  readonly json: OpaqueJson | undefined;
  readonly offset: number;
}

const UPDATE_FIELDS = ["path", "val", "value", "duplicates"];

/** gNMI §2.2.2 */
function stepsOf(json: OpaqueJson | undefined): WrittenStep[] {
  const fields = fieldsOf(json);
  const stranger = [...fields?.keys() ?? []].find((name) =>
    !/^(elem|element|origin|target)$/.test(name)
  );
  const elements = fields?.get("elem") ?? fields?.get("element") ?? [];
  if (!fields || stranger || !Array.isArray(elements)) {
    throw badPath('a Path is an object with an array "elem"');
  }
  if (!fields.has("elem")) return elements.flatMap((each) => splitPath(textOf(each) ?? "?"));
  return elements.map((each) => {
    const element = fieldsOf(each);
    const [name, key = new Map<string, OpaqueJson>()] = [
      textOf(element?.get("name")),
      element?.get("key"),
    ];
    if (!name || !(key instanceof Map) || element!.size > (element!.has("key") ? 2 : 1)) {
      throw badPath('a PathElem is an object with a "name", and perhaps an object "key"');
    }
    const keys = [...key].map(([own, value]) => [own, textOf(value) ?? ""] as const);
    return { name, keys: keys.filter(([, text]) => text !== "*") };
  });
}

function pathOf(
  context: Context,
  prefix: OpaqueJson | undefined,
  { json, offset }: Item,
  check: (path: Path) => Path,
): Path | undefined {
  return readPath(context, offset, () => {
    const { slot: root } = context.builder.root;
    const steps = [...stepsOf(prefix), ...stepsOf(json)];
    // Some devices give the first node's module as the origin.
    const origin = textOf(fieldsOf(prefix)?.get("origin") ?? fieldsOf(json)?.get("origin"));
    if (origin && steps[0] && root.child(origin, steps[0].name)) {
      steps[0] = { ...steps[0], name: `${origin}:${steps[0].name}` };
    }
    const wild = steps.find(({ name }) => name === "*" || name === "...");
    if (wild) throw badPath(`only a key can be a wildcard here; write a name for "${wild.name}"`);
    const path = resolvePath(root, steps);
    if (path.some(({ slot }) => slot.isMessage)) {
      throw badPath("this path leads out of the datastore");
    }
    return check(path);
  });
}

/** A key that is left out matches any entry. Deleting what is not there is no error (§3.4.6). */
export function deletionOf(
  context: Context,
  prefix: OpaqueJson | undefined,
  item: Item,
): Edit | undefined {
  const { root, type, faults } = context.builder;
  const path = pathOf(context, prefix, item, (path) => {
    const keyless = path.slice(0, -1).find((step) =>
      !isSingle(step) && step.slot.keys.length === 0
    );
    if (keyless) throw badPath(`"${keyless.slot.name}" has no keys, so it is deleted as a whole`);
    if (!path.at(-1)?.slot.node?.isKey) return path;
    // A stream tells of an entry's end leaf by leaf, its keys among them.
    return type === "edit" ? requireKeys(path) : path.slice(0, -1);
  });
  if (!path) return undefined;
  const slot = path.at(-1)?.slot;
  const target = targetOf(new DataNode(root.slot, undefined, item.offset), path, item.offset);
  if (type === "edit" && slot?.isState) {
    faults.add(target.node, "state-in-config", `"${slot.name}" is state, not configuration`);
  }
  return { operation: "remove", ...target };
}

export function updateOf(
  context: Context,
  prefix: OpaqueJson | undefined,
  { json, offset }: Item,
  operation: "merge" | "replace",
): Edit | undefined {
  const fields = fieldsOf(json);
  const [value, second] = fieldsOf(fields?.get("val")) ?? [];
  if (!fields || !value || second) {
    return void refuse(context, { offset }, 'an Update needs a "val" with one field');
  }
  const stranger = [...fields.keys()].find((name) => !UPDATE_FIELDS.includes(name));
  if (stranger) {
    return void refuse(context, { offset }, `an Update has no field ${quote(stranger)}`);
  }
  const path = pathOf(context, prefix, { json: fields.get("path"), offset }, requireKeys);
  if (!path) return undefined;
  const [field, content] = value;
  if (/^(anyVal|asciiVal|protoBytes)$/.test(field)) {
    const { faults, root } = context.builder;
    return void faults.warn(root, "unchecked", `a value given as ${field} was not checked`, offset);
  }
  const faults = new Faults();
  const part = partOf(context, faults);
  const target = readTypedValue({ ...context, builder: part }, path, field, content);
  part.finish();
  relocate(part.root, offset);
  context.builder.faults.absorb(faults, offset);
  // A leaf-list is one value to gNMI.
  return target && { operation: target.list?.isLeaf ? "replace" : operation, ...target };
}

function relocate(node: DataNode, offset: number): void {
  node.offset = offset;
  for (let child = node.first; child; child = child.next) relocate(child, offset);
}

function readTypedValue(
  context: Context,
  path: Path,
  field: string,
  content: OpaqueJson,
): Pick<Edit, "node" | "list"> | undefined {
  const { builder } = context;
  const slot = path.at(-1)?.slot;
  if (field === "jsonVal" || field === "jsonIetfVal") {
    const bytes = bytesOf(content);
    if (!bytes) return void refuse(context, { offset: 0 }, `${field} must be base64`);
    return readJson(context, path, bytes, field === "jsonVal");
  }
  const elements = field === "leaflistVal" ? fieldsOf(content)?.get("element") ?? [] : undefined;
  if (Array.isArray(elements) && slot?.kind === "leaf-list") {
    return readScalars(
      builder,
      path,
      elements.map((each) => [...fieldsOf(each) ?? []][0] ?? ["nothing", each]),
    );
  }
  if (isScalarField(field) && slot?.isLeaf) return readScalars(builder, path, [[field, content]]);
  refuse(
    context,
    { offset: 0 },
    `the ${slot?.kind ?? "root"} at this path cannot be given as ${field}`,
  );
}

function readScalars(
  builder: Builder,
  path: Path,
  values: readonly (readonly [string, OpaqueJson])[],
): Pick<Edit, "node" | "list"> {
  const { slot } = path.at(-1)!;
  const parent = addPath(builder.root, path.slice(0, -1), 0);
  const key = parent.child(slot);
  for (const [field, json] of values) {
    const leaf = key ?? builder.add(parent, slot, 0);
    let read = readScalar(slot, field, json);
    if (key && !(read instanceof Refusal) && comparable(read) !== comparable(key)) {
      read = new Refusal("key", "must be the key that the path gives");
    }
    if (read instanceof Refusal) builder.refuseValue(leaf, textOf(json) ?? {}, read, 0);
    else Object.assign(leaf, read);
  }
  return slot.isMany ? { node: parent, list: slot } : { node: parent.child(slot)! };
}
