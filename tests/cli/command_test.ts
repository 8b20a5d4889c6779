import { assert } from "../support/assert.ts";
import { cliOut } from "../support/process.ts";

Deno.test("each command's help has examples, which use only the options that it lists", async () => {
  const [, list] = /Commands:\n([^]*?)\n\n/.exec(await cliOut(["--help"]))!;
  const commands = list.match(/(?<=^ {2})\w+/gm)!;
  assert.ok(commands.includes("gen") && commands.includes("serve"));
  for (const command of commands) {
    const [options, examples] = (await cliOut([command, "--help"])).split("\nExamples:\n");
    const listed = options.match(/(?<=^ +(-\w, )?)--?[\w-]+/gm)!;
    for (const example of examples.trimEnd().split("\n")) {
      assert.ok(example.startsWith(`  yangtype ${command} `), example);
      const used = example.split(" -- ")[0].match(/(?<= )--?\w[\w-]*/g) ?? [];
      assert.deepEqual(used.filter((flag) => !listed.includes(flag)), [], example);
    }
  }
});
