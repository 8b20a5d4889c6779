import { PRELUDE, snakeCase } from "../rust/syntax.ts";
import type { Language, Target } from "../target.ts";
import { GLOBALS } from "../ts/globals.ts";
import { FILES, INSIDE } from "./pins.ts";

// A names file may have been edited, and its names go into code and file names as they are.

export type Pin = readonly [scope: string, key: string, name: string];

/** Lower case is left to keywords, imports and the runtime. */
const TYPE = /^[A-Z_]\w*$/;
const RUST_TYPES = /* @__PURE__ */ new Set([...PRELUDE, "_"]);
const RUST_VARIANTS = /* @__PURE__ */ new Set(["Self", "_"]);

function whyNoType(name: string, reserved: ReadonlySet<string>): string | undefined {
  if (reserved.has(name)) return "the language needs it";
  if (!TYPE.test(name)) {
    return 'it must be letters, digits and "_", and start with a capital or "_"';
  }
}

function whyNoField(name: string): string | undefined {
  if (!/^(?!_$)[a-z_][a-z0-9_]*$/.test(name)) return "a field's name must be in snake_case";
  if (snakeCase(name) === `${name}_`) return "the language needs it";
}

function whyNoStem(target: Target, stem: string): string | undefined {
  if (!/^[\w-][\w.@-]*$/.test(stem)) return 'it must be letters, digits, "_", "-", "." and "@"';
  const [path] = target.paths([{ stem, modules: [], isSplit: false }]).values();
  if (!path!.startsWith(`${stem}.`)) return `that file would be called ${path}`;
}

/** Why a name cannot be pinned to a key, if it cannot. */
export function whyIllegal(
  lang: Language,
  target: Target,
  [scope, key, name]: Pin,
): string | undefined {
  if (scope === FILES) return whyNoStem(target, name);
  if (lang === "json-schema") return /^[^\p{Cc}\p{Cs}]+$/u.test(name) ? undefined : "it is no name";
  if (lang === "ts") return whyNoType(name, GLOBALS);
  if (!scope.startsWith(INSIDE)) return whyNoType(name, RUST_TYPES);
  return key.startsWith("bit ") ? whyNoField(name) : whyNoType(name, RUST_VARIANTS);
}

/** All that a name keeps from others. */
export function takenBy(lang: Language, scope: string, name: string): string[] {
  if (scope === FILES) return [name.toLowerCase()];
  return lang === "ts" ? [name, `${name}Json`] : [name];
}
