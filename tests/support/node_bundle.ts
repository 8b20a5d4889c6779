import { ROOT } from "./environment.ts";
import { succeed } from "./process.ts";

/** Makes a TypeScript program one file that Node can run, in `folder`. Returns its path. */
export async function bundleForNode(entry: string, folder: string) {
  const out = `${folder}/${/[^/]*$/.exec(entry)![0]}.mjs`;
  await succeed(`${ROOT}/node_modules/.bin/esbuild`, [
    entry,
    "--bundle",
    "--platform=node",
    "--format=esm",
    "--target=node20",
    "--external:ssh2",
    `--alias:@yangtype/yangtype/client=${ROOT}/client.ts`,
    `--outfile=${out}`,
  ]);
  return out;
}
