const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** The prefixes in force at an element. The default namespace has the prefix "". */
export class Namespaces {
  readonly #own: ReadonlyMap<string, string>;
  readonly #outer: Namespaces | undefined;
  readonly defaultUri: string;

  constructor(own: ReadonlyMap<string, string>, outer?: Namespaces) {
    this.#own = own;
    this.#outer = outer;
    this.defaultUri = own.get("") ?? outer?.defaultUri ?? "";
  }

  uriOf(prefix: string): string | undefined {
    if (prefix === "") return this.defaultUri;
    return this.#own.get(prefix) ?? this.#outer?.uriOf(prefix);
  }
}

export const ROOT_NAMESPACES: Namespaces = /* @__PURE__ */ new Namespaces(
  /* @__PURE__ */ new Map([["xml", XML_NAMESPACE]]),
);
