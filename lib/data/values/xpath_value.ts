import { Refusal } from "../../codecs/rule.ts";
import { findInModule } from "../../modules/scope.ts";
import { withMounted } from "../../schema/mount/mounts.ts";
import { trimSpace } from "../../xml/text.ts";
import { checkXPathSyntax, XPathError } from "../../xpath/parse.ts";
import { STARTS_NAME, tokensOf } from "../../xpath/tokens.ts";
import type { Slot } from "../tree/slot.ts";
import type { Notation } from "./notation.ts";

// Values of `yang:xpath1.0`. The canonical form is that of JSON: a name has its module, unless it
// inherits it from the step before. A namespace that no loaded module has is kept as `Q{uri}name`.

/** A module's name, or `Q{uri}`. */
export type Owner = string;

interface Respelling {
  /** What a prefix stands for. */
  ownerOf(prefix: string): Owner;
  name(owner: Owner, local: string, isInherited: boolean): string;
  /** What a literal `prefix:name` becomes. */
  literal(prefix: string, local: string): string | undefined;
}

/** After these comes an operand, so a name or "*" is no operator (XPath 1.0 §3.7). */
const BEFORE_OPERAND = /^(@|::|\(|\[|,|\$|\/\/?|\||\+|-|!?=|[<>]=?)$/;
const WITHIN_PATH = /^(@|::|\/\/?|\.\.?|\$)$/;
const QUALIFIED_LITERAL = /^["']([\w.-]+):([\w.-]+)["']$/;

/** Rewrites the names of a sound expression, and keeps its layout. */
function respell(source: string, { ownerOf, name, literal }: Respelling): string {
  const tokens = tokensOf(source, true);
  const outer: (readonly [Owner | undefined, Owner | undefined])[] = [];
  /** The owner of the step that a predicate belongs to, and that of the latest step. */
  let context: Owner | undefined;
  let latest: Owner | undefined;
  let wantsOperand = true;

  function nameTest(text: string, isAttribute: boolean): string {
    const [, uri, prefix, local] = /^(?:(Q\{[^}]*\})|([^:]+):)?(.+)$/.exec(text)!;
    const written = uri ?? (prefix === undefined ? undefined : ownerOf(prefix));
    const owner = written ?? (isAttribute || local === "*" ? undefined : latest);
    if (owner === undefined) return text;
    const isInherited = owner === latest && !isAttribute && local !== "*";
    latest = owner;
    return name(owner, local!, isInherited);
  }

  function rewrite(text: string, index: number): string {
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    const isOperand = wantsOperand;
    const isName = text === "*" || STARTS_NAME.test(text);
    wantsOperand = isName ? !isOperand : BEFORE_OPERAND.test(text);
    if (isName && isOperand) {
      if (after === "(" || after === "::" || before === "$") return text;
      const axis = before === "::" && tokens[index - 2]!.text;
      return nameTest(text, before === "@" || axis === "attribute");
    }
    if (text === "[" || text === "(") {
      outer.push([context, latest]);
      if (text === "[") context = latest;
      latest = context;
    } else if (text === "]" || text === ")") [context, latest] = outer.pop()!;
    else if (text.startsWith("/") && isOperand) latest = undefined;
    else if (!WITHIN_PATH.test(text)) latest = context;
    const [, prefix, local] = QUALIFIED_LITERAL.exec(text) ?? [];
    const changed = prefix && literal(prefix, local!);
    return changed ? text[0] + changed + text[0] : text;
  }

  let end = 0;
  return tokens.map(({ text, start }, index) => {
    const space = source.slice(end, start);
    end = start + text.length;
    return space + rewrite(text, index);
  }).join("");
}

/** Only a literal that names an identity holds a prefix. Any other is text. */
function isIdentity({ schema }: Slot, module: string | undefined, name: string): boolean {
  return withMounted(schema).some(({ tree }) => {
    const found = module !== undefined && tree.chosen(module);
    return !!found && findInModule(found, "identity", name) !== undefined;
  });
}

export function canonicalXPath(text: string, notation: Notation): string | Refusal {
  const { moduleOf, uriOf, root } = notation;
  function ownerOf(prefix: string): Owner {
    const [module, uri] = [moduleOf ? moduleOf(prefix) : prefix, uriOf?.(prefix)];
    if (module !== undefined) return module;
    if (uri !== undefined) return `Q{${uri.replaceAll("}", "%7D")}}`;
    // RFC 8639 lets the names of modules serve as prefixes in XML too.
    if (withMounted(root.schema).some(({ tree }) => tree.chosen(prefix))) return prefix;
    throw new XPathError(`nothing declares its prefix "${prefix}"`);
  }
  try {
    checkXPathSyntax(text);
    return respell(trimSpace(text), {
      ownerOf,
      name: (owner, local, isInherited) =>
        isInherited ? local : isForeign(owner) ? owner + local : `${owner}:${local}`,
      literal: (prefix, local) =>
        isIdentity(root, moduleOf?.(prefix), local) ? `${moduleOf!(prefix)}:${local}` : undefined,
    });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return new Refusal("xpath", `must be an XPath expression, but ${error.message}`);
  }
}

function isForeign(owner: Owner): boolean {
  return owner.startsWith("Q{");
}

/** The namespace of an owner that is no module. */
export function foreignUri(owner: Owner): string | undefined {
  return isForeign(owner) ? owner.slice(2, -1) : undefined;
}

/** The first namespace in a canonical value that JSON has no name for. */
export function foreignUriIn(canonical: string): string | undefined {
  const token = tokensOf(canonical, true).find(({ text }) => isForeign(text));
  return token?.text.slice(2, token.text.indexOf("}"));
}

/** A canonical value for XML, where every name needs a prefix. */
export function prefixedXPath(
  canonical: string,
  root: Slot,
  prefixFor: (owner: Owner) => string,
): string {
  return respell(canonical, {
    ownerOf: (prefix) => prefix,
    name: (owner, local) => `${prefixFor(owner)}:${local}`,
    literal: (module, local) =>
      isIdentity(root, module, local) ? `${prefixFor(module)}:${local}` : undefined,
  });
}
