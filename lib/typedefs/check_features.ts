import type { Reporter } from "../diagnostics/reporter.ts";
import { reportSelection, selectionFaults } from "../modules/feature_selection.ts";
import type { FeatureSelection } from "../modules/features.ts";
import type { Workspace } from "./workspace.ts";

/** Reports what is wrong with the option `features` of a call whose workspace is linked. */
export function checkFeatureOption(
  { set, types }: Workspace,
  options: { readonly features?: FeatureSelection | undefined; readonly onDiagnostic?: unknown },
  reporter: Reporter = set.reporter,
): void {
  const faults = selectionFaults(options.features ?? {}, set.modules, types.features);
  reportSelection(faults, reporter, options.onDiagnostic !== undefined);
}
