// Our messages before others' implementations: a NETCONF server and a protobuf library.

import protobuf from "protobufjs";
import { compileSchema, diff, formatChanges, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { config, contentOf, editConfig, MODEL, randomConfig, schema } from "../support/changes.ts";
import { NC, valid } from "../support/data.ts";
import { SHARED, testWith } from "../support/environment.ts";
import { folderWith, read } from "../support/files.ts";
import { Random } from "../support/instances_values.ts";

/** What is left of a message after the wire. A field that gnmi.proto lacks is lost. */
function throughProtobuf(name: string, message: object) {
  const type = protobuf.parse(
    read(`${SHARED}/spec/gnmi/gnmi.proto`)
      .replace(/^.*(gnmi_ext\.|google\.protobuf\.Any).*;.*$|^extend [^}]*\}/gm, ""),
  ).root.lookupType(name);
  const decoded = type.decode(type.encode(type.fromObject(message)).finish());
  return type.toObject(decoded, { bytes: String, longs: String });
}

testWith(["shared"], "the gNMI messages that are written and read fit gnmi.proto", () => {
  const random = new Random(1);
  for (let round = 0; round < 10; round++) {
    const request = JSON.parse(
      formatChanges(diff(randomConfig(random), randomConfig(random)), "gnmi"),
    );
    assert.deepEqual(throughProtobuf("SetRequest", request), request);
  }
  const update = (name: string, val: object) => ({ path: { elem: [{ name }] }, val });
  const notification = {
    timestamp: "1700000000000000000",
    prefix: { origin: "m", target: "r1", elem: [{ name: "c" }] },
    update: [
      update("on", { boolVal: false }),
      update("set", { leaflistVal: { element: [{ uintVal: "1" }] } }),
      update("stats", { jsonIetfVal: btoa('{"m:hits":2}') }),
    ],
  };
  const messages = {
    Notification: notification,
    GetResponse: { notification: [notification] },
    SubscribeResponse: { update: notification },
  };
  for (const [name, message] of Object.entries(messages)) {
    assert.deepEqual(throughProtobuf(name, message), message);
    assert.deepEqual(contentOf(valid(schema, message)), {
      on: false,
      set: [1],
      stats: { hits: 2 },
    });
  }
});

for (const version of ["1.0", "1.1"]) {
  testWith(
    ["netconfd"],
    `netconfd turns a into b by diff(a, b), in NETCONF ${version}`,
    async () => {
      // This server has no anydata, keeps no user's order, and hides a value that is the default.
      const model = MODEL.replaceAll("ordered-by user;", "").replace("default 3;", "").replace(
        "anydata",
        "anyxml",
      )
        .replace(/ *(action|notification) .*\n/g, "");
      const models = compileSchema(model);
      const device = new Deno.Command(`${SHARED}/netconf-device`, {
        args: [
          "--target=candidate",
          `--modpath=${folderWith({ "m.yang": model })}:/usr/share/yuma/modules`,
          "--module=m",
        ],
        cwd: folderWith({}),
        stdin: "piped",
        stdout: "piped",
      }).spawn();
      const writer = device.stdin.getWriter();
      const reader = device.stdout.pipeThrough(new TextDecoderStream()).getReader();
      let capture = "";
      async function send(text: string) {
        await writer.write(new TextEncoder().encode(text));
        capture += text;
      }
      async function receive() {
        let text = "";
        while (!/(\]\]>\]\]>|\n##\n)\s*$/.test(text)) {
          text += (await reader.read()).value ?? assert.fail(`the server ended: ${text}`);
        }
        assert.doesNotMatch(text, /<rpc-error/);
        capture += text;
      }
      async function call(rpc: string) {
        await send(version === "1.0" ? `${rpc}]]>]]>` : `\n#${rpc.length}\n${rpc}\n##\n`);
        await receive();
      }
      try {
        await receive();
        await send(
          `<hello xmlns="${NC}"><capabilities><capability>urn:ietf:params:netconf:base:${version}</capability></capabilities></hello>]]>]]>`,
        );
        await new Promise((resolve) => setTimeout(resolve, 200));
        const random = new Random(7);
        let a = valid(models, config({}));
        for (let round = 0; round < 8; round++) {
          const b = valid(models, randomConfig(random, true));
          await call(
            editConfig(formatChanges(diff(a, b), "edit-config")).replace("running", "candidate"),
          );
          await call(
            `<rpc xmlns="${NC}" message-id="2"><get-config><source><candidate/></source><filter><c xmlns="urn:m"/></filter></get-config></rpc>`,
          );
          const result = validate(models, capture);
          assert.ok(result.ok, JSON.stringify(result.diagnostics[0]));
          assert.deepEqual(diff(result.document, b), []);
          a = b;
        }
      } finally {
        await writer.close();
        await reader.cancel();
        await device.status;
      }
    },
  );
}
