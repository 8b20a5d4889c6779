import { compileSchema, type SchemaOptions } from "../../mod.ts";

const yang = (name: string, body: string) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name}; ${body} }`;

const IMPORT = "import ietf-yang-schema-mount { prefix mnt; }";

export const MODELS: Record<string, string> = {
  "ietf-yang-schema-mount": yang(
    "ietf-yang-schema-mount",
    "extension mount-point { argument label; }",
  ),
  "ietf-yang-metadata": yang("ietf-yang-metadata", "extension annotation { argument name; }"),
  ports: yang(
    "ports",
    `container ports {
    list port { key name; leaf name { type string; } leaf vrf { type string; } leaf mtu { type uint16; default 1500; } }
  }`,
  ),
  host: yang(
    "host",
    `${IMPORT}
    list vrf {
      key name;
      leaf name { type string; }
      container root { mnt:mount-point root; must "count(*) <= 1"; leaf note { type string; } }
    }
    container box { presence "a box"; choice kind { mandatory true; container inner { mnt:mount-point inner; } } }`,
  ),
  routes: yang(
    "routes",
    `${IMPORT} import ports { prefix p; } import ietf-yang-metadata { prefix md; }
    md:annotation tag { type uint8; }
    identity protocol; identity static { base protocol; }
    grouping extra { leaf extra { type string; } }
    uses extra { when "routing/id = 7"; }
    container routing {
      must "not(../../*) and not(/*[local-name() = 'note'])";
      leaf id { type uint8; mandatory true; }
      leaf distance { type uint8; default 1; }
      leaf protocol { type identityref { base protocol; } must "derived-from(., 'protocol')"; }
      leaf target { type instance-identifier; }
      leaf best { type leafref { path "/routing/route/to"; } }
      list route {
        key to;
        leaf to { type string; }
        leaf port { type leafref { path "/p:ports/p:port/p:name"; } must "deref(.)/../p:mtu >= 1500"; }
      }
    }
    container nested { mnt:mount-point nested; }
    rpc flush { input { leaf to { type leafref { path "/routing/route/to"; } mandatory true; } } }
    notification flap { leaf count { type uint8; } }`,
  ),
  clock: yang(
    "clock",
    `container clock { leaf zone { type string; mandatory true; } leaf dst { type boolean; default true; } }`,
  ),
};

export const SHARED_ROOT = {
  module: "host",
  label: "root",
  "shared-schema": { "parent-reference": ["/x:ports/x:port[x:vrf = current()/../h:name]"] },
};

export function mountText(
  points: object[] = [SHARED_ROOT],
  modules = ["routes", "clock", "ports"],
) {
  return JSON.stringify({
    "ietf-yang-library:yang-library": {
      "module-set": [{ name: "all", module: modules.map((name) => ({ name })) }],
    },
    "ietf-yang-schema-mount:schema-mounts": {
      namespace: [{ prefix: "x", uri: "urn:ports" }, { prefix: "h", uri: "urn:host" }],
      "mount-point": points,
    },
  });
}

export function hostWith(mount: string | undefined, options: SchemaOptions = {}) {
  return compileSchema([MODELS.host, MODELS.ports], {
    mount,
    resolve: (name) => MODELS[name],
    ...options,
  });
}

/** Two ports, of which one is bound to the VRF that has this below its mount point. */
export function inVrf(root: object) {
  return {
    "host:vrf": [{ name: "red", root }],
    "ports:ports": { port: [{ name: "a", vrf: "red" }, { name: "b", vrf: "blue" }] },
  };
}
