import type { Arguments, Option } from "./arguments.ts";
import type { Run } from "./run.ts";

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** What follows the options in the usage line. */
  readonly operands: string;
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  /** For a command that reads no models: what its operands are. It lacks the models' options. */
  readonly operandHelp?: string;
  /** Each `Run` that it starts reports for itself. Returns the exit status. */
  execute(args: Arguments, start: () => Run): number | Promise<number>;
}

const MODEL_OPTIONS: readonly Option[] = [
  { name: "search", short: "p", value: "DIR", help: "Look for imports below DIR too; repeatable" },
  {
    name: "library",
    short: "Y",
    value: "FILE",
    help: "Use the modules of this YANG library or <hello>; needs no INPUT",
  },
  {
    name: "features",
    short: "F",
    value: "MODULE:A,B",
    help: "Enable only these features of MODULE; repeatable",
  },
  {
    name: "exclude",
    value: "GLOB",
    help: "Leave these files out of inputs and search; repeatable",
  },
  { name: "anchors", help: "Read a pattern's leading ^ and trailing $ as anchors" },
];

const HELP: Option = { name: "help", short: "h", help: "Show this help" };

export function optionsOf({ options, operandHelp }: Command): Option[] {
  return [...options, ...operandHelp ? [] : MODEL_OPTIONS, HELP];
}

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.min(28, Math.max(...rows.map(([left]) => left.length)));
  return rows.map(([left, right]) =>
    left.length > width
      ? `  ${left}\n  ${" ".repeat(width)}  ${right}`
      : `  ${left.padEnd(width)}  ${right}`
  );
}

const INPUTS =
  "An INPUT is a YANG or YIN file, the text of an RFC, a folder, or - for standard input.";

export function commandHelp(command: Command): string {
  const { name, summary, operands, operandHelp = INPUTS, examples } = command;
  const rows = optionsOf(command).map(({ name, short, value, choices, help }) => {
    const flags = `${short ? `-${short},` : "   "} --${name}`;
    return [[flags, choices?.join("|") ?? value].filter(Boolean).join(" "), help] as const;
  });
  return [
    `${summary}.\n\nUsage: yangtype ${name} [OPTION]... ${operands}\n\n${operandHelp}\n\nOptions:`,
    ...columns(rows),
    "\nExamples:",
    ...examples.map((example) => `  yangtype ${name} ${example}`),
  ].join("\n");
}

export function generalHelp(commands: readonly Command[]): string {
  return [
    "yangtype turns YANG models into types and validators.\n",
    `Usage: yangtype COMMAND [OPTION]... INPUT...\n\n${INPUTS}\n\nCommands:`,
    ...columns(commands.map(({ name, summary }) => [name, summary])),
    "\nExamples:",
    ...commands.map(({ name, examples }) => `  yangtype ${name} ${examples[0]}`),
    "\nyangtype COMMAND --help shows a command's options, and yangtype --version the version.",
    "Exit status: 0 for success, 1 for faults in the input, 2 for a wrong call or an I/O failure.",
  ].join("\n");
}
