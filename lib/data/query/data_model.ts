import type { CompiledSchema } from "../../schema/compile.ts";
import { withMounted } from "../../schema/mount/mounts.ts";
import { type Form, type Model, NO_NODES, type Scope } from "../../xpath/evaluate/model.ts";
import { areSame } from "../../xpath/evaluate/remember.ts";
import { formOfCommon } from "../tree/canonical.ts";
import { type Annotation, comparable, DataNode, type Typed } from "../tree/data_node.ts";
import type { ModuleNames } from "../tree/namespaces.ts";
import type { Slot } from "../tree/slot.ts";
import type { AccessibleTree } from "./accessible_tree.ts";

/** Entries of one list from which joining its siblings to it is dear. */
const LONG = 32;

/** A leaf's text, or an annotation, as a node of XPath. */
class PartNode extends DataNode {
  readonly annotation: Annotation | undefined;
  /** Annotations come before text and children. */
  readonly rank: number;

  constructor(owner: DataNode, from: Typed, rank: number, annotation?: Annotation) {
    super(owner.slot, owner, owner.offset);
    this.value = from.value;
    this.variant = from.variant;
    this.rank = rank;
    this.annotation = annotation;
  }

  override get path(): string {
    const { annotation, parent } = this;
    return `${parent!.path}/${annotation ? `@${annotation.module}:${annotation.name}` : "text()"}`;
  }
}

export interface ModelParts {
  readonly tree: AccessibleTree;
  readonly names: ModuleNames;
  readonly deref: (node: DataNode) => readonly DataNode[];
  /** A query goes on below a mount point, where the expressions of a model end. */
  readonly entersMounts?: boolean;
}

/** Instance data as XPath sees it. */
export class DataModel implements Model<DataNode> {
  readonly root: DataNode;
  readonly deref: (node: DataNode) => readonly DataNode[];
  protected readonly parts: ModelParts;
  readonly #tree: AccessibleTree;
  readonly #schemas: readonly CompiledSchema[];
  readonly #partNodes = new Map<DataNode, PartNode[]>();
  readonly #joined = new Map<
    DataNode,
    { groups: readonly (readonly DataNode[])[]; nodes: DataNode[] }
  >();

  constructor(parts: ModelParts, root = parts.tree.root) {
    const { tree, deref } = parts;
    this.root = root;
    this.deref = (node) => node instanceof PartNode && !node.annotation ? NO_NODES : deref(node);
    this.#tree = tree;
    this.#schemas = withMounted(tree.root.slot.schema);
    this.parts = parts;
  }

  get provisional(): number {
    return this.#tree.provisional;
  }

  parent(node: DataNode): DataNode | undefined {
    return node.parent;
  }

  children(node: DataNode, scope: Scope, withText: boolean): readonly DataNode[] {
    if (node instanceof PartNode) return NO_NODES;
    if (node.slot.isLeaf) {
      return withText ? this.#partsOf(node).filter((part) => !part.annotation) : NO_NODES;
    }
    const groups = node.slot.children
      .map((slot) => this.#hides(slot, scope) ? NO_NODES : this.#tree.instances(node, slot))
      .filter((nodes) => nodes.length > 0);
    return this.join(node, groups);
  }

  #hides(slot: Slot, scope: Scope): boolean {
    return (scope.configOnly && slot.isState) || (slot.isMountedTop && !this.parts.entersMounts);
  }

  /** Long results are kept, so that the same children are the same array. */
  protected join(parent: DataNode, groups: readonly (readonly DataNode[])[]): readonly DataNode[] {
    if (groups.length < 2) return groups[0] ?? NO_NODES;
    if (groups.every((group) => group.length < LONG)) return groups.flat();
    const known = this.#joined.get(parent);
    const isSame = known?.groups.length === groups.length &&
      known.groups.every((group, index) => areSame(group, groups[index]!));
    if (!isSame) this.#joined.set(parent, { groups, nodes: groups.flat() });
    return this.#joined.get(parent)!.nodes;
  }

