const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** The prefixes in force at an element. The default namespace has the prefix "". */
export class Namespaces {
  /** What this element declares. */
  readonly own: ReadonlyMap<string, string>;
  readonly outer: Namespaces | undefined;
  readonly defaultUri: string;

  constructor(own: ReadonlyMap<string, string>, outer?: Namespaces) {
    this.own = own;
    this.outer = outer;
    this.defaultUri = own.get("") ?? outer?.defaultUri ?? "";
  }

  uriOf(prefix: string): string | undefined {
    if (prefix === "") return this.defaultUri;
    return this.own.get(prefix) ?? this.outer?.uriOf(prefix);
  }

  /** The prefixes that a text may be using: all that stand in it before a colon. */
  usedIn(text: string): string[] {
    if (!text.includes(":") || !this.outer) return [];
    const own = [...this.own.keys()].filter((prefix) => prefix && text.includes(`${prefix}:`));
    return own.concat(this.outer.usedIn(text));
  }
}

export const ROOT_NAMESPACES: Namespaces = /* @__PURE__ */ new Namespaces(
  /* @__PURE__ */ new Map([["xml", XML_NAMESPACE]]),
);
