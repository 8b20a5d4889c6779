import type { EffectiveType } from "../../typedefs/effective_type.ts";
import { CONFIG_DOCUMENT, DOCUMENT, typeName } from "../names.ts";
import {
  allMembers,
  type Body,
  type Choice,
  type DataShapes,
  isMany,
  type Member,
  type Shape,
} from "../shapes.ts";
import { hollowType, optionalProperty, untakenType } from "./choices.ts";
import type { TsFile } from "./file.ts";
import { leafRuleSource } from "./rules.ts";
import { data, group, jsDoc, literal, objectKey, propertyName, typed, unionOf } from "./syntax.ts";
import { codecConstant } from "./typedef.ts";
import { wire } from "./types.ts";

/** TypeScript multiplies out the cases of sibling choices, and gives up at some 100,000. */
const MAX_COMBINATIONS = 1000;
/** A leaf's type or rule that is longer than this is declared once and shared. */
const MAX_INLINE_LENGTH = 160;

/** Writes the types and codecs of a module's data. */
export class DataWriter {
  readonly #file: TsFile;
  readonly #shared = new Map<string, string>();
  /** The name of the codec that instance identifiers start from. */
  #root: string | undefined;

  constructor(file: TsFile) {
    this.#file = file;
  }

  write({ shapes, entries }: DataShapes): void {
    const file = this.#file;
    const root = entries.find(({ name }) => name === DOCUMENT);
    this.#root = root && file.symbols.nameOf(root.shape);
    for (const shape of shapes) file.blocks.push(this.#declare(shape));
    for (const entry of entries) {
      const [name, target] = [file.symbols.nameOf(entry), file.symbols.nameOf(entry.shape)];
      const lines = name === target ? [] : [
        `export type ${name} = ${target};`,
        `export const ${name}: ${file.runtime("DataCodec")}<${name}> = ${target};`,
      ];
      if (entry.name === DOCUMENT || entry.name === CONFIG_DOCUMENT) {
        lines.push(`export type ${name}Json = ${name};`);
      }
      if (lines.length > 0) file.blocks.push(lines.join("\n"));
    }
  }

  #declare(shape: Shape): string {
    const file = this.#file;
    const name = file.symbols.nameOf(shape);
    const type = this.#bodyType(shape, { combinations: MAX_COMBINATIONS });
    const isPlain = type.startsWith("{") && shape.choices.every(({ cases }) => cases.length === 0);
    const codecType = `${file.runtime("DataCodec")}<${name}>`;
    const yangName = shape.path.startsWith(`/${shape.module}:`) || shape.path === ""
      ? shape.path.slice(1) || `${shape.module}:`
      : `${shape.module}:${shape.path}`;
    return jsDoc({ description: shape.summary }) +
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
    else if (type) value = this.#leafType(member, type);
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

  #leafType(member: Member, type: EffectiveType): string {
    const text = unionOf(wire(this.#file, type, member.module, true));
    const stem = `${stemFor(member, type)}Value`;
    return this.#share(text, stem, (name) => `${typed(`export type ${name} =`, text)};`);
  }

  #leafRule(member: Member, type: EffectiveType): string {
    const file = this.#file;
    const text = leafRuleSource(file, type, this.#root);
    const declare = (name: string): string =>
      `const ${name} = (): ${file.runtime("Rule")} => ${text};`;
    const shared = this.#share(text, `${stemFor(member, type)}Rule`, declare);
    return shared === text ? text : `${shared}()`;
  }

  #share(text: string, stem: string, declare: (name: string) => string): string {
    if (text.length <= MAX_INLINE_LENGTH) return text;
    let name = this.#shared.get(text);
    if (!name) {
      const file = this.#file;
      this.#shared.set(text, name = file.symbols.namerOf(file.bundle).claim(stem));
      file.blocks.push(declare(name));
    }
    return name;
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
    else if (type) what = `${kind === "leaf" ? kind : "leafList"}: ${this.#leafRule(member, type)}`;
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

function stemFor(member: Member, type: EffectiveType): string {
  const name = type.base === "identityref" ? type.bases[0]! : member.name;
  return typeName(name.slice(name.indexOf(":") + 1));
}

function combinations({ cases, mandatory }: Choice): number {
  const of = ({ choices }: Body): number => choices.reduce((n, each) => n * combinations(each), 1);
  return cases.reduce((sum, body) => sum + of(body), mandatory ? 0 : 1) || 1;
}
