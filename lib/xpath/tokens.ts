// ExprToken, XPath 1.0 §3.7

export interface Token {
  readonly text: string;
  readonly start: number;
}

const NAME = "[A-Za-z_\\u00c0-\\uffff][\\w.\\u00b7\\u00c0-\\uffff-]*";
const TOKEN = `"[^"]*"|'[^']*'|\\d+(?:\\.\\d*)?|\\.\\d+|${NAME}(?::(?:${NAME}|\\*))?` +
  "|\\.\\.|::|//|[!<>]=|[^ \\t\\r\\n]";
const PLAIN = /* @__PURE__ */ new RegExp(TOKEN, "g");
const WITH_URIS = /* @__PURE__ */ new RegExp(`Q\\{[^}]*\\}(?:${NAME}|\\*)|${TOKEN}`, "g");

export const STARTS_NAME = /^[A-Za-z_\u00c0-\uffff]/;

/** With `takesUris`, a name may have its namespace written out, as XPath 3's `Q{uri}name`. */
export function tokensOf(source: string, takesUris = false): Token[] {
  const found = source.matchAll(takesUris ? WITH_URIS : PLAIN);
  return Array.from(found, (match) => ({ text: match[0], start: match.index }));
}
