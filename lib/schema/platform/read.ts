import { quote } from "../../diagnostics/excerpt.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Place } from "../../diagnostics/source.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { platformOfCapabilities } from "./hello.ts";
import { childrenNamed, descendants, type PlainNode, readPlainTree } from "./plain_tree.ts";
import type { Platform } from "./platform.ts";
import { type Datastore, LibraryReader } from "./yang_library.ts";

/** In order of preference, where a document has several. */
const TOPS = ["yang-library", "modules-state", "hello"];
const LIBRARY_CAPABILITY = "urn:ietf:params:netconf:capability:yang-library:";

/** The platform that a YANG library or `<hello>` in UTF-8 describes. Undefined after an error. */
export function readPlatform(
  file: string,
  bytes: Uint8Array,
  reporter: Reporter,
  datastore?: Datastore,
): Platform | undefined {
  const root = readPlainTree(file, bytes, reporter);
  return root && platformOfTree(root, reporter, datastore);
}

/** As `readPlatform`, from whatever is below `root`. */
export function platformOfTree(
  root: PlainNode,
  reporter: Reporter,
  datastore: Datastore = "operational",
): Platform | undefined {
  const nodes = descendants(root);
  const tops = TOPS.flatMap((top) => nodes.filter(({ name }) => name === top));
  if (tops.length === 0) return refuseOther(root, nodes, reporter);
  const errors = reporter.counts.error;
  for (const top of tops) {
    const platform = top.name === "hello"
      ? readHello(top, reporter)
      : new LibraryReader(reporter).read(top, datastore);
    if (reporter.counts.error > errors) return undefined;
    if (platform.modules.some((module) => !module.isImportOnly)) return platform;
  }
  reporter.error(tops[0]!, "bad-library", `this "${tops[0]!.name}" names no implemented module`);
}

function refuseOther(root: PlainNode, nodes: readonly PlainNode[], reporter: Reporter): undefined {
  const refusal = nodes.find(({ name }) => name === "error-tag");
  const near = nodes.find(({ name }) => suggest(name, TOPS));
  const at = refusal ?? near ?? nodes[0] ?? root;
  const found = refusal
    ? `the server's error ${quote(refusal.text)}`
    : at === root
    ? "nothing"
    : quote(at.name) + suggest(at.name, TOPS);
  const message = `expected "yang-library", "modules-state" or "hello", found ${found}`;
  reporter.error(at, "bad-library", message);
}

function readHello(hello: PlainNode, reporter: Reporter): Platform {
  const capabilities = childrenNamed(hello, "capabilities")
    .flatMap((each) => childrenNamed(each, "capability"));
  const places = new Map<string, Place>([["", hello]]);
  const { modules } = platformOfCapabilities(capabilities.map(({ text }) => text), {
    onFault: (index, message) => reporter.error(capabilities[index]!, "bad-library", message),
    onDoubt: (index, message) => reporter.warn(capabilities[index]!, "bad-library", message),
    onModule: (index, { name }) => places.set(name, capabilities[index]!),
    onRivals: (name, message) => reporter.warn(places.get(name)!, "revision-left-out", message),
  });
  const pointer = capabilities.find(({ text }) => text.startsWith(LIBRARY_CAPABILITY));
  const message = "this server has a YANG library, and may list its modules of YANG 1.1 only " +
    "there (RFC 7950 §5.6.4); give that library to have them all";
  if (pointer) reporter.warn(pointer, "bad-library", message);
  return { modules, places };
}
