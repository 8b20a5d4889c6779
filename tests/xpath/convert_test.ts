import { formatNumber, parseNumber } from "../../lib/xpath/convert.ts";
import { assert } from "../support/assert.ts";

Deno.test("the numbers of XPath have no exponent and no plus (§4.2, §4.4)", () => {
  assert.deepEqual([" -1. ", ".5", "\n07"].map(parseNumber), [-1, 0.5, 7]);
  for (const text of ["", "+1", "1e3", "0x1", "Infinity"]) assert.equal(parseNumber(text), NaN);
  const texts = ["0", "-0.00000015", `12${"0".repeat(21)}`];
  assert.deepEqual([-0, -1.5e-7, 1.2e22].map(formatNumber), texts);
});
