import type { DataNode } from "../data/tree/data_node.ts";
import type { Sources } from "../data/tree/sources.ts";
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.ts";
import { YangError } from "../diagnostics/error.ts";
import { Reporter } from "../diagnostics/reporter.ts";

/** Says that an output has no way to hold something of a node. */
export function reportLoss(
  reporter: Reporter,
  sources: Sources,
  node: DataNode,
  message: string,
): void {
  reporter.report("warning", sources.placeOf(node.offset), "lossy", message, {
    path: node.path || "/",
  });
}

/** Runs a conversion. What it loses goes to the listener, or with none makes it throw. */
export function convert<T>(
  onDiagnostic: ((diagnostic: Diagnostic) => void) | undefined,
  work: (reporter: Reporter) => T,
): T {
  const reporter = new Reporter({ onDiagnostic });
  const result = work(reporter);
  const [first] = reporter.diagnostics;
  if (!first || onDiagnostic) return result;
  throw new YangError("lossy", formatDiagnostic(first), reporter.diagnostics);
}
