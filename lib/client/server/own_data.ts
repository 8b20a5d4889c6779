import type { DataNode } from "../../data/tree/data_node.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { inputOf } from "../../documents/input.ts";
import { parseDocument } from "../../documents/parse.ts";
import type { Module } from "../../modules/unit.ts";
import { modulesInPath } from "../../schema/build/tree.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import { digest } from "./http/digest.ts";
import {
  DATASTORES,
  ietfNamespace,
  LIBRARY,
  ownSchema,
  RESTCONF_MONITORING,
} from "./own_models.ts";

// What a device says of itself.

const NMDA_LIBRARY = "2019-01-04";

const CAPABILITIES = [
  "defaults:1.0?basic-mode=explicit",
  "with-defaults:1.0",
  "depth:1.0",
  "fields:1.0",
  "filter:1.0",
  "yang-patch:1.0",
];

interface Revised {
  readonly name: string;
  readonly revision: string | undefined;
}

interface Listed extends Revised {
  readonly namespace: string;
  readonly isImplemented: boolean;
  readonly feature: readonly string[];
  readonly deviation: readonly Revised[];
  readonly submodule: readonly Revised[];
}

export function libraryVersion({ tree }: CompiledSchema): string {
  return tree.chosen(LIBRARY)?.revision ?? NMDA_LIBRARY;
}

function revised({ name, revision }: Revised): Revised {
  return { name, revision };
}

function listModules(schema: CompiledSchema): Listed[] {
  const { implemented, workspace: { set, types } } = schema;
  const targets = [...implemented].map((module) =>
    [
      module,
      new Set(module.all("deviation").flatMap((each) => modulesInPath(each).slice(-1))),
    ] as const
  );
  const own = new Map([[LIBRARY, libraryVersion(schema)], [RESTCONF_MONITORING, "2017-01-26"]]);
  if (libraryVersion(schema) >= NMDA_LIBRARY) own.set(DATASTORES, "2018-02-14");
  const listed = (module: Module): Listed => ({
    ...revised(module),
    namespace: schemaNamespace(module),
    isImplemented: implemented.has(module) ||
      (own.has(module.name) && schema.tree.chosen(module.name) === module),
    feature: module.all("feature").filter((each) => types.features.isEnabled(each))
      .map(({ argument }) => argument),
    deviation: targets.filter(([, each]) => each.has(module)).map(([by]) => revised(by)),
    submodule: module.units.slice(1).map(revised),
  });
  const added = [...own].filter(([name]) => !schema.tree.chosen(name)).map(([name, revision]) => (
    { name, revision, namespace: ietfNamespace(name), isImplemented: true }
  ));
  return [
    ...set.modules.filter(({ name }) => name !== "").map(listed),
    ...added.map((each) => ({ ...each, feature: [], deviation: [], submodule: [] })),
  ];
}

function schemaNamespace({ name, namespace }: Module): string {
  return namespace ?? `urn:${name}`;
}

/** RFC 7895. A revision is a key there, and empty where there is none. */
function modulesState(modules: readonly Listed[], id: string): object {
  const keyed = ({ name, revision = "" }: Revised): Revised => ({ name, revision });
  return {
    "module-set-id": id,
    module: modules.map((each) => ({
      ...keyed(each),
      namespace: each.namespace,
      feature: each.feature,
      deviation: each.deviation.map(keyed),
      "conformance-type": each.isImplemented ? "implement" : "import",
      submodule: each.submodule.map(keyed),
    })),
  };
}

/** RFC 8525 */
function yangLibrary(modules: readonly Listed[], id: string): object {
  const name = "all";
  const module = modules.filter((each) => each.isImplemented).map((each) => (
    { ...each, isImplemented: undefined, deviation: each.deviation.map((by) => by.name) }
  ));
  const imports = modules.filter((each) => !each.isImplemented).map(
    ({ name, revision = "", namespace, submodule }) => ({ name, revision, namespace, submodule }),
  );
  return {
    "module-set": [{ name, module, "import-only-module": imports }],
    schema: [{ name, "module-set": [name] }],
    datastore: ["running", "intended", "operational"]
      .map((each) => ({ name: `${DATASTORES}:${each}`, schema: name })),
    "content-id": id,
  };
}

function treeOf(document: object): DataNode {
  const options = { schema: ownSchema(), type: "get", ignoreUnknown: false } as const;
  return parseDocument(inputOf("<device>", document), options, new Reporter())!.builder.root;
}

/** The YANG library and `restconf-state`, whose locations begin with `origin`. */
export function ownState(
  schema: CompiledSchema,
  streams: readonly string[],
  origin: string,
): DataNode {
  const modules = listModules(schema);
  const id = digest(JSON.stringify(modules));
  const stream = streams.map((name) => ({
    name,
    "replay-support": false,
    access: ["xml", "json"].map((encoding) => ({
      encoding,
      location: `${origin}/streams/${encodeURIComponent(name)}${
        encoding === "json" ? "/json" : ""
      }`,
    })),
  }));
  const capability = CAPABILITIES.map((each) => `urn:ietf:params:restconf:capability:${each}`);
  return treeOf({
    [`${LIBRARY}:yang-library`]: libraryVersion(schema) >= NMDA_LIBRARY
      ? yangLibrary(modules, id)
      : undefined,
    [`${LIBRARY}:modules-state`]: modulesState(modules, id),
    [`${RESTCONF_MONITORING}:restconf-state`]: {
      capabilities: { capability },
      streams: { stream },
    },
  });
}

/** RFC 8040 §3.3 */
export function apiResource(schema: CompiledSchema): DataNode {
  const restconf = { data: {}, operations: {}, "yang-library-version": libraryVersion(schema) };
  return treeOf({ "ietf-restconf:restconf": restconf }).first!;
}
