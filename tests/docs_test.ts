// Runs the examples of the README, the docs and JSDoc. The words after a fence say what a block is:
//   ts                   a program. A comment after `console.log(…);` is in its output
//   sh                   commands that must succeed
//   console              commands after "$ ", each followed by all that it prints
//   LANG file=PATH       a file for the later blocks
//   ts generated=MODEL   a part of what `gen -o` writes for that file

import { assert } from "./support/assert.ts";
import { exists, ROOT, testWith } from "./support/environment.ts";
import { folderWith, list, listDeep, read, testdata, write } from "./support/files.ts";
import { CLI, cliOut, DENO, run, succeed } from "./support/process.ts";

const PAGES = ["README.md", ...list(`${ROOT}/docs`).map((name) => `docs/${name}`)];

function blocksOf(text: string) {
  return [...text.matchAll(/^```(\w*) ?(?:(\w+)=(\S+))?\n([^]*?)^```$/gm)]
    .map(([, lang, role, path, body]) => ({ lang, role, path, body }));
}

/** A folder with the test data, a `yangtype` command and the library under its own name. */
function playground() {
  const imports = {
    "@yangtype/yangtype": `file://${ROOT}/mod.ts`,
    "@yangtype/yangtype/fs": `file://${ROOT}/fs.ts`,
    "@yangtype/yangtype/client": `file://${ROOT}/client.ts`,
  };
  const cwd = folderWith({
    ...Object.fromEntries(
      list(`${ROOT}/testdata`).map((name) => [`testdata/${name}`, testdata(name)]),
    ),
    "deno.json": JSON.stringify({ imports }),
    "bin/yangtype": `#!/bin/sh\nexec ${DENO} ${CLI.join(" ")} "$@"\n`,
  });
  Deno.chmodSync(`${cwd}/bin/yangtype`, 0o755);
  return { cwd, env: { NO_COLOR: "1", PATH: `${cwd}/bin:${Deno.env.get("PATH")}` } };
}

async function runBlocks(text: string, options = playground()) {
  const { cwd } = options;
  for (const [index, { lang, role, path, body }] of blocksOf(text).entries()) {
    if (role === "file") write(`${cwd}/${path}`, body);
    else if (role === "generated") {
      await cliOut(["gen", "-o", "generated", path], options);
      assert.ok(
        list(`${cwd}/generated`).some((file) => read(`${cwd}/generated/${file}`).includes(body)),
        body,
      );
    } else if (lang === "sh") await succeed("sh", ["-ec", body], options);
    else if (lang === "console") {
      for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        assert.equal((await run("sh", ["-c", `${command} 2>&1`], options)).out, output);
      }
    } else if (lang === "ts") {
      write(`${cwd}/example${index}.ts`, body);
      let output = await succeed(DENO, ["run", "-R", `example${index}.ts`], options);
      for (const [, shown] of body.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) {
        assert.ok(output.includes(shown), `${shown}\nis not in\n${output}`);
        output = output.slice(output.indexOf(shown) + shown.length);
      }
    }
  }
  const examples = list(cwd).filter((name) => name.startsWith("example"));
  if (examples.length > 0) await succeed(DENO, ["check", ...examples], options);
}

for (const page of PAGES.filter((each) => /^```(ts|sh|console)/m.test(read(`${ROOT}/${each}`)))) {
  Deno.test(`the examples of ${page} run`, () => runBlocks(read(`${ROOT}/${page}`)));
}

Deno.test("the examples in JSDoc run", async () => {
  const text = listDeep(`${ROOT}/lib`).map((path) => read(`${ROOT}/lib/${path}`)).join("\n")
    .match(/^ \*.*\n/gm)!.map((line) => line.replace(/^ \* ?/, "")).join("");
  assert.ok(blocksOf(text).length >= 17);
  await runBlocks(text);
});

testWith(["rustc"], "the build.rs recipe works", async () => {
  const { cwd, env } = playground();
  for (const { lang, path, body } of blocksOf(read(`${ROOT}/docs/rust.md`))) {
    if (lang === "rust") write(`${cwd}/${path}`, body);
  }
  const options = { cwd, env: { ...env, OUT_DIR: cwd } };
  for (const source of ["build.rs", "src/main.rs"]) {
    await succeed(
      "rustc",
      ["-D", "warnings", "--edition", "2021", "-o", "program", source],
      options,
    );
    await succeed(`${cwd}/program`, [], options);
  }
});

Deno.test("the docs have every code and option, and their links lead somewhere", async () => {
  const codes = read(`${ROOT}/lib/diagnostics/codes.ts`).match(/(?<=^ +")[\w-]+/gm)!;
  assert.deepEqual(
    read(`${ROOT}/docs/diagnostics.md`).match(/(?<=^\| `)[\w-]+/gm)!.sort(),
    codes.sort(),
  );

  const manual = PAGES.map((page) => read(`${ROOT}/${page}`)).join("");
  const commands = (await cliOut(["--help"])).match(/(?<=^ {2})[a-z]+(?= {2})/gm)!;
  assert.ok(commands.includes("diff"));
  for (const command of commands) {
    for (const option of (await cliOut([command, "--help"])).match(/--[\w-]+/g)!) {
      assert.ok(manual.includes(option), option);
    }
  }
  for (const page of PAGES) {
    for (
      const [, path, anchor] of read(`${ROOT}/${page}`).matchAll(
        /\]\((?!https:)([^)#]*)#?([^)]*)\)/g,
      )
    ) {
      const target = path ? new URL(path, `file://${ROOT}/${page}`).pathname : `${ROOT}/${page}`;
      assert.ok(exists(target), `${page}: ${path}`);
      const anchors = read(target).match(/(?<=^#+ ).*/gm)?.map((title) =>
        title.toLowerCase().replaceAll(".", "").replaceAll(" ", "-")
      );
      assert.ok(!anchor || anchors!.includes(anchor), `${page}: ${path}#${anchor}`);
    }
  }
});
