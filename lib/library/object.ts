import { YangError } from "../diagnostics/error.ts";
import { type JsonScalar, valueToJson, type YangValue } from "./value.ts";

/** The fields that `YangLibrary.parse` decoded, by the names of their typedefs. */
export interface YangObject extends Iterable<[string, YangValue]> {
  /** The number of fields. */
  readonly size: number;
  /** The field, or undefined where it is absent. */
  get(name: string): YangValue | undefined;
  /** The field, or a `YangError` with the code `field-absent`. */
  require(name: string): YangValue;
  /** Whether the field is present. */
  has(name: string): boolean;
  /** The names of the fields. */
  keys(): IterableIterator<string>;
  /** The canonical RFC 7951 form, which `JSON.stringify` uses. */
  toJSON(): Record<string, JsonScalar>;
}

export class Fields extends Map<string, YangValue> implements YangObject {
  require(name: string): YangValue {
    const value = this.get(name);
    if (!value) throw new YangError("field-absent", `the field "${name}" is absent`);
    return value;
  }

  toJSON(): Record<string, JsonScalar> {
    return Object.fromEntries([...this].map(([name, value]) => [name, valueToJson(value)]));
  }
}
