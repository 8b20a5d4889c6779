import type { Reporter } from "../../diagnostics/reporter.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import type { CompiledSchema } from "../compile.ts";
import { descendants, type PlainNode, readPlainTree } from "../platform/plain_tree.ts";
import type { Platform } from "../platform/platform.ts";
import { platformOfTree } from "../platform/read.ts";
import type { Datastore } from "../platform/yang_library.ts";
import { mountsOf } from "./mounts.ts";
import { MountsReader } from "./schema_mounts.ts";

export interface MountOptions {
  readonly file: string;
  /** A YANG library and `schema-mounts`, in UTF-8. */
  readonly bytes: Uint8Array;
  readonly datastore?: Datastore | undefined;
  readonly compile: (platform: Platform) => CompiledSchema;
}

/** Mounts what a file describes, and returns that. The file's faults go to the parent's reporter. */
export function attachMounts(
  parent: CompiledSchema,
  { file, bytes, datastore, compile }: MountOptions,
): CompiledSchema | undefined {
  const { reporter } = parent.workspace;
  const root = readPlainTree(file, bytes, reporter);
  const top = root && findMounts(root, reporter);
  const platform = top && platformOfTree(root, reporter, datastore);
  if (!platform) return undefined;
  const schema = compile(platform);
  const modules = [parent, schema].flatMap(({ workspace }) => workspace.set.modules);
  const entries = new MountsReader(modules, reporter).read(top);
  const points = new Map([...entries].map(([key, entry]) => [key, { ...entry, schema }]));
  for (const each of [parent, schema]) mountsOf.set(each, { schema, points });
  return schema;
}

function findMounts(root: PlainNode, reporter: Reporter): PlainNode | undefined {
  const nodes = descendants(root);
  for (const name of ["yang-library", "modules-state", "schema-mounts"]) {
    const [, second] = nodes.filter((node) => node.name === name);
    // In a whole datastore, the first library is the parent's own.
    const message = `this is a second "${name}"; give only one, for what is mounted`;
    if (second) return void reporter.error(second, "bad-library", message);
  }
  const top = nodes.find(({ name }) => name === "schema-mounts");
  if (top) return top;
  const near = nodes.find(({ name }) => suggest(name, ["schema-mounts"]));
  const message = 'expected "schema-mounts" beside the library, to say where that is mounted';
  reporter.error(near ?? root, "bad-library", message);
}
