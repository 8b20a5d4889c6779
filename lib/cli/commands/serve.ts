import type { Command } from "../command.ts";

export const SERVE: Command = {
  name: "serve",
  summary: "Run a mock RESTCONF device, for development",
  operands: "INPUT...",
  options: [
    { name: "port", value: "N", help: "Listen on this port; 8080 by default, and 0 for any" },
    { name: "host", value: "HOST", help: "Listen on this address; 127.0.0.1 by default" },
    {
      name: "datastore",
      value: "FILE",
      help: "Start with this configuration and state; FILE is never written",
    },
    {
      name: "allow-origin",
      value: "ORIGIN",
      help: "Let pages of this origin use the device; repeatable",
    },
    { name: "allow-host", value: "NAME", help: "Answer under this host name too; repeatable" },
  ],
  examples: [
    "--datastore start.json models/",
    "--port 0 --allow-origin http://localhost:5173 models/",
  ],

  // The general help loads every command, and should not load a server.
  execute: async (args, start) => await (await import("../serve_device.ts")).serve(args, start),
};
