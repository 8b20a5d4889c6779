import { createEnv } from "@t3-oss/env-core";
import { bundle } from "../bench/sizes.ts";
import { assert } from "./support/assert.ts";
import { TOUR_RESULT, tourDevice, tourSource } from "./support/client_tour.ts";
import { exists, ROOT } from "./support/environment.ts";
import { folderWith, listDeep, read, testdata, write } from "./support/files.ts";
import { generate } from "./support/models.ts";
import { assertPatient } from "./support/non_blocking.ts";
import { cliOut, DENO, importCode, run, succeed, tsc } from "./support/process.ts";

const OPTICS = `${ROOT}/testdata/netdev-optics.yang`;

/** The project's files as they are now, in a new repository with nothing installed. */
async function checkout() {
  const cwd = folderWith();
  const paths = await succeed("git", ["ls-files", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
  });
  for (const path of paths.trim().split("\n").filter((each) => exists(`${ROOT}/${each}`))) {
    write(`${cwd}/${path}`, Deno.readFileSync(`${ROOT}/${path}`));
  }
  const commit = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-qm",
    "All",
  ];
  for (const args of [["init", "-q"], ["add", "."], commit]) await succeed("git", args, { cwd });
  return cwd;
}

async function useFromNode(specifier: string) {
  const cwd = folderWith({
    "package.json": '{ "type": "module", "private": true }',
    "use.ts": `import { compileSchema, validate, YangLibrary, type YangValue } from "yangtype";
      import { registerModelFile } from "yangtype/fs";
      const library = new YangLibrary();
      registerModelFile(library, "m", ${JSON.stringify(OPTICS)});
      const value: YangValue = library.parseAs("m", "safe-power", "-1");
      console.log(value.value, validate(compileSchema(${
      JSON.stringify(testdata("netdev.yang"))
    }), "{}").ok);`,
  });
  await succeed("npm", ["install", "--prefer-offline", specifier], { cwd });
  assert.deepEqual(
    listDeep(`${cwd}/node_modules`).filter((path) => !/^(\.|yangtype\/)/.test(path)),
    [],
  );
  assert.equal(
    await succeed(`${cwd}/node_modules/.bin/yangtype`, ["gen", OPTICS]),
    await cliOut(["gen", OPTICS]),
  );
  await succeed(`${cwd}/node_modules/.bin/yangtype`, ["gen", "--data", "-o", "out", "-"], {
    cwd,
    stdin: testdata("netdev.yang"),
  });
  await tsc(cwd, {
    noEmit: false,
    rewriteRelativeImportExtensions: true,
    target: "es2022",
    lib: ["es2022", "dom"],
  });
  assert.equal(await succeed("node", ["use.js"], { cwd }), "-1.0 true\n");
  write(
    `${cwd}/use.cjs`,
    `const { parseFile } = require("yangtype/fs");
    console.log(typeof require("yangtype").validate, parseFile(${
      JSON.stringify(OPTICS)
    })[0].name);`,
  );
  assert.equal(await succeed("node", ["use.cjs"], { cwd }), "function safe-power\n");
  await assertPatient([`${cwd}/node_modules/.bin/yangtype`]);
  await runEachCommand(cwd);
  await takeTour(cwd);

  // Bytecode that V8 refuses only costs time.
  const chunks = `${cwd}/node_modules/yangtype/dist/bin`;
  const caches = listDeep(chunks).filter((path) => path.endsWith(".v8"));
  assert.ok(caches.length > 0);
  for (const path of caches) write(`${chunks}/${path}`, "not for this version".repeat(10));
  assert.equal(
    await succeed(`${cwd}/node_modules/.bin/yangtype`, ["gen", OPTICS]),
    await cliOut(["gen", OPTICS]),
  );
}

/** Each loads chunks of its own from the bundle. */
async function runEachCommand(cwd: string) {
  const model = `${ROOT}/testdata/netdev.yang`;
  const [empty, vlan] = [`${cwd}/empty.json`, `${cwd}/vlan.json`];
  write(empty, "{}");
  write(vlan, '{ "netdev:vlans": { "vlan": [{ "id": 7, "name": "a" }] } }');
  const calls = [
    ["--help"],
    ["check", "--json", model],
    ["print", model],
    ["typedefs", model],
    ["gen", "--lang", "rust", model],
    ["gen", "--data", "--lang", "json-schema", model],
    ["validate", "-t", "config", "-f", "xml", model, vlan],
    ["diff", model, empty, vlan],
  ];
  for (const args of calls) {
    const own = await run(`${cwd}/node_modules/.bin/yangtype`, args);
    assert.deepEqual(own, await run(DENO, ["run", "-RWE", `${ROOT}/cli.ts`, ...args]));
    assert.notEqual(own.code, 2, own.err);
  }
}

async function takeTour(cwd: string) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, tourDevice());
  write(
    `${cwd}/tour.js`,
    `${tourSource("yangtype", "yangtype/client")}
    console.log(JSON.stringify(await tour("http://127.0.0.1:${server.addr.port}")));`,
  );
  try {
    assert.deepEqual(JSON.parse(await succeed("node", ["tour.js"], { cwd })), TOUR_RESULT);
  } finally {
    await server.shutdown();
  }
}

