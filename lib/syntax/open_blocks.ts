import { decodeArgument } from "./yang_argument.ts";
import type { YangScanner } from "./yang_scanner.ts";

interface Block {
  keyword: string;
  offset: number;
  /** Where the argument is in the window, or -1 once `argument` has it. */
  start: number;
  end: number;
  argument: string | undefined;
}

/** The statements whose "{" is open. The records are reused, so opening one allocates nothing. */
export class OpenBlocks {
  depth = 0;
  readonly #scanner: YangScanner;
  readonly #blocks: Block[] = [];
  /** Those below this depth no longer need the window. */
  #settled = 0;

  constructor(scanner: YangScanner) {
    this.#scanner = scanner;
  }

  at(depth: number): Block {
    return this.#blocks[depth]!;
  }

  /** Opens the statement that the scanner is on. Its argument is wanted only if it is `hidden`. */
  open(keyword: string, hidden: boolean): void {
    const { base, start, argumentStart, argumentEnd } = this.#scanner;
    if (this.#settled > this.depth) this.#settled = this.depth;
    const block = this.#blocks[this.depth++] ??= {
      keyword,
      offset: 0,
      start: 0,
      end: 0,
      argument: undefined,
    };
    block.keyword = keyword;
    block.offset = base + start;
    block.start = hidden ? argumentStart : -1;
    block.end = argumentEnd;
    block.argument = undefined;
  }

  /** Takes what is needed out of the window, before it moves or the blocks are announced. */
  settle(): void {
    for (; this.#settled < this.depth; this.#settled++) {
      const block = this.at(this.#settled);
      this.#scanner.source.pin(block.offset);
      if (block.start >= 0) {
        block.argument = decodeArgument(this.#scanner, block.start, block.end, 0);
      }
    }
  }
}
