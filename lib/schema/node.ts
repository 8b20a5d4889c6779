import { NO_STATEMENTS, splitName, type Statement } from "../modules/statement.ts";
import type { Status } from "../modules/status.ts";
import type { Module } from "../modules/unit.ts";
import type { EffectiveType } from "../typedefs/effective_type.ts";
import { FEW_PROPERTIES, placedWith, withKeyword } from "./properties.ts";

/** The kinds of schema node. `structure` is also an `rc:yang-data`. */
export type NodeKind =
  | "container"
  | "list"
  | "leaf"
  | "leaf-list"
  | "choice"
  | "case"
  | "anydata"
  | "anyxml"
  | "rpc"
  | "action"
  | "input"
  | "output"
  | "notification"
  | "structure";

const NO_NODES: readonly Node[] = [];
/** Up to this many children, a search is quicker than an index. */
const SEARCH_LIMIT = 12;
/** For a node with many children, those that its choices and cases hold, by name. */
const nestedByName = new WeakMap<Node, Map<string, Node[]>>();
const keySets = new WeakMap<Statement, ReadonlySet<string>>();
/** For the modules of a lazy schema, what gives a leaf its type when that is first asked for. */
export const typeFinders: WeakMap<Module, (leaf: Node) => EffectiveType | undefined> =
  /* @__PURE__ */ new WeakMap();

/**
 * A node of the schema tree. All that the uses of a grouping have in common stays in the shared
 * statements, so a node holds little more than its place.
 */
export class Node {
  /** A `root` holds one module's top-level nodes. */
  readonly kind: NodeKind | "root";
  readonly name: string;
  /** The module whose namespace it is in. */
  readonly module: Module;
  readonly parent: Node | undefined;
  /** For an implicit case, input or output, the statement that implies it. */
  readonly statement: Statement;
  /** Its substatements, as refined and deviated. */
  properties: readonly Statement[];
  /** The `uses` and `augment` statements that put it directly here, from the innermost. */
  readonly via: readonly Statement[];
  /** Adds its children when they are first asked for. */
  deferred: ((node: Node) => void) | undefined;
  /** Why the node is not in the effective schema, if it is not. */
  absence: "feature" | "deviation" | "import" | undefined;
  /** `type`, once it has been worked out. */
  boundType: EffectiveType | undefined;
  readonly depth: number;
  #children: readonly Node[] = NO_NODES;
  #byName: Map<string, Node[]> | undefined;
  #config: boolean | undefined | null = null;
  #status: Status | undefined;

