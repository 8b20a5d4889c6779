import { suggest } from "../diagnostics/suggest.ts";
import { IoError, orNothing } from "../host/io_error.ts";
import { Output } from "../host/terminal.ts";
import { Arguments, UsageError } from "./arguments.ts";
import { type Command, commandHelp, generalHelp, optionsOf } from "./command.ts";
import { Run } from "./run.ts";

/** A test keeps it equal to those in deno.json and package.json. */
const VERSION = "0.2.0";

/** Loaded on demand, as loading is most of a small run. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["gen", async () => (await import("./commands/gen.ts")).GEN],
  ["typedefs", async () => (await import("./commands/typedefs.ts")).TYPEDEFS],
  ["check", async () => (await import("./commands/check.ts")).CHECK],
  ["print", async () => (await import("./commands/print.ts")).PRINT],
  ["validate", async () => (await import("./commands/validate.ts")).VALIDATE],
  ["diff", async () => (await import("./commands/diff.ts")).DIFF],
  ["compat", async () => (await import("./commands/compat.ts")).COMPAT],
  ["pull", async () => (await import("./commands/pull.ts")).PULL],
  ["serve", async () => (await import("./commands/serve.ts")).SERVE],
]);

/** Runs the command line, and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const [out, err] = [new Output("stdout"), new Output("stderr")];
  const start = (): Run => new Run(out, err);
  try {
    const outcome = await dispatch(args, start);
    if (typeof outcome === "number") return outcome;
    out.line(outcome);
    out.flush();
    return 0;
  } catch (error) {
    orNothing(() => start().say(messageOf(error, args[0])));
    return 2;
  }
}

function messageOf(error: unknown, command = ""): string {
  if (error instanceof IoError) return error.message;
  if (!(error instanceof UsageError)) return `internal error, please report it: ${error}`;
  const help = COMMANDS.has(command) ? `${command} --help` : "--help";
  return `${error.message} (see yangtype ${help})`;
}

/** An exit status, or a text to print. */
async function dispatch(
  [name, ...rest]: readonly string[],
  start: () => Run,
): Promise<number | string> {
  if (name === undefined) {
    throw new UsageError(`give a command: ${[...COMMANDS.keys()].join(", ")}`);
  }
  if (name === "--version" || name === "-V") return `yangtype ${VERSION}`;
  if (name === "help" && rest[0]) return await dispatch([rest[0], "--help"], start);
  if (["help", "--help", "-h"].includes(name)) {
    return generalHelp(await Promise.all([...COMMANDS.values()].map((load) => load())));
  }
  const command = await COMMANDS.get(name)?.();
  if (!command) throw new UsageError(`unknown command "${name}"${suggest(name, COMMANDS.keys())}`);
  const args = new Arguments(rest, optionsOf(command));
  if (args.has("library")) await (await import("./models/load.ts")).preparePlatforms();
  return args.has("help") ? commandHelp(command) : await command.execute(args, start);
}
