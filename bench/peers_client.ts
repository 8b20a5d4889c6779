import { paths, restconf } from "../client.ts";
import { directoryResolver } from "../fs.ts";
import { compileSchema, validate } from "../mod.ts";
import { bestTimes } from "./measure.ts";

const COUNT = 100_000;
const CHUNK_BYTES = 64 * 1024;

/** A stream, since a response would copy an array. */
function responseOf(bytes: Uint8Array, size: number): Response {
  function* chunks(): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return new Response(ReadableStream.from(chunks()));
}

/** The whole of a `get` over RESTCONF, from the reply's bytes to the decoded value. */
export async function compareClient(shared: string): Promise<void> {
  const ietf = `${shared}/corpus/ietf`;
  const models = [
    `${ietf}/ietf-interfaces@2018-02-20.yang`,
    `${ietf}/ietf-ip@2018-02-22.yang`,
    `${shared}/walkthrough/iana-if-type.yang`,
  ];
  const schema = compileSchema(models.map((path) => Deno.readTextFileSync(path)), {
    resolve: directoryResolver(ietf),
  });
  const maker = new Deno.Command("node", { args: [`${shared}/make-interfaces.mjs`, `${COUNT}`] });
  const json = maker.outputSync().stdout;
  function validated(bytes: Uint8Array) {
    const result = validate(schema, bytes, { type: "config" });
    if (!result.ok) throw new Error(result.diagnostics[0]!.message);
    return result.document;
  }
  const xml = new TextEncoder().encode(validated(json).format("xml"));
  async function get(bytes: Uint8Array, size: number): Promise<void> {
    const url = "https://device.test/restconf";
    const device = restconf(schema, { url, fetch: () => responseOf(bytes, size) });
    const value = await device.get(paths(schema).interfaces!) as { interface: unknown[] };
    if (value.interface.length !== COUNT) throw new Error("entries are missing");
  }
  for (const [name, bytes] of [["JSON", json], ["XML", xml]] as const) {
    // `validate` is handed one array. From a socket, the client also has to join the pieces.
    const [checked, whole, pieces] = await bestTimes(
      [() => validated(bytes), () => get(bytes, bytes.length), () => get(bytes, CHUNK_BYTES)],
      5,
    );
    const ratio = (ms: number): string => (ms / checked!).toFixed(2);
    console.log(
      `  ${name}: ${whole!.toFixed(0)} ms against ${checked!.toFixed(0)} ms: ` +
        `${ratio(whole!)} times its time, and ${ratio(pieces!)} in pieces of 64 KiB`,
    );
  }
}
