import type { Rule } from "../../codecs/rule.ts";
import type { Statement } from "../../modules/statement.ts";
import { defaultsOf } from "../../schema/check/leaf.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { extensionName, YANG_DATA } from "../../schema/extensions.ts";
import { type Mount, mountAt } from "../../schema/mount/mounts.ts";
import type { Node } from "../../schema/node.ts";
import { type CommonType, commonTypeOf } from "../../typedefs/common_types.ts";
import type { EffectiveType, TypeOf } from "../../typedefs/effective_type.ts";
import { ruleOf } from "../../typedefs/rule_of.ts";
import { RESTCONF, YANG_PATCH } from "./namespaces.ts";

/** One of the types that a leaf's value is tried against, past unions and leafrefs. */
export interface Variant {
  readonly type: EffectiveType;
  readonly rule: Rule;
  /** The leaf's own leafref that leads to it. */
  readonly leafref: TypeOf<"leafref"> | undefined;
  readonly needsInstance: boolean;
  /** Whether it is a number in JSON. */
  readonly isNumber: boolean;
  /** Which of the types of RFC 6991 it is. */
  readonly common: CommonType | undefined;
}

export function variantsOf(type: EffectiveType, leafref?: TypeOf<"leafref">): Variant[] {
  if (type.base === "union") return type.members.flatMap((member) => variantsOf(member, leafref));
  if (type.base === "leafref" && type.target) return variantsOf(type.target, leafref ?? type);
  const reference = leafref ?? (type.base === "instance-identifier" ? type : undefined);
  return [{
    type,
    rule: ruleOf(type),
    leafref,
    needsInstance: reference?.requireInstance ?? false,
    isNumber: /^u?int(8|16|32)$/.test(type.base),
    common: commonTypeOf(type),
  }];
}

/** A `when`, and the schema node that it governs: the data node, or a choice or case around it. */
export interface Condition {
  readonly statement: Statement;
  readonly node: Node;
}

export function conditionsOf(node: Node): Condition[] {
  const own = node.conditions.map((statement) => ({ statement, node }));
  return node.parent?.isTransparent ? [...conditionsOf(node.parent), ...own] : own;
}

/** A structure is encoded as a container (RFC 8791 §2), and a yang-data as the one it holds. */
function templatesOf({ roots, tree }: CompiledSchema): Node[] {
  return roots.flatMap(({ module }) => tree.structures(module).children)
    .flatMap((node) => extensionName(node.statement) === YANG_DATA ? node.dataChildren() : node);
}

function topNodesOf({ roots }: CompiledSchema): Node[] {
  return roots.flatMap((root) => root.dataChildren());
}

/** An error may be about the input of an operation, or a node that is unknown (RFC 8040 §3.6.3). */
function isErrorPath(slot: Slot): boolean {
  let top = slot;
  while (top.parent?.parent) top = top.parent;
  return slot.name === "error-path" && top.isTemplate &&
    [RESTCONF, YANG_PATCH].includes(top.module);
}

const NONE: readonly never[] = [];

/** A release has half a million slots, and most of their lists are empty. */
function shared<T>(items: readonly T[]): readonly T[] {
  return items.length > 0 ? items : NONE;
}

/**
 * A place for data: a schema node with all that validation asks of it worked out beforehand. The
 * slot of the root holds the top-level nodes of every implemented module.
 */
export class Slot {
  readonly schema: CompiledSchema;
  readonly node: Node | undefined;
  readonly parent: Slot | undefined;
  /** The slot that is the root to its expressions and instance identifiers. */
  readonly top: Slot;
  /** What is mounted here. Its top-level nodes are further children (RFC 8528). */
  readonly mount: Mount | undefined;
  /** Whether it is one of those children of its parent. */
  readonly isMountedTop: boolean;
  readonly kind: Node["kind"];
  readonly name: string;
  readonly module: string;
  readonly jsonName: string;
  readonly isState: boolean;
  readonly isLeaf: boolean;
  /** A list or leaf-list. */
  readonly isMany: boolean;
  /** It is in no datastore: an input, an output, a notification or a template. */
  readonly isMessage: boolean;
  /** The top of a `yang-data` or `structure`, which is a document of its own. */
  readonly isTemplate: boolean;
  /** By `mandatory` or `min-elements`. A key has a rule of its own. */
  readonly isMandatory: boolean;
  readonly depth: number;
  /** Its place among its siblings. */
  readonly index: number;
  /** The cases between it and its parent, from the outermost. */
  readonly cases: readonly Node[];
  readonly conditions: readonly Condition[];
  readonly musts: readonly Statement[];
  #children: Slot[] | undefined;
  #byName: Map<string, Slot[]> | undefined;
  #variants: Variant[] | undefined;
  #defaults: Statement[] | undefined;
  #keys: Slot[] | undefined;
  #isAmbiguous: boolean | undefined;

