import { YangError } from "../../diagnostics/error.ts";
import { quote } from "../../diagnostics/excerpt.ts";

// The syntax of a path: an instance identifier (RFC 7951 §6.11), RESTCONF's (RFC 8040 §3.5.3), or
// gNMI's. They are told apart by their look.

/** A step as it was written. */
export interface WrittenStep {
  /** With or without a module. */
  readonly name: string;
  /** RESTCONF's keys have no names. A leaf-list's value has the name ".". */
  readonly keys: readonly (readonly [name: string | undefined, text: string])[];
  readonly position?: number | undefined;
}

export function badPath(why: string): YangError {
  return new YangError("invalid-path", why);
}

const NAME = "(?:[A-Za-z_][\\w.-]*:)?[A-Za-z_][\\w.-]*";
const STEP = /* @__PURE__ */ new RegExp(`/(${NAME})`, "y");
const QUOTED_KEY = /* @__PURE__ */ new RegExp(
  `\\[[ \\t]*(?:([1-9]\\d*)|(${NAME}|\\.)[ \\t]*=[ \\t]*('[^']*'|"[^"]*"))[ \\t]*\\]`,
  "y",
);
/** With a quote first, it is a mistaken predicate, such as `[a='1' and b='2']`. */
const GNMI_KEY = /* @__PURE__ */ new RegExp(
  `\\[(${NAME}|\\.)=(?![ \\t]*["'])((?:[^\\]\\\\]|\\\\[^])*)\\]`,
  "y",
);

/** What leads to RESTCONF's data or operations, from the host on (RFC 8040 §3.3, RFC 8527 §3.1). */
const RESOURCE = "/(?:data|operations|ds/[^/]+)(?=[/?#]|$)";
const URL_ROOT = /* @__PURE__ */ new RegExp(
  `^(?:https?://[^/]*(?:/[^/:=]+)*?|(?:/[\\w.-]+)*?/restconf|\\{\\+restconf\\})${RESOURCE}`,
  "i",
);

const ANY_QUERY = /\?(?:$|[a-z-]+=[^]*|with-origin(?:&[^]*)?$)/;
/** RFC 8040 §4.8, RFC 8527 §3.2.2. Outside a URL, any other is more likely the rest of a key. */
const KNOWN_QUERY =
  /\?(?:(?:content|depth|fields|insert|point|with-defaults)=[^]*|with-origin(?:&[^]*)?$)/;

/** Throws `invalid-path`. */
export function splitPath(text: string): WrittenStep[] {
  const root = URL_ROOT.exec(text)?.[0];
  if (root) return splitRestconf(text.slice(root.length).replace(ANY_QUERY, ""));
  if (/^https?:\/\//i.test(text)) {
    throw badPath('a RESTCONF URL has "/data" or "/operations" before the nodes');
  }
  // gNMI may put an origin first.
  const path = text.replace(/^[\w.-]+:(?=\/)/, "").replace(/^(?!\/)/, "/");
  return /^[^=]*\[/.test(path)
    ? splitBracketed(path)
    : splitRestconf(path.replace(KNOWN_QUERY, ""));
}

// api-path = *("/" api-identifier ["=" key-value *("," key-value)])
export function splitRestconf(path: string): WrittenStep[] {
  const segments = path.replace(/^\/|\/$/g, "");
  if (/[?#]/.test(segments)) throw badPath('in a key, "?" is written "%3F", and "#" "%23"');
  return (segments === "" ? [] : segments.split("/")).map((segment) => {
    const [, name = "", keys] = /^([^=]*)(?:=([^]*))?$/.exec(segment)!;
    if (!new RegExp(`^${NAME}$`).test(decoded(name))) {
      throw badPath(`${quote(name)} is not the name of a node; in a key, "/" is written "%2F"`);
    }
    return {
      name: decoded(name),
      keys: keys?.split(",").map((key) => [undefined, decoded(key)] as const) ?? [],
    };
  });
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badPath(`${quote(text)} is not percent-encoded UTF-8; "%" itself is written "%25"`);
  }
}

function splitBracketed(path: string): WrittenStep[] {
  const steps = scan(path, false) ?? scan(path, true);
  if (steps) return steps;
  throw badPath(
    "it is malformed; a key is written [name='value'], [name=value] or, with no brackets, =value",
  );
}

/** As an instance identifier, or with `isGnmi` with unquoted keys too. */
function scan(path: string, isGnmi: boolean): WrittenStep[] | undefined {
  const steps: { name: string; keys: [string, string][]; position?: number }[] = [];
  let at = 0;
  const take = (syntax: RegExp): RegExpExecArray | null => {
    syntax.lastIndex = at;
    const found = syntax.exec(path);
    if (found) at = syntax.lastIndex;
    return found;
  };
  for (let found; (found = take(STEP));) {
    const step: typeof steps[number] = { name: found[1]!, keys: [] };
    steps.push(step);
    while ((found = take(isGnmi ? GNMI_KEY : QUOTED_KEY))) {
      if (isGnmi && found[2] === "*") continue;
      if (isGnmi) step.keys.push([found[1]!, unescapeGnmi(found[2]!)]);
      else if (found[1]) step.position = Number(found[1]);
      else step.keys.push([found[2]!, found[3]!.slice(1, -1)]);
    }
  }
  return /^\/?$/.test(path.slice(at)) ? steps : undefined;
}

function unescapeGnmi(text: string): string {
  return text.replace(
    /\\(?:[uU]([0-9a-fA-F]{4})|([^]))/g,
    (_, code?: string, char?: string) =>
      code
        ? String.fromCharCode(parseInt(code, 16))
        : char === "n"
        ? "\n"
        : char === "r"
        ? "\r"
        : char!,
  );
}

export function escapeGnmi(text: string): string {
  const escaped = text.replace(/[\]\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  // With a quote first, it could be taken for the key of an instance identifier.
  return escaped.replace(/^([ \t]*)(["'])/, "$1\\$2");
}
