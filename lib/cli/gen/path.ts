import { YangError } from "../../diagnostics/error.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import { UsageError } from "../arguments.ts";
import type { Run } from "../run.ts";

/**
 * Runs work that looks up `--path`. A path that leads nowhere is a wrong call, unless the models
 * have an error, which may be why the node is absent: then it is told, and there is no result.
 */
export function unlessPathFails<T>(run: Run, reporter: Reporter, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof YangError && error.code === "invalid-path")) throw error;
    if (reporter.counts.error === 0) throw new UsageError(error.message);
    run.say(error.message);
  }
}
