import type { ErrorTexts } from "../../codecs/rule.ts";
import type { DiagnosticCode } from "../../diagnostics/codes.ts";
import { MAX_DIAGNOSTICS } from "../../diagnostics/limits.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Source } from "../../diagnostics/source.ts";
import type { DataNode } from "./data_node.ts";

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
  xpath: ["operation-failed"],
} as const satisfies Partial<Record<DiagnosticCode, readonly string[]>>;

export interface FaultDetails extends ErrorTexts {
  /** Where it is, if not at the node. */
  readonly offset?: number;
  /** A child that the node lacks or cannot have, as the last step of the path. */
  readonly child?: string;
}

type Fault = readonly [DataNode, keyof typeof TAGS, string, FaultDetails];

/** Holds a document's faults until it is read, as a path may need keys that come later. */
export class Faults {
  #faults: Fault[] = [];
  #dropped = 0;

  get isFull(): boolean {
    return this.#faults.length >= MAX_DIAGNOSTICS;
  }

  add(node: DataNode, code: keyof typeof TAGS, message: string, details: FaultDetails = {}): void {
    if (this.isFull) this.#dropped++;
    else this.#faults.push([node, code, message, details]);
  }

  report(reporter: Reporter, source: Source): void {
    for (const [node, code, message, { offset = node.offset, child, ...texts }] of this.#faults) {
      const [errorTag, errorAppTag] = TAGS[code] as readonly [string, string?];
      const path = node.path + (child === undefined ? "" : `/${child}`) || "/";
      const tags = errorAppTag === undefined ? { errorTag } : { errorTag, errorAppTag };
      reporter.error({ source, offset }, code, message, { path, ...tags, ...texts });
    }
    reporter.counts.error += this.#dropped;
    this.#faults = [];
  }
}
