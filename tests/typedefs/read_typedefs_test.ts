import { emit, readTypedefs, YangError } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { testdata } from "../support/files.ts";
import { module, rowOf, typedefs } from "../support/models.ts";

Deno.test("nested typedefs have their scope, and bare ones no module", async () => {
  const nested = await rowOf(
    module(
      "rpc r { input { container c { leaf l { type t; } typedef t { type u; } } } typedef u { type int8; } }",
    ),
  );
  assert.deepEqual([nested.scope, nested.type.base], [["r", "input", "c"], "int8"]);
  const { events } = await typedefs("typedef a { type b; } typedef b { type int8; }");
  assert.deepEqual(events.map(({ module, name }) => `${module}:${name}`), [":b", ":a"]);
});

Deno.test("an event fires as soon as it can, and the stream is read only on demand", async () => {
  const log: string[] = [];
  const chunks = [
    "module m { typedef a { type int8; }",
    "typedef b { type c; }",
    "typedef c { type a; }",
    "leaf x;",
    "}",
  ];
  const stream = new ReadableStream<string>({
    pull(controller) {
      log.push("pull");
      controller.enqueue(chunks.shift()!);
    },
    cancel: () => void log.push("cancel"),
  }, { highWaterMark: 0 });
  for await (const { name } of readTypedefs(stream)) {
    log.push(name);
    await new Promise((resolve) => setTimeout(resolve));
    if (name === "b") break;
  }
  assert.deepEqual(log, ["pull", "a", "pull", "pull", "c", "b", "cancel"]);
});

Deno.test("without a listener, the sound typedefs come first and then the errors", async () => {
  const names: string[] = [];
  await assert.rejects(
    async () => {
      for await (
        const { name } of readTypedefs("typedef a { type x; } typedef b { type int8; }")
      ) names.push(name);
    },
    (error) =>
      error instanceof YangError && error.code === "faulty-model" && error.diagnostics.length === 1,
  );
  assert.deepEqual(names, ["b"]);
});

Deno.test("an emitter holds the stream back, and sees leafref targets in a whole text", async () => {
  const log: string[] = [];
  function* chunks() {
    for (const name of "ab") yield log.push("read") ? `typedef ${name} { type int8; }` : "";
  }
  await emit(chunks(), {
    async typedef({ name }) {
      await new Promise((resolve) => setTimeout(resolve));
      log.push(name);
    },
    finish: () => [],
  });
  assert.deepEqual(log, ["read", "a", "read", "b"]);

  const files = await emit(testdata("netdev.yang"), {
    typedef: ({ type }) =>
      void (type.base === "leafref" && log.push(`${type.target?.typedef?.name}`)),
    finish: () => [{ path: "out", text: log.at(-1)! }],
  });
  assert.deepEqual(files, [{ path: "out", text: "vlan-id" }]);
});
