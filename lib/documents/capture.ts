import { Reporter } from "../diagnostics/reporter.ts";
import { Source } from "../diagnostics/source.ts";
import { Deframer, type Frame, FramingError } from "../protocol/netconf/framing.ts";
import { decodeText } from "../text/utf8.ts";
import { XmlTokenizer } from "../xml/tokenizer.ts";
import type { DataInput } from "./input.ts";

/** Room for the first tag, which a device may fill with namespaces. */
const HEAD_BYTES = 64 * 1024;
const STARTS_CHUNK = /^\s*#\d+\r?\n/;

/** A tokenizer at the outermost element of a message, if it starts with one. */
function outerElementOf(bytes: Uint8Array): XmlTokenizer | undefined {
  const xml = new XmlTokenizer(new Source("", () => bytes), new Reporter());
  xml.take(bytes.subarray(0, HEAD_BYTES));
  return xml.next() === "open" ? xml : undefined;
}

/** The local name of a message's outermost element. */
export function outerNameOf({ bytes }: Pick<DataInput, "bytes">): string | undefined {
  return outerElementOf(bytes)?.name.local;
}

export function messageIdOf({ bytes }: Pick<DataInput, "bytes">): string | undefined {
  return outerElementOf(bytes)?.attributeNamed("message-id");
}

function isComment(bytes: Uint8Array): boolean {
  if (bytes.length > HEAD_BYTES) return false;
  return /^(\s*<!--((?!-->)[^])*-->)+\s*$/.test(decodeText(bytes, 0, bytes.length));
}

/** The messages of a NETCONF session's bytes. Anything else is one message. */
export function messagesIn(input: DataInput, reporter: Reporter): DataInput[] {
  const { name, bytes } = input;
  const head = decodeText(bytes, 0, Math.min(bytes.length, 1024));
  const isXml = /^\s*</.test(head);
  const isCapture = isXml
    ? /^(hello|rpc|rpc-reply|notification)$/.test(outerNameOf(input) ?? "")
    : STARTS_CHUNK.test(head);
  if (!isCapture) return [input];
  const deframer = new Deframer("either");
  deframer.push(bytes);
  const frames: Frame[] = [];
  try {
    for (let frame; (frame = deframer.next());) frames.push(frame);
    if (isXml && frames.length === 0) return [input];
    const last = deframer.last();
    // Junos ends a session with a comment.
    if (last && !isComment(last.bytes)) frames.push(last);
  } catch (error) {
    if (!(error instanceof FramingError)) throw error;
    const at = { source: new Source(name, () => bytes), offset: error.offset };
    reporter.error(at, "xml", `bad NETCONF framing: ${error.message}`, {
      errorTag: "malformed-message",
    });
  }
  return frames.map((frame) => {
    const source = new Source(name);
    source.extractedFrom(bytes, frame.original);
    return { name, bytes: frame.bytes, source };
  });
}
