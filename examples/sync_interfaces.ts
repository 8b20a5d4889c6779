// Pulls a device's models, generates their types, and makes its interfaces the ones below.
//
//   deno run -A examples/sync_interfaces.ts ssh -p 830 -s admin@192.0.2.1 netconf
//
// It deletes every other interface, so point it at a device that you can spare.

import { formatChanges, netconf, paths } from "../client.ts";
import type { Schema } from "../mod.ts";

const wanted = {
  interface: [
    { name: "eth0", type: "iana-if-type:ethernetCsmacd", description: "uplink" },
    { name: "lo", type: "iana-if-type:softwareLoopback" },
  ],
};

async function yangtype(...args: string[]): Promise<void> {
  const cli = import.meta.resolve("../cli.ts");
  const command = new Deno.Command(Deno.execPath(), { args: ["run", "-A", cli, ...args] });
  const { code } = await command.spawn().status;
  if (code !== 0) Deno.exit(code);
}

await yangtype("pull", "-o", "out/models", "--", ...Deno.args);
await yangtype(
  "gen",
  "--client",
  "-o",
  "out",
  "-p",
  "out/models",
  "-Y",
  "out/models/yang-library.json",
);

// A program that is written after `gen` imports this file at its top, and so has the types.
const { model } = await import(`file://${Deno.cwd()}/out/model.gen.ts`);
const { interfaces } = paths(model as Schema);

const [program, ...args] = Deno.args;
const child = new Deno.Command(program!, { args, stdin: "piped", stdout: "piped" }).spawn();
await using device = await netconf(model as Schema, {
  readable: child.stdout,
  writable: child.stdin,
});

const changes = await device.plan(interfaces!, wanted);
console.log(formatChanges(changes));
await device.apply(changes);
console.log(`${(await device.plan(interfaces!, wanted)).length} changes are left`);
