import type { Bundle } from "./bundle.ts";
import type { OutputFile } from "./emitter.ts";
import type { Mappings } from "./registry.ts";

/** A language that code can be generated in. */
export type Language = "ts" | "rust" | "json-schema";

/** The ending of the paths in generated TypeScript imports. */
export type ImportExtension = "ts" | "js" | "none";

/** What a `decimal64` is in Rust: an `f64`, or a fixed-point type. */
export type Decimals = "f64" | "exact";

export interface RenderOptions {
  /** A file a module, rather than one file that holds all it needs. */
  readonly split: boolean;
  readonly mappings: Mappings;
  readonly importExtension: ImportExtension;
  /** Rust: whether types implement serde's traits. */
  readonly serde?: boolean | undefined;
  readonly decimals?: Decimals | undefined;
}

export interface Target {
  /** The name of each bundle's file. */
  paths(bundles: readonly Bundle[]): Map<Bundle, string>;
  /** A release comes to tens of megabytes, so a target may make each file as it is taken. */
  render(paths: ReadonlyMap<Bundle, string>, options: RenderOptions): Iterable<OutputFile>;
}
