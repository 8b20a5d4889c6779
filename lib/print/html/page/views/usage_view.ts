import type { Spelling } from "../../format.ts";
import { jsonBody, xmlBody } from "../model/bodies.ts";
import { Example } from "../model/example.ts";
import type { Model, NodeId } from "../model/model.ts";
import { addresseeOf, pathsOf, unknownKeys } from "../model/paths.ts";
import { code, type Content, copyButton, element, joined, muted, section } from "./dom.ts";
import { linkTo } from "./labels.ts";

const SPELLINGS: readonly (readonly [Spelling, label: string, what: string, key: string])[] = [
  ["restconf", "RESTCONF", "RESTCONF path", "r"],
  ["gnmi", "gNMI", "gNMI path", "g"],
  ["xpath", "Instance ID", "instance identifier", "i"],
  ["client", "Client", "client expression", "c"],
];

export function pathsView(model: Model, node: NodeId): Content {
  const addressee = addresseeOf(model, node);
  if (addressee === undefined) return undefined;
  const paths = pathsOf(model, addressee);
  const rows = SPELLINGS.map(([spelling, label, what, key]) => {
    if (paths[spelling] === undefined) return undefined;
    const path = code(
      paths[spelling].map((
        [name, selector],
      ) => [element("span", "step", name), selector && element("span", "step selector", selector)]),
    );
    return element("div", "path", muted(label), path, copyButton(what, path, key));
  });
  const unknown = unknownKeys(model, addressee);
  const hasKeys = paths.xpath?.some(([, selector]) => selector.includes("="));
  const hasNoUrl = !paths.restconf && model.kind(addressee) !== "notification";
  return section(addressee === node ? "Path" : `Path of the ${model.kind(addressee)}`, [
    element("div", "paths", rows),
    hasKeys && note("The keys' values are examples."),
    hasNoUrl &&
    note(
      "A list here has no keys: RESTCONF cannot go into it, and gNMI and the client read all its entries.",
    ),
    unknown.length > 0 &&
    note("No value is known for ", named(model, unknown), ". Capitals hold its place."),
  ]);
}

export function exampleView(model: Model, node: NodeId): Content {
  const addressee = addresseeOf(model, node);
  if (addressee === undefined) return undefined;
  const example = new Example(model, addressee, node);
  const { top, missing, constrained } = example;
  const isEmptyMessage = /put$/.test(model.kind(top)) && model.end(top) === top + 1;
  if (isEmptyMessage || !example.hasValue(top)) return undefined;
  return section(top === node ? "Example" : `Example of the ${model.kind(top)}`, [
    element(
      "div",
      "bodies",
      body("JSON", jsonBody(model, example), "j"),
      body("XML", xmlBody(model, example), "x"),
    ),
    missing.length > 0 &&
    note("It lacks ", named(model, missing), ", for which no value is known."),
    constrained.length > 0 &&
    note("The values fit their types. The rules of ", named(model, constrained), " may ask more."),
  ]);
}

function body(encoding: string, text: string, key: string): HTMLElement {
  const source = element("pre", "", text);
  const button = copyButton(`${encoding} body`, source, key);
  return element("div", "body", element("div", "caption", muted(encoding), button), source);
}

function note(...content: Content[]): HTMLElement {
  return element("p", "note", content);
}

function named(model: Model, nodes: readonly NodeId[]): Content {
  const links = nodes.slice(0, 5).map((node) => linkTo(model, node, model.name(node)));
  return [joined(links, ", "), nodes.length > links.length && " and others"];
}
