import type { Name } from "../../data/read/names.ts";
import {
  MONITORING,
  NETCONF,
  NMDA,
  NOTIFICATION,
  WITH_DEFAULTS,
} from "../../data/tree/namespaces.ts";
import {
  isOf,
  lacks,
  type Part,
  readDatastore,
  readEmpty,
  readSequence,
  readText,
  readTime,
  readWord,
  refuse,
} from "../grammar.ts";
import type { Context } from "../message.ts";
import { checkSelect, readCount, readDepth, readFilter } from "./parameters.ts";

// The operations that NETCONF itself defines, which are known without loading their modules.

/** The protocol of each, and its parameters. "!" marks one that is required. */
const OPERATIONS = new Map<string, readonly [protocol: string, parameters: string]>([
  // RFC 6241 §7, §8
  ["get", [NETCONF, "filter with-defaults"]],
  ["get-config", [NETCONF, "source! filter with-defaults"]],
  ["edit-config", [NETCONF, "target! default-operation test-option error-option config url"]],
  ["copy-config", [NETCONF, "target! source! with-defaults"]],
  ["delete-config", [NETCONF, "target!"]],
  ["lock", [NETCONF, "target!"]],
  ["unlock", [NETCONF, "target!"]],
  ["close-session", [NETCONF, ""]],
  ["kill-session", [NETCONF, "session-id!"]],
  ["commit", [NETCONF, "confirmed confirm-timeout persist persist-id"]],
  ["discard-changes", [NETCONF, ""]],
  ["cancel-commit", [NETCONF, "persist-id"]],
  ["validate", [NETCONF, "source!"]],
  // RFC 5277 §2.1.1, RFC 6022 §3.1, RFC 8526 §3.1
  ["create-subscription", [NOTIFICATION, "stream filter startTime stopTime"]],
  ["get-schema", [MONITORING, "identifier! version format"]],
  ["edit-data", [NMDA, "datastore! default-operation config url"]],
  ["get-data", [
    NMDA,
    "datastore! subtree-filter xpath-filter config-filter origin-filter negated-origin-filter " +
    "max-depth with-origin with-defaults",
  ]],
]);

const WORDS = new Map([
  ["test-option", ["test-then-set", "set", "test-only"]],
  ["error-option", ["stop-on-error", "continue-on-error", "rollback-on-error"]],
  ["with-defaults", ["report-all", "report-all-tagged", "trim", "explicit"]],
  ["config-filter", ["true", "false"]],
]);

/** The choices of RFC 8526 §3.1.1. */
const RIVALS = [
  ["subtree-filter", "xpath-filter"],
  ["origin-filter", "negated-origin-filter"],
] as const;

export function isOperation(context: Context, name: Name): boolean {
  const protocol = OPERATIONS.get(name.name)?.[0];
  return protocol !== undefined && isOf(context, name, protocol);
}

export function isEdit(operation: string | undefined): boolean {
  return operation === "edit-config" || operation === "edit-data";
}

export function readOperation(context: Context, owner: Name): void {
  const [protocol, parameters] = OPERATIONS.get(owner.name)!;
  const parts: Record<string, Part> = {};
  for (const [, name = "", mark] of parameters.matchAll(/([\w-]+)(!?)/g)) {
    parts[name] = {
      read: (child) => readParameter(context, owner, child),
      occurs: mark ? "once" : name.endsWith("origin-filter") ? "many" : undefined,
      protocols: name === "with-defaults"
        ? [WITH_DEFAULTS, NMDA]
        : name === "filter"
        ? [protocol, NETCONF]
        : undefined,
    };
  }
  Object.assign(context.message, { operation: owner.name, hasData: false });
  const other = (child: Name): boolean => passAugment(context, owner, child);
  const seen = readSequence(context, owner, { protocols: [protocol], parts, other });
  if (isEdit(owner.name) && seen.has("config") === seen.has("url")) {
    lacks(context, owner, "either <config> or <url>");
  }
  if (seen.has("stopTime") && !seen.has("startTime")) lacks(context, owner, "a <startTime> too");
  for (const [one, rival] of RIVALS) {
    if (!seen.has(one) || !seen.has(rival)) continue;
    refuse(context, seen.get(rival)!, `<${rival}> cannot stand beside <${one}>`);
  }
}

/** A parameter that a loaded module adds to the operation. */
function passAugment({ reader, builder }: Context, owner: Name, child: Name): boolean {
  const input = builder.root.slot.child(owner.module ?? "", owner.name);
  if (child.module === owner.module || !input?.child(child.module ?? "", child.name)) return false;
  const message = `<${child.name}> was not checked; the type "rpc" checks it`;
  builder.faults.warn(builder.root, "unchecked", message, child.offset);
  reader.content();
  return true;
}

function readParameter(context: Context, operation: Name, parameter: Name): unknown {
  const { reader, message } = context;
  switch (parameter.name) {
    case "source":
    case "target":
      return readLocation(context, operation, parameter);
    case "config":
    case "url":
      return readContent(context, operation, parameter);
    case "filter":
      return readFilter(context, parameter);
    case "subtree-filter":
      return reader.content();
    case "xpath-filter":
      return checkSelect(context, parameter, readText(context));
    case "startTime":
    case "stopTime":
      return readTime(context, parameter);
    case "max-depth":
      return readDepth(context, parameter);
    case "default-operation":
      return message.defaultOperation = readWord(context, parameter, ["merge", "replace", "none"]);
    case "confirmed":
    case "with-origin":
      return readEmpty(context, parameter);
    case "session-id":
    case "confirm-timeout":
      return readCount(context, parameter);
  }
  const words = WORDS.get(parameter.name);
  return words ? readWord(context, parameter, words) : readText(context);
}

/** The configuration that an operation carries, or the place that it is to be fetched from. */
function readContent(context: Context, operation: Name, content: Name): void {
  const { builder, message } = context;
  if (content.name === "config") {
    if (!isEdit(operation.name)) builder.type = "config";
    message.hasData = true;
    return readDatastore(context, content);
  }
  readText(context);
  builder.faults.warn(
    builder.root,
    "unchecked",
    "what <url> names was not checked",
    content.offset,
  );
}

/** location = running / candidate / startup / url / config, as far as the operation allows */
function readLocation(context: Context, operation: Name, owner: Name): void {
  const datastore: Part = { read: (name) => readEmpty(context, name) };
  const content: Part = { read: (name) => readContent(context, operation, name) };
  const takesContent = owner.name === "source" && operation.name !== "get-config";
  const parts: Record<string, Part> = {
    ...operation.name !== "delete-config" && { running: datastore, candidate: datastore },
    ...operation.name !== "edit-config" && { startup: datastore },
    ...takesContent && { config: content },
    ...!/lock$/.test(operation.name) &&
      { url: takesContent ? content : { read: () => readText(context) } },
  };
  const [first, second] = readSequence(context, owner, { protocols: [NETCONF], parts }).values();
  if (second) refuse(context, second, `<${second.name}> cannot stand beside <${first!.name}>`);
  if (!first) {
    lacks(
      context,
      owner,
      `one of ${Object.keys(parts).map((name) => `<${name}>`).join(", ")}`,
    );
  }
}
