import { bitNames, bits, enumeration, identityref } from "../../lib/codecs/names.ts";
import { assert } from "../support/assert.ts";
import { fromTexts } from "../support/rules.ts";

Deno.test("a restricted enumeration takes only the names that remain", () => {
  const rule = enumeration(["a", "b"]).restrict!({ names: ["b"] });
  assert.deepEqual(fromTexts(rule, ["a", "b", "toString"]), ["!enum", "b", "!enum"]);
});

Deno.test("bits come in the order of their positions, each once", () => {
  const texts = [" a\tz ", "", "a a", "q"];
  assert.deepEqual(fromTexts(bitNames(["z", "a"]), texts), [["z", "a"], [], "!bits", "!bits"]);
  assert.deepEqual(fromTexts(bits(["z", "a"]), ["a"]), [{ z: false, a: true }]);
  assert.equal(bits(["z", "a"]).toJson({ a: true, z: true }), "z a");
});

Deno.test("an identity is qualified by the module in which it is read", () => {
  const rule = identityref(["m:base"], ["m:one", "n:two"]);
  assert.deepEqual(fromTexts(rule, ["one", "two", "n:two"]), ["m:one", "!identity", "n:two"]);
  const moduleOf = (prefix: string) => prefix === "p" ? "n" : undefined;
  assert.deepEqual(fromTexts(rule, ["p:two", "n:two"], { moduleOf }), ["n:two", "!identity"]);
});