  constructor(schema: CompiledSchema, node?: Node, parent?: Slot, index = 0) {
    const cases: Node[] = [];
    for (let above = node?.parent; above?.isTransparent; above = above.parent) {
      if (above.kind === "case") cases.unshift(above);
    }
    this.isMountedTop = parent?.mount !== undefined && node!.dataParent!.kind === "root";
    const mountedBy = this.isMountedTop ? parent!.mount : undefined;
    this.schema = mountedBy?.schema ?? schema;
    this.node = node;
    this.parent = parent;
    this.top = mountedBy ? parent! : parent?.top ?? this;
    this.mount = mountAt(this.schema, node);
    this.isTemplate = node?.kind === "structure" ||
      (parent?.kind === "root" && node!.dataParent!.kind === "structure");
    this.kind = this.isTemplate ? "container" : node?.kind ?? "root";
    this.name = node?.dataName ?? "";
    this.module = node?.module.name ?? "";
    this.jsonName = parent?.module === this.module && !mountedBy
      ? this.name
      : node
      ? `${this.module}:${this.name}`
      : "";
    this.isState = node?.config === false ||
      (node?.config === true && (parent!.isState || !!mountedBy?.isState));
    this.isLeaf = node?.isLeaf ?? false;
    this.isMany = this.kind === "list" || this.kind === "leaf-list";
    this.isMessage = this.isTemplate || this.kind === "notification" ||
      (node?.parent?.isOperation ?? false);
    this.isMandatory = !!node?.isMandatory && !node.isKey;
    this.depth = parent ? parent.depth + 1 : 0;
    this.index = index;
    this.cases = shared(cases);
    this.conditions = shared(
      node ? conditionsOf(node.parent!.isOperation ? node.parent! : node) : [],
    );
    this.musts = shared(node?.all("must") ?? []);
  }

  /** The schema nodes below, with those that are not present. */
  get schemaChildren(): Node[] {
    if (!this.node) return [...topNodesOf(this.schema), ...templatesOf(this.schema)];
    const own = this.node.dataChildren();
    return this.mount ? [...own, ...topNodesOf(this.mount.schema)] : own;
  }

  /** Keys come first. An operation has two slots, its input and its output. */
  get children(): readonly Slot[] {
    if (this.#children) return this.#children;
    const keys = this.node?.keys ?? [];
    const nodes = [...new Set([...keys, ...this.schemaChildren])].filter((node) => node.isPresent)
      .flatMap((node) => node.isOperation ? node.children : node);
    return this.#children = nodes.map((node, index) => new Slot(this.schema, node, this, index));
  }

  /** The children with this local name, of any module. */
  named(name: string): readonly Slot[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const child of this.children) {
        this.#byName.set(child.name, [...this.#byName.get(child.name) ?? [], child]);
      }
    }
    return this.#byName.get(name) ?? NONE;
  }

  child(module: string, name: string): Slot | undefined {
    for (const slot of this.named(name)) if (slot.module === module) return slot;
    return undefined;
  }

  get keys(): readonly Slot[] {
    return this.#keys ??= this.children.filter(({ node }) => node!.isKey);
  }

  get variants(): readonly Variant[] {
    return this.#variants ??= this.#findVariants();
  }

  #findVariants(): Variant[] {
    const variants = this.node?.type ? variantsOf(this.node.type) : [];
    if (!isErrorPath(this)) return variants;
    // One that the schema cannot follow is kept as XPath is, with its prefixes converted.
    const loose = variants.map((each) => ({ ...each, needsInstance: false }));
    return [...loose, ...loose.map((each): Variant => ({ ...each, common: "xpath" }))];
  }

  get defaults(): readonly Statement[] {
    return this.#defaults ??= this.isLeaf
      ? defaultsOf(this.node!, this.schema.workspace.types)
      : [];
  }

  /** Whether it can be in the tree without being written (RFC 7950 §6.4.1). */
  get canBeImplicit(): boolean {
    if (this.kind !== "container") return this.defaults.length > 0;
    return !this.isTemplate && !this.node!.hasPresence;
  }

  /** A node that is `config true` is state all the same in what is mounted as state. */
  get isConfig(): boolean {
    return this.node?.config === true && !this.isState;
  }

  get isUserOrdered(): boolean {
    return this.node?.value("ordered-by") === "user";
  }

  /** Whether the type of a value can depend on which instances exist (RFC 7950 §9.12.4). */
  get isAmbiguous(): boolean {
    return this.#isAmbiguous ??= this.variants.slice(0, -1).some((each) => each.needsInstance);
  }
}
