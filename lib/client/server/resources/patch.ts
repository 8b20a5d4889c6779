import type { Edit } from "../../../data/change/edit.ts";
import { Editor } from "../../../data/change/editor.ts";
import type { Path } from "../../../data/path/path.ts";
import { copyTree } from "../../../data/tree/copy.ts";
import { Faults } from "../../../data/tree/faults.ts";
import { YANG_PATCH } from "../../../data/tree/namespaces.ts";
import { NOWHERE } from "../../../data/tree/sources.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { Reporter } from "../../../diagnostics/reporter.ts";
import type { DataTree } from "../../../documents/check_tree.ts";
import { treeOf } from "../../../documents/judge.ts";
import type { Parsed } from "../../../documents/parse.ts";
import { DeviceError } from "../../device/error.ts";
import { type Exchange, parametersOf, parseBody } from "../http/exchange.ts";
import { errorsIn, rejection, rejectionOf, requireSound, statusOf } from "../http/rejection.ts";
import { errorList, type Plain, plainText, respond } from "../http/render.ts";

// YANG Patch, and its status (RFC 8072 §2).

/** Why a patch failed, and in which edit if it was one's fault. */
interface Failure {
  readonly error: DeviceError;
  readonly id?: string | undefined;
}

/** `commit` makes the edits, or throws. */
export function yangPatch(
  exchange: Exchange,
  config: DataTree,
  at: Path,
  commit: (edits: readonly Edit[]) => void,
): Response {
  const { schema } = config;
  parametersOf(exchange);
  const reporter = new Reporter();
  const parsed = parseBody(exchange, "patch", { schema, type: "edit", at }, reporter);
  const { envelope, edits, messageId } = parsed.message;
  if (envelope !== "yang-patch" || !edits) {
    throw rejection(400, `the body must be a "${YANG_PATCH}:yang-patch"`, "unknown-element");
  }
  treeOf(parsed, { datastore: config }, reporter);
  if (messageId === undefined) requireSound(reporter);
  const failure = reporter.counts.error > 0
    ? invalidEdit(parsed, errorsIn(reporter))
    : attempt(config, edits, commit);
  const body = {
    [`${YANG_PATCH}:yang-patch-status`]: { "patch-id": messageId, ...outcome(failure) },
  };
  const { encoding } = exchange;
  return respond(
    failure ? statusOf(failure.error) : 200,
    encoding,
    plainText(body, encoding, schema),
  );
}

function outcome(failure: Failure | undefined): Record<string, Plain> {
  if (!failure) return { ok: [null] };
  const errors = errorList(failure.error.errors);
  if (failure.id === undefined) return { errors };
  return { "edit-status": { edit: [{ "edit-id": failure.id, errors }] } };
}

/** A fault is that of the last edit that starts before it. */
function invalidEdit({ message, sources }: Parsed, errors: readonly Diagnostic[]): Failure {
  function idOf({ line, column }: Diagnostic): string | undefined {
    return message.editStarts.findLast((edit) => {
      const { source, offset } = sources.placeOf(edit.offset);
      const start = source.locate(offset);
      return (start.line - line || start.column - column) <= 0;
    })?.id;
  }
  const id = idOf(errors[0]!);
  return { id, error: rejectionOf(errors.filter((each) => id === undefined || idOf(each) === id)) };
}

function attempt(
  config: DataTree,
  edits: readonly Edit[],
  commit: (edits: readonly Edit[]) => void,
): Failure | undefined {
  try {
    commit(edits);
  } catch (error) {
    if (!(error instanceof DeviceError)) throw error;
    return impossibleEdit(config, edits) ?? { error };
  }
}

/** The first edit that cannot be made. There is none where only the result is invalid. */
function impossibleEdit(config: DataTree, edits: readonly Edit[]): Failure | undefined {
  const [faults, reporter] = [new Faults(), new Reporter()];
  const editor = new Editor(copyTree(config.root, undefined), { faults });
  for (const edit of edits) {
    editor.apply(edit, () => NOWHERE);
    faults.report(reporter, config.sources);
    if (reporter.counts.error === 0) continue;
    const { errors } = rejectionOf(errorsIn(reporter));
    // §2.2 has a status of its own for a target that is not there.
    const status = errors[0]!.tag === "data-missing" ? 404 : undefined;
    return { id: edit.id, error: new DeviceError(errors, status) };
  }
}