  named(
    node: DataNode,
    module: string | undefined,
    name: string,
    scope: Scope,
  ): readonly DataNode[] {
    if (node instanceof PartNode) return NO_NODES;
    if (!node.parent && !this.parts.entersMounts) node = startOf(node, module!, name);
    let found: readonly DataNode[] = NO_NODES;
    for (const slot of node.slot.named(name)) {
      if (slot.module !== (module ?? slot.module) || this.#hides(slot, scope)) continue;
      const nodes = this.#tree.instances(node, slot);
      if (nodes.length > 0) found = found.length > 0 ? this.join(node, [found, nodes]) : nodes;
    }
    return found;
  }

  attributes(node: DataNode): readonly DataNode[] {
    return node.extras?.annotations
      ? this.#partsOf(node).filter((part) => part.annotation)
      : NO_NODES;
  }

  #partsOf(node: DataNode): PartNode[] {
    let parts = this.#partNodes.get(node);
    if (!parts) {
      const annotations = node.extras?.annotations ?? [];
      parts = annotations.map((each, i) => new PartNode(node, each, i - annotations.length, each));
      if (node.slot.isLeaf && node.text !== "") parts.push(new PartNode(node, node, 0));
      this.#partNodes.set(node, parts);
    }
    return parts;
  }

  kind(node: DataNode): "root" | "element" | "attribute" | "text" {
    if (node instanceof PartNode) return node.annotation ? "attribute" : "text";
    return node.parent ? "element" : "root";
  }

  name(node: DataNode): { module: string; name: string; namespace: string } | undefined {
    const named = node instanceof PartNode ? node.annotation : node.parent && node.slot;
    if (!named) return undefined;
    const { module, name } = named;
    return { module, name, namespace: this.parts.names.namespaceOf(module) ?? "" };
  }

  text(node: DataNode, scope: Scope): string {
    if (!node.slot.isLeaf && !(node instanceof PartNode)) {
      return this.children(node, scope, false).map((child) => this.text(child, scope)).join("");
    }
    const identity = this.identity(node);
    if (identity === undefined) return node.text;
    // RFC 7950 §9.10.3
    const colon = identity.indexOf(":");
    return scope.prefixOf(identity.slice(0, colon)) + identity.slice(colon);
  }

  comparable(node: DataNode, scope: Scope): string {
    return node.variant?.common ? comparable(node) : this.text(node, scope);
  }

  formOf({ variant }: DataNode): Form | undefined {
    return variant?.common && formOfCommon(variant);
  }

  identity(node: DataNode): string | undefined {
    return node.variant?.type.base === "identityref" ? node.text : undefined;
  }

  isDerived(identity: string, base: string): boolean {
    return this.#schemas.some(({ workspace }) =>
      workspace.types.identities.descendants(base).has(identity)
    );
  }

  enumValue({ variant, value }: DataNode): number {
    if (variant?.type.base !== "enumeration") return NaN;
    return variant.type.enums.find(({ name }) => name === value)!.value;
  }

  isBitSet({ variant, text }: DataNode, bit: string): boolean {
    return variant?.type.base === "bits" && text !== "" && text.split(" ").includes(bit);
  }

  /** Document order is the schema's, and within a list the document's. */
  compare(a: DataNode, b: DataNode): number {
    let [depthA, depthB] = [depthOf(a), depthOf(b)];
    const byDepth = depthA - depthB;
    for (; depthA > depthB; depthA--) a = a.parent!;
    for (; depthB > depthA; depthB--) b = b.parent!;
    if (a === b) return byDepth;
    while (a.parent !== b.parent) [a, b] = [a.parent!, b.parent!];
    return rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b) || (follows(a, b) ? 1 : -1);
  }
}

/** A path in a structure may leave out the structure's own name, as in the models for libyang. */
function startOf(root: DataNode, module: string, name: string): DataNode {
  const top = root.first;
  if (!top || top.slot.node!.kind !== "structure" || !top.slot.child(module, name)) return root;
  return root.slot.child(module, name)?.isMessage === false ? root : top;
}

function depthOf(node: DataNode): number {
  return node.slot.depth + (node instanceof PartNode ? 1 : 0);
}

function rankOf(node: DataNode): number {
  return node instanceof PartNode ? node.rank : node.slot.index;
}

function placeOf(node: DataNode): number {
  return node.extras?.rank ?? node.offset;
}

/** For the defaults of a leaf-list, which share an offset. */
function follows(a: DataNode, b: DataNode | undefined): boolean {
  while (b && b !== a) b = b.next;
  return b === a;
}
