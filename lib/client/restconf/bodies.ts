import { Builder } from "../../data/read/builder.ts";
import type { Name } from "../../data/read/names.ts";
import type { DataSchema } from "../../data/tree/data_schema.ts";
import { Faults } from "../../data/tree/faults.ts";
import { RESTCONF, YANG_PATCH } from "../../data/tree/namespaces.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { Source } from "../../diagnostics/source.ts";
import { Unreadable } from "../../diagnostics/unreadable.ts";
import { inputOf } from "../../documents/input.ts";
import { readerFor } from "../../documents/parse.ts";
import { readError } from "../../protocol/errors.ts";
import { isOf } from "../../protocol/grammar.ts";
import { type Context, Message, type ProtocolError } from "../../protocol/message.ts";

// The bodies that are RESTCONF's own, and not of the models. Devices are loose with them, so all
// that is not asked for is passed over.

type Readers = Readonly<Record<string, (name: Name) => unknown>>;

/** Reads as much of a body as `read` asks for, or as is well-formed. */
function skim(bytes: Uint8Array, schema: DataSchema, read: (context: Context) => void): void {
  const input = inputOf("<reply>", bytes);
  const source = new Source(input.name, () => input.bytes);
  const builder = new Builder({
    schema,
    faults: new Faults(),
    type: undefined,
    ignoreUnknown: true,
  });
  try {
    const reader = readerFor(input, source, builder, new Reporter());
    read({ reader, builder, message: new Message(), request: undefined, at: [] });
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
}

function pick({ reader }: Context, readers: Readers): void {
  reader.children((name) =>
    Object.hasOwn(readers, name.name) ? readers[name.name]!(name) : reader.content()
  );
}

function textOf({ reader }: Context): string {
  return reader.text()?.trim() ?? "";
}

/** What a body is, from a look at its start. */
export interface Outline {
  /** Its first name. */
  first?: Name | undefined;
  isPatchStatus?: boolean;
  /** Whether that status has an `ok`. */
  isOk?: boolean;
  errors: readonly ProtocolError[];
}

/** The errors are those of RFC 8040 §7.1, or of a `yang-patch-status` (RFC 8072 §2.3). */
export function outlineOf(bytes: Uint8Array, schema: DataSchema): Outline {
  const outline: Outline = { errors: [] };
  skim(bytes, schema, (context) => {
    const { reader, message } = context;
    const first = outline.first = reader.peek();
    outline.errors = message.errors;
    if (!first || !isOf(context, first, RESTCONF, YANG_PATCH)) return;
    outline.isPatchStatus = first.name === "yang-patch-status";
    const readers: Readers = {
      errors: () => pick(context, readers),
      error(name) {
        // Some devices leave out the array around a single error.
        if (reader.isBare) reader.entries(() => readError(context, name));
        else readError(context, name);
      },
      ok() {
        outline.isOk = true;
        reader.content();
      },
      "yang-patch-status": () => pick(context, readers),
      "edit-status": () => pick(context, readers),
      edit: () => reader.entries(() => pick(context, readers)),
    };
    if (outline.isPatchStatus || first.name === "errors") pick(context, readers);
  });
  return outline;
}

/** The link to the root in host-meta (RFC 8040 §3.1). */
export function rootIn(bytes: Uint8Array, schema: DataSchema): string | undefined {
  let href: string | undefined;
  skim(bytes, schema, (context) => {
    const { reader } = context;
    function readLink(): void {
      if (reader.attribute("rel") === "restconf") href ??= reader.attribute("href");
      reader.content();
    }
    pick(context, { XRD: () => pick(context, { Link: readLink }) });
  });
  return href;
}

/** Some devices wrap a resource in its ancestors. */
export const STREAM_HOLDERS: readonly string[] = ["restconf-state", "streams"];

export interface EventStream {
  name: string;
  /** By encoding. */
  readonly locations: Map<string, string>;
}

/** The `streams` of ietf-restconf-monitoring (RFC 8040 §6.2), which the model need not have. */
export function streamsIn(bytes: Uint8Array, schema: DataSchema): EventStream[] {
  const streams: EventStream[] = [];
  skim(bytes, schema, (context) => {
    const { reader } = context;
    function readAccess({ locations }: EventStream): void {
      let [encoding, location] = ["", ""];
      pick(context, {
        encoding: () => encoding = textOf(context),
        location: () => location = textOf(context),
      });
      if (location) locations.set(encoding, location);
    }
    function readStream(): void {
      const stream: EventStream = { name: "", locations: new Map() };
      pick(context, {
        name: () => stream.name = textOf(context),
        access: () => reader.entries(() => readAccess(stream)),
      });
      streams.push(stream);
    }
    const readers: Record<string, () => void> = { stream: () => reader.entries(readStream) };
    for (const name of STREAM_HOLDERS) readers[name] = () => pick(context, readers);
    pick(context, readers);
  });
  return streams;
}
