import { parseArgs } from "node:util";
import { suggest } from "../diagnostics/suggest.ts";

/** A wrong call. */
export class UsageError extends Error {}

export interface Option {
  readonly name: string;
  readonly short?: string;
  /** The value's name in the help. An option without one is a switch. */
  readonly value?: string;
  /** The only values allowed. */
  readonly choices?: readonly string[];
  readonly help: string;
}

interface Written {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string | undefined;
  readonly inlineValue?: boolean | undefined;
}

/** Whether a word is the next option. A value may start with "-" too, as "-1" does. */
function isOption(word: string, after: Option, options: readonly Option[]): boolean {
  if (/^-(-|[A-Za-z]$)/.test(word)) return true;
  // In an expression, "-position()" is not -p with a value.
  return after.value !== "EXPR" &&
    options.some(({ short }) => short && word.startsWith(`-${short}`));
}

function valueOf(
  { rawName, value, inlineValue }: Written,
  option: Option,
  options: readonly Option[],
): string | undefined {
  if (value === undefined) return undefined;
  if (inlineValue) return rawName.startsWith("--") ? value : value.replace(/^=/, "");
  if (option.value === "DIR" && value === "-") {
    throw new UsageError(`${rawName} takes a folder, and - is none`);
  }
  if (!isOption(value, option, options)) return value;
  throw new UsageError(`${rawName} needs a value, and ${value} reads as an option`);
}

function takesValue({ value, choices }: Option): boolean {
  return value !== undefined || choices !== undefined;
}

/** An option as `parseArgs` wants it. */
function configOf(option: Option): { type: "string" | "boolean"; short?: string } {
  const type = takesValue(option) ? "string" : "boolean";
  return option.short ? { type, short: option.short } : { type };
}

function optionOf({ name, rawName }: Written, options: readonly Option[]): Option {
  const option = options.find((each) => each.name === name);
  if (option) return option;
  const hint = suggest(rawName, options.map((each) => `--${each.name}`));
  throw new UsageError(`unknown option ${rawName}${hint}`);
}

function checkValue({ rawName }: Written, option: Option, value: string | undefined): void {
  if (!takesValue(option)) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    return;
  }
  if (!value) throw new UsageError(`${rawName} needs a value`);
  const { choices } = option;
  if (!choices || choices.includes(value)) return;
  const hint = suggest(value, choices);
  throw new UsageError(`${rawName} takes ${choices.join(", ")}, not "${value}"${hint}`);
}

/** The options and operands of one call. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: readonly string[], options: readonly Option[]) {
    const config = Object.fromEntries(options.map((option) => [option.name, configOf(option)]));
    const { tokens } = parseArgs({ args: [...args], options: config, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const option = optionOf(token, options);
      const value = valueOf(token, option, options);
      checkValue(token, option, value);
      this.#values.set(option.name, [...this.all(option.name), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** The last value given. */
  value(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): readonly string[] {
    return this.#values.get(name) ?? [];
  }
}
