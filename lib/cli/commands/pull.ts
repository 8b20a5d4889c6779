import { DEFAULT_TIMEOUT, within } from "../../client/device/deadline.ts";
import { Channel, GRACE } from "../../client/netconf/channel.ts";
import { plainMessage, requireSuccess } from "../../client/netconf/outcome.ts";
import { type Asker, inventoryOf } from "../../client/pull/inventory.ts";
import { libraryFile } from "../../client/pull/library_file.ts";
import { fetchSchemas } from "../../client/pull/schemas.ts";
import { YangError } from "../../diagnostics/error.ts";
import { IoError, orNothing } from "../../host/io_error.ts";
import { writeFiles } from "../../host/output.ts";
import { join } from "../../host/paths.ts";
import { type Child, spawn } from "../../host/spawn.ts";
import { type Arguments, UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import { count, type Run } from "../run.ts";

const LIBRARY_FILE = "yang-library.json";

export const PULL: Command = {
  name: "pull",
  summary: "Fetch a NETCONF device's modules and YANG library",
  operands: "-o DIR -- COMMAND...",
  operandHelp: "COMMAND is run with no shell, and speaks NETCONF on its standard input and output.",
  options: [
    { name: "out", short: "o", value: "DIR", help: `Write the modules and ${LIBRARY_FILE} here` },
    { name: "timeout", value: "SECONDS", help: "Wait this long for each reply; 60 by default" },
  ],
  examples: ["-o models -- ssh -p 830 -s admin@192.0.2.1 netconf"],
  async execute(args, start) {
    const [folder, timeout] = [args.value("out"), timeoutOf(args)];
    if (!folder) throw new UsageError("give a folder with -o");
    if (!args.operands[0]) {
      throw new UsageError("give the command that reaches the device after --");
    }
    // A folder that cannot be made is told of before anyone types a password.
    writeFiles(folder, []);
    const child = await spawn(args.operands);
    let channel: Channel | undefined;
    try {
      channel = await Channel.open(child, timeout);
      const run = start();
      return await pull(askerOf(channel, timeout, run), folder, run);
    } catch (error) {
      if (!(error instanceof YangError)) throw error;
      const status = error.code === "connection" && await statusOf(child);
      const ending = status ? ` (${args.operands[0]} ended with status ${status})` : "";
      throw new IoError(error.message + ending);
    } finally {
      await channel?.close();
      if (!channel || await statusOf(child) === undefined) orNothing(child.kill);
    }
  },
};

function timeoutOf(args: Arguments): number {
  const text = args.value("timeout");
  const timeout = text === undefined ? DEFAULT_TIMEOUT : Number(text) * 1000;
  if (timeout > 0) return timeout;
  throw new UsageError(`--timeout takes a number of seconds above zero, not "${text}"`);
}

/** Undefined for a program that does not end by itself. */
function statusOf(child: Child): Promise<number | undefined> {
  return within(GRACE, [], () => child.exited).catch(() => undefined);
}

function askerOf(channel: Channel, timeout: number, run: Run): Asker {
  return {
    capabilities: channel.capabilities,
    async ask(operation) {
      const bytes = await within(timeout, [], (signal) => channel.request(operation, signal));
      requireSuccess(bytes);
      return plainMessage(bytes);
    },
    warn: (message) => run.say(`warning: ${message}`),
  };
}

async function pull(device: Asker, folder: string, run: Run): Promise<number> {
  const { modules, wanted } = await inventoryOf(device);
  if (modules.length === 0) {
    run.say("the device names no module");
    return run.finish([], true);
  }
  const written = new Set<string>();
  let refused = 0;
  await fetchSchemas(device, wanted, {
    progress: (done, total, name) => run.progress.show(`${done} of ${total}: ${name}`),
    file: (path, text) =>
      run.attempt(() => {
        writeFiles(folder, [{ path, text }]);
        written.add(path);
      }),
    refused(name, reason) {
      refused++;
      run.say(`cannot fetch ${name}: ${reason}`);
    },
  }).finally(() => run.progress.clear());
  // It comes last, so that a pull that was cut short does not look whole.
  writeFiles(folder, [{ path: LIBRARY_FILE, text: libraryFile(modules) }]);
  const facts = [`wrote ${count(written.size, "module")} and ${join(folder, LIBRARY_FILE)}`];
  return run.finish(refused > 0 ? [...facts, `${refused} not fetched`] : facts, refused > 0);
}
