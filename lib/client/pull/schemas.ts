import { YangError } from "../../diagnostics/error.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { label, type Unit } from "../../modules/unit.ts";
import { UnitReader } from "../../modules/unit_reader.ts";
import { revisionOf, whyNoName } from "../../schema/platform/platform.ts";
import { sourceOf, textInput } from "../../text/input.ts";
import { leaf } from "../netconf/operations.ts";
import { type Asker, isRefusal, MONITORING, type Wanted } from "./inventory.ts";

export interface Receiver {
  progress(done: number, total: number, name: string): void;
  /** The name is made of an identifier and a date, so it can lead into no other folder. */
  file(name: string, text: string): void;
  refused(name: string, reason: string): void;
}

function headerOf(text: string): Unit | undefined {
  const input = textInput("", text);
  const options = { isInput: false, whole: false, onHeader: () => false };
  const reader = new UnitReader(sourceOf(input), new Reporter(), options);
  reader.readAll(input);
  return reader.units[0];
}

/** RFC 6022 §3.1 */
async function getSchema(device: Asker, wanted: Wanted): Promise<{ text: string; unit: Unit }> {
  const parameters = leaf("identifier", wanted.name) + leaf("version", wanted.version) +
    leaf("format", "yang");
  const reply = await device.ask(`<get-schema ${MONITORING}>${parameters}</get-schema>`);
  const text = `${reply.children.find(({ name }) => name === "data")?.text ?? ""}\n`;
  const unit = headerOf(text);
  if (unit?.name === wanted.name) return { text, unit };
  const found = unit?.name ? `the module ${quote(unit.name)}` : "no YANG module";
  throw new YangError("invalid-reply", `the device sent ${found} in its place`);
}

function linksOf({ root }: Unit): Wanted[] {
  return [...root.all("import"), ...root.all("include")]
    .map((link) => ({ name: link.argument, version: link.value("revision-date") }))
    .filter(({ name, version }) => !whyNoName(name) && (!version || revisionOf(version, () => {})));
}

/** Fetches what is listed, and what that imports and includes. A refusal stops nothing. */
export async function fetchSchemas(
  device: Asker,
  listed: readonly Wanted[],
  receiver: Receiver,
): Promise<void> {
  const queue: Wanted[] = [];
  const known = new Set<string>();
  const labelOf = ({ name, version }: Wanted): string => label({ name, revision: version });
  function add(wanted: Wanted): void {
    // With no version, any will do.
    if (!known.has(labelOf(wanted))) queue.push(wanted);
    known.add(labelOf(wanted)).add(wanted.name);
  }
  listed.filter(({ version }) => version).forEach(add);
  listed.forEach(add);
  for (const [done, wanted] of queue.entries()) {
    receiver.progress(done, queue.length, wanted.name);
    try {
      const { text, unit } = await getSchema(device, wanted);
      known.add(label(unit));
      receiver.file(`${label(unit)}.yang`, text);
      linksOf(unit).forEach(add);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      receiver.refused(labelOf(wanted), error.message);
    }
  }
}
