import { resolvePath } from "../../../data/path/resolve.ts";
import type { Slot } from "../../../data/tree/slot.ts";
import { quote } from "../../../diagnostics/excerpt.ts";
import { orRejected } from "../http/exchange.ts";
import { rejection } from "../http/rejection.ts";

/** The children that are selected: each with a selection of its own, or whole. */
export type Selection = Map<Slot, Selection | "whole">;

/**
 * RFC 8040 §4.8.3, but that a ";" may follow a ")" too, as its text has it. `parentOf` gives the
 * slot that a first name is looked for in.
 *
 * fields = item *(";" item); item = name *("/" name) ["(" fields ")"]
 */
export function parseFields(text: string, parentOf: (name: string) => Slot): Selection {
  const tokens = text.match(/[();/]|[^();/]+/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const malformed = (): Error =>
    rejection(400, `${quote(text)} is no value for "fields", which is written as a;b/c;d(e;f)`);

  function item(selection: Selection, parent: Slot | undefined): void {
    const name = tokens[at++];
    if (name === undefined || "();/".includes(name)) throw malformed();
    const { slot } = orRejected(() => resolvePath(parent ?? parentOf(name), [{ name, keys: [] }]))[
      0
    ]!;
    const before = selection.get(slot);
    const inner: Selection = before instanceof Map ? before : new Map();
    if (take("/")) item(inner, slot);
    else if (take("(")) {
      items(inner, slot);
      if (!take(")")) throw malformed();
    } else return void selection.set(slot, "whole");
    selection.set(slot, before ?? inner);
  }

  function items(selection: Selection, parent?: Slot): Selection {
    do item(selection, parent); while (take(";"));
    return selection;
  }

  const selection = items(new Map());
  if (at < tokens.length) throw malformed();
  return selection;
}