  constructor(
    kind: Node["kind"],
    statement: Statement,
    module: Module,
    parent: Node | undefined,
    via: readonly Statement[] = NO_STATEMENTS,
  ) {
    const isImplicit = kind !== statement.keyword && kind !== "structure";
    this.kind = kind;
    this.name = kind === "input" || kind === "output" ? kind : statement.argument;
    this.module = module;
    this.parent = parent;
    this.statement = statement;
    this.properties = isImplicit ? NO_STATEMENTS : statement.children;
    this.via = via;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** For a leaf or leaf-list that is sound, with its leafrefs bound. */
  get type(): EffectiveType | undefined {
    return this.boundType ?? (this.isLeaf ? typeFinders.get(this.module)?.(this) : undefined);
  }

  /** With those that are not present. */
  get children(): readonly Node[] {
    const { deferred } = this;
    if (deferred) {
      this.deferred = undefined;
      deferred(this);
    }
    return this.#children;
  }

  adopt(child: Node): Node {
    if (this.children === NO_NODES) this.#children = [child];
    else (this.#children as Node[]).push(child);
    if (this.#byName) index(this.#byName, child);
    if (child.isTransparent || !this.isTransparent) return child;
    for (let above = child.parent; above; above = above.isTransparent ? above.parent : undefined) {
      const nested = nestedByName.get(above);
      if (nested) index(nested, child);
    }
    return child;
  }

  /** Gives up the spare room among its children, which adds up over a release. */
  trim(): void {
    if (this.#children.length > 1) this.#children = this.#children.slice();
  }

  first(keyword: string): Statement | undefined {
    const { properties } = this;
    if (properties.length > FEW_PROPERTIES) return withKeyword(properties, keyword)[0];
    for (const property of properties) if (property.keyword === keyword) return property;
    return undefined;
  }

  all(keyword: string): Statement[] {
    return this.properties.filter((property) => property.keyword === keyword);
  }

  value(keyword: string): string | undefined {
    return this.first(keyword)?.argument;
  }

  /** The child of this name. Of two revisions of a module, `module` itself is preferred. */
  child(module: Module, name: string): Node | undefined {
    if (!this.#byName && this.children.length > SEARCH_LIMIT) {
      this.#byName = new Map();
      for (const child of this.children) index(this.#byName, child);
    }
    return pick(this.#byName ? this.#byName.get(name) : this.children, module, name);
  }

  /** As `child`, but through choices and cases. */
  dataChild(module: Module, name: string): Node | undefined {
    const direct = this.child(module, name);
    if (direct && !direct.isTransparent) return direct;
    if (this.#byName) {
      let nested = nestedByName.get(this);
      if (!nested) {
        nestedByName.set(this, nested = new Map());
        for (const child of this.dataChildren()) if (child.parent !== this) index(nested, child);
      }
      return pick(nested.get(name), module, name);
    }
    for (const child of this.children) {
      const found = child.isTransparent ? child.dataChild(module, name) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** The children, with the contents of choices and cases in their place. */
  dataChildren(found: Node[] = []): Node[] {
    for (const child of this.children) {
      if (child.isTransparent) child.dataChildren(found);
      else found.push(child);
    }
    return found;
  }

  /** Choices and cases leave no trace in data. */
  get isTransparent(): boolean {
    return this.kind === "choice" || this.kind === "case";
  }

  get isLeaf(): boolean {
    return this.kind === "leaf" || this.kind === "leaf-list";
  }

  get isOperation(): boolean {
    return this.kind === "rpc" || this.kind === "action";
  }

  /** An operation or a notification, which is in no datastore. */
  get isMessage(): boolean {
    return this.isOperation || this.kind === "notification";
  }

  /** In data, an input or output takes the place of its operation. */
  get dataParent(): Node | undefined {
    let parent = this.parent;
    while (parent?.isTransparent || parent?.isOperation) parent = parent.parent;
    return parent;
  }

  get dataName(): string {
    return this.parent?.isOperation ? this.parent.name : this.name;
  }

  /** The member name in JSON (RFC 7951 §4). */
  get jsonName(): string {
    const parent = this.dataParent;
    const isPlain = parent && parent.kind !== "root" && parent.module.name === this.module.name;
    return isPlain ? this.dataName : `${this.module.name}:${this.dataName}`;
  }

  /** As an instance identifier without predicates. */
  get path(): string {
    if (this.kind === "root") return "";
    if (this.isTransparent) return this.dataParent!.path;
    return `${this.dataParent!.path}/${this.jsonName}`;
  }

  /** Undefined outside the datastores, where `config` means nothing (RFC 7950 §7.21.1). */
  get config(): boolean | undefined {
    if (this.#config !== null) return this.#config;
    const outside = this.isMessage || this.kind === "structure";
    const inherited = outside ? undefined : this.parent ? this.parent.config : true;
    return this.#config = inherited && this.value("config") !== "false";
  }

  /** The least current of its own status, its placers' and its ancestors'. */
  get status(): Status {
    if (this.#status) return this.#status;
    let status = lessCurrent(this.parent?.status ?? "current", this.value("status"));
    for (const { argument } of placedWith(this.via, "status")) {
      status = lessCurrent(status, argument);
    }
    return this.#status = status;
  }

  get isPresent(): boolean {
    return !this.absence && (this.parent?.isPresent ?? true);
  }

  get presentChildren(): Node[] {
    return this.children.filter((child) => !child.absence);
  }

  get keyNames(): string[] {
    return this.value("key")?.match(/[^ \t\r\n]+/g)?.map((key) => splitName(key)[1]) ?? [];
  }

  get keys(): Node[] {
    return this.keyNames.flatMap((name) => this.child(this.module, name) ?? []);
  }

  get isKey(): boolean {
    const { parent } = this;
    if (this.kind !== "leaf" || parent?.kind !== "list" || parent.module !== this.module) {
      return false;
    }
    let keys = keySets.get(parent.statement);
    if (!keys) keySets.set(parent.statement, keys = new Set(parent.keyNames));
    return keys.has(this.name);
  }

  /** The case that a choice's `default` names. Two modules can each give it a case of that name. */
  get defaultCase(): Node | undefined {
    const statement = this.first("default");
    if (!statement) return undefined;
    const [prefix, name] = splitName(statement.argument);
    const written = statement.unit.moduleOf(prefix);
    if (written !== statement.unit.module) return written && this.child(written, name);
    // In a grouping, the file's own names are those of its user.
    const own = this.child(this.module, name);
    if (statement.parent!.keyword !== "deviate") return own;
    const added = this.child(written!, name);
    return prefix === undefined ? own ?? added : added ?? own;
  }

  get minElements(): number {
    return countOf(this.value("min-elements"));
  }

  get maxElements(): number {
    return countOf(this.value("max-elements")) || Infinity;
  }

  get hasPresence(): boolean {
    return this.first("presence") !== undefined;
  }

  /** Whether it says so itself, by `mandatory` or `min-elements`. */
  get isMandatory(): boolean {
    return this.value("mandatory") === "true" || this.minElements > 0;
  }

  /** Its own `when`, and those of the `uses` and `augment` that placed it. */
  get conditions(): Statement[] {
    return this.all("when").concat(placedWith(this.via, "when"));
  }
}

/** A malformed count has had its diagnostic, and limits nothing. */
function countOf(text: string | undefined): number {
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : 0;
}

function lessCurrent(status: Status, written: string | undefined): Status {
  return written === "obsolete" || (written === "deprecated" && status === "current")
    ? written
    : status;
}

function pick(nodes: readonly Node[] | undefined, module: Module, name: string): Node | undefined {
  let found: Node | undefined;
  for (const node of nodes ?? NO_NODES) {
    if (node.name !== name || node.module.name !== module.name) continue;
    if (node.module === module) return node;
    found ??= node;
  }
  return found;
}

function index(byName: Map<string, Node[]>, child: Node): void {
  const namesakes = byName.get(child.name);
  if (namesakes) namesakes.push(child);
  else byName.set(child.name, [child]);
}

/**
 * A "mandatory node" of RFC 7950 §3, counting only the nodes that pass `counts`. With `anyFeatures`,
 * those that a feature removes count too.
 */
export function isMandatoryNode(
  node: Node,
  counts: (node: Node) => boolean,
  anyFeatures = false,
): boolean {
  const isAbsent = node.absence && !(anyFeatures && node.absence === "feature");
  if (isAbsent || !counts(node)) return false;
  if (node.kind !== "container") return node.isMandatory;
  return !node.hasPresence &&
    node.children.some((child) => isMandatoryNode(child, counts, anyFeatures));
}
