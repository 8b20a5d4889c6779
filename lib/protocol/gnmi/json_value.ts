import type { Edit } from "../../data/change/edit.ts";
import type { Path } from "../../data/path/path.ts";
import { readBody } from "../../data/read/body.ts";
import { JsonReader } from "../../data/read/json_reader.ts";
import type { Slot } from "../../data/tree/slot.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { Source } from "../../diagnostics/source.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import { JsonScanner } from "../../json/scanner.ts";
import { encodeText } from "../../text/utf8.ts";
import { readTopNode, refuse } from "../grammar.ts";
import type { Context } from "../message.ts";
import { toIetfJson } from "./plain_json.ts";

/** Reads a `jsonIetfVal`, or with `isPlain` a `jsonVal`, as what stands at a path. */
export function readJson(
  context: Context,
  path: Path,
  bytes: Uint8Array,
  isPlain: boolean,
): Pick<Edit, "node" | "list"> | undefined {
  const { builder } = context;
  const slot = path.at(-1)?.slot;
  try {
    const strict = isPlain ? strictForm(bytes, slot ?? builder.root.slot) : bytes;
    const reader = new JsonReader(scannerOf(strict), builder);
    // Where its own name could be that of something in it, gNMI means the latter.
    const isInside = slot && (slot.kind.startsWith("any") || slot.named(slot.name).length > 0);
    const body = slot && readBody(reader, path, isInside ? "children" : undefined);
    if (!body) reader.children((name) => readTopNode({ ...context, reader }, name));
    reader.end();
    if (!body) return { node: builder.root };
    const node = body.isInside || body.list ? body.parent : body.nodes[0];
    return node && { node, list: body.list };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    refuse(context, { offset: 0 }, `the JSON in this value is malformed: ${error.message}`);
  }
}

function scannerOf(bytes: Uint8Array): JsonScanner {
  const scanner = new JsonScanner(new Source("", () => bytes), new Reporter());
  scanner.take(bytes);
  return scanner;
}

/** What has a member twice, or more after its end, stays as it is, so that the reader refuses it. */
function strictForm(bytes: Uint8Array, slot: Slot): Uint8Array {
  const scanner = scannerOf(bytes);
  let hasTwin = false;
  scanner.onDuplicate = () => hasTwin = true;
  const json = scanner.value();
  scanner.peek();
  return hasTwin || scanner.at < scanner.length ? bytes : encodeText(toIetfJson(json, slot));
}
