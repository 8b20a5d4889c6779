/**
 * The best time of each job in milliseconds. The jobs take turns, so that a slow spell of the
 * machine falls on all of them.
 */
export async function bestTimes(
  jobs: readonly (() => unknown)[],
  rounds: number,
): Promise<number[]> {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      best[index] = Math.min(best[index]!, performance.now() - start);
    }
  }
  return best;
}

export interface Usage {
  readonly ms: number;
  /** Peak resident memory, where GNU time is there to measure it. */
  readonly megabytes: number;
}

export function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

const HAS_TIME = isInstalled("/usr/bin/time");

function runOnce(command: readonly string[]): Usage {
  const [program, ...args] = HAS_TIME ? ["/usr/bin/time", "-f", "%M", ...command] : command;
  const start = performance.now();
  const { code, stderr } = new Deno.Command(program!, { args, stdout: "null" }).outputSync();
  const ms = performance.now() - start;
  const text = new TextDecoder().decode(stderr);
  // Status 1 is a verdict on the input. Anything else means that the work was not done.
  if (code > 1) throw new Error(`${command.slice(0, 6).join(" ")} failed:\n${text.slice(-500)}`);
  return { ms, megabytes: Number(/(\d+)\n$/.exec(text)?.[1]) / 1024 };
}

/** The fastest run of each command, taken in turns. A command is made anew for each run. */
export function bestRuns(commands: readonly (() => readonly string[])[], rounds: number): Usage[] {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => runOnce(command())));
  return commands.map((_, index) => runs.map((run) => run[index]!).sort((a, b) => a.ms - b.ms)[0]!);
}

export function formatUsage({ ms, megabytes }: Usage): string {
  return `${ms.toFixed(0)} ms${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
}

export const YANGTYPE: readonly string[] = [
  Deno.execPath(),
  "run",
  "-RWE",
  `${import.meta.dirname}/../cli.ts`,
];

/** A new folder that is removed at the end. */
export function scratchFolder(): string {
  const folder = Deno.makeTempDirSync({ prefix: "yangtype-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
}
