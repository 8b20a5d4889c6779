import { compileSchema, type Diagnostic, readTypedefs } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { brief, check, module } from "../support/models.ts";

Deno.test("an enumeration means the same, and has the same faults, however it is read", async () => {
  const sound = 'enum a { value -1; description "d"; } enum b { status obsolete; reference r; }';
  const endings = [
    "",
    "enum c { value 7; } enum d;",
    "enum c { value -5; } enum d;",
    "enum c { value -0; }",
    "enum c { value 01; }",
    "enum c { value 2147483647; } enum d;",
    "enum c { value 2147483648; }",
    "enum c { value 3; value 4; }",
    "enum c { description x { m:e; } value 9; }",
    "enum c { value 9 { enum z; } }",
    "enum c { if-feature f; } enum d;",
    "enum a;",
    'enum " c";',
    "enum;",
    "value 1;",
    `${Array.from({ length: 20 }, (_, n) => `enum n${n};`).join(" ")} enum n3;`,
  ];
  for (const ending of endings) {
    const text = module(
      `feature f; extension e; typedef t { type enumeration { ${sound}\n${ending} } }
      leaf l { type t; }`,
    );
    const faults: Diagnostic[] = [];
    const onDiagnostic = (fault: Diagnostic) => faults.push(fault);
    const chunks = text.match(/[^]{1,9}/g)!;
    const events = await Array.fromAsync(readTypedefs(chunks, { onDiagnostic }));
    assert.deepEqual(brief(faults), brief(check(text)), ending);
    if (faults.length > 0) continue;
    // A schema is made from statements alone.
    const { enums } = compileSchema(text).find("/m:l")!.type as { enums: unknown };
    assert.deepEqual((events[0].type as { enums: unknown }).enums, enums, ending);
  }
});
