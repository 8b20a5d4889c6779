import { quote } from "../../diagnostics/excerpt.ts";
import { isIdentifier } from "../../modules/check_argument.ts";

export const CONVENTIONAL: readonly string[] = ["running", "candidate", "startup"];
const STANDARD = [...CONVENTIONAL, "intended", "operational"];

/** A datastore's name, with no module if it is one of RFC 8342. */
export function datastoreName(datastore: string | undefined): string | undefined {
  const name = datastore?.replace(/^ietf-datastores:/, "");
  if (name === undefined || STANDARD.includes(name)) return name;
  const parts = name.split(":");
  if (parts.length === 2 && parts.every(isIdentifier)) return name;
  throw new TypeError(`"datastore" is ${STANDARD.join(", ")} or module:name, not ${quote(name)}`);
}
