import { IoError, orNothing } from "../../host/io_error.ts";
import { system } from "../../host/system.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import { findFiles } from "../models/files.ts";
import type { Run } from "../run.ts";

const POLL_MS = 250;

/** Changes when any file that a run could read does, or when one comes or goes. */
function fingerprint(args: Arguments): string {
  const { paths, finder } = findFiles(args, args.operands);
  return [...args.all("library"), ...paths, ...finder.paths].map((path) => {
    const status = orNothing(() => system.stat(path));
    return `${path} ${status?.size} ${status?.modified}`;
  }).join("\n");
}

/**
 * Does `work` now and after every change. It polls, which also sees the editors that save by
 * renaming, and network drives that send no events.
 */
export async function watch(
  args: Arguments,
  start: () => Run,
  work: (run: Run) => Promise<unknown>,
): Promise<never> {
  let last: string | undefined;
  for (;;) {
    const now = fingerprint(args);
    if (now !== last) {
      const [run, isFirst] = [start(), last === undefined];
      try {
        await work(run);
      } catch (error) {
        // A later edit may mend it, unless the call itself was wrong from the start.
        const mayMend = error instanceof IoError || (error instanceof UsageError && !isFirst);
        if (!mayMend) throw error;
        run.say(error.message);
      }
      if (isFirst) run.say("watching for changes");
    }
    last = now;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
