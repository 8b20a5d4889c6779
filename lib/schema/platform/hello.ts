import { quote } from "../../diagnostics/excerpt.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { label } from "../../modules/unit.ts";
import {
  type Platform,
  type PlatformModule,
  revisionOf,
  settleModules,
  whyNoName,
} from "./platform.ts";

// RFC 6020 §5.6.4: namespace-uri "?" module= revision= features= deviations=, joined by "&".

const PARAMETERS = ["module", "revision", "features", "deviations"];
/** The capabilities of RFC 6241 §8, which are the features of ietf-netconf. */
const BASE_CAPABILITY =
  /^urn:ietf:params:netconf:capability:(writable-running|candidate|confirmed-commit|rollback-on-error|validate|startup|url|xpath):/;

export interface CapabilityListener {
  /** A malformed capability, by its index. It is left out. */
  readonly onFault?: (index: number, message: string) => void;
  readonly onDoubt?: (index: number, message: string) => void;
  readonly onModule?: (index: number, module: PlatformModule) => void;
  readonly onRivals?: (module: string, message: string) => void;
}

/** The modules that the capability URIs of a `<hello>` announce. */
export function platformOfCapabilities(
  uris: readonly string[],
  listener: CapabilityListener = {},
): Platform {
  const base = uris.flatMap((uri) => BASE_CAPABILITY.exec(uri.trim())?.[1] ?? []);
  const listed = uris.flatMap((uri, index) => {
    const module = moduleOf(uri.trim(), (message) => listener.onDoubt?.(index, message));
    if (typeof module === "string") listener.onFault?.(index, module);
    if (typeof module !== "object") return [];
    listener.onModule?.(index, module);
    if (module.name !== "ietf-netconf") return module;
    return { ...module, features: [...module.features, ...base] };
  });
  const modules = settleModules(listed, (older, newer) => {
    listener.onRivals?.(older.name, `${label(older)} is only imported, for ${label(newer)}`);
  });
  return { modules };
}

/** A module, or what is wrong with it. Undefined for a capability of the protocol. */
function moduleOf(
  uri: string,
  onDoubt: (message: string) => void,
): PlatformModule | string | undefined {
  const [, namespace, query = ""] = /^([^?]*)(?:\?([^]*))?$/.exec(uri)!;
  // Some servers escape the "&" twice.
  const parameters = new URLSearchParams(query.replaceAll("&amp;", "&").replace(/\s+/g, ""));
  for (const key of parameters.keys()) {
    const hint = PARAMETERS.includes(key) ? "" : suggest(key, PARAMETERS);
    if (hint) return `a capability has no parameter ${quote(key)}${hint}`;
  }
  const name = parameters.get("module");
  if (!name) return undefined;
  const revision = revisionOf(parameters.get("revision") ?? "", onDoubt);
  const list = (key: string): string[] =>
    parameters.getAll(key).flatMap((names) => names.split(",")).filter(Boolean);
  const [features, deviations] = [list("features"), list("deviations")];
  const malformed = [name, ...features, ...deviations].find(whyNoName);
  if (malformed !== undefined) return `${quote(malformed)} ${whyNoName(malformed)}`;
  const lists = { features, deviations, submodules: [] };
  return { name, revision, namespace, ...lists, isImportOnly: false };
}
