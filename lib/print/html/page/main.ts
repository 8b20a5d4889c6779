import { Explorer } from "./explorer.ts";
import { pressKey } from "./keys.ts";
import { Model, TOP } from "./model/model.ts";
import { byId } from "./views/dom.ts";

const THEME = "yangtype-theme";

/** The theme follows the system's until the button is pressed. */
function setUpTheme(): void {
  const { dataset } = document.documentElement;
  // A browser may deny a file its storage. The choice then lasts as long as the page.
  const attempt = (work: () => void): void => void Promise.resolve().then(work).catch(() => {});
  attempt(() => dataset.theme = localStorage.getItem(THEME) ?? "");
  byId("theme").onclick = () => {
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    const theme = dataset.theme = isDark ? "light" : "dark";
    attempt(() => localStorage.setItem(THEME, theme));
  };
}

function setUpLists(explorer: Explorer): void {
  const { tree, results } = explorer;
  tree.list.box.onclick = (event) => {
    const node = tree.list.nodeAt(event);
    if (node === undefined) return;
    const isTwisty = (event.target as Element).matches("[aria-expanded] > .twisty");
    tree.setOpen(node, isTwisty || node === explorer.selected ? !tree.isOpen(node) : true);
    if (isTwisty) return;
    explorer.select(node, "visit");
    explorer.showPane("node");
  };
  results.list.box.onclick = (event) => {
    const node = results.list.nodeAt(event);
    if (node === undefined) return;
    explorer.select(node, "visit");
    // The rows are drawn anew between two clicks, so no row sees a double click.
    if (event.detail > 1) explorer.endSearch();
    explorer.showPane("node");
  };
  byId("fold").onclick = () => tree.setAllOpen(TOP, false);
  byId("back").onclick = () => explorer.showPane("list");
}

function start(): void {
  const data = byId("data");
  const explorer = new Explorer(new Model(JSON.parse(data.textContent!)));
  data.remove();
  setUpLists(explorer);
  explorer.query.oninput = () => explorer.search();
  byId("filters").onchange = () => explorer.search();
  addEventListener("hashchange", () => explorer.followAddress());
  addEventListener("keydown", (event) => {
    if (pressKey(explorer, event)) event.preventDefault();
  });
  explorer.update();
  // Typing may have begun while the page was loading.
  if (explorer.isSearching) explorer.search();
  else explorer.followAddress();
  (explorer.selected === undefined || explorer.isSearching ? explorer.query : explorer.list.box)
    .focus();
  performance.mark("ready");
}

setUpTheme();
start();
