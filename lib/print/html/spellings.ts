import { Naming } from "../../client/model/members.ts";
import { Decoder } from "../../client/values/decode.ts";
import { Refusal } from "../../codecs/rule.ts";
import { formatPath, gnmiElements, type PathSpelling } from "../../data/path/format.ts";
import { keySlots, type PathStep } from "../../data/path/path.ts";
import { readLoosely } from "../../data/path/resolve.ts";
import { DataNode, type Typed } from "../../data/tree/data_node.ts";
import type { DataSchema } from "../../data/tree/data_schema.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { YangError } from "../../diagnostics/error.ts";
import { splitName, type Statement } from "../../modules/statement.ts";
import type { Node } from "../../schema/node.ts";
import type { Details, Selectors } from "./format.ts";
import type { Samples } from "./samples.ts";

/** `name = 'text'`, or the arguments of `derived-from(name, 'text')` with or without "-or-self". */
const KEY_TEST = /(derived-from\s*\([^,()]*?)?(?<![\w.-])([\w.-]+)\s*[=,]\s*["']([^"']+)["']/g;

/** Has the library and the client spell each step of a path, so that the page need only join them. */
export class Spellings {
  readonly #root: Slot;
  readonly #samples: Samples;
  readonly #naming: Naming;
  readonly #decoder: Decoder;
  readonly #selectors = new Map<string, Selectors>();

  constructor({ root, names }: DataSchema, samples: Samples) {
    this.#root = root;
    this.#samples = samples;
    this.#naming = new Naming(root);
    this.#decoder = new Decoder(this.#naming, names, () => {});
  }

  /** For a data node or an operation. They differ from its own only if its parent's module does. */
  namesOf(node: Node): Pick<Details, "gnmiName" | "clientName"> {
    const slot = this.#slotOf(node);
    if (!slot) return {};
    const unlessOwn = (name: string | undefined): string | undefined =>
      name === node.name ? undefined : name;
    return {
      gnmiName: unlessOwn(gnmiElements([{ slot, values: [] }])[0]!.name),
      clientName: unlessOwn(this.#naming.nameOf(slot)),
    };
  }

  /** For a list or leaf-list in a datastore. Most have keys that have been spelt before. */
  selectorsOf(node: Node): Selectors {
    const keys = node.isLeaf ? [node] : node.keys;
    const values = keys.map((key) => this.#valueOf(key));
    const kinds = values.map(({ value, variant }) => [value, variant?.type.base]);
    const signature = JSON.stringify([node.kind, node.keyNames, kinds]);
    let selectors = this.#selectors.get(signature);
    if (selectors) return selectors;
    const slot = this.#slotOf(node);
    if (!slot) return {};
    this.#selectors.set(signature, selectors = this.#spell(slot));
    return selectors;
  }

  /** The entry above a node that its `when` asks for, as `identifier = 'BGP'` does. */
  entryFor(node: Node): Details["entry"] {
    const tests = node.conditions.filter(({ argument }) => !/\bnot\s*\(/.test(argument))
      .flatMap((when) => [...when.argument.matchAll(KEY_TEST)].map((found) => ({ when, found })));
    let list = tests.length > 0 ? node.dataParent : undefined;
    for (let up = 1; list?.parent; list = list.dataParent, up++) {
      for (const { when, found: [, needsDerived, name, text] } of tests) {
        const slot = list.keyNames.includes(name!) ? this.#slotOf(list) : undefined;
        const key = slot?.child(slot.module, name!);
        const texts = needsDerived ? this.#derivedFrom(text!, when) : [text!, splitName(text!)[1]];
        const value = key && texts.map((each) => readLoosely(key, each))
          .find((read): read is Typed => !(read instanceof Refusal));
        if (value) return { up, selectors: this.#spell(slot!, new Map([[key, value]])) };
      }
    }
    return undefined;
  }

  #derivedFrom(reference: string, { unit }: Statement): string[] {
    const [prefix, name] = splitName(reference);
    const { identities } = this.#root.schema.workspace.types;
    return [...identities.descendants(`${unit.moduleOf(prefix)?.name}:${name}`)];
  }

  /** Where no value is known, the key's name in capitals holds its place. */
  #valueOf(key: Node): Typed {
    return this.#samples.valueOf(key) ?? { value: key.name.toUpperCase(), variant: undefined };
  }

  #spell(slot: Slot, given?: ReadonlyMap<Slot, Typed>): Selectors {
    const values = keySlots(slot).map((key) =>
      [key, given?.get(key) ?? this.#valueOf(key.node!)] as const
    );
    const step = { slot, values };
    if (values.length === 0) {
      return { gnmi: "", xpath: selector({ ...step, position: 1 }, "xpath"), client: "" };
    }
    const entry = { restconf: selector(step, "restconf"), xpath: selector(step, "xpath") };
    // gNMI and the client treat a leaf-list as one value.
    if (slot.isLeaf) return { ...entry, gnmi: "", client: "" };
    const members = values.map(([key, typed]) => {
      const leaf = Object.assign(new DataNode(key, undefined, 0), typed);
      const value = typed.variant ? this.#decoder.value(leaf) : typed.value;
      return `${propertyName(key.name)}: ${literal(value)}`;
    });
    return { ...entry, gnmi: selector(step, "gnmi"), client: `({ ${members.join(", ")} })` };
  }

  #slotOf(node: Node): Slot | undefined {
    if (node.kind === "root") return this.#root;
    return this.#slotOf(node.dataParent!)?.child(node.module.name, node.name);
  }
}

/** What follows the name in a step. Undefined where the spelling cannot hold the keys. */
function selector(step: PathStep, spelling: PathSpelling): string | undefined {
  try {
    return formatPath([step], spelling).replace(/^[^=[]*/, "");
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    return undefined;
  }
}

function propertyName(name: string): string {
  // Written plainly, it would set the prototype.
  if (name === "__proto__") return '["__proto__"]';
  return /^\w+$/.test(name) ? name : JSON.stringify(name);
}

/** A value of the client as source text. */
function literal(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join(", ")}])`;
  return JSON.stringify(value);
}
