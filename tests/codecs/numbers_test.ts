import { bigInteger, decimal64, integer } from "../../lib/codecs/numbers.ts";
import { assert } from "../support/assert.ts";
import { fromJsons, fromTexts } from "../support/rules.ts";

Deno.test("an integer is decimal in data, and may be hexadecimal or octal in a model", () => {
  const rule = integer({ range: "-20..20 | 99" });
  const texts = ["+010", "-0x10", "99", "21", "1.0", " 1"];
  assert.deepEqual(fromTexts(rule, texts), [10, "!type", 99, "!range", "!type", "!type"]);
  assert.deepEqual(fromTexts(rule, ["+010", "-0x10", "08"], { inModel: true }), [8, -16, "!type"]);
  assert.deepEqual(fromJsons(rule, [-0, "1", 1.5]), [0, "!type", "!type"]);
});

Deno.test("a 64-bit integer is a string, or leniently a number that is exact", () => {
  const rule = bigInteger({ range: "0..18446744073709551615" });
  const ends = ["18446744073709551615", "18446744073709551616", `${"0".repeat(40)}7`, 7];
  assert.deepEqual(fromJsons(rule, ends), [2n ** 64n - 1n, "!range", 7n, "!type"]);
  assert.deepEqual(fromJsons(rule, [7, 2 ** 53], { strict: false }), [7n, "!type"]);
});

Deno.test("a decimal comes in its canonical form, and is never rounded", () => {
  const rule = decimal64(2, { range: "-1..8.25" });
  assert.deepEqual(fromTexts(rule, ["+08.250", "-0", "-0.05"]), ["8.25", "0.0", "-0.05"]);
  assert.deepEqual(fromTexts(rule, ["8.26", "0.001"]), ["!range", "!fraction-digits"]);
  assert.deepEqual(fromJsons(rule, [0.07, 0.001], { strict: false }), ["0.07", "!fraction-digits"]);
});
