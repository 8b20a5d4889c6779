import { parseTypedefs } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { module } from "../support/models.ts";

Deno.test("parseTypedefs gives typedefs as written", () => {
  const [typedef] = parseTypedefs(module(`container c { typedef t {
    type union {
      type x:other { range "min .. 5" { error-message no; } }
      type string { length 1; pattern a { modifier invert-match; } }
      type enumeration { enum a { value 3; description A; } enum b; }
      type bits { bit c { position 1; } }
      type decimal64 { fraction-digits 2; }
      type leafref { path ../a; require-instance false; }
      type identityref { base i; }
    }
    default 1; units s; status obsolete; description D; reference R;
  } }`));
  const member = (name: string, ...restrictions: object[]) => ({
    kind: "type",
    name,
    restrictions,
  });
  assert.deepEqual(typedef, {
    module: "m",
    name: "t",
    scope: ["c"],
    type: {
      name: "union",
      restrictions: [
        member("x:other", { kind: "range", value: "min .. 5", errorMessage: "no" }),
        member("string", { kind: "length", value: "1" }, {
          kind: "pattern",
          value: "a",
          invert: true,
        }),
        member("enumeration", { kind: "enum", name: "a", value: 3, description: "A" }, {
          kind: "enum",
          name: "b",
        }),
        member("bits", { kind: "bit", name: "c", position: 1 }),
        member("decimal64", { kind: "fraction-digits", value: 2 }),
        member("leafref", { kind: "path", value: "../a" }, {
          kind: "require-instance",
          value: false,
        }),
        member("identityref", { kind: "base", value: "i" }),
      ],
    },
    default: "1",
    units: "s",
    description: "D",
    reference: "R",
    status: "obsolete",
    position: { line: 2, column: 15 },
  });
  assert.throws(() => parseTypedefs("typedef t { units s; }"), /needs a "type"/);
});
