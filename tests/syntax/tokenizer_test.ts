import { StatementReader, Tokenizer, YangError } from "../../mod.ts";
import { assert } from "../support/assert.ts";

Deno.test("the tokenizer gives tokens, their text and their position", () => {
  const tokenizer = new Tokenizer();
  const chunks = ["é { b 'c' +", ' "d"; // e\n }'];
  const seen: string[] = [];
  for (let token; (token = tokenizer.next()) !== "done";) {
    if (token !== "more") {
      seen.push(`${token} ${tokenizer.text()} ${Object.values(tokenizer.position())}`);
    } else if (chunks.length > 0) tokenizer.push(chunks.shift()!);
    else tokenizer.end();
  }
  assert.deepEqual(seen, [
    "word é 1,1",
    "{ { 1,3",
    "word b 1,5",
    "string cd 1,7",
    "; ; 1,16",
    "} } 2,2",
  ]);
});

Deno.test("the tokenizer and the reader throw for an error that nobody listens to", () => {
  for (const puller of [new Tokenizer({ file: "f" }), new StatementReader({ file: "f" })]) {
    puller.push('typedef "a');
    puller.end();
    assert.throws(() => {
      while (puller.next() !== "done");
    }, (error) => error instanceof YangError && /^f:1:9: .*never closed/.test(error.message));
  }
});
