import { assert } from "../support/assert.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, list } from "../support/files.ts";
import { cli, succeed } from "../support/process.ts";

testWith(
  ["shared"],
  "each platform of a vendor's release takes an ordinary configuration",
  async () => {
    const cwd = folderWith({
      "host.json": '{ "Cisco-IOS-XR-um-hostname-cfg:hostname": { "system-network-name": "r1" } }',
    });
    await succeed("tar", ["xf", `${SHARED}/corpus/cisco-xr-751.tar.xz`], { cwd });
    const folder = `${SHARED}/corpus/cisco-xr-751-platforms`;
    assert.equal(list(folder).length, 3);
    for (const file of list(folder)) {
      const args = ["validate", "-t", "edit", "-Y", `${folder}/${file}`, ".", "host.json"];
      const { code, err } = await cli(args, { cwd });
      assert.equal(code, 0, err);
    }
  },
);
