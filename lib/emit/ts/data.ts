import { printable } from "../../diagnostics/excerpt.ts";
import { noteWriter } from "../alias_notes.ts";
import { keyIn, type ModuleOutput } from "../bundle.ts";
import { CONFIG_DOCUMENT, DOCUMENT } from "../names.ts";
import {
  allMembers,
  type Body,
  type Choice,
  isMany,
  type Member,
  type Shape,
  summaryOf,
} from "../shapes.ts";
import { hollowType, optionalProperty, untakenType } from "./choices.ts";
import type { TsFile } from "./file.ts";
import { LeafWriter } from "./leaves.ts";
import { data, group, jsDoc, literal, objectKey, propertyName, typed, unionOf } from "./syntax.ts";
import { codecConstant } from "./typedef.ts";

/** TypeScript multiplies out the cases of sibling choices, and gives up at some 100,000. */
const MAX_COMBINATIONS = 1000;
const ALIASES = "// The other places of these shapes. A relative path starts from the one above.";

/** Writes the types and codecs of a module's data. */
export class DataWriter {
  readonly #file: TsFile;
  readonly #leaves: LeafWriter;
  /** The name of the codec that instance identifiers start from. */
  #root: string | undefined;

  constructor(file: TsFile) {
    this.#file = file;
    this.#leaves = new LeafWriter(file);
  }

  write(module: ModuleOutput): void {
    const { shapes, entries } = module.data!;
    const file = this.#file;
    const root = entries.find(({ name }) => name === DOCUMENT);
    this.#root = root && file.symbols.nameOf(root.shape);
    for (const shape of shapes) {
      this.#leaves.place = keyIn(module, shape.first.key);
      file.blocks.push(this.#declare(shape));
    }
    for (const entry of entries) {
      const [name, target] = [file.symbols.nameOf(entry), file.symbols.nameOf(entry.shape)];
      const lines = name === target ? [] : [
        `${jsDoc({ description: summaryOf(entry, module.name) })}export type ${name} = ${target};`,
        `export const ${name}: ${file.runtime("DataCodec")}<${name}> = ${target};`,
      ];
      if (entry.name === DOCUMENT || entry.name === CONFIG_DOCUMENT) {
        lines.push(`export type ${name}Json = ${name};`);
      }
      if (lines.length > 0) file.blocks.push(lines.join("\n"));
    }
  }

  /** Adds the exports that nothing refers to, which get the names that are left. */
  finish(): void {
    const { symbols, bundle, blocks } = this.#file;
    this.#leaves.declarePinnedTypes();
    // One specifier exports both the type and the codec, and costs the compiler no declaration.
    const noteOn = noteWriter();
    const aliases = symbols.aliasesOf(bundle).map(([name, place]) =>
      `  ${symbols.nameOf(place.shape)} as ${name}, // ${printable(noteOn(place))}\n`
    );
    if (aliases.length > 0) blocks.push(`${ALIASES}\nexport {\n${aliases.join("")}};`);
  }

  #declare(shape: Shape): string {
    const file = this.#file;
    const name = file.symbols.nameOf(shape);
    const type = this.#bodyType(shape, { combinations: MAX_COMBINATIONS });
    const isPlain = type.startsWith("{") && shape.choices.every(({ cases }) => cases.length === 0);
    const codecType = `${file.runtime("DataCodec")}<${name}>`;
    const { module, first, first: { path } } = shape;
    const yangName = path.startsWith(`/${module}:`) || path === ""
      ? path.slice(1) || `${module}:`
      : `${module}:${path}`;
    return jsDoc({ description: summaryOf(first, module) }) +
      (isPlain ? `export interface ${name} ${type}\n` : `export type ${name} = ${type};\n`) +
      codecConstant(
        name,
        codecType,
        file.runtime("dataCodec"),
        yangName,
        `(): ${file.runtime("BodySpec")} => (${this.#spec(shape)})`,
      );
  }

