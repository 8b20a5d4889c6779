import { printable } from "../../diagnostics/excerpt.ts";
import type { TypedefEvent } from "../../typedefs/effective_type.ts";
import { noteWriter } from "../alias_notes.ts";
import { banner, type Bundle, distinctStems } from "../bundle.ts";
import { DOCUMENT, Namer, type Spelling } from "../names.ts";
import { dependsOnLeaf, type Member, type Place, type Shape, summaryOf } from "../shapes.ts";
import { Symbols } from "../symbols.ts";
import type { RenderOptions, Target } from "../target.ts";
import { annotations, hollowSchema, objectSchema } from "./data.ts";
import { type JsonSchema, NEEDLESS_MODULE, schemaOf } from "./types.ts";

/** A typedef keeps its YANG name. */
const SPELLING: Spelling = {
  hasData: true,
  plain: (name) => name,
  node: (name) => name,
  inScope: (scope, name) => [...scope, name].join("/"),
  inRevision: (revision, name) => `${name}@${revision}`,
  inModule: (module, name) => `${module}:${name}`,
};

/** A mapping is the text of a schema, or else the URI of one. */
function mappedSchema(type: string): JsonSchema {
  return type.trimStart().startsWith("{") ? JSON.parse(type) as JsonSchema : { $ref: type };
}

function pointer(name: string): string {
  return `#/$defs/${
    encodeURI(name.replaceAll("~", "~0").replaceAll("/", "~1")).replaceAll("#", "%23")
  }`;
}

function document(
  bundle: Bundle,
  symbols: Symbols,
  paths: ReadonlyMap<Bundle, string>,
  { mappings, split }: RenderOptions,
): JsonSchema {
  const local = (thing: Shape | Place): JsonSchema => ({ $ref: pointer(symbols.nameOf(thing)) });
  const ref = (typedef: TypedefEvent): string => {
    const home = symbols.bundleOf(typedef);
    return (home === bundle ? "" : paths.get(home)) + pointer(symbols.nameOf(typedef));
  };
  const valueOf = ({ shape, type, module }: Member): JsonSchema => {
    if (!type) return shape ? local(shape) : {};
    const refer = (each: typeof type, typedef: TypedefEvent): string | undefined =>
      dependsOnLeaf(each) && !mappings.inherited(typedef) ? undefined : ref(typedef);
    const schema = schemaOf(type, { module, refer });
    return type.base === "instance-identifier" ? { ...schema, not: NEEDLESS_MODULE } : schema;
  };
  const hollowShapes = new Set<Shape>();
  const hollowOf = ({ shape }: Member): JsonSchema => {
    hollowShapes.add(shape!);
    return { $ref: `${pointer(symbols.nameOf(shape!))}/$defs/hollow` };
  };
  const schemas = { valueOf, hollowOf };
  const shapeSchemas = new Map<Shape, JsonSchema>();

  const definitions: [string, JsonSchema][] = [];
  for (const { name: moduleName, typedefs, data } of bundle.modules) {
    for (const typedef of typedefs) {
      const { module, type, defaultJson } = typedef;
      const mapped = mappings.of(typedef)?.type;
      const refer = (each: typeof type, base: TypedefEvent): string | undefined =>
        dependsOnLeaf(each) && base.module !== module && !mappings.inherited(base)
          ? undefined
          : ref(base);
      definitions.push([symbols.nameOf(typedef), {
        ...annotations(typedef),
        ...defaultJson === undefined ? {} : { default: defaultJson },
        ...mapped ? mappedSchema(mapped) : schemaOf(type, { module, refer }),
      }]);
    }
    for (const shape of data?.shapes ?? []) {
      const schema = {
        title: summaryOf(shape.first, shape.module),
        ...objectSchema(shape, schemas),
      };
      shapeSchemas.set(shape, schema);
      definitions.push([symbols.nameOf(shape), schema]);
    }
    for (const entry of data?.entries ?? []) {
      const name = symbols.nameOf(entry);
      if (name !== symbols.nameOf(entry.shape)) {
        definitions.push([name, { title: summaryOf(entry, moduleName), ...local(entry.shape) }]);
      }
    }
  }
  const noteOn = noteWriter();
  for (const [name, place] of symbols.aliasesOf(bundle)) {
    definitions.push([name, { $comment: noteOn(place), ...local(place.shape) }]);
  }
  // The set grows as it is read, by the containers inside these.
  for (const shape of hollowShapes) {
    shapeSchemas.get(shape)!.$defs = { hollow: hollowSchema(shape, schemas) };
  }
  const roots = bundle.modules.flatMap(({ data }) => data?.entries ?? [])
    .filter(({ name }) => name === DOCUMENT);
  return {
    $comment: banner(bundle.modules),
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...split ? { $id: paths.get(bundle) } : {},
    ...roots.length === 1 ? local(roots[0]!) : {},
    $defs: Object.fromEntries(definitions),
  };
}

export const JSON_SCHEMA: Target = {
  paths: (bundles) =>
    new Map(
      [...distinctStems(bundles, [])].map(([bundle, stem]) => [bundle, `${stem}.schema.json`]),
    ),

  *render(paths, options) {
    const symbols = new Symbols(paths.keys(), SPELLING, () => new Namer());
    for (const [bundle, path] of paths) {
      const text = JSON.stringify(document(bundle, symbols, paths, options), null, 2);
      yield { path, text: `${text.replace(/[\x7f-\uffff]+/g, printable)}\n` };
    }
  },
};
