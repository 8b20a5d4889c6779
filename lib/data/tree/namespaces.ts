import type { CompiledSchema } from "../../schema/compile.ts";
import { ANY_LENGTH } from "../../typedefs/builtins.ts";
import type { EffectiveType } from "../../typedefs/effective_type.ts";

export const NETCONF = "ietf-netconf";
export const YANG = "yang";

/** Module, namespace and prefix of the protocols' own names, known without loading a module. */
const PROTOCOLS: readonly (readonly [string, string, string])[] = [
  [NETCONF, "urn:ietf:params:xml:ns:netconf:base:1.0", "nc"],
  [YANG, "urn:ietf:params:xml:ns:yang:1", "yang"],
  ["ietf-notification", "urn:ietf:params:xml:ns:netconf:notification:1.0", "notif"],
  ["ietf-restconf", "urn:ietf:params:xml:ns:yang:ietf-restconf", "rc"],
  ["ietf-netconf-nmda", "urn:ietf:params:xml:ns:yang:ietf-netconf-nmda", "ncds"],
];

/** RFC 6243 gives its attribute a namespace that is not its module's. */
const WITH_DEFAULTS = "ietf-netconf-with-defaults";
const WITH_DEFAULTS_NAMESPACE = "urn:ietf:params:xml:ns:netconf:default:1.0";

function oneOf(...names: string[]): EffectiveType {
  return {
    base: "enumeration",
    enums: names.map((name, value) => ({ name, value, explicit: false })),
  };
}

const TEXT: EffectiveType = { base: "string", length: ANY_LENGTH, patterns: [] };

/** RFC 6241 §7.2, RFC 7950 §7.7.9 and §7.8.6, RFC 6243 §6 */
const PROTOCOL_ANNOTATIONS = new Map<string, EffectiveType>([
  [`${NETCONF}:operation`, oneOf("merge", "replace", "create", "delete", "remove")],
  [`${YANG}:insert`, oneOf("first", "last", "before", "after")],
  [`${YANG}:value`, TEXT],
  [`${YANG}:key`, TEXT],
  [`${WITH_DEFAULTS}:default`, { base: "boolean" }],
]);

/** Maps between the names of modules, as in JSON, and their namespaces, as in XML. */
export class ModuleNames {
  readonly #schema: CompiledSchema;
  readonly #modules = new Map([[WITH_DEFAULTS_NAMESPACE, WITH_DEFAULTS]]);
  readonly #xml = new Map<string, { namespace: string; prefix: string }>();

  constructor(schema: CompiledSchema) {
    this.#schema = schema;
    const loaded = schema.workspace.set.modules.map(({ name, namespace, main }) =>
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
    return this.#xml.get(module)?.prefix ?? (module === WITH_DEFAULTS ? "wd" : module);
  }

  annotationType(module: string, name: string): EffectiveType | undefined {
    const key = `${module}:${name}`;
    return this.#schema.annotations.get(key) ?? PROTOCOL_ANNOTATIONS.get(key);
  }
}
