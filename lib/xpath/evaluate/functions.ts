import { Matcher } from "../../pattern/matcher.ts";
import { PatternError } from "../../pattern/parse.ts";
import type { Expression } from "../ast.ts";
import { XPathError } from "../parse.ts";
import type { FunctionName } from "../signatures.ts";
import type { Compilation } from "./compilation.ts";
import { type Context, type Evaluate, NO_NODES, type Value } from "./model.ts";
import { remembered } from "./remember.ts";

/** XPath 1.0 §4 and RFC 7950 §10. Strings count in characters, not UTF-16 units. */
export function compileCall<N>(
  compiler: Compilation<N>,
  name: FunctionName,
  args: readonly Expression[],
): Evaluate<N, Value<N>> {
  const { model, scope } = compiler;
  const self: Expression = { kind: "path", start: "context", steps: [] };
  const [first = self, second = self, third] = args;
  const onNodes = <T>(use: (nodes: readonly N[], c: Context<N>) => T): Evaluate<N, T> => {
    const nodes = compiler.nodes(first);
    return (c) => use(nodes(c), c);
  };
  const onFirstNode = <T>(use: (node: N, c: Context<N>) => T, otherwise: T): Evaluate<N, T> =>
    onNodes((nodes, c) => nodes.length > 0 ? use(nodes[0]!, c) : otherwise);
  const onStrings = <T>(
    use: (strings: string[], c: Context<N>) => T,
    count = args.length,
  ): Evaluate<N, T> => {
    const strings = (count > 0 ? args.slice(0, count) : [self]).map((arg) => compiler.string(arg));
    return (c) => use(strings.map((string) => string(c)), c);
  };
  const onNumber = (use: (value: number) => number): Evaluate<N, number> => {
    const number = compiler.number(first);
    return (c) => use(number(c));
  };

  switch (name) {
    case "last":
      return (c) => c.size;
    case "position":
      return (c) => c.position;
    case "count":
      return onNodes((nodes) => nodes.length);
    case "id":
      return () => NO_NODES;
    case "local-name":
      return onFirstNode((node) => model.name(node)?.name ?? "", "");
    case "namespace-uri":
      return onFirstNode((node) => model.name(node)?.namespace ?? "", "");
    case "name":
      return onFirstNode((node) => {
        const found = model.name(node);
        return found ? `${scope.prefixOf(found.module)}:${found.name}` : "";
      }, "");
    case "string":
      return compiler.string(first);
    case "concat":
      return onStrings((strings) => strings.join(""));
    case "starts-with":
      return onStrings(([a, b]) => a!.startsWith(b!));
    case "contains":
      return onStrings(([a, b]) => a!.includes(b!));
    case "substring-before":
      return onStrings(([a, b]) => a!.slice(0, Math.max(0, a!.indexOf(b!))));
    case "substring-after":
      return onStrings(([a, b]) => a!.includes(b!) ? a!.slice(a!.indexOf(b!) + b!.length) : "");
    case "substring": {
      const [start, length] = [compiler.number(second), third && compiler.number(third)];
      return onStrings(([text], c) => {
        const from = Math.round(start(c));
        const to = length ? from + Math.round(length(c)) : Infinity;
        return [...text!].filter((_, index) => index + 1 >= from && index + 1 < to).join("");
      }, 1);
    }
    case "string-length":
      return onStrings(([text]) => [...text!].length);
    case "normalize-space":
      return onStrings(([text]) => text!.match(/[^ \t\r\n]+/g)?.join(" ") ?? "");
    case "translate":
      return onStrings((strings) => {
        const [text, from, to] = strings.map((string) => [...string]);
        return text!.map((char) => from!.includes(char) ? to![from!.indexOf(char)] : char).join("");
      });
    case "boolean":
      return compiler.boolean(first);
    case "not": {
      const operand = compiler.boolean(first);
      return (c) => !operand(c);
    }
    case "true":
      return () => true;
    case "false":
    case "lang":
      return () => false;
    case "number":
      return compiler.number(first);
    case "sum":
      return onNodes(
        remembered(
          compiler,
          (nodes) => nodes.reduce((sum, node) => sum + compiler.toNumber([node]), 0),
        ),
      );
    case "floor":
      return onNumber(Math.floor);
    case "ceiling":
      return onNumber(Math.ceil);
    case "round":
      return onNumber(Math.round);
    case "current":
      return (c) => [c.current];
    case "re-match": {
      let last: readonly [string, Matcher] | undefined;
      return onStrings(([text, pattern]) => {
        if (!last || last[0] !== pattern) last = [pattern!, matcherOf(pattern!)];
        return last[1].test(text!);
      });
    }
    case "deref":
      return onFirstNode((node) => model.deref(node), NO_NODES);
    case "derived-from":
    case "derived-from-or-self": {
      const reference = compiler.string(second);
      const identitiesOf = remembered(
        compiler,
        (nodes) => [...new Set(nodes.map((node) => model.identity(node)))],
      );
      return onNodes((nodes, c) => {
        const base = scope.identity(reference(c));
        return identitiesOf(nodes).some((identity) => {
          if (identity === base) return name === "derived-from-or-self";
          return identity !== undefined && model.isDerived(identity, base);
        });
      });
    }
    case "enum-value":
      return onFirstNode((node) => model.enumValue(node), NaN);
    case "bit-is-set": {
      const bit = compiler.string(second);
      return onFirstNode((node, c) => model.isBitSet(node, bit(c)), false);
    }
  }
}

function matcherOf(pattern: string): Matcher {
  try {
    return new Matcher(pattern);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new XPathError(`re-match() was given a bad pattern: ${error.message}`);
  }
}
