import { assert } from "../support/assert.ts";
import { CORPORA, corpus } from "../support/corpus.ts";
import { testWith } from "../support/environment.ts";
import { listDeep, read } from "../support/files.ts";
import { compile, dump } from "../support/lazy.ts";

for (const name of CORPORA) {
  testWith(["shared"], `${name}: a lazy schema is the whole one`, () => {
    const paths = listDeep(corpus(name)).filter((path) => path.endsWith(".yang"));
    const texts = paths.map((path) => read(`${corpus(name)}/${path}`));
    const [whole, lazy] = [false, true].map((isLazy) => dump(compile(texts, isLazy)));
    assert.ok(whole.length > 10_000);
    assert.equal(lazy.length, whole.length);
    assert.equal(lazy.find((line, index) => line !== whole[index]), undefined);
  });
}
