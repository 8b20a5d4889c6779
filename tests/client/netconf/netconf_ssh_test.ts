// The recipes of docs/netconf.md, against an sshd of the test's own in front of netconfd.

import { userInfo } from "node:os";
import { assert } from "../../support/assert.ts";
import { ROOT, SHARED, SSHD, testWith } from "../../support/environment.ts";
import { folderWith, read, write } from "../../support/files.ts";
import { bundleForNode } from "../../support/node_bundle.ts";
import { cliOut, DENO, run, succeed } from "../../support/process.ts";

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

async function startSshd(folder: string) {
  for (const name of ["host", "user"]) {
    await succeed("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", `${folder}/${name}`]);
  }
  const port = freePort();
  const hostKey = read(`${folder}/host.pub`).split(" ")[1];
  write(`${folder}/known_hosts`, `[127.0.0.1]:${port} ssh-ed25519 ${hostKey}\n`);
  write(
    `${folder}/ssh_config`,
    `Port ${port}\nIdentityFile ${folder}/user\nIdentitiesOnly yes\nIdentityAgent none
    UserKnownHostsFile ${folder}/known_hosts\nBatchMode yes\n`,
  );
  write(
    `${folder}/sshd_config`,
    `ListenAddress 127.0.0.1:${port}\nHostKey ${folder}/host\nAuthorizedKeysFile ${folder}/user.pub
    AuthenticationMethods publickey\nStrictModes no\nPidFile none\nPermitUserRC no
    Subsystem netconf cd ${folder} && ${SHARED}/netconf-device --module=iana-if-type --module=ietf-interfaces\n`,
  );
  // Run by root, sshd needs the empty folder that its service would make at boot.
  if (Deno.uid() === 0) Deno.mkdirSync("/run/sshd", { recursive: true });
  const child = new Deno.Command(SSHD!, {
    args: ["-D", "-e", "-f", `${folder}/sshd_config`],
    stderr: "piped",
  }).spawn();
  let log = "";
  await new Promise((resolve, reject) => {
    const take = (bytes: Uint8Array) => {
      if ((log += new TextDecoder().decode(bytes)).includes("listening")) resolve(undefined);
    };
    child.stderr.pipeTo(new WritableStream({ write: take })).then(() => reject(new Error(log)));
  });
  return {
    port,
    hostKey,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
    },
  };
}

testWith(["sshd", "netconfd"], "both recipes reach a device through sshd", async () => {
  const blocks = read(`${ROOT}/docs/netconf.md`).matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm);
  const cwd = folderWith({
    ...Object.fromEntries([...blocks].map(([, path, body]) => [path, body])),
    "deno.json": JSON.stringify({ imports: { "@yangtype/yangtype/client": `${ROOT}/client.ts` } }),
  });
  await using sshd = await startSshd(cwd);
  const target = ["-F", `${cwd}/ssh_config`, "127.0.0.1"];
  const pull = ["pull", "-o", "models", "--", "ssh", "-s", ...target, "netconf"];
  await succeed(DENO, ["run", "-A", `${ROOT}/cli.ts`, ...pull], { cwd });
  const library = ["-p", "models", "--library", "models/yang-library.json"];
  await cliOut(["gen", "--client", "-o", "out", ...library], { cwd });
  assert.equal(
    await succeed(DENO, ["run", "-A", "--check", "main.ts", ...target], { cwd }),
    "uplink\n",
  );

  Deno.symlinkSync(`${ROOT}/node_modules`, `${cwd}/node_modules`);
  const withSsh = await bundleForNode(`${cwd}/main.ts`, cwd);
  assert.equal(await succeed("node", [withSsh, ...target]), "uplink\n");

  const options = JSON.stringify({
    host: "127.0.0.1",
    port: sshd.port,
    username: userInfo().username,
    privateKey: read(`${cwd}/user`),
  });
  write(
    `${cwd}/main2.ts`,
    read(`${cwd}/main.ts`).replace("./ssh.ts", "./ssh2.js")
      .replace("connect(process.argv.slice(2))", `await connect(${options}, process.argv[2])`),
  );
  const withPackage = await bundleForNode(`${cwd}/main2.ts`, cwd);
  assert.equal(await succeed("node", [withPackage, sshd.hostKey]), "uplink\n");
  assert.match((await run("node", [withPackage, "another"])).err, /verification failed/);
});
