import type { Details, Expression, Role } from "../../format.ts";
import { amendedBy, augmenterOf, follow, referrersOf } from "../model/links.ts";
import type { Model, NodeId } from "../model/model.ts";
import {
  code,
  type Content,
  element,
  type Fact,
  facts,
  joined,
  marked,
  muted,
  prose,
  rowsOf,
  section,
} from "./dom.ts";
import { icon, linkTo, nameLabel, oneLine, summary } from "./labels.ts";
import { derivation, memberRows, typeFacts } from "./type_view.ts";
import { exampleView, pathsView } from "./usage_view.ts";

const ROLES: Readonly<Record<Role, string>> = {
  config: "configuration",
  state: "state, read-only",
  rpc: "in an operation",
  notification: "in a notification",
};

/** All that the page knows of a node. `finder` finds what was searched for. */
export function nodeView(model: Model, node: NodeId, finder: RegExp | undefined): Content {
  const crumbs = model.lineage(node).slice(0, -1)
    .map((each) => linkTo(model, each, nameLabel(model, each)));
  const type = model.type(node);
  const own = ownFacts(model, node);
  const amended = model.kind(node) === "module" && amendedBy(model, model.name(node));
  return [
    element("nav", "crumbs", joined(crumbs, " / ")),
    element("h1", "", icon(model, node), element("span", "", marked(model.name(node), finder))),
    element("div", "tags", tagsOf(model.details(node))),
    prose(model.description(node), finder),
    section("Deviations", deviationsView(model.details(node))),
    type
      ? section(
        "Type",
        facts([["Type", derivation(model, type)], ...own, ...typeFacts(model, type, node)]),
      )
      : section("Properties", facts(own)),
    section("Conditions", facts(conditionFacts(model, node))),
    pathsView(model, node),
    section("Children", childrenView(model, node)),
    exampleView(model, node),
    section("Referred to by", type && linksTo(model, referrersOf(model, node))),
    section("Adds", amended && linksTo(model, amended.added)),
    section("Deviates", amended && linksTo(model, amended.deviated)),
    section("Source", facts(sourceFacts(model, node))),
  ];
}

function tagsOf(details: Details): Content {
  const { kind, role, isKey, isMandatory, isRemoved, status, presence } = details;
  const tag = (text: string, classes = ""): Content => element("span", `tag ${classes}`, text);
  const isMessage = ["rpc", "action", "notification"].includes(kind);
  return [
    tag(kind, isMessage ? role : ""),
    role && !isMessage && tag(ROLES[role], role),
    isKey && tag("key"),
    isMandatory && tag("mandatory"),
    presence !== undefined && tag("presence"),
    status && tag(status, "warning"),
    isRemoved && tag("not supported", "warning"),
  ];
}

function codes(texts: readonly string[] | undefined): Content {
  return texts?.map((text) => element("div", "", code(text === "" ? '""' : text)));
}

function ownFacts(model: Model, node: NodeId): Fact[] {
  const details = model.details(node);
  const { minElements, maxElements } = details;
  const keys = model.keys(node).map((key) => code(linkTo(model, key, model.name(key))));
  const isCounted = (minElements ?? maxElements) !== undefined;
  return [
    ["Keys", joined(keys, ", ")],
    ["Base", codes(details.bases)],
    ["Default", codes(details.defaults)],
    ["Units", details.units],
    ["Unique", codes(details.unique)],
    ["Entries", isCounted && `${minElements ?? 0} to ${maxElements ?? "any number"}`],
    ["Ordered by", details.isUserOrdered && "user"],
    ["Presence", prose(details.presence)],
  ];
}

/** A `when` or `if-feature` above a node decides whether it can exist, as its own do. */
function conditionFacts(model: Model, node: NodeId): Fact[] {
  const expression = ({ text, remark }: Expression, owner: NodeId): Content =>
    element(
      "div",
      "expression",
      // Other spaces may be part of a literal.
      code(text.replace(/\s*\n\s*/g, " ")),
      owner !== node && muted(" on ", linkTo(model, owner, model.name(owner))),
      remark && element("div", "muted", oneLine(remark)),
    );
  const gather = (of: (details: Details) => readonly Expression[] | undefined): Content =>
    model.lineage(node).reverse()
      .flatMap((owner) => of(model.details(owner))?.map((each) => expression(each, owner)) ?? []);
  return [
    ["Must", model.details(node).must?.map((each) => expression(each, node))],
    ["When", gather(({ when }) => when)],
    ["If feature", gather(({ features }) => features?.map((text) => ({ text })))],
  ];
}

function deviationsView({ deviations }: Details): Content {
  return deviations?.map(({ module, changes, description }) =>
    element("div", "deviation", codes(changes), muted(`by ${module}`), prose(description))
  );
}

function childrenView(model: Model, node: NodeId): Content {
  const children = model.children(node);
  return children.length > 0 && rowsOf("children", children, (child) => [
    element(
      "span",
      "label",
      icon(model, child),
      linkTo(model, child, nameLabel(model, child)),
      summary(model, child),
    ),
    muted(oneLine(model.description(child))),
  ], 20);
}

function linksTo(model: Model, nodes: readonly NodeId[]): Content {
  return nodes.length > 0 && rowsOf("", nodes, (each) => code(linkTo(model, each)), 6);
}

function sourceFacts(model: Model, node: NodeId): Fact[] {
  const { kind, extensions, reference } = model.details(node);
  const { name, revision, prefix, namespace, organization, features } = model.module(node);
  const { file, line, grouping } = model.place(node);
  const added = model.lineage(node).findLast((each) => augmenterOf(model, each));
  const home = follow(model, name);
  const isModule = kind === "module";
  return [
    [added === undefined ? "Module" : "Added by", [
      code(home === undefined || isModule ? name : linkTo(model, home)),
      revision && muted(` ${revision}`),
      added !== undefined && added !== node &&
      muted(", with ", linkTo(model, added, model.name(added))),
    ]],
    ["Namespace", [code(namespace), muted(", prefix "), code(prefix)]],
    ["Written at", [
      code(`${file}:${line}`),
      grouping && [muted(", in grouping "), code(grouping)],
    ]],
    ["Organization", isModule && prose(organization)],
    ["Features", isModule && features && memberRows(features)],
    ["Extensions", codes(extensions)],
    ["Reference", prose(reference)],
  ];
}
