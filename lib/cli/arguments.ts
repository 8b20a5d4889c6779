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

/** The options and operands of one call. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: readonly string[], options: readonly Option[]) {
    const config = Object.fromEntries(options.map(({ name, short, value, choices }) => {
      const type = value || choices ? "string" as const : "boolean" as const;
      return [name, short ? { type, short } : { type }];
    }));
    const { tokens } = parseArgs({ args: [...args], options: config, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const { rawName, value } = token;
      const option = options.find(({ name }) => name === token.name);
      if (!option) {
        const hint = suggest(rawName, options.map(({ name }) => `--${name}`));
        throw new UsageError(`unknown option ${rawName}${hint}`);
      }
      const takesValue = config[option.name]!.type === "string";
      // A value that starts with "--" is the next option.
      const hasValue = value !== undefined && (token.inlineValue || !value.startsWith("--"));
      if (takesValue !== hasValue || value === "") {
        throw new UsageError(`${rawName} ${takesValue ? "needs a value" : "takes no value"}`);
      }
      if (option.choices && !option.choices.includes(value!)) {
        const hint = suggest(value!, option.choices);
        throw new UsageError(
          `${rawName} takes ${option.choices.join(", ")}, not "${value}"${hint}`,
        );
      }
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
