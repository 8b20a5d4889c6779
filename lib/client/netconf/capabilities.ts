import { YangError } from "../../diagnostics/error.ts";
import { NETCONF_NAMESPACE } from "../../protocol/netconf/write_edit.ts";
import { childrenNamed } from "../../schema/platform/plain_tree.ts";
import { plainMessage } from "./outcome.ts";

const BASE = "urn:ietf:params:netconf:base:";
const STANDARD = "urn:ietf:params:netconf:capability:";

export const CLIENT_HELLO: string = `<?xml version="1.0" encoding="UTF-8"?>
<hello xmlns="${NETCONF_NAMESPACE}"><capabilities>
<capability>${BASE}1.0</capability>
<capability>${BASE}1.1</capability>
</capabilities></hello>`;

export function lacks(name: string, purpose: string): YangError {
  return new YangError("unsupported", `the device lacks :${name}, which ${purpose} needs`);
}

/** What a device's `<hello>` says (RFC 6241 §8.1). */
export class Capabilities {
  readonly uris: readonly string[];
  readonly sessionId: number | undefined;
  readonly isBase11: boolean;

  constructor(bytes: Uint8Array) {
    const hello = plainMessage(bytes, "connection");
    this.uris = Object.freeze(
      childrenNamed(hello, "capabilities").flatMap((list) => childrenNamed(list, "capability"))
        .map(({ text }) => text),
    );
    this.sessionId = Number(childrenNamed(hello, "session-id")[0]?.text) || undefined;
    this.isBase11 = this.uris.includes(`${BASE}1.1`);
    // Devices from before RFC 4741 give the namespace in place of the capability.
    if (this.isBase11 || this.uris.some((uri) => [`${BASE}1.0`, NETCONF_NAMESPACE].includes(uri))) {
      return;
    }
    throw new YangError("connection", "the device speaks neither NETCONF 1.0 nor 1.1");
  }

  get framing(): "mark" | "chunks" {
    return this.isBase11 ? "chunks" : "mark";
  }

  /** Whether it is one of Yuma's servers, such as netconfd. */
  get isYuma(): boolean {
    return this.uris.some((uri) => /[?&]module=yuma/.test(uri));
  }

  /** RFC 8526 §2 */
  get hasNmda(): boolean {
    return this.has("yang-library:1.1") ||
      this.uris.some((uri) => uri.startsWith("urn:ietf:params:xml:ns:yang:ietf-netconf-nmda?"));
  }

  /** Whether defaults come unless they are asked away, and can be (RFC 6243 §4.3). */
  get needsExplicit(): boolean {
    const query = this.#find("with-defaults")?.split("?")[1] ?? "";
    const modes = new URLSearchParams(query.replaceAll("&amp;", "&").replace(/\s+/g, ""));
    return modes.get("basic-mode") !== "explicit" &&
      !!modes.get("also-supported")?.split(",").includes("explicit");
  }

  /** A standard capability, as "candidate" for any version or "confirmed-commit:1.1" for one. */
  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  require(name: string, purpose: string): void {
    if (!this.has(name)) throw lacks(name, purpose);
  }

  #find(name: string): string | undefined {
    const start = STANDARD + name;
    return this.uris.find((uri) =>
      uri.startsWith(start) && /^($|[:?])/.test(uri.slice(start.length))
    );
  }
}
