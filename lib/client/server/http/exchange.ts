import type { Path } from "../../../data/path/path.ts";
import { NoSuchNode, requireKeys, resolvePath } from "../../../data/path/resolve.ts";
import { splitRestconf } from "../../../data/path/spellings.ts";
import type { Slot } from "../../../data/tree/slot.ts";
import { YangError } from "../../../diagnostics/error.ts";
import { quote } from "../../../diagnostics/excerpt.ts";
import type { Reporter } from "../../../diagnostics/reporter.ts";
import { type Parsed, parseDocument, type ParseOptions } from "../../../documents/parse.ts";
import { toUtf8 } from "../../../text/transcoder.ts";
import { bodyTypeOf, type Encoding } from "./media.ts";
import { errorsIn, rejection, rejectionOf } from "./rejection.ts";

/** One request, as far as it has been read. */
export interface Exchange {
  readonly request: Request;
  readonly url: URL;
  readonly body: Uint8Array;
  /** That of the response. */
  readonly encoding: Encoding;
}

/** What a URL leads to. */
export interface Resource {
  /** What it does for each method. HEAD and OPTIONS follow from these. */
  readonly methods: Readonly<Record<string, () => Response | Promise<Response>>>;
  /** Why it has no others. */
  readonly why?: string;
  /** Whether its content has a media type of its own. */
  readonly isForeign?: boolean;
}

/** Runs `work`, in which a bad path is the request's fault. */
export function orRejected<T>(work: () => T, ifUnknown = 400): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    throw rejection(error instanceof NoSuchNode ? ifUnknown : 400, error.message);
  }
}

/** The path of a URL, which must name its modules as RFC 8040 §3.5.3 says. */
export function targetOf(root: Slot, text: string): Path {
  return orRejected(() => {
    const steps = splitRestconf(text);
    const path = requireKeys(resolvePath(root, steps));
    path.forEach(({ slot }, index) => {
      if (steps[index]!.name.includes(":") || slot.jsonName === slot.name) return;
      throw rejection(400, `"${slot.name}" lacks its module; write "${slot.jsonName}"`);
    });
    return path;
  }, 404);
}

/** The query's parameters, each of which must be one of `allowed`, once (RFC 8040 §4.8). */
export function parametersOf({ url }: Exchange, ...allowed: string[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const [name, value] of url.searchParams) {
    if (!allowed.includes(name)) {
      const takes = allowed.join(", ") || "none";
      throw rejection(400, `${quote(name)} is no parameter of this request, which takes ${takes}`);
    }
    if (found.has(name)) throw rejection(400, `the parameter "${name}" is given twice`);
    found.set(name, value);
  }
  return found;
}

export function wordOf<Word extends string>(
  parameters: ReadonlyMap<string, string>,
  name: string,
  words: readonly Word[],
): Word | undefined {
  const value = parameters.get(name) as Word | undefined;
  if (value === undefined || words.includes(value)) return value;
  throw rejection(400, `"${name}" is one of ${words.join(", ")}, not ${quote(value)}`);
}

/** Reads a body that must be there, and be what its media type says. */
export function parseBody(
  { request, body }: Exchange,
  kind: "data" | "patch",
  options: Omit<ParseOptions, "ignoreUnknown">,
  reporter: Reporter,
): Parsed {
  if (body.length === 0) throw rejection(400, `this ${request.method} needs a body`);
  const type = bodyTypeOf(request.headers);
  if (type?.kind !== kind) {
    throw rejection(415, `the Content-Type must be application/yang-${kind}+json or +xml`);
  }
  const bytes = toUtf8(body);
  const opening = type.encoding === "json" ? "{" : "<";
  if (bytes.find((byte) => byte > 32) !== opening.charCodeAt(0)) {
    const message = `a body in ${type.encoding.toUpperCase()} starts with "${opening}"`;
    throw rejection(400, message, "malformed-message");
  }
  const input = { name: "<body>", bytes };
  const parsed = parseDocument(input, { ...options, ignoreUnknown: false }, reporter);
  if (parsed && reporter.counts.error === 0) return parsed;
  throw rejectionOf(errorsIn(reporter));
}
