import { MAX_DATA_BYTES, mebibytes } from "../../diagnostics/limits.ts";
import { openInput } from "../../host/inputs.ts";
import { IoError } from "../../host/io_error.ts";
import { CompiledSchema } from "../../schema/compile.ts";
import { type Arguments, type Option, UsageError } from "../arguments.ts";
import type { Run } from "../run.ts";
import { load, type LoadOptions, preparePlatforms } from "./load.ts";

export const MOUNT: Option = {
  name: "mount",
  short: "x",
  value: "FILE",
  help: "Mount the modules of this YANG library, as its schema-mounts says",
};

let mounting: typeof import("../../schema/mount/attach.ts") | undefined;

/** Loads the code for --mount, which other runs should not pay for. */
export async function prepareMount(args: Arguments): Promise<void> {
  if (!args.has("mount")) return;
  await preparePlatforms();
  mounting ??= await import("../../schema/mount/attach.ts");
}

/** Mounts what --mount describes, if it is given. Its modules are looked for as the parent's are. */
export function loadMounted(
  parent: CompiledSchema,
  args: Arguments,
  run: Run,
  options: LoadOptions,
): CompiledSchema | undefined {
  const [path, second] = args.all("mount");
  if (path === undefined) return undefined;
  if (second !== undefined) throw new UsageError("give --mount only once");
  const { name, whole } = openInput(path, MAX_DATA_BYTES);
  if (!whole) throw new IoError(`cannot read ${name}: it is over ${mebibytes(MAX_DATA_BYTES)}`);
  const lazy = options.outline ?? false;
  return mounting!.attachMounts(parent, {
    file: name,
    bytes: whole(),
    datastore: ["config", "edit"].includes(args.value("type") ?? "") ? "running" : "operational",
    compile: (platform) => new CompiledSchema(load(args, run, { ...options, platform }), { lazy }),
  });
}
