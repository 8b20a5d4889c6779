import { jsonToText } from "../../codecs/rule.ts";
import { dataSchemaOf } from "../../data/tree/data_schema.ts";
import type { Statement } from "../../modules/statement.ts";
import { defaultValues } from "../../schema/check/leaf.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import type { Node } from "../../schema/node.ts";
import { followPath } from "../../schema/node_path.ts";
import { placedWith } from "../../schema/properties.ts";
import type { Details, Deviation, Expression, Role } from "./format.ts";
import { Samples } from "./samples.ts";
import { Spellings } from "./spellings.ts";
import { unlessEmpty } from "./table.ts";

/** Gathers what the page shows of a node, other than its description and type. */
export class Describer {
  readonly #schema: CompiledSchema;
  readonly #samples: Samples;
  readonly #spellings: Spellings;
  readonly #deviations: ReadonlyMap<Node, Deviation[]>;

  constructor(schema: CompiledSchema) {
    const data = dataSchemaOf(schema);
    this.#schema = schema;
    this.#samples = new Samples(data.root);
    this.#spellings = new Spellings(data, this.#samples);
    this.#deviations = deviationsIn(schema);
  }

  detailsOf(node: Node): Details {
    const { kind, status, maxElements } = node;
    const isQualified = hasOwnModule(node);
    const isPresent = !node.absence;
    const isData = isPresent && node.config !== undefined && !node.isTransparent;
    const names = isQualified && (isData || node.isOperation)
      ? this.#spellings.namesOf(node)
      : undefined;
    const isMany = kind === "list" || kind === "leaf-list";
    const extensions = node.properties.filter(({ isExtension }) => isExtension);
    const features = [...node.all("if-feature"), ...placedWith(node.via, "if-feature")];
    return {
      kind,
      role: roleOf(node),
      module: isQualified ? node.module.name : undefined,
      gnmiName: names?.gnmiName,
      clientName: names?.clientName,
      selectors: isData && isMany ? this.#spellings.selectorsOf(node) : undefined,
      entry: isPresent && node.config !== undefined ? this.#spellings.entryFor(node) : undefined,
      sample: isPresent ? this.#samples.sampleOf(node) : undefined,
      status: status === "current" ? undefined : status,
      isKey: node.isKey || undefined,
      isMandatory: node.isMandatory || undefined,
      isUserOrdered: node.value("ordered-by") === "user" || undefined,
      isRemoved: !isPresent || undefined,
      presence: node.value("presence"),
      keys: unlessEmpty(node.keyNames),
      unique: unlessEmpty(node.all("unique").map(argumentOf)),
      minElements: node.minElements || undefined,
      maxElements: maxElements < Infinity ? maxElements : undefined,
      defaults: unlessEmpty(this.#defaultsOf(node)),
      units: node.value("units") ?? node.type?.typedef?.units,
      must: unlessEmpty(node.all("must").map(expressionOf)),
      when: unlessEmpty(node.conditions.map(expressionOf)),
      features: unlessEmpty([...new Set(features.map(argumentOf))]),
      extensions: unlessEmpty(extensions.map(asWritten)),
      deviations: this.#deviations.get(node),
      reference: node.value("reference"),
    };
  }

  #defaultsOf(node: Node): string[] {
    if (!node.isLeaf) return node.all("default").map(argumentOf);
    return defaultValues(node, this.#schema.workspace.types).map(jsonToText);
  }
}

/** Whether its module is not that of the nearest ancestor that is no choice or case. */
function hasOwnModule(node: Node): boolean {
  let parent = node.parent!;
  while (parent.isTransparent) parent = parent.parent!;
  return parent.kind === "root" || parent.module.name !== node.module.name;
}

function roleOf(node: Node): Role | undefined {
  if (node.config !== undefined) return node.config ? "config" : "state";
  if (node.isMessage) return node.isOperation ? "rpc" : "notification";
  return node.kind === "structure" ? undefined : roleOf(node.parent!);
}

function argumentOf({ argument }: Statement): string {
  return argument;
}

function asWritten({ keyword, argument }: Statement): string {
  return `${keyword} ${argument}`.trimEnd();
}

function expressionOf(statement: Statement): Expression {
  const remark = statement.value("error-message") ?? statement.value("description");
  return { text: statement.argument, remark };
}

/** The deviations that have been applied, by their targets. */
function deviationsIn({ tree }: CompiledSchema): Map<Node, Deviation[]> {
  const found = new Map<Node, Deviation[]>();
  for (const module of tree.deviated.size > 0 ? tree.builtModules : []) {
    if (!module.isInput || module.isImportOnly || tree.chosen(module.name) !== module) continue;
    for (const statement of module.broken ? [] : module.all("deviation")) {
      const target = followPath(statement, statement.argument, module, (top) => tree.root(top));
      if (!target || !tree.deviated.has(target)) continue;
      const changes = statement.all("deviate").flatMap(({ argument, children }) =>
        children.length > 0 ? children.map((each) => `${argument} ${asWritten(each)}`) : argument
      );
      const deviation = {
        module: module.name,
        changes,
        description: statement.value("description"),
      };
      found.set(target, [...found.get(target) ?? [], deviation]);
    }
  }
  return found;
}
