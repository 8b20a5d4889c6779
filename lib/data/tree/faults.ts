import type { ErrorTexts } from "../../codecs/rule.ts";
import type { DiagnosticCode } from "../../diagnostics/codes.ts";
import { MAX_DIAGNOSTICS } from "../../diagnostics/limits.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { DataNode } from "./data_node.ts";
import type { Sources } from "./sources.ts";

/** The NETCONF error-tag of each fault, and its error-app-tag (RFC 7950 §8.3.1, §15). */
const TAGS = {
  "unknown-node": ["unknown-element"],
  "bad-shape": ["bad-element"],
  "invalid-value": ["invalid-value"],
  "duplicate-node": ["bad-element"],
  "missing-key": ["missing-element"],
  "missing-node": ["missing-element"],
  "missing-choice": ["data-missing", "missing-choice"],
  "several-cases": ["bad-element"],
  "too-few-elements": ["operation-failed", "too-few-elements"],
  "too-many-elements": ["operation-failed", "too-many-elements"],
  "not-unique": ["operation-failed", "data-not-unique"],
  "state-in-config": ["unknown-element"],
  "instance-required": ["data-missing", "instance-required"],
  must: ["operation-failed", "must-violation"],
  when: ["unknown-element"],
  "unknown-annotation": ["unknown-attribute"],
  "bad-annotation": ["bad-attribute"],
  "data-exists": ["data-exists"],
  "data-missing": ["data-missing"],
  "bad-path": ["invalid-value"],
  xpath: ["operation-failed"],
} as const satisfies Partial<Record<DiagnosticCode, readonly string[]>>;

export type FaultCode = keyof typeof TAGS;

export interface FaultDetails extends ErrorTexts {
  /** Where it is, if not at the node. */
  readonly offset?: number;
  /** A child that the node lacks or cannot have, as the last step of the path. */
  readonly child?: string;
  /** In place of the code's usual one. */
  readonly errorTag?: string;
}

type Fault = readonly [DataNode, FaultCode, string, FaultDetails];

/** Holds a document's faults until it is read, as a path may need keys that come later. */
export class Faults {
  #errors: Fault[] = [];
  #warnings: (readonly [DataNode, DiagnosticCode, string, number])[] = [];
  /** Those past the cap are only counted. */
  readonly #dropped = new Map<FaultCode, number>();
  readonly #codes = new Set<FaultCode>();

  get isEmpty(): boolean {
    return this.#errors.length + this.#warnings.length === 0;
  }

  get isFull(): boolean {
    return this.#errors.length >= MAX_DIAGNOSTICS;
  }

  add(node: DataNode, code: FaultCode, message: string, details: FaultDetails = {}): void {
    // The first of each code is kept, so that faults which are only warned of hide no others.
    if (this.isFull && this.#codes.has(code)) {
      return void this.#dropped.set(code, (this.#dropped.get(code) ?? 0) + 1);
    }
    this.#codes.add(code);
    this.#errors.push([node, code, message, details]);
  }

  warn(node: DataNode, code: DiagnosticCode, message: string, offset = node.offset): void {
    if (this.#warnings.length < MAX_DIAGNOSTICS) {
      this.#warnings.push([node, code, message, offset]);
    }
  }

  /** Takes over the faults of a text that is embedded at one place, as in base64. */
  absorb(other: Faults, offset: number): void {
    for (const [node, code, message, details] of other.#errors) {
      this.add(node, code, message, { ...details, offset });
    }
    for (const [node, code, message] of other.#warnings) this.warn(node, code, message, offset);
    other.#clear();
  }

  report(reporter: Reporter, sources: Sources): void {
    for (const [node, code, message, { offset = node.offset, child, ...texts }] of this.#errors) {
      const [errorTag, errorAppTag] = TAGS[code] as readonly [string, string?];
      const path = node.path + (child === undefined ? "" : `/${child}`) || "/";
      const tags = errorAppTag === undefined ? { errorTag } : { errorTag, errorAppTag };
      reporter.error(sources.placeOf(offset), code, message, { path, ...tags, ...texts });
    }
    for (const [node, code, message, offset] of this.#warnings) {
      const details = node.parent && { path: node.path };
      reporter.report("warning", sources.placeOf(offset), code, message, details);
    }
    for (const [code, count] of this.#dropped) reporter.counts[reporter.severityOf(code)] += count;
    this.#clear();
  }

  #clear(): void {
    this.#dropped.clear();
    this.#errors = [];
    this.#warnings = [];
  }
}
