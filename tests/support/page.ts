// Holds what the page of `print -f html` shows against the validator and the client.

import { formatPath, paths } from "../../client.ts";
import { jsonBody, xmlBody } from "../../lib/print/html/page/model/bodies.ts";
import { Example } from "../../lib/print/html/page/model/example.ts";
import { follow, linkOf } from "../../lib/print/html/page/model/links.ts";
import { Model } from "../../lib/print/html/page/model/model.ts";
import { addresseeOf, pathsOf, unknownKeys } from "../../lib/print/html/page/model/paths.ts";
import { pageData } from "../../lib/print/html/page_data.ts";
import { compiledOf } from "../../lib/schema/schema.ts";
import { type Schema, validate } from "../../mod.ts";

export const modelOf = (schema: Schema) => new Model(JSON.parse(pageData(compiledOf(schema))));

/** The paths and the example that the page shows for a node. */
export function usageOf(model: Model, node: number) {
  const addressee = addresseeOf(model, node);
  if (addressee === undefined) return undefined;
  const example = new Example(model, addressee, node);
  const spelt = Object.entries(pathsOf(model, addressee));
  return {
    addressee,
    example,
    paths: Object.fromEntries(spelt.map(([spelling, steps]) => [spelling, steps.flat().join("")])),
    bodies: example.hasValue(example.top)
      ? [jsonBody(model, example), xmlBody(model, example)]
      : [],
  };
}

/** What a `must`, a `when`, a reference or a count asks beyond the types. */
const RULES = /^(must|when|missing-|too-few|.*instance|.*leafref)/;

export interface Verdicts {
  /** Nodes with a path and an example that are accepted. */
  accepted: number;
  /** Nodes whose example breaks a rule that the page warns of, or lacks a value as it says. */
  warned: string[];
  /** What is refused with no warning. */
  faults: string[];
}

/** Tries every `stride`th node's link, and its bodies at each of its paths. */
export function tryPage(schema: Schema, stride = 1): Verdicts {
  const model = modelOf(schema);
  const verdicts: Verdicts = { accepted: 0, warned: [], faults: [] };
  for (let node = 0; node < model.count; node += stride) {
    const link = linkOf(model, node);
    if (follow(model, link) !== node) verdicts.faults.push(`${link}: the link leads elsewhere`);
    const usage = usageOf(model, node);
    if (!usage) continue;
    const { addressee, example, bodies, paths: { client, ...spelt } } = usage;
    if (unknownKeys(model, addressee).length > 0 || example.missing.length > 0) {
      verdicts.warned.push(link);
      continue;
    }
    try {
      const type = model.details(addressee).role === "config" ? "config" : undefined;
      // Through a list with no keys, gNMI's path is a wildcard, which only the client takes.
      const single = spelt.restconf ? Object.values(spelt) : [spelt.xpath];
      const errors = single.flatMap((at) =>
        bodies.flatMap((body) => validate(schema, body, { at, type }).diagnostics)
      ).filter(({ severity }) => severity === "error");
      const unwarned = errors.find(({ code }) => !RULES.test(code) || !example.constrained.length);
      if (unwarned) throw new Error(`${unwarned.code}: ${unwarned.message}`);
      if (client) {
        const path = new Function("root", `return ${client}`)(paths(schema));
        const spelling = spelt.gnmi ? "gnmi" : "xpath";
        const own = formatPath(path, spelling);
        if (own !== spelt[spelling]) throw new Error(`${client} is ${own}`);
      }
      if (errors.length > 0) verdicts.warned.push(link);
      else verdicts.accepted++;
    } catch (error) {
      verdicts.faults.push(`${link}: ${(error as Error).message}`);
    }
  }
  return verdicts;
}
