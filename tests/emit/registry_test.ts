import { type Diagnostic, TypeRegistry } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { folderWith, testdata } from "../support/files.ts";
import { generate, module } from "../support/models.ts";
import { importFile, tsc } from "../support/process.ts";

const NETDEV = testdata("netdev.yang");
const OPTICS = testdata("netdev-optics.yang");

Deno.test("a mapping converts after the YANG rules, and derived types follow it", async () => {
  const dates = `export function toDate(text: string): Date {
      if (Number.isNaN(Date.parse(text))) throw new Error("no such day");
      return new Date(text);
    }
    export const fromDate = (date: Date): string => date.toISOString();
    export type Quad = \`\${number}.\${number}.\${number}.\${number}\`;`;
  const registry = new TypeRegistry()
    .register("nd:timestamp", {
      type: "Date",
      from: "./dates.ts",
      decode: "toDate",
      encode: "fromDate",
    })
    .register("ip-address", { type: "Quad", from: "./dates.ts" });
  const user = module(
    `import netdev { prefix n; } typedef recent { type n:timestamp { pattern '2.*'; } }
    typedef when { type union { type n:timestamp; type enumeration { enum never; } } }`,
  );
  const use = `import { Gateway, Recent, When } from "./types.ts";
    export const values: [Date, Date | "never", import("./dates.ts").Quad] = [Recent.parse(0), When.parse(0), Gateway.parse(0)];
    export const json = Recent.toJson(new Date());`;
  const folder = folderWith({
    "types.ts": generate(NETDEV + user, {}, registry),
    "dates.ts": dates,
    "use.ts": use,
  });
  await tsc(folder);
  const { Recent, When } = await importFile(`${folder}/types.ts`);
  assert.deepEqual(Recent.parse("2026-01-02T03:04:05Z"), new Date(Date.UTC(2026, 0, 2, 3, 4, 5)));
  const codes = ["1999-01-02T03:04:05Z", "2026-01-02", "2026-99-02T03:04:05Z"].map((json) =>
    Recent.safeParse(json).issues[0].code
  );
  assert.deepEqual(codes, ["pattern", "pattern", "conversion"]);
  assert.deepEqual([new Date(0), "never"].map(When.toJson), ["1970-01-01T00:00:00.000Z", "never"]);
  assert.throws(() => Recent.toJson(new Date(0)), /pattern/);

  const dishonest = generate(NETDEV, {}, new TypeRegistry().register("timestamp", "Date"));
  await assert.rejects(
    tsc(folderWith({ "types.ts": dishonest })),
    /'Date' does not satisfy the constraint 'string'/,
  );
});

Deno.test("the most exact key wins, and one that matches nothing draws a warning", () => {
  const keys = ["netdev:power", "nd:power", "net:power", "power"];
  keys.forEach((winner, index) => {
    const registry = keys.slice(index).reverse().reduce(
      (all, key) => all.register(key, key.replace(":", "_")),
      new TypeRegistry(),
    );
    assert.ok(
      generate(NETDEV + OPTICS, { lang: "rust" }, registry).includes(
        `SafePower(pub ${winner.replace(":", "_")});`,
      ),
    );
  });
  const found: Diagnostic[] = [];
  generate(
    NETDEV,
    { onDiagnostic: (each) => found.push(each) },
    new TypeRegistry().register("powr", "string"),
  );
  assert.deepEqual(found.map(({ severity, message }) => [severity, message]), [
    ["warning", 'the mapping for "powr" matches no typedef; did you mean "power"?'],
  ]);
  assert.throws(() => new TypeRegistry().register("a", { type: "A", decode: "f" }), /both/);
});

Deno.test("a union writes a value by its own member, whatever the mappings take", async () => {
  const registry = new TypeRegistry()
    .register("seconds", { type: "Date", from: "./dates.ts", decode: "toDate", encode: "fromDate" })
    .register("name", { type: "URL", from: "./dates.ts", decode: "toUrl", encode: "fromUrl" });
  const text = module(
    `typedef seconds { type uint32; } typedef name { type string { length 5..99; } }
    typedef u { type union { type bits { bit a; } type name; type seconds; type boolean;
      type enumeration { enum "7"; } } }`,
  );
  const folder = folderWith({
    "types.ts": generate(text, {}, registry),
    "dates.ts": `export const toDate = (n) => new Date(n * 1000), fromDate = (date) => +date / 1000;
      export const toUrl = (text) => new URL(text), fromUrl = (url) => "urn:" + String(url).replace("urn:", "");`,
  });
  const { U } = await importFile(`${folder}/types.ts`);
  const values = ["a", "urn:x", 5, false, "7"];
  assert.deepEqual(values.map((json) => U.toJson(U.parse(json))), values);
});