  /** `isSole` marks the only member of a case, which is there whenever the case is. */
  #bodyType(body: Body, budget: { combinations: number }, isSole = false): string {
    const properties = body.members.map((member) => this.#property(member, isSole));
    const choices: string[] = [];
    for (const choice of body.choices.filter(({ cases }) => cases.length > 0)) {
      const count = combinations(choice);
      if (count > budget.combinations) {
        // The codec still keeps its cases apart.
        properties.push(
          ...choice.cases.flatMap(allMembers).map((each) =>
            this.#property({ ...each, required: false }, false, true)
          ),
        );
        continue;
      }
      budget.combinations /= count;
      const cases = choice.cases.map((each) => {
        const sole = each.members.length === 1 && each.choices.length === 0;
        return this.#bodyType(each, { combinations: Infinity }, sole);
      });
      const options = unionOf(
        choice.mandatory ? cases : [...cases, untakenType(this.#file, choice)],
      );
      const lists = choice.cases.flatMap(allMembers).filter(isMany).map(({ name }) =>
        literal(name)
      );
      const parameters = lists.length > 0 ? `${options}, ${lists.join(" | ")}` : options;
      choices.push(
        `${this.#file.runtime("OneOf")}<${parameters}${options.startsWith("\n") ? "\n" : ""}>`,
      );
    }
    const own = properties.length > 0 ? [group("{", properties, "}", ";")] : [];
    return [...own, ...choices].join(" & ") || "Record<string, never>";
  }

  #property(member: Member, isRequired = false, mayBeHollow = false): string {
    const { kind, type, shape } = member;
    let value = kind === "anydata" ? "{ readonly [name: string]: unknown }" : "unknown";
    if (shape) value = this.#file.symbols.nameOf(shape);
    else if (type) value = this.#leaves.type(member, type);
    if (isMany(member)) {
      value = /^[\w.$]+$/.test(value) ? `readonly ${value}[]` : `readonly (${value})[]`;
    }
    // Where the cases are not kept apart, this container's may be one that is not selected.
    if (mayBeHollow && member.structural) value += ` | ${hollowType(this.#file, member)}`;
    const isOptional = !member.required && !isRequired;
    return jsDoc(member) +
      (isOptional
        ? optionalProperty(member.name, value)
        : typed(`${propertyName(member.name)}:`, value));
  }

  #spec({ members, choices }: Body): string {
    const entries = members.map((member) =>
      `${objectKey(member.name)}: ${this.#memberSpec(member)}`
    );
    const choiceSpecs = choices.map(({ name, mandatory, cases }) =>
      group("{", [
        `name: ${literal(name)}`,
        ...mandatory ? ["mandatory: true"] : [],
        `cases: ${group("[", cases.map((body) => this.#spec(body)), "]")}`,
      ], "}")
    );
    const parts = [`members: ${group("{", entries, "}")}`];
    if (choices.length > 0) parts.push(`choices: ${group("[", choiceSpecs, "]")}`);
    return group("{", parts, "}");
  }

  #memberSpec(member: Member): string {
    const { kind, type, shape, keys, min, max } = member;
    let what = `any: ${literal(kind === "anydata" ? kind : "anyxml")}`;
    if (shape) what = `${kind}: ${this.#file.symbols.nameOf(shape)}`;
    else if (type) {
      const rule = this.#leaves.rule(member, type, this.#root);
      what = `${kind === "leaf" ? kind : "leafList"}: ${rule}`;
    }
    const parts = [
      what,
      member.required && "required: true",
      member.structural && "structural: true",
      keys.length > 0 && `keys: ${data(keys)}`,
      min > 0 && `min: ${min}`,
      max < Infinity && `max: ${max}`,
      member.repeats && "repeats: true",
    ];
    return group("{", parts.filter((part) => part !== false), "}");
  }
}

function combinations({ cases, mandatory }: Choice): number {
  const of = ({ choices }: Body): number => choices.reduce((n, each) => n * combinations(each), 1);
  return cases.reduce((sum, body) => sum + of(body), mandatory ? 0 : 1) || 1;
}
