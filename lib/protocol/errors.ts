import type { Name } from "../data/read/names.ts";
import { NETCONF, RESTCONF, YANG_PATCH } from "../data/tree/namespaces.ts";
import { lacks, type Part, readSequence, readText, readWord, shown } from "./grammar.ts";
import type { Context } from "./message.ts";

const TYPES = ["transport", "rpc", "protocol", "application"];

/** RFC 6241 appendix A */
const TAGS = `in-use invalid-value too-big missing-attribute bad-attribute unknown-attribute
  missing-element bad-element unknown-element unknown-namespace access-denied lock-denied
  resource-denied rollback-failed data-exists data-missing operation-not-supported operation-failed
  partial-operation malformed-message`.split(/\s+/);

/** An `rpc-error` (RFC 6241 §4.3), or an `error` of RESTCONF (RFC 8040 §7.1). */
export function readError(context: Context, owner: Name): void {
  const isNetconf = owner.name === "rpc-error";
  const error: Record<string, string> = {};
  const text = (key: string): Part => ({ read: () => error[key] = readText(context) });
  const word = (key: string, words: readonly string[]): Part => (
    { occurs: "once", read: (name) => error[key] = readWord(context, name, words) }
  );
  readSequence(context, owner, {
    protocols: isNetconf ? [NETCONF] : [RESTCONF, YANG_PATCH],
    parts: {
      "error-type": word("type", TYPES),
      // In RESTCONF's module it is any string.
      "error-tag": isNetconf ? word("tag", TAGS) : { ...text("tag"), occurs: "once" },
      ...isNetconf && { "error-severity": word("severity", ["error", "warning"]) },
      "error-app-tag": text("appTag"),
      "error-path": text("path"),
      "error-message": text("message"),
      "error-info": { read: () => context.reader.content() },
    },
  });
  context.message.errors.push({ ...error, tag: error.tag ?? "operation-failed" });
}

/** RESTCONF's `errors`. */
export function readErrors(context: Context, owner: Name): void {
  const read = (name: Name): void =>
    context.reader.entries((offset) => readError(context, { ...name, offset }));
  const before = context.message.errors.length;
  readSequence(context, owner, {
    protocols: [RESTCONF, YANG_PATCH],
    parts: { error: { occurs: "many", read } },
  });
  if (context.message.errors.length > before) return;
  lacks(context, owner, `an ${shown(context, { name: "error" })}`);
}
