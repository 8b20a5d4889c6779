import type { DocumentType } from "../../data/read/builder.ts";
import type { Name } from "../../data/read/names.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import type { OpaqueJson } from "../../json/scanner.ts";
import { refuse } from "../grammar.ts";
import type { Context, GnmiNotification } from "../message.ts";
import { camelCase, fieldsOf, textOf } from "./proto_json.ts";
import { deletionOf, type Item, updateOf } from "./updates.ts";

// A GetResponse, SubscribeResponse, Notification or SetRequest, in protobuf's JSON form.

const CHANGES = ["delete", "replace", "unionReplace", "update"];
const NOTIFICATION_FIELDS = ["timestamp", "prefix", "atomic", "delete", "update"];
const RESPONSE_FIELDS = [
  ...NOTIFICATION_FIELDS,
  "notification",
  "syncResponse",
  "extension",
  "error",
];
const TOP_FIELDS = [...RESPONSE_FIELDS, ...CHANGES];

/** What gnmic's default format starts with. That format has lost the types of the values. */
const GNMIC_FIELD = "source";

/** No member of RFC 7951 lacks its module at the top. */
export function isGnmi({ reader, builder }: Context, { name, written }: Name): boolean {
  if (reader.encoding !== "json" || written !== "") return false;
  if (name === GNMIC_FIELD) return builder.root.slot.named(name).length === 0;
  return TOP_FIELDS.includes(camelCase(name));
}

/** The changes of one Notification or SetRequest. Its prefix may come after them. */
interface Batch {
  prefix?: OpaqueJson;
  isStamped?: boolean;
  isAtomic?: boolean;
  readonly items: Map<string, Item[]>;
}

export function readGnmi(context: Context, first: Name, usual: DocumentType | undefined): void {
  const { reader, builder, message } = context;
  if (first.name === GNMIC_FIELD) {
    refuse(context, first, "this looks like gnmic's own format; run gnmic with --format protojson");
    while (!reader.isBare) reader.content();
    message.hasData = false;
    return;
  }
  const batches: Batch[] = [];
  const top = readBatch(context, TOP_FIELDS, batches);
  const mayBeRequest = batches.length === 1 && !top.isStamped && top.items.size > 0;
  const isRequest = top.items.has("replace") || top.items.has("unionReplace") ||
    (usual === "edit" && mayBeRequest);
  if (!builder.type && !isRequest && mayBeRequest && top.items.has("delete")) {
    const why =
      "this is read as a Notification, whose deletions leave no data; a SetRequest is an edit";
    builder.faults.warn(builder.root, "unchecked", why, first.offset);
  }
  builder.type ??= isRequest ? "edit" : "get";
  if (!["edit", "get", "data", "config"].includes(builder.type)) {
    refuse(context, first, `a gNMI message holds no document of the type "${builder.type}"`);
  }
  message.envelope = "gnmi";
  // A subscription is saved as one response after another.
  const responses = [batches];
  while (builder.type !== "edit" && !reader.isBare) {
    responses.push([]);
    readBatch(context, RESPONSE_FIELDS, responses.at(-1)!);
  }
  warnOfTargets(context, responses.flat());
  for (const each of responses) {
    message.responses.push(each.map((batch) => editsOf(context, batch)));
  }
  message.edits = message.responses.flat().flatMap(({ edits }) => edits);
}

/** gNMI §3.4.3 and §3.5.2.3 give the order. */
function editsOf(
  context: Context,
  { prefix, items, isAtomic: saysAtomic }: Batch,
): GnmiNotification {
  const [update] = items.get("update") ?? [];
  // It holds all that there is under its prefix (§2.1.1).
  const isAtomic = !!saysAtomic && update !== undefined && context.builder.type !== "edit";
  if (isAtomic) items.set("delete", [{ ...update, json: undefined }, ...items.get("delete") ?? []]);
  const edits = CHANGES.flatMap((field) =>
    (items.get(field) ?? []).flatMap((item) =>
      (field === "delete"
        ? deletionOf(context, prefix, item)
        : updateOf(context, prefix, item, field === "update" ? "merge" : "replace")) ?? []
    )
  );
  return { edits, isAtomic };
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
    else if (field === "update" && fields !== NOTIFICATION_FIELDS && !reader.isBare) {
      readNotification();
    } else if (CHANGES.includes(field)) {
      const items: Item[] = [];
      batch.items.set(field, items);
      reader.entries((offset) => items.push({ offset, json: json() }));
    } else if (field === "prefix") batch.prefix = json();
    else {
      batch.isStamped ||= field === "timestamp";
      const value = json();
      batch.isAtomic ||= field === "atomic" && value === "true";
      checkField(context, child, value);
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
