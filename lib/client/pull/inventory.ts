import { YangError } from "../../diagnostics/error.ts";
import { quote } from "../../diagnostics/excerpt.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { platformOfCapabilities } from "../../schema/platform/hello.ts";
import { childrenNamed, descendants, type PlainNode } from "../../schema/platform/plain_tree.ts";
import {
  type PlatformModule,
  revisionOf,
  settleModules,
  whyNoName,
} from "../../schema/platform/platform.ts";
import { platformOfTree } from "../../schema/platform/read.ts";
import { DeviceError } from "../device/error.ts";
import type { Capabilities } from "../netconf/capabilities.ts";

// Which modules a device has. Each of the three places that say so is incomplete on some devices.

export const MONITORING = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring"';
const LIBRARY = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-library"';

export interface Asker {
  readonly capabilities: Capabilities;
  /** Returns the `rpc-reply`, or throws the device's refusal. */
  ask(operation: string): Promise<PlainNode>;
  /** Told of what is left out for a fault of the device's. */
  warn(message: string): void;
}

/** A module or submodule as `get-schema` names it. */
export interface Wanted {
  readonly name: string;
  readonly version: string | undefined;
}

export interface Inventory {
  readonly modules: readonly PlatformModule[];
  readonly wanted: readonly Wanted[];
}

/** Whether the session can go on after this error. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof DeviceError ||
    (error instanceof YangError && error.code === "invalid-reply");
}

async function stateOf(
  device: Asker,
  what: string,
  filter: string,
): Promise<PlainNode | undefined> {
  try {
    return await device.ask(`<get><filter type="subtree">${filter}</filter></get>`);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    device.warn(`cannot read the device's ${what}: ${error.message}`);
  }
}

/** RFC 8525, or else RFC 7895. */
async function libraryModules(device: Asker): Promise<readonly PlatformModule[]> {
  const { capabilities } = device;
  const isListed = capabilities.uris.some((uri) => uri.includes("module=ietf-yang-library"));
  if (!isListed && !capabilities.has("yang-library")) return [];
  const tops = [...capabilities.hasNmda ? ["yang-library"] : [], "modules-state"];
  for (const top of tops) {
    const reply = await stateOf(device, top, `<${top} ${LIBRARY}/>`);
    if (!reply) continue;
    const reporter = new Reporter();
    const platform = platformOfTree(reply, reporter);
    for (const { message } of reporter.sorted()) device.warn(`in the device's ${top}: ${message}`);
    if (platform) return platform.modules;
  }
  device.warn("the <hello> is used for want of a YANG library, and may lack modules of YANG 1.1");
  return [];
}

/** RFC 6022 §2.1.3 */
async function listedSchemas(device: Asker): Promise<(Wanted & { namespace: string })[]> {
  const filter = `<netconf-state ${MONITORING}><schemas/></netconf-state>`;
  const reply = await stateOf(device, "list of schemas", filter);
  return (reply ? descendants(reply) : []).filter(({ name }) => name === "schema").flatMap(
    (schema) => {
      const text = (leaf: string): string => childrenNamed(schema, leaf)[0]?.text ?? "";
      const name = text("identifier");
      if (!/(^|:)yang$/.test(text("format"))) return [];
      const why = whyNoName(name);
      if (why) device.warn(`the schema ${quote(name)} is left out, as its name ${why}`);
      return why
        ? []
        : { name, version: text("version") || undefined, namespace: text("namespace") };
    },
  );
}

export async function inventoryOf(device: Asker): Promise<Inventory> {
  const library = await libraryModules(device);
  const { modules: announced } = platformOfCapabilities(device.capabilities.uris, {
    onFault: (_, message) => device.warn(`a capability is left out: ${message}`),
  });
  const schemas = await listedSchemas(device);
  const names = new Set(
    library.flatMap((each) => [each, ...each.submodules]).map(({ name }) => name),
  );
  const modules = [...library, ...announced.filter(({ name }) => !names.has(name))];
  const wanted = modules.flatMap((module) => [module, ...module.submodules])
    .map(({ name, revision }) => ({ name, version: revision }));
  if (modules.length > 0) return { modules, wanted: [...schemas, ...wanted] };
  const all = schemas.map(({ name, version = "", namespace }) => ({
    name,
    revision: revisionOf(version, () => {}),
    namespace: namespace || undefined,
    features: [],
    deviations: [],
    submodules: [],
    isImportOnly: false,
  }));
  if (all.length > 0) device.warn("the device announces no module, so all its schemas are listed");
  return { modules: settleModules(all), wanted: schemas };
}
