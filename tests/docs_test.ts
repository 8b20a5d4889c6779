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

const DOCS = list(`${ROOT}/docs`).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];

/** It holds a folder for each page, and gives them a `yangtype` command and the library's name. */
const HOME = folderWith({
  "deno.json": JSON.stringify({
    imports: {
      "@yangtype/yangtype": `file://${ROOT}/mod.ts`,
      "@yangtype/yangtype/fs": `file://${ROOT}/fs.ts`,
      "@yangtype/yangtype/client": `file://${ROOT}/client.ts`,
    },
  }),
  "bin/yangtype": `#!/bin/sh\nexec ${DENO} ${CLI.join(" ")} "$@"\n`,
});
Deno.chmodSync(`${HOME}/bin/yangtype`, 0o755);

// One run of the compiler for all the programs that ran, as it spends its time on the library.
const programs: string[] = [];
Deno.test.afterAll(async () => {
  if (programs.length > 0) await succeed(DENO, ["check", ...programs], { cwd: HOME });
});

function blocksOf(text: string) {
  return [...text.matchAll(/^```(\w*) ?(?:(\w+)=(\S+))?\n([^]*?)^```$/gm)]
    .map(([, lang, role, path, body]) => ({ lang, role, path, body }));
}

function playground(name: string) {
  const cwd = `${HOME}/${name}`;
  for (const file of list(`${ROOT}/testdata`)) write(`${cwd}/testdata/${file}`, testdata(file));
  return { cwd, env: { NO_COLOR: "1", PATH: `${HOME}/bin:${Deno.env.get("PATH")}` } };
}

async function runBlocks(name: string, text: string) {
  const options = playground(name);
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
      programs.push(`${cwd}/example${index}.ts`);
      let output = await succeed(DENO, ["run", "-R", `example${index}.ts`], options);
      for (const [, shown] of body.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) {
        assert.ok(output.includes(shown), `${shown}\nis not in\n${output}`);
        output = output.slice(output.indexOf(shown) + shown.length);
      }
    }
  }
}

for (const page of PAGES.filter((each) => /^```(ts|sh|console)/m.test(read(`${ROOT}/${each}`)))) {
  Deno.test(`the examples of ${page} run`, () => runBlocks(page, read(`${ROOT}/${page}`)));
}

Deno.test("the examples in JSDoc run", async () => {
  const text = listDeep(`${ROOT}/lib`).map((path) => read(`${ROOT}/lib/${path}`)).join("\n")
    .match(/^ \*.*\n/gm)!.map((line) => line.replace(/^ \* ?/, "")).join("");
  assert.ok(blocksOf(text).length >= 17);
  await runBlocks("jsdoc", text);
});

testWith(["rustc"], "the build.rs recipe works", async () => {
  const { cwd, env } = playground("build.rs");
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

Deno.test("the docs have every code, option and page, and their links lead somewhere", async () => {
  const codes = read(`${ROOT}/lib/diagnostics/codes.ts`).match(/(?<=^ +")[\w-]+/gm)!;
  assert.deepEqual(
    read(`${ROOT}/docs/diagnostics.md`).match(/(?<=^\| `)[\w-]+/gm)!.sort(),
    codes.sort(),
  );

  const sections = read(`${ROOT}/docs/cli.md`).split(/^## /m);
  const section = (title: string) => sections.find((each) => each.startsWith(`${title}\n`))!;
  const optionsIn = (text: string) => text.match(/--\w[\w-]*/g) ?? [];
  const common = ["--help", ...optionsIn(section("Options of every command"))];
  const commands = (await cliOut(["--help"])).match(/(?<=^ {2})[a-z]+(?= {2})/gm)!;
  assert.ok(commands.includes("diff"));
  for (const command of commands) {
    const listed = [...common, ...optionsIn(section(command))];
    const help = await cliOut([command, "--help"]);
    const options = help.match(/(?<=^ +(-\w, )?)--[\w-]+/gm)!;
    assert.deepEqual(options.filter((option) => !listed.includes(option)), [], command);
  }
  const readme = read(`${ROOT}/README.md`);
  assert.deepEqual(DOCS.filter((name) => !readme.includes(`](docs/${name})`)), []);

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
