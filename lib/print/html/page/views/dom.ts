// All that the page draws is made here, from elements and text nodes. No text is ever parsed.

/** What is false, undefined or "" is left out. */
export type Content = Node | string | false | undefined | readonly Content[];

function append(parent: Element, content: Content): void {
  if (typeof content === "string" || content instanceof Node) parent.append(content);
  else if (content) { for (const each of content) append(parent, each); }
}

export function fill(parent: Element, ...content: Content[]): void {
  parent.replaceChildren();
  append(parent, content);
}

/** An element with these classes. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classes: string,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  append(made, content);
  return made;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function code(...content: Content[]): HTMLElement {
  return element("code", "", content);
}

export function muted(...content: Content[]): HTMLElement {
  return element("span", "muted", content);
}

export function joined(items: readonly Content[], separator: string): Content {
  return items.map((item, index) => [index > 0 && separator, item]);
}

/** A text with what a global expression finds in it marked. */
export function marked(text: string, finder: RegExp | undefined): Content {
  const parts: Content[] = [];
  let at = 0;
  for (const { 0: found, index } of finder ? text.matchAll(finder) : []) {
    parts.push(text.slice(at, index), element("mark", "", found));
    at = index + found.length;
  }
  return [parts, text.slice(at)];
}

/** A model's text as paragraphs. Its lines are joined, but for those of lists and figures. */
export function prose(text: string | undefined, finder?: RegExp): Content {
  return text?.trim().split(/\n\s*\n/).filter(Boolean).map((paragraph) => {
    const isFigure = /[-+|=_]{4}|\S {4,}\S/.test(paragraph);
    if (isFigure) return element("pre", "figure", marked(paragraph, finder));
    const flowed = paragraph.replace(/\n *(?=\S)(?!([-*o+]|\(?\w{1,2}[.)]) )/g, " ");
    return element("p", "prose", marked(flowed.trimStart(), finder));
  });
}

export type Fact = readonly [name: string, value: Content];

/** Names and values in two columns, less the facts that have no value. */
export function facts(all: readonly Fact[]): HTMLElement | undefined {
  const given = all.filter(([, value]) => Array.isArray(value) ? value.length > 0 : value);
  const rows = given.map(([name, value]) => [element("dt", "", name), element("dd", "", value)]);
  return rows.length > 0 ? element("dl", "", rows) : undefined;
}

export function section(title: Content, content: Content): Content {
  return content && element("section", "", element("h2", "", title), content);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** A row for each of the first few items, and a button that draws more. */
export function rowsOf<T>(
  classes: string,
  items: readonly T[],
  draw: (item: T) => Content,
  few = 12,
): HTMLElement {
  const list = element("ul", `rows ${classes}`);
  const more = element("button", "more");
  function show(count: number): void {
    const from = list.childElementCount;
    append(list, items.slice(from, from + count).map((item) => element("li", "", draw(item))));
    const left = items.length - list.childElementCount;
    more.textContent = `Show ${counted(left, "more", "more")}`;
    more.hidden = left === 0;
  }
  more.onclick = () => show(1000);
  show(items.length <= few + 3 ? items.length : few);
  return element("div", "", list, more);
}

/** A button that copies the text of `source`. Where the browser refuses, it selects that text. */
export function copyButton(what: string, source: HTMLElement, key: string): HTMLElement {
  const button = element("button", "copy", "Copy");
  button.title = `Copy the ${what} (${key})`;
  button.setAttribute("aria-label", `Copy the ${what}`);
  button.setAttribute("aria-keyshortcuts", key);
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(source.textContent!);
      button.textContent = "Copied";
    } catch {
      getSelection()!.selectAllChildren(source);
      button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
    }
    setTimeout(() => button.textContent = "Copy", 1200);
  };
  return button;
}
