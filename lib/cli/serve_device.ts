import { Naming } from "../client/model/members.ts";
import { guarded, isLoopback } from "../client/server/http/guard.ts";
import { serverOf } from "../client/server/server.ts";
import { Store } from "../client/server/store.ts";
import { Reporter } from "../diagnostics/reporter.ts";
import { orNothing } from "../host/io_error.ts";
import { listen } from "../host/listen.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import { loadModels, readData, showWork } from "./data.ts";
import type { Run } from "./run.ts";

const MAX_PORT = 65535;
/** Where a device that listens on every address is found. */
const WILDCARDS = new Map([["0.0.0.0", "127.0.0.1"], ["[::]", "[::1]"]]);

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new UsageError(`--port takes a number from 0 to ${MAX_PORT}, not "${text}"`);
}

/** A host as a URL has it. */
function hostOf(option: string, text: string): string {
  const host = /^[^[]*:/.test(text) ? `[${text}]` : text;
  const url = /^([\w.-]+|\[.*\])$/.test(host) && orNothing(() => new URL(`http://${host}`));
  if (url) return url.hostname;
  throw new UsageError(`--${option} takes a name or an address with no port, not "${text}"`);
}

function originOf(text: string): string {
  if (text === "*") return text;
  const url = orNothing(() => new URL(text));
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new UsageError(`--allow-origin takes such as http://localhost:5173 or "*", not "${text}"`);
}

/** Returns only if the device cannot start. */
export async function serve(args: Arguments, start: () => Run): Promise<number> {
  const port = portOf(args.value("port") ?? "8080");
  const host = hostOf("host", args.value("host") ?? "127.0.0.1");
  const admitted = {
    hosts: [host, ...args.all("allow-host").map((name) => hostOf("allow-host", name))],
    anyAddress: !isLoopback(host),
    origins: args.all("allow-origin").map(originOf),
  };
  const run = start();
  const file = args.value("datastore");
  const input = file === undefined ? undefined : readData(file);
  const models = loadModels(args, run, args.operands);
  if (!models) return run.finish([], true);
  const { reader: { schema }, report } = models;
  const reporter = new Reporter();
  if (input) showWork(run, "reading", [input]);
  const store = input ? Store.read(schema, input, reporter) : new Store(schema);
  if (input) report.document(reporter, input.name);
  report.finish();
  const status = run.finish([], !store);
  if (!store || status !== 0) return status;

  const server = serverOf({ schema, naming: new Naming(schema.root) }, store, {});
  const bound = await listen(host, port, {
    answer: guarded(server, schema, admitted),
    log: (method, path, status) => run.say(`${method} ${path} ${status}`),
  });
  if (!isLoopback(host)) run.say("whoever can reach this port can read and change the data");
  run.out.line(`http://${WILDCARDS.get(host) ?? host}:${bound}`);
  run.out.flush();
  return await new Promise(() => {});
}
