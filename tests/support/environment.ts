// What a test may need from outside. Where it is absent the test is skipped, except in CI.

export const ROOT = decodeURIComponent(new URL("../../", import.meta.url).pathname).slice(0, -1);
export const SHARED = Deno.env.get("YANG_SHARED") ?? `${ROOT}/../shared`;

export function exists(path: string) {
  try {
    Deno.lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

function findProgram(...names: string[]) {
  // Servers are installed outside an ordinary user's PATH.
  const folders = [...Deno.env.get("PATH")?.split(":") ?? [], "/usr/sbin"];
  return names.flatMap((name) => folders.map((folder) => `${folder}/${name}`)).find(exists);
}

export const CHROMIUM = Deno.env.get("CHROMIUM") ??
  findProgram("chromium", "chromium-browser", "google-chrome");

export const SSHD = findProgram("sshd");

/** Where Debian's librust-*-dev packages keep their crates. */
export const CARGO_REGISTRY = "/usr/share/cargo/registry";

const PRESENT = {
  shared: exists(`${SHARED}/corpus`),
  yanglint: !!findProgram("yanglint"),
  rustc: !!findProgram("rustc"),
  rustfmt: !!findProgram("rustfmt"),
  clippy: !!findProgram("clippy-driver"),
  serde: !!findProgram("cargo") && exists(CARGO_REGISTRY) &&
    [...Deno.readDirSync(CARGO_REGISTRY)].some(({ name }) => name.startsWith("serde_json-")),
  chromium: !!CHROMIUM,
  netconfd: !!findProgram("netconfd") && exists(`${SHARED}/netconf-device`),
  sshd: !!SSHD && !!findProgram("ssh"),
  curl: !!findProgram("curl"),
};

export function testWith(needs: (keyof typeof PRESENT)[], name: string, fn: () => unknown) {
  const absent = needs.filter((need) => !PRESENT[need]);
  Deno.test({
    name: absent.length > 0 ? `${name} (needs ${absent.join(", ")})` : name,
    ignore: absent.length > 0 && !Deno.env.get("YANGTYPE_SKIP_NOTHING"),
    fn: async () => void await fn(),
  });
}
