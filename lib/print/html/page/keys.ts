import type { Explorer } from "./explorer.ts";
import { byId } from "./views/dom.ts";

/** Acts on a key, wherever the focus is. Returns whether it did. */
export function pressKey(explorer: Explorer, event: KeyboardEvent): boolean {
  const { key, target } = event;
  const { query, list } = explorer;
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  if (hasModifier ? key === "k" && !event.altKey : key === "/" && target !== query) {
    query.focus();
    query.select();
    return true;
  }
  if (hasModifier || event.isComposing) return false;
  if (key === "Escape") return goBack(explorer, target === query || target === list.box);
  if (target === query) {
    // The others move the caret.
    return /^(Arrow(Up|Down)|Page|Enter)/.test(key) && inList(explorer, key);
  }
  if ((target === list.box || target === document.body) && inList(explorer, key)) return true;
  if (key === "?") {
    explorer.select(undefined, "visit");
    explorer.showPane("node");
    return true;
  }
  const button = [...document.querySelectorAll<HTMLElement>("button[aria-keyshortcuts]")]
    .find((each) => each.getAttribute("aria-keyshortcuts") === key);
  button?.click();
  return button !== undefined;
}

/** From the node to the list, and from the results to the tree. */
function goBack(explorer: Explorer, isInList: boolean): boolean {
  if (isInList) explorer.endSearch();
  explorer.showPane("list");
  explorer.list.box.focus();
  return true;
}

function inList(explorer: Explorer, key: string): boolean {
  const { list, tree, selected, isSearching } = explorer;
  if (key === "Enter" && selected !== undefined) {
    explorer.select(selected, "visit");
    explorer.showPane("node");
    byId("pane").focus();
    return true;
  }
  const next = list.rowFor(key) ??
    (isSearching || selected === undefined ? undefined : tree.fold(key, selected));
  if (next === undefined) return false;
  if (next !== selected) explorer.select(next);
  if (!isSearching) list.box.focus();
  return true;
}
