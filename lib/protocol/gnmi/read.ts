import type { DocumentType } from "../../data/read/builder.ts";
import type { Name } from "../../data/read/names.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import { refuse } from "../grammar.ts";
import type { Context } from "../message.ts";
import { camelCase, fieldsOf, textOf } from "./proto_json.ts";
import { deletionOf, type Item, updateOf } from "./updates.ts";

// A GetResponse, SubscribeResponse, Notification or SetRequest, in protobuf's JSON form.

const CHANGES = ["delete", "replace", "unionReplace", "update"];
const NOTIFICATION_FIELDS = ["timestamp", "prefix", "atomic", "delete", "update"];
const TOP_FIELDS = [
  ...NOTIFICATION_FIELDS,
  ...CHANGES,
  "notification",
  "syncResponse",
  "extension",
  "error",
];

/** No member of RFC 7951 lacks its module at the top. */
export function isGnmi({ reader }: Context, { name, written }: Name): boolean {
  return reader.encoding === "json" && written === "" && TOP_FIELDS.includes(camelCase(name));
}

/** The changes of one Notification or SetRequest. Its prefix may come after them. */
interface Batch {
  prefix?: OpaqueJson;
  isStamped?: boolean;
  readonly items: Map<string, Item[]>;
}

export function readGnmi(context: Context, first: Name, usual: DocumentType | undefined): void {
  const { builder, message } = context;
  const batches: Batch[] = [];
  const top = readBatch(context, TOP_FIELDS, batches);
  const isRequest = top.items.has("replace") || top.items.has("unionReplace") ||
    (usual === "edit" && batches.length === 1 && !top.isStamped);
  builder.type ??= isRequest ? "edit" : "get";
  if (!["edit", "get", "data", "config"].includes(builder.type)) {
    refuse(context, first, `a gNMI message holds no document of the type "${builder.type}"`);
  }
  message.envelope = "gnmi";
  warnOfTargets(context, batches);
  // gNMI §3.4.3 and §3.5.2.3 give the order.
  message.edits = batches.flatMap(({ prefix, items }) =>
    CHANGES.flatMap((field) =>
      (items.get(field) ?? []).flatMap((item) =>
        (field === "delete"
          ? deletionOf(context, prefix, item)
          : updateOf(context, prefix, item, field === "update" ? "merge" : "replace")) ?? []
      )
    )
  );
}

function readBatch(context: Context, fields: readonly string[], batches: Batch[]): Batch {
  const { reader } = context;
  const batch: Batch = { items: new Map() };
  const json = (): OpaqueJson => (reader.content() as { json: OpaqueJson }).json;
  const readNotification = (): unknown => readBatch(context, NOTIFICATION_FIELDS, batches);
  batches.push(batch);
  reader.children((child) => {
    const field = camelCase(child.name);
    if (child.written !== "" || !fields.includes(field)) {
      refuse(context, child, `this gNMI message has no field "${child.name}"`);
      json();
    } else if (field === "notification") reader.entries(readNotification);
    // That of a SubscribeResponse is one Notification, and not a list of Updates.
    else if (field === "update" && fields === TOP_FIELDS && !reader.isBare) readNotification();
    else if (CHANGES.includes(field)) {
      const items: Item[] = [];
      batch.items.set(field, items);
      reader.entries((offset) => items.push({ offset, json: json() }));
    } else if (field === "prefix") batch.prefix = json();
    else {
      batch.isStamped ||= field === "timestamp";
      checkField(context, child, json());
    }
  });
  return batch;
}

/** The fields that hold no data. */
function checkField(context: Context, name: Name, json: OpaqueJson): void {
  const { root, faults } = context.builder;
  const field = camelCase(name.name);
  if (json === "null") return;
  if (field === "error") {
    faults.warn(root, "unchecked", "this response holds an error", name.offset);
  } else if (field === "timestamp" && !/^-?\d+(\.\d+)?(e\+?\d+)?$/i.test(textOf(json) ?? "")) {
    refuse(context, name, `"${name.name}" must be a number of nanoseconds`);
  } else if (
    (field === "syncResponse" || field === "atomic") && json !== "true" && json !== "false"
  ) {
    refuse(context, name, `"${name.name}" must be true or false`);
  }
}

function warnOfTargets({ builder: { root, faults } }: Context, batches: readonly Batch[]): void {
  const targets = batches.flatMap(({ prefix }) => textOf(fieldsOf(prefix)?.get("target")) || []);
  const other = targets.find((target) => target !== targets[0]);
  if (other === undefined) return;
  const both = `${quote(targets[0]!)} and ${quote(other)}`;
  faults.warn(root, "lossy", `the data of the targets ${both} is joined into one tree`);
}
