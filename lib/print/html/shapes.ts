import type { Statement } from "../../modules/statement.ts";
import type { Module } from "../../modules/unit.ts";
import type { CompiledSchema } from "../../schema/compile.ts";
import type { Node } from "../../schema/node.ts";
import { Describer } from "./details.ts";
import type { Details, Shape } from "./format.ts";
import { Table, unlessEmpty } from "./table.ts";
import { TypeTables } from "./types.ts";

type Place = readonly [file: number, line: number, grouping: number];

/** A row of the page's tree, before its parts are numbered. */
interface Row {
  readonly name: string;
  readonly description?: string | undefined;
  readonly type?: number | undefined;
  readonly details: Details;
  readonly statement: Statement;
  readonly children?: readonly number[];
}

/** What a feature takes away is left out. What a deviation does is shown as such. */
function isShown({ absence }: Node): boolean {
  return !absence || absence === "deviation";
}

export function topNodesOf({ tree }: CompiledSchema, module: Module): Node[] {
  return [...tree.root(module).children, ...tree.structures(module).children].filter(isShown);
}

/** Turns modules into shapes, from the leaves up, so that equal subtrees get one number. */
export class ShapeTables {
  readonly texts = new Table<string>();
  readonly details = new Table<Details>();
  readonly shapes = new Table<Shape>();
  readonly typeTables: TypeTables;
  nodeCount = 0;
  readonly #schema: CompiledSchema;
  readonly #describer: Describer;
  readonly #places = new Map<Statement, Place>();

  constructor(schema: CompiledSchema) {
    this.#schema = schema;
    this.#describer = new Describer(schema);
    this.typeTables = new TypeTables(schema.workspace.set.modules);
  }

  addModule(module: Module): number {
    const { name, main: { root: statement } } = module;
    const folder = (name: string, children: number[]): number | [] =>
      children.length > 0
        ? this.#add({ name, details: { kind: "folder" }, statement, children })
        : [];
    return this.#add({
      name,
      description: statement.value("description"),
      details: { kind: "module", module: name, reference: statement.value("reference") },
      statement,
      children: [
        topNodesOf(this.#schema, module).map((node) => this.#addNode(node)),
        folder("typedefs", this.#addTypedefs(module)),
        folder("identities", this.#addIdentities(module)),
      ].flat(),
    });
  }

  #addNode(node: Node): number {
    const { name, type, statement } = node;
    this.nodeCount++;
    return this.#add({
      name,
      description: node.value("description"),
      type: type && this.typeTables.add(type, node),
      details: this.#describer.detailsOf(node),
      statement,
      children: node.absence
        ? []
        : node.children.filter(isShown).map((each) => this.#addNode(each)),
    });
  }

  #addTypedefs(module: Module): number[] {
    const { workspace } = this.#schema;
    const statements = new Map(module.all("typedef").map((each) => [each.argument, each]));
    return (module.broken ? [] : module.units).flatMap((unit) => workspace.typedefsOf(unit))
      .filter(({ scope }) => scope.length === 0).map((typedef) => {
        const { name, units, default: written } = typedef;

        const details = {
          kind: "typedef",
          units,
          defaults: written === undefined ? undefined : [written],
        };
        return this.#addDefinition(
          statements.get(name)!,
          details,
          this.typeTables.add(typedef.type),
        );
      });
  }

  #addIdentities(module: Module): number[] {
    const { features } = this.#schema.workspace.types;
    return module.all("identity").filter((each) => features.allow(each)).map((identity) => {
      const bases = unlessEmpty(identity.all("base").map(({ argument }) => argument));
      return this.#addDefinition(identity, { kind: "identity", bases });
    });
  }

  #addDefinition(statement: Statement, own: Details, type?: number): number {
    const [status, reference, description] = ["status", "reference", "description"].map((keyword) =>
      statement.value(keyword)
    );
    const details = { ...own, status: status === "current" ? undefined : status, reference };
    return this.#add({ name: statement.argument, description, type, details, statement });
  }

  #add({ name, description = "", type = -1, details, statement, children = [] }: Row): number {
    return this.shapes.add([
      this.texts.add(name),
      this.texts.add(description),
      type,
      this.details.add(details),
      ...this.#placeOf(statement),
      ...children,
    ]);
  }

  #placeOf(statement: Statement): Place {
    let place = this.#places.get(statement);
    if (place) return place;
    const { source, offset } = statement;
    // The page is passed on, and the folders of the machine that made it are no use to its readers.
    const file = this.texts.add(source.name.replace(/.*[\\/]/, ""));
    place = [file, source.locate(offset).line, this.texts.add(groupingOf(statement))];
    this.#places.set(statement, place);
    return place;
  }
}

function groupingOf({ parent }: Statement): string {
  return !parent ? "" : parent.keyword === "grouping" ? parent.argument : groupingOf(parent);
}
