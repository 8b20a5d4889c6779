import fc from "fast-check";
import { formatDecimal } from "../../../lib/codecs/numbers.ts";
import { numeralPattern } from "../../../lib/emit/json_schema/numerals.ts";
import { assert } from "../../support/assert.ts";

Deno.test("a numeral's pattern has exactly the bounds of its range", () => {
  const bound = fc.oneof(fc.bigInt(-1200n, 1200n), fc.bigInt(-(2n ** 63n), 2n ** 63n));
  fc.assert(
    fc.property(bound, bound, fc.constantFrom(0, 1, 2, 18), bound, (a, b, digits, other) => {
      const [low, high] = a < b ? [a, b] : [b, a];
      const show = (value: bigint) => digits ? formatDecimal(value, digits) : String(value);
      const pattern = new RegExp(numeralPattern([[show(low), show(high)]], digits), "u");
      for (
        const value of [
          low - 1n,
          low,
          low + 1n,
          high - 1n,
          high,
          high + 1n,
          0n,
          other,
          (low + high) / 2n,
        ]
      ) {
        const text = show(value);
        const forms = [
          text,
          text.replace(/^-?/, (sign) => `${sign || "+"}00`),
          ...digits ? [`${text}00`, text.replace(/\.0$/, "")] : [],
        ];
        for (const form of forms) {
          assert.equal(pattern.test(form), value >= low && value <= high, form);
        }
        assert.equal(
          pattern.test(`${text}.`) ||
            pattern.test(`${text}${digits ? `${"0".repeat(18)}1` : ".0"}`),
          false,
        );
      }
    }),
    { seed: 64, numRuns: 1000 },
  );
});
