import { diffAt } from "../../data/change/diff.ts";
import { ancestorsOf } from "../../data/query/extent.ts";
import type { DocumentType } from "../../data/read/builder.ts";
import type { DataNode } from "../../data/tree/data_node.ts";
import { Reporter } from "../../diagnostics/reporter.ts";
import { reportLoss } from "../../documents/losses.ts";
import { CHANGE_FORMATS, type ChangeFormat, writeEdits } from "../../documents/write_edits.ts";
import { UsageError } from "../arguments.ts";
import type { Command } from "../command.ts";
import { asUsage, AT, IGNORE_UNKNOWN, loadModels, readData, showWork } from "../data.ts";
import { MOUNT, prepareMount } from "../models/mount.ts";

/** As for diff(1). */
const [SAME, DIFFERENT, TROUBLE] = [0, 1, 2];

export const DIFF: Command = {
  name: "diff",
  summary: "Show what turns one document into another",
  operands: "INPUT... OLD NEW",
  options: [
    {
      name: "format",
      short: "f",
      choices: CHANGE_FORMATS,
      help: "How to print it; text by default",
    },
    AT,
    {
      name: "type",
      short: "t",
      choices: ["data", "config", "get"],
      help: "Validate both as this first; by default they need not be whole",
    },
    IGNORE_UNKNOWN,
    MOUNT,
  ],
  examples: [
    "models/ running.xml wanted.json",
    "-f edit-config models/ running.xml wanted.json > edit.xml",
  ],

  async execute(args, start) {
    await prepareMount(args);
    const files = args.operands.slice(-2);
    if (files.length < 2 || files.some((path) => /\.(yang|yin)$/i.test(path))) {
      throw new UsageError("give two documents last, OLD and NEW");
    }
    const run = start();
    const inputs = files.map(readData);
    const models = loadModels(args, run, args.operands.slice(0, -2));
    if (!models) return run.finish(), TROUBLE;
    const { reader, report, at } = models;
    if (at?.at(-1)?.slot.node?.isKey) {
      throw new UsageError("--at names a key, which changes only with its entry; name the entry");
    }
    const type = args.value("type") as DocumentType | undefined;
    const [old, fresh] = inputs.map((input) => {
      showWork(run, "reading", [input]);
      const reporter = new Reporter();
      const tree = reader.readAt(
        input,
        { type, at, ignoreUnknown: args.has("ignore-unknown") },
        reporter,
      );
      report.document(reporter, input.name);
      return tree;
    });
    report.finish();
    if (!old || !fresh) return run.finish(), TROUBLE;

    const { names } = reader.schema;
    showWork(run, "comparing", inputs);
    const areTyped = old.sources.areTyped && fresh.sources.areTyped;
    const edits = diffAt(old.root, fresh.root, at ?? [], { names, areTyped });
    const format = args.value("format") as ChangeFormat ?? "text";
    const losses = new Reporter();
    const lose = (node: DataNode, what: string): void =>
      reportLoss(
        losses,
        (ancestorsOf([node]).has(old.root) ? old : fresh).sources,
        node,
        `${format} cannot hold ${what}`,
      );
    // Nothing is printed of a message that cannot be finished.
    const pieces: string[] = [];
    try {
      writeEdits(edits, format, { names, lose, write: (text) => pieces.push(text) });
    } catch (error) {
      throw asUsage(error);
    }
    run.progress.clear();
    for (const piece of pieces) run.out.write(piece);
    run.report(losses);
    return run.finish() === TROUBLE ? TROUBLE : edits.length > 0 ? DIFFERENT : SAME;
  },
};
