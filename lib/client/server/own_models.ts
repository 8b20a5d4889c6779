import { type DataSchema, dataSchemaOf } from "../../data/tree/data_schema.ts";
import { compiledOf, compileSchema } from "../../schema/schema.ts";

// The shapes of what a device says of itself, so that no user has to load their modules. They
// have only the nodes that are served: of RFC 8040 §8 and §9, RFC 7895 and RFC 8525.

export const LIBRARY = "ietf-yang-library";
export const RESTCONF_MONITORING = "ietf-restconf-monitoring";
export const DATASTORES = "ietf-datastores";

export function ietfNamespace(module: string): string {
  return `urn:ietf:params:xml:ns:yang:${module}`;
}

function strings(names: string, keyword = "leaf"): string {
  return names.split(" ").map((name) => `${keyword} ${name} { type string; }`).join(" ");
}

function list(name: string, keys: string, body = ""): string {
  return `list ${name} { key "${keys}"; ${strings(keys)} ${body} }`;
}

function moduleText(name: string, prefix: string, body: string): string {
  return `module ${name} {
    yang-version 1.1; namespace "${ietfNamespace(name)}"; prefix ${prefix}; ${body}
  }`;
}

function texts(): string[] {
  const submodule = list("submodule", "name", strings("revision"));
  const implemented = `${strings("revision namespace")} ${submodule}
    ${strings("feature deviation", "leaf-list")}`;
  const listed = `${strings("namespace")} ${strings("feature", "leaf-list")}
    ${list("deviation", "name revision")} ${strings("conformance-type")}
    ${list("submodule", "name revision")}`;
  const library = `import ${DATASTORES} { prefix ds; }
    container yang-library {
      config false;
      list module-set {
        key name; ${strings("name")} ${list("module", "name", implemented)}
        ${list("import-only-module", "name revision", `${strings("namespace")} ${submodule}`)}
      }
      ${list("schema", "name", strings("module-set", "leaf-list"))}
      list datastore {
        key name; leaf name { type identityref { base ds:datastore; } } ${strings("schema")}
      }
      ${strings("content-id")}
    }
    container modules-state {
      config false; ${strings("module-set-id")} ${list("module", "name revision", listed)}
    }`;
  const stream = `${strings("description")} leaf replay-support { type boolean; }
    ${list("access", "encoding", strings("location"))}`;
  const monitoring = `container restconf-state {
    config false;
    container capabilities { ${strings("capability", "leaf-list")} }
    container streams { ${list("stream", "name", stream)} }
  }`;
  const api = `container restconf {
    config false; container data; container operations; ${strings("yang-library-version")}
  }`;
  const datastores = ["running", "intended", "operational"]
    .map((name) => `identity ${name} { base datastore; }`).join(" ");
  return [
    moduleText(LIBRARY, "yanglib", library),
    moduleText(RESTCONF_MONITORING, "rcmon", monitoring),
    moduleText("ietf-restconf", "rc", api),
    moduleText(DATASTORES, "ds", `identity datastore; ${datastores}`),
  ];
}

let schema: DataSchema | undefined;

export function ownSchema(): DataSchema {
  return schema ??= dataSchemaOf(compiledOf(compileSchema(texts())));
}
