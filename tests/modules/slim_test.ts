import { MAX_CHAIN } from "../../lib/diagnostics/limits.ts";
import { type Diagnostic, readTypedefs, type TypedefEvent } from "../../mod.ts";
import { assert } from "../support/assert.ts";

/** Streams the lines one at a time, so that no position can be found by reading again. */
async function stream(...lines: string[]) {
  const events: TypedefEvent[] = [];
  const faults: string[] = [];
  const onDiagnostic = ({ code, line, column }: Diagnostic) => {
    faults.push(`${line}:${column} ${code}`);
  };
  const chunks = lines.map((line) => `${line}\n`);
  for await (const event of readTypedefs(chunks, { onDiagnostic })) events.push(event);
  return { events, faults };
}

const head = (name: string) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name};`;

Deno.test("a later module finds a finished one's typedefs and identities, few or many", async () => {
  for (const count of [1, 5, 6, 40]) {
    const numbers = Array.from({ length: count }, (_, n) => n);
    const { events, faults } = await stream(
      `${head("a")} identity root;`,
      ...numbers.map((n) => `identity x${n} { base root; } typedef x${n} { type int8; }`),
      `} ${head("b")} import a { prefix a; } identity late { base a:x0; }`,
      "typedef kinds { type identityref { base a:root; } }",
      `typedef last { type a:x${count - 1}; } }`,
    );
    assert.deepEqual(faults, []);
    const [kinds, last] = events.slice(-2).map(({ type }) => type);
    assert.deepEqual(
      kinds?.base === "identityref" && kinds.identities.names(),
      [...numbers.map((n) => `a:x${n}`).sort(), "b:late"],
    );
    assert.equal(last?.typedef === events[count - 1], true);
  }
});

Deno.test("the faults of a finished module are reported where they stand", async () => {
  const cases: [string, string][] = [
    ["identity i { base none; }", "2:14 unknown-name"],
    ["identity i { base i; }", "2:14 cycle"],
    ["identity i { base 'x y'; }", "2:14 bad-argument"],
    ["yang-version 1.1;", "2:1 repeated-statement"],
  ];
  for (const [body, fault] of cases) {
    const { faults } = await stream(head("a"), body, "}", head("b"), "}");
    assert.deepEqual(faults, [fault]);
  }
});

Deno.test("a chain of typedefs that were each passed on still has its limit", async () => {
  const links = Array.from({ length: MAX_CHAIN }, (_, n) => `typedef t${n + 1} { type t${n}; }`);
  const { events, faults } = await stream(`${head("a")} typedef t0 { type int8; }`, ...links, "}");
  assert.equal(events.length, MAX_CHAIN);
  assert.deepEqual(faults, [`${MAX_CHAIN + 1}:1 limit`]);
});
