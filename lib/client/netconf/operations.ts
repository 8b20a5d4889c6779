import type { Edit } from "../../data/change/edit.ts";
import type { Path } from "../../data/path/path.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { type ModuleNames, NMDA, WITH_DEFAULTS, YANG } from "../../data/tree/namespaces.ts";
import { writeXml } from "../../data/write/xml_writer.ts";
import { YangError } from "../../diagnostics/error.ts";
import { writeEditConfig } from "../../protocol/netconf/write_edit.ts";
import { checkXmlCharacters, escapeText } from "../../xml/text.ts";
import { attribute } from "../../xml/write.ts";
import { CONVENTIONAL, datastoreName } from "../device/datastore.ts";
import type { GetOptions } from "../device/device.ts";
import { requestText } from "../request_text.ts";
import type { Capabilities } from "./capabilities.ts";
import { filterOf } from "./filter.ts";

const DATASTORES = "urn:ietf:params:xml:ns:yang:ietf-datastores";

/** An element with a text of the user's, or nothing without one. */
export function leaf(name: string, text: string | number | undefined): string {
  if (text === undefined) return "";
  checkXmlCharacters(String(text), (why) => {
    throw new TypeError(`<${name}> cannot be sent: ${why}`);
  });
  return `<${name}>${escapeText(String(text))}</${name}>`;
}

export interface EditParameters {
  readonly store: string;
  /** Whether the user named the datastore, so that NMDA is used where the device has it. */
  readonly isNamed: boolean;
  /** Whether the ancestors of the edits must be there already. */
  readonly createsNothing?: boolean;
  readonly rollsBack?: boolean;
}

/** Writes the operations that carry a model's data, as one device takes them. */
export class Operations {
  readonly #names: ModuleNames;
  readonly #capabilities: Capabilities;

  constructor(names: ModuleNames, capabilities: Capabilities) {
    this.#names = names;
    this.#capabilities = capabilities;
  }

  /** RFC 6241 §7.1 and §7.7, RFC 8526 §3.1.1 */
  retrieval(path: Path, { content = "all", datastore }: GetOptions): { name: string; xml: string } {
    const store = datastoreName(datastore);
    const subtree = filterOf(path, this.#names);
    // A default that nobody set would be planned for deletion.
    const isExplicit = content === "config" && store !== "operational" &&
      this.#capabilities.needsExplicit;
    if (store && this.#usesNmda(store)) {
      const parts = [
        this.#datastore(store),
        subtree && `<subtree-filter>${subtree}</subtree-filter>`,
        content === "all" ? "" : leaf("config-filter", String(content === "config")),
        isExplicit ? leaf("with-defaults", "explicit") : "",
      ];
      return { name: "get-data", xml: this.#element(NMDA, "get-data", parts.join("")) };
    }
    const filter = subtree && `<filter type="subtree">${subtree}</filter>`;
    if (!store && content !== "config") return { name: "get", xml: `<get>${filter}</get>` };
    const source = `<source><${store ?? "running"}/></source>`;
    const defaults = isExplicit ? this.#element(WITH_DEFAULTS, "with-defaults", "explicit") : "";
    return { name: "get-config", xml: `<get-config>${source}${filter}${defaults}</get-config>` };
  }

  /** RFC 6241 §7.2, RFC 8526 §3.1.2 */
  edit(edits: readonly Edit[], parameters: EditParameters): string {
    const { store, isNamed, createsNothing, rollsBack } = parameters;
    const usual = createsNothing ? leaf("default-operation", "none") : "";
    if (isNamed && this.#usesNmda(store)) {
      const namespace = this.#names.namespaceOf(NMDA);
      const config = requestText(
        this.#names,
        (output) => writeEditConfig(edits, output, namespace),
      );
      return this.#element(NMDA, "edit-data", this.#datastore(store) + usual + config);
    }
    const onError = rollsBack ? leaf("error-option", "rollback-on-error") : "";
    const config = requestText(this.#names, (output) => writeEditConfig(edits, output));
    return `<edit-config><target><${store}/></target>${usual}${onError}${config}</edit-config>`;
  }

  /** RFC 7950 §7.14.4 and §7.15.2 */
  invocation(input: DataNode): string {
    let top = input;
    while (top.parent!.parent) top = top.parent!;
    const text = requestText(this.#names, (output) => writeXml([top], output));
    return top === input ? text : this.#element(YANG, "action", text);
  }

  /** Throws `unsupported` for a datastore that cannot be reached either way. */
  #usesNmda(store: string): boolean {
    if (store === "candidate" || store === "startup") {
      this.#capabilities.require(store, `the ${store} datastore`);
    }
    if (this.#capabilities.hasNmda) return true;
    if (CONVENTIONAL.includes(store)) return false;
    const message = `the device lacks NMDA (RFC 8526), which the datastore "${store}" needs`;
    throw new YangError("unsupported", message);
  }

  #datastore(store: string): string {
    const [name, module] = store.split(":").reverse();
    const namespace = module ? this.#names.namespaceOf(module) : DATASTORES;
    if (namespace) return `<datastore${attribute("xmlns:ds", namespace)}>ds:${name}</datastore>`;
    throw new YangError("unsupported", `the model lacks the module of the datastore "${store}"`);
  }

  #element(module: string, name: string, content: string): string {
    return `<${name}${attribute("xmlns", this.#names.namespaceOf(module)!)}>${content}</${name}>`;
  }
}
