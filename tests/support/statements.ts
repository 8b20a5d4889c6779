import { type Chunk, StatementReader } from "../../mod.ts";

export interface ReadOptions {
  positions?: boolean;
  /** Keywords whose substatements are skipped. */
  skip?: string[];
  /** Puts the diagnostics among the events, rather than throwing them. */
  faults?: boolean;
}

/** The events of an input, or of its chunks, as lines. */
export function statements(input: Chunk | Chunk[], { positions, skip, faults }: ReadOptions = {}) {
  const lines: string[] = [];
  const reader = new StatementReader({
    onDiagnostic: faults ? (d) => lines.push(`! ${d.line}:${d.column} ${d.message}`) : undefined,
  });
  const chunks = Array.isArray(input) ? [...input] : [input];
  for (let event; (event = reader.next()) !== "done";) {
    if (event === "more") {
      if (chunks.length > 0) reader.push(chunks.shift()!);
      else reader.end();
    } else if (event === "end") lines.push(`/${reader.keyword}`);
    else {
      const [argument, { line, column }] = [
        reader.argument(),
        positions ? reader.position() : { line: 0, column: 0 },
      ];
      lines.push(
        `${line ? `${line}:${column} ` : ""}${reader.keyword}${
          argument === undefined ? "" : `=${argument}`
        }`,
      );
      if (skip?.includes(reader.keyword)) reader.skip();
    }
  }
  return lines;
}

/** Cuts an input into chunks of these sizes, over and over. */
export function cut(input: Chunk, sizes: number[]) {
  const chunks: Chunk[] = [];
  for (let at = 0; at < input.length;) {
    chunks.push(input.slice(at, at += sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
