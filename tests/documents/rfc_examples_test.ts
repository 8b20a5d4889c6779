import { compileSchema, validate } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { corpus } from "../support/corpus.ts";
import { testWith } from "../support/environment.ts";
import { read } from "../support/files.ts";
import { exchangesOf, moduleOf } from "../support/rfc_exchanges.ts";

/** Why an example does not pass, what is said of it, and the RFC and line where each starts. */
const EXCEPTIONS: [string, RegExp, ...string[]][] = [
  ["host-meta is no YANG data", /well-known/, "8040:793", "8040:981", "8040:1017", "8040:6281"],
  ["the list of operations is no data", /"operations"/, "8040:1039"],
  ["the namespace has https for http", /https:/, "8040:1159"],
  ["it is there to show an error", /"-33"/, "8040:2138"],
  ["its error-path is broken over lines", /"error-path"/, "8072:1689"],
  ["a string has white space around it", /replay-log-creation-time/, "8040:3726"],
  ["a decimal64 is a JSON number, against RFC 7951 §6.1", /"gap"/, "8040:7079", "8040:7242"],
  ["a closing brace is missing", /cut short/, "8072:1920"],
  ["the status has the wrong module", /yang-patch-status/, "8072:2025"],
  [
    "the RFC does not print the model",
    /example|foo/,
    "8040:3605",
    "8040:6743",
    "8040:6908",
    "8040:6965",
    "8040:7021",
    "8040:7539",
    "8040:7576",
    "8072:2049",
  ],
];

testWith(["shared"], "the bodies in RFC 8040 and RFC 8072 pass as they are printed", () => {
  const schema = compileSchema([
    ...["ops", "actions", "jukebox"].map((name) => moduleOf(8040, `example-${name}`)),
    ...["restconf", "restconf-monitoring"].map((name) => moduleOf(8040, `ietf-${name}`)),
    moduleOf(8072, "ietf-yang-patch"),
    ...["yang-library@2016-06-21", "yang-types@2013-07-15", "inet-types@2013-07-15"]
      .map((name) => read(`${corpus("ietf")}/ietf-${name}.yang`)),
  ]);
  function errorsOf(method: string, url: string, body: string) {
    const isTemplate = /^(<|\{\s*"[\w-]+:)(errors|yang-patch-status|restconf)\b/.test(body);
    const isOperation = /operations|reset/.test(url);
    const type = method === "GET"
      ? "get"
      : method === "PATCH"
      ? "edit"
      : isOperation
      ? undefined
      : "config";
    try {
      const result = validate(schema, body, isTemplate ? {} : { at: url, type });
      return result.ok ? "" : result.diagnostics.map(({ message }) => message).join();
    } catch (error) {
      return String(error);
    }
  }
  let passed = 0;
  for (const rfc of [8040, 8072] as const) {
    for (const exchange of exchangesOf(rfc)) {
      for (const { line, body } of [exchange, ...exchange.responses].filter(({ body }) => body)) {
        const errors = errorsOf(exchange.method, exchange.url, body);
        const [, said = /^$/] = EXCEPTIONS.find((each) => each.includes(`${rfc}:${line}`)) ?? [];
        assert.match(errors, said, `${rfc}:${line} ${errors}`);
        if (!errors) passed++;
      }
    }
  }
  assert.equal(passed, 40);
});
