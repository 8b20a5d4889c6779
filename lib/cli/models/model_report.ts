import { type Diagnostic, excerpts } from "../../diagnostics/diagnostic.ts";
import { MAX_DIAGNOSTICS } from "../../diagnostics/limits.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { warnOfLeftOut } from "../../schema/implemented.ts";
import { withMounted } from "../../schema/mount/mounts.ts";
import type { Run } from "../run.ts";

/** A missing import is one cause, whether it is shown at the import or at a use. */
function causeOf({ file, line, column, code, message }: Diagnostic): string {
  return `${file} ${code === "module-not-found" ? "" : `${line}:${column}`} ${message}`;
}

function asWarning(diagnostic: Diagnostic): Diagnostic {
  const warning: Diagnostic = { ...diagnostic, severity: "warning" };
  const excerpt = excerpts.get(diagnostic);
  if (excerpt) excerpts.set(warning, excerpt);
  return warning;
}

/**
 * Shows each fault of the models once in a run over documents: as an error of the first that it
 * bears on, or else as a warning at the end.
 */
export class ModelReport {
  readonly #run: Run;
  readonly #schema: CompiledSchema;
  readonly #shown = new Set<string>();

  constructor(run: Run, schema: CompiledSchema) {
    this.#run = run;
    this.#schema = schema;
    warnOfLeftOut(schema.tree, "anything");
  }

  /** Whether no document can be judged. The faults of the models have then been shown. */
  refuses(): boolean {
    const { implemented, refusal, workspace } = this.#schema;
    // Without its library, it is unknown which models the documents are to be judged by.
    const isUnknown = workspace.reporter.errors.some(({ code }) => code === "bad-library");
    if (implemented.size > 0 && !refusal && !isUnknown) return false;
    this.#run.report(workspace.reporter);
    return true;
  }

  /** Shows what was found in one document, which is named if its faults were shown before. */
  document(reporter: Reporter, name: string): void {
    const modules = withMounted(this.#schema).flatMap(({ workspace }) => workspace.set.modules);
    const files = new Set(modules.flatMap(({ units }) => units.map(({ source }) => source.name)));
    const all = reporter.sorted();
    const ofModels = all.filter(({ file }) => file !== name && files.has(file));
    const repeated = ofModels.filter((each) => this.#shown.has(causeOf(each)));
    for (const each of all) if (each.file !== name) this.#shown.add(causeOf(each));
    this.#run.report(reporter, new Set(repeated));
    const first = repeated.find(({ severity }) => severity === "error");
    if (first) this.#run.say(`the fault at ${first.file}:${first.line} bears on ${name} too`);
  }

  /** Shows the faults that bore on no document. */
  finish(): void {
    // Printing defaults, or a query, reaches nodes that no verdict did.
    for (const schema of withMounted(this.#schema)) schema.settle();
    const [own, mounted = []] = withMounted(this.#schema).map(({ workspace }) =>
      workspace.reporter.sorted()
    );
    const causes = new Set(own!.map(causeOf));
    const rest = [...own!, ...mounted.filter((each) => !causes.has(causeOf(each)))]
      .filter((each) => !this.#shown.has(causeOf(each)));
    this.#run.show(rest.slice(0, MAX_DIAGNOSTICS).map(asWarning), {
      error: 0,
      warning: rest.length,
    });
  }
}
