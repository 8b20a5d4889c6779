import { showValue } from "../codecs/codec.ts";
import { Refusal } from "../codecs/rule.ts";
import { formatPath as spell, type PathSpelling } from "../data/path/format.ts";
import { keySlots, type Path, type PathStep } from "../data/path/path.ts";
import { badPath } from "../data/path/spellings.ts";
import type { Typed } from "../data/tree/data_node.ts";
import type { Slot } from "../data/tree/slot.ts";
import { readValue } from "../data/values/leaf_value.ts";
import { canonicalNotation } from "../data/values/notation.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Schema } from "../schema/schema.ts";
import { ClientModel } from "./model/client_model.ts";
import type { Model } from "./types/nodes.ts";
import type { AnyPath, DataPath, ParentPath } from "./types/paths.ts";
import { encodeLeaf, isRecord, reword, whyNoMember } from "./values/encode.ts";
import { picks } from "./values/value_at.ts";

/** What a typed path stands for. */
export interface Located {
  readonly model: ClientModel;
  readonly path: Path;
}

const located = new WeakMap<object, Located>();

/** What promises, loggers and test runners look for on any object. */
const PROBES = /^(then|toJSON|inspect|nodeType|asymmetricMatch|\W.*)$/;

export function locate(path: DataPath): Located {
  const found = located.get(path);
  if (!found) throw new TypeError("expected a path that was made from paths(model)");
  return found;
}

/** A path that is given to a device of this model. */
export function pathIn(model: ClientModel, at: DataPath): Path {
  const found = locate(at);
  if (found.model === model) return found.path;
  throw new TypeError("this path is of another model than the device's");
}

function proxyOf(model: ClientModel, path: Path): object {
  const last = path.at(-1);
  const takesKeys = last?.slot.isMany && !picks.has(last);
  // An arrow has no properties that a proxy must leave as they are, such as `prototype`.
  const pick = (keys: unknown): object => {
    const step = entryStep(last!.slot, keys);
    picks.add(step);
    return proxyOf(model, [...path.slice(0, -1), step]);
  };
  const target = takesKeys ? pick : {};
  const proxy = new Proxy(target, {
    get(_, name) {
      if (name === Symbol.toPrimitive) return () => spell(path, "xpath");
      if (typeof name === "symbol") return undefined;
      const parent = last?.slot ?? model.schema.root;
      const members = model.naming.membersOf(parent);
      const slot = members.get(name);
      if (slot) return proxyOf(model, [...path, { slot, values: [] }]);
      if (PROBES.test(name) || name in target) return Reflect.get(target, name);
      throw badPath(whyNoMember(parent, members, name));
    },
  });
  located.set(proxy, { model, path });
  return proxy;
}

function entryStep(slot: Slot, keys: unknown): PathStep {
  if (slot.isLeaf) return { slot, values: [[slot, keyValue(slot, keys)]] };
  if (keys !== undefined && !isRecord(keys)) {
    throw badPath(
      `"${slot.name}" takes its keys as an object, such as { ${slot.keys[0]?.name ?? "key"}: … }`,
    );
  }
  const given = new Map(Object.entries(keys ?? {}));
  for (const [name, value] of given) {
    const names = slot.keys.map((key) => key.name);
    if (!names.includes(name)) {
      throw badPath(`"${name}" is no key of "${slot.name}"${suggest(name, names)}`);
    }
    // It is more likely a variable that was not set than a wish for every entry.
    if (value === undefined) {
      throw badPath(`the key "${name}" is undefined; for a wildcard, leave it out`);
    }
  }
  const values = keySlots(slot).filter(({ name }) => given.has(name));
  return { slot, values: values.map((key) => [key, keyValue(key, given.get(key.name))]) };
}

function keyValue(key: Slot, value: unknown): Typed {
  const read = readValue(
    key.variants,
    encodeLeaf(key, value),
    canonicalNotation(key.top, key.module),
  );
  if (!(read instanceof Refusal)) return read;
  const { explanation } = reword(read, key);
  throw badPath(`${showValue(value)} is invalid for "${key.name}": ${explanation}`);
}

/**
 * The root of a model's paths. A member leads to a child, and a call on a list to its entries. A
 * name or a key that the model does not have throws `invalid-path`.
 */
export function paths<Root>(model: Model<Root>): ParentPath<Root, "config">;
/** The root of a schema's paths, with no types. */
export function paths(model: Schema): AnyPath;
export function paths(model: Model | Schema): unknown {
  return proxyOf(ClientModel.of(model), []);
}

/**
 * Writes a path as RESTCONF does after `/data`, as gNMI does, or as an instance identifier. Throws
 * `invalid-path` for a key or a wildcard that the spelling cannot hold.
 */
export function formatPath(path: DataPath, spelling: PathSpelling = "xpath"): string {
  if (!["xpath", "restconf", "gnmi"].includes(spelling)) {
    throw new TypeError('a spelling is "xpath", "restconf" or "gnmi"');
  }
  return spell(locate(path).path, spelling);
}
