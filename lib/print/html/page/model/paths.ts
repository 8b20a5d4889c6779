import type { Selectors, Spelling } from "../../format.ts";
import type { Model, NodeId } from "./model.ts";

/** A piece of a path: a name with what goes before it, and the keys of an example entry. */
export type Step = readonly [name: string, selector: string];

/** A spelling that is absent has no way to the node. */
export type Paths = { [S in Spelling]?: readonly Step[] };

const MESSAGES = ["rpc", "action", "notification"];

/** What a request for this node is addressed to: itself, or the message that it is part of. */
export function addresseeOf(model: Model, node: NodeId): NodeId | undefined {
  const lineage = model.lineage(node);
  const isOut = lineage.some((each) => model.kind(each) === "structure");
  if (isOut || model.details(node).isRemoved) return undefined;
  const message = lineage.find((each) => MESSAGES.includes(model.kind(each)));
  return message ?? (model.isTransparent(node) ? undefined : node);
}

/** The ways to an addressee, through an example entry of each list. */
export function pathsOf(model: Model, node: NodeId): Paths {
  const kind = model.kind(node);
  const steps = model.lineage(node).filter((each) => !model.isTransparent(each));
  const entries = entriesFor(model, node);
  const paths: Paths = {};

  function spell(spelling: Spelling, start: string, nameOf: (step: NodeId) => string): void {
    const path: Step[] = [[start, ""]];
    for (const step of steps) {
      const { kind, keys, selectors: usual } = model.details(step);
      const selectors = entries.get(step) ?? usual;
      const isWholeList = step === node && kind === "list" && !keys;
      const selector = !selectors || isWholeList ? "" : selectors[spelling];
      if (selector === undefined) return;
      path.push([nameOf(step), selector]);
    }
    paths[spelling] = path;
  }

  const qualified = (step: NodeId): string => `/${model.jsonName(step)}`;
  if (kind !== "notification") {
    spell("restconf", kind === "rpc" ? "/restconf/operations" : "/restconf/data", qualified);
  }
  if (!MESSAGES.includes(kind)) {
    spell("gnmi", "", (step) => `/${model.details(step).gnmiName ?? model.name(step)}`);
  }
  spell("xpath", "", qualified);
  if (kind !== "notification") {
    spell("client", "root", (step) => member(model.details(step).clientName ?? model.name(step)));
  }
  return paths;
}

/** The lists on the way to a node whose entry a `when` below them decides. */
function entriesFor(model: Model, node: NodeId): Map<NodeId, Selectors> {
  const entries = new Map<NodeId, Selectors>();
  for (let step of model.lineage(node)) {
    const { entry } = model.details(step);
    if (!entry) continue;
    for (let up = 0; up < entry.up; up++) step = model.dataParent(step);
    entries.set(step, entry.selectors);
  }
  return entries;
}

function member(name: string): string {
  return /^\w+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** The keys on the way to a node that have a placeholder, as no value is known for them. */
export function unknownKeys(model: Model, node: NodeId): NodeId[] {
  return model.lineage(node)
    .flatMap((step) => model.kind(step) === "leaf-list" ? step : model.keys(step))
    .filter((key) => !model.details(key).sample);
}
