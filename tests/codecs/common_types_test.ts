import * as forms from "../../lib/codecs/common_types.ts";
import { Refusal } from "../../lib/codecs/rule.ts";
import { assert } from "../support/assert.ts";

Deno.test("addresses and instants have one spelling (RFC 5952, RFC 3339)", () => {
  const cases = [
    [forms.ipv4PrefixForm, "192.0.2.255/25", "192.0.2.128/25"],
    [forms.ipv6AddressForm, "2001:DB8:0:0:1:0:0:1", "2001:db8::1:0:0:1"],
    [forms.ipv6AddressForm, "2001:db8::1:1:1:1:1%Eth0", "2001:db8:0:1:1:1:1:1%Eth0"],
    [forms.ipv6AddressForm, "::FFFF:c000:201", "::ffff:192.0.2.1"],
    [forms.ipv6PrefixForm, "2001:db8:ffff::1/33", "2001:db8:8000::/33"],
    [forms.emailForm, "Ann@Example.ORG", "Ann@example.org"],
    [forms.dateTimeForm, "2024-03-01T00:30:00.50+01:00", "2024-02-29T23:30:00.5+00:00"],
  ] as const;
  for (const [form, text, canonical] of cases) assert.equal(form(text), canonical);
});

Deno.test("what only looks like an address or a day is refused", () => {
  assert.ok(forms.ipv6AddressForm("1::2::3") instanceof Refusal);
  assert.ok(forms.dateForm("2023-02-29") instanceof Refusal);
  assert.ok(forms.dateTimeForm("2016-12-31T12:00:60Z") instanceof Refusal);
});
