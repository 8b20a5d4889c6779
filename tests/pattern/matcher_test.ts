import fc from "fast-check";
import { compile } from "xspattern";
import { toEcmaScript } from "../../lib/pattern/ecmascript.ts";
import { Matcher } from "../../lib/pattern/matcher.ts";
import { assert } from "../support/assert.ts";
import { generate, isLegalPattern } from "../support/models.ts";
import { importCode } from "../support/process.ts";

Deno.test("patterns mean what XSD says", () => {
  const cases: [string, string[], string[]][] = [
    ["a|bc", ["a", "bc"], ["abc", "", "a\n"]],
    ["^a$", ["^a$"], ["a"]],
    ["[a-z-[aeiou-[e]]]+", ["bez"], ["a"]],
    ["[^a-c-[x]]", ["d"], ["a", "x"]],
    ["\\i\\c*", ["_a-1", "é:·"], ["1a", "-"]],
    ["\\d\\w", ["٣é", "1+"], ["1_", "1-", "a1"]],
    ["\\s", [" ", "\t"], ["\u00a0", "\f"]],
    ["\\p{Lu}\\P{L}\\p{IsGreek}", ["É1λ"], ["é1λ", "É1l"]],
    ["..", ["😀a", "\u2028a"], ["😀", "a\n"]],
    ["[😀-😂]{2}", ["😀😂"], ["😀😃"]],
    ["(a{2}){2,3}|()*", ["aaaa", "aaaaaa", ""], ["aa", "aaaaa"]],
    ["[\\w-.]+[a-z0-9-_]", ["a-._", "a-"], ["a^"]],
    [".{1,4096}", ["a".repeat(4096)], ["a".repeat(4097)]],
  ];
  for (const [pattern, matches, rejects] of cases) {
    for (const engine of [new Matcher(pattern), new RegExp(toEcmaScript(pattern), "u")]) {
      for (const text of matches) assert.ok(engine.test(text), `${pattern} ${text}`);
      for (const text of rejects) assert.ok(!engine.test(text), `${pattern} ${text}`);
    }
  }
});

Deno.test("the matcher agrees with xspattern", () => {
  const atom = fc.constantFrom(
    ...String.raw`a b é 😀 ^ $ - . \. \n \d \D \w \W \s \S \i \I \c \C \p{Ll} \P{L} \p{IsBasicLatin}
    \P{IsGreek} [ab] [^a] [a-z-[b]] [^\d\s] [\W1] [\S-[\w]] [+-] [😀-😂]`.split(/\s+/),
  );
  const quantifier = fc.constantFrom("", "", "?", "*", "+", "{2}", "{0,2}", "{2,}", "{0}");
  const { pattern } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
    pattern: fc.array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
    piece: fc.tuple(
      fc.oneof({ maxDepth: 2 }, atom, tie("pattern").map((inner) => `(${inner})`)),
      quantifier,
    )
      .map((parts) => parts.join("")),
  }));
  const text = fc.array(fc.constantFrom(..."aab1٣é😀λ^$-._: \n"), { maxLength: 4 }).map((chars) =>
    chars.join("")
  );
  let matched = 0;
  fc.assert(
    fc.property(pattern, fc.array(text, { minLength: 20, maxLength: 20 }), (source, texts) => {
      const [peer, ours, native] = [
        compile(source),
        new Matcher(source),
        new RegExp(toEcmaScript(source), "u"),
      ];
      for (const each of texts) {
        if (peer(each)) matched++;
        assert.deepEqual(
          [ours.test(each), native.test(each)],
          [peer(each), peer(each)],
          `${source} ${each}`,
        );
      }
    }),
    { seed: 2004, numRuns: 1500 },
  );
  assert.ok(matched > 3000, `${matched} matched`);
});

Deno.test("legality agrees with xspattern", () => {
  const source = fc.array(fc.constantFrom(..."ab()|[]^\\*+?{},1d."), { maxLength: 7 }).map((
    chars,
  ) => chars.join(""));
  const peerAccepts = (pattern: string) => {
    try {
      return !!compile(pattern);
    } catch {
      return false;
    }
  };
  fc.assert(fc.property(source, (each) => isLegalPattern(each) === peerAccepts(each)), {
    seed: 2004,
    numRuns: 5000,
  });
});

// A backtracking engine would never finish these.
Deno.test("matching is linear, in generated code too", async () => {
  for (const pattern of ["(a+)+b", "(a|a)*b", "(a*)*(a*)*b", "(.*a){40}b", "(a{1,50}){1,50}b"]) {
    const { T } = await importCode(generate(`typedef t { type string { pattern '${pattern}'; } }`));
    assert.equal(T.safeParse("a".repeat(20_000)).ok, false);
    assert.equal(T.safeParse(`${"a".repeat(2000)}b`).ok, true);
  }
});

Deno.test("the matcher stays right when its cache overflows", () => {
  const matcher = new Matcher("[ab]*a[ab]{15}");
  const text = Array.from(
    { length: 60_000 },
    (_, i) => Math.imul(i * i, 2654435761) >>> 31 ? "a" : "b",
  ).join("");
  for (let cut = 0; cut < 8; cut++) {
    const value = text.slice(0, text.length - cut);
    assert.equal(matcher.test(value), value.at(-16) === "a");
  }
});
