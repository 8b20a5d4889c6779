import { assert } from "./assert.ts";
import { folderWith } from "./files.ts";
import { run } from "./process.ts";

export interface Sample {
  readonly encoding: "json" | "xml";
  readonly text: string;
}

/**
 * What yanglint objects to in each document, or "". Its command line stops at the first bad file,
 * so its shell is used, where the complaint about a missing file marks the end of each answer.
 */
export async function askYanglint(
  folder: string,
  models: readonly string[],
  type: string,
  samples: readonly Sample[],
) {
  const files = samples.map(({ encoding, text }, index) => [`${index}.${encoding}`, text]);
  const commands = [
    `searchpath ${folder}`,
    `add ${models.join(" ")}`,
    ...files.map(([name]) => `data -t ${type} ${name}`),
  ];
  const { code, err } = await run("yanglint", [], {
    // It keeps a history there.
    env: { HOME: folderWith({}) },
    cwd: folderWith(Object.fromEntries(files)),
    stdin: commands.map((command) => `${command}\ndata end.json\n`).join(""),
  });
  const answers = err.split(/^.*\(end\.json\).*\n/m).map((answer) =>
    /YANGLINT\[E\]|libyang\[0\]/.test(answer) ? answer.trim() : ""
  );
  const stopped = samples[answers.length - 3]?.text;
  assert.equal(answers.length, commands.length + 1, `yanglint ended with ${code} at ${stopped}`);
  assert.deepEqual(answers.slice(0, 2), ["", ""], "yanglint must load the models");
  return answers.slice(2, -1);
}
