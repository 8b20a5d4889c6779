import { boolean, empty, scalar } from "../../lib/codecs/simple.ts";
import { assert } from "../support/assert.ts";
import { fromJsons, fromTexts } from "../support/rules.ts";

Deno.test("booleans and empty have one form in JSON and one in text", () => {
  assert.deepEqual(fromJsons(boolean(), [false, "true", 1]), [false, "!type", "!type"]);
  assert.deepEqual(fromTexts(boolean(), ["true", "false", "True"]), [true, false, "!type"]);
  assert.deepEqual(fromJsons(empty(), [[null], null, []]), [null, "!type", "!type"]);
  assert.deepEqual(fromTexts(empty(), ["", " "]), [null, "!type"]);
});

Deno.test("a value of unknown type is any that a leaf can have", () => {
  assert.deepEqual(fromJsons(scalar(), ["a", [null], NaN, {}]), ["a", null, "!type", "!type"]);
});
