import type { Module } from "../../modules/unit.ts";

export const NETCONF = "ietf-netconf";
export const YANG = "yang";
export const NOTIFICATION = "ietf-notification";
export const RESTCONF = "ietf-restconf";
export const NMDA = "ietf-netconf-nmda";
export const YANG_PATCH = "ietf-yang-patch";
export const MONITORING = "ietf-netconf-monitoring";
export const STREAM_EVENTS = "nc-notifications";
export const WITH_DEFAULTS = "ietf-netconf-with-defaults";

/** Module, namespace and prefix of the protocols' own names, known without loading a module. */
const PROTOCOLS: readonly (readonly [string, string, string])[] = [
  [NETCONF, "urn:ietf:params:xml:ns:netconf:base:1.0", "nc"],
  [YANG, "urn:ietf:params:xml:ns:yang:1", "yang"],
  [NOTIFICATION, "urn:ietf:params:xml:ns:netconf:notification:1.0", "notif"],
  [RESTCONF, "urn:ietf:params:xml:ns:yang:ietf-restconf", "rc"],
  [NMDA, "urn:ietf:params:xml:ns:yang:ietf-netconf-nmda", "ncds"],
  [YANG_PATCH, "urn:ietf:params:xml:ns:yang:ietf-yang-patch", "ypatch"],
  [MONITORING, "urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring", "ncm"],
  [STREAM_EVENTS, "urn:ietf:params:xml:ns:netmod:notification", "manageEvent"],
  [WITH_DEFAULTS, "urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults", "wd"],
];

/** Whose a protocol's namespace is, whatever a loaded module with that namespace is called. */
export function protocolOf(namespace: string): string | undefined {
  return PROTOCOLS.find((each) => each[1] === namespace)?.[0];
}

/** RFC 6243 gives its attribute a namespace that is not its module's. */
const WITH_DEFAULTS_NAMESPACE = "urn:ietf:params:xml:ns:netconf:default:1.0";

/** Maps between the names of modules, as in JSON, and their namespaces, as in XML. */
export class ModuleNames {
  /** All that are loaded. */
  readonly modules: readonly Module[];
  readonly #modules = new Map([[WITH_DEFAULTS_NAMESPACE, WITH_DEFAULTS]]);
  readonly #xml = new Map<string, { namespace: string; prefix: string }>();

  constructor(modules: readonly Module[]) {
    this.modules = modules;
    const loaded = this.modules.map(({ name, namespace, main }) =>
      [name, namespace ?? `urn:${name}`, main.prefix ?? name] as const
    );
    for (const [module, namespace, prefix] of [...PROTOCOLS, ...loaded]) {
      this.#modules.set(namespace, module);
      this.#xml.set(module, { namespace, prefix });
    }
  }

  moduleOf(namespace: string): string | undefined {
    return this.#modules.get(namespace);
  }

  namespaceOf(module: string): string | undefined {
    return this.#xml.get(module)?.namespace;
  }

  attributeNamespaceOf(module: string): string | undefined {
    return module === WITH_DEFAULTS ? WITH_DEFAULTS_NAMESPACE : this.namespaceOf(module);
  }

  prefixOf(module: string): string {
    return module === WITH_DEFAULTS ? "wd" : this.#xml.get(module)?.prefix ?? module;
  }
}
