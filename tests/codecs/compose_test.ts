import { convert, union } from "../../lib/codecs/compose.ts";
import { enumeration } from "../../lib/codecs/names.ts";
import { bigInteger, integer } from "../../lib/codecs/numbers.ts";
import { assert } from "../support/assert.ts";
import { fromJsons } from "../support/rules.ts";

Deno.test("a union takes the first member that fits, and a strict fit before a lenient one", () => {
  const rule = union(
    bigInteger({ range: "0..99" }),
    integer({ range: "0..9" }),
    enumeration(["x"]),
  );
  assert.deepEqual(fromJsons(rule, ["5", 5, 50, "x"], { strict: false }), [5n, 5, 50n, "x"]);
  assert.deepEqual(fromJsons(rule, [50, true]), ["!range", "!type"]);
  assert.deepEqual([5n, 5].map(rule.toJson), ["5", 5]);
});

Deno.test("a conversion that throws refuses the value", () => {
  const rule = convert(enumeration(["1", "x"]), BigInt, String);
  assert.deepEqual(fromJsons(rule, ["1", "x", "2"]), [1n, "!conversion", "!enum"]);
});