Deno.test("the npm package works from its tarball", async () => {
  const cwd = await checkout();
  Deno.symlinkSync(`${ROOT}/node_modules`, `${cwd}/node_modules`);
  const tarball = (await succeed("npm", ["pack", "--silent"], { cwd })).trim();
  await useFromNode(`${cwd}/${tarball}`);
});

Deno.test("the npm package works from a git URL", async () => {
  await useFromNode(`git+file://${await checkout()}`);
});

Deno.test("a checkout runs and installs under Deno with no download, and is fit for JSR", async () => {
  const cwd = await checkout();
  const root = folderWith();
  const env = {
    DENO_DIR: `${root}/cache`,
    PATH: `${DENO.replace(/[^/]*$/, "")}:${Deno.env.get("PATH")}`,
  };
  const wanted = await cliOut(["gen", OPTICS]);
  assert.equal(
    await succeed(DENO, ["run", "--cached-only", "-RWE", "cli.ts", "gen", OPTICS], { cwd, env }),
    wanted,
  );
  const install = ["install", "-g", "-RWE", "-c", "deno.json", "-n", "yangtype"];
  await succeed(DENO, [...install, "--root", root, "cli.ts"], { cwd, env });
  assert.equal(await succeed(`${root}/bin/yangtype`, ["gen", OPTICS], { cwd: root, env }), wanted);

  // It checks types and loads the file, but with this filter measures nothing.
  await succeed(DENO, ["bench", "--cached-only", "--filter", "nothing"], { cwd, env });
  await succeed(DENO, ["doc", "--lint", "mod.ts", "client.ts", "fs.ts", "cli.ts"], { cwd });
  const { code, err } = await run(DENO, ["publish", "--dry-run", "--allow-dirty"], {
    cwd,
    env: { NO_COLOR: "1" },
  });
  assert.equal(code, 0, err);
  assert.doesNotMatch(err, /warning/i);
  const published = [...err.matchAll(/file:\/\/\S*\/yangtype-\w+\/([^/\s]+)\S* \(/g)].map((match) =>
    match[1]
  );
  assert.deepEqual([...new Set(published)].sort(), [
    "LICENSE",
    "README.md",
    "cli.ts",
    "client.ts",
    "deno.json",
    "fs.ts",
    "lib",
    "mod.ts",
  ]);
});

Deno.test("the lock file names no host", () => {
  assert.doesNotMatch(read(`${ROOT}/package-lock.json`), /"resolved"/);
});

Deno.test("each import extension fits its toolchain", async () => {
  const project = async (extension: string, ending: string) => {
    const cwd = folderWith({
      "app.ts":
        `import { SafePower } from "./netdev-optics${ending}"; console.log(SafePower.parse("-1"));`,
    });
    await cliOut(["gen", "--import-extension", extension, "-o", cwd, OPTICS]);
    return cwd;
  };
  assert.equal(
    await succeed(DENO, ["run", "--check", "app.ts"], { cwd: await project("ts", ".ts") }),
    "-1.0\n",
  );

  const node = await project("js", ".js");
  await tsc(node, { noEmit: false, allowImportingTsExtensions: false, lib: ["es2020", "dom"] });
  assert.equal(await succeed("node", ["app.js"], { cwd: node }), "-1.0\n");

  const bundled = await project("none", "");
  await tsc(bundled, { module: "esnext", moduleResolution: "bundler", lib: ["es2020", "dom"] });
  assert.equal(
    await succeed("node", ["--input-type=module"], { stdin: bundle(`${bundled}/app.ts`) }),
    "-1.0\n",
  );
});

Deno.test("a consumer of Standard Schema accepts the codecs, and infers their types", async () => {
  const code = generate(testdata("netdev.yang"));
  const { OctetCount, HostName } = await importCode(code);
  const load = (runtimeEnv: Record<string, string>) =>
    createEnv({
      server: { QUOTA: OctetCount, HOST: HostName },
      runtimeEnv,
      onValidationError: (issues) =>
        assert.fail(issues.map(({ path, message }) => `${path} ${message}`).join()),
    });
  assert.equal(load({ QUOTA: "5", HOST: "a" }).QUOTA, 5n);
  assert.throws(() => load({ QUOTA: "5", HOST: "" }), /HOST must have a length/);

  const folder = folderWith({
    "types.ts": code,
    "use.ts": `import { createEnv } from "@t3-oss/env-core";
      import { OctetCount } from "./types.ts";
      const env = createEnv({ server: { QUOTA: OctetCount }, runtimeEnv: {} });
      export const quota: OctetCount = env.QUOTA;
      // @ts-expect-error
      export const wrong: string = env.QUOTA;`,
  });
  Deno.symlinkSync(`${ROOT}/node_modules`, `${folder}/node_modules`);
  await tsc(folder, { skipLibCheck: true });
});
