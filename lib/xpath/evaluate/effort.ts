import { XPathError } from "../parse.ts";

/** The nodes that one expression may look at in a document, and more for each time it is used. */
const MAX_STEPS = 30_000_000;
const STEPS_PER_USE = 1000;

/** Bounds the work of one expression, where no index can spare it a look at each pair of entries. */
export class Effort {
  #left = MAX_STEPS;
  #isSpent = false;

  get isSpent(): boolean {
    return this.#isSpent;
  }

  /** Called at each use, so that work in step with the document's size is never refused. */
  renew(): void {
    this.#left += STEPS_PER_USE;
  }

  spend(steps: number): void {
    if ((this.#left -= steps) >= 0) return;
    this.#isSpent = true;
    throw new XPathError(
      `it looks at more than the limit of ${MAX_STEPS} nodes, as it compares too many with each ` +
        "other; a test of the form [key = value] would use an index",
    );
  }
}
