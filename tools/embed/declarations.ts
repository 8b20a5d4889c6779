// Takes TypeScript files apart with the compiler, so that neither layout nor a name's spelling counts.

import { type Node, type SourceFile, SyntaxKind } from "typescript/ast";
import {
  isIdentifier,
  isShorthandPropertyAssignment,
  isVariableStatement,
} from "typescript/ast/is";
import { API, type Checker } from "typescript/async";

/** A top-level declaration, with the comment that touches it. */
export interface Declaration {
  readonly name: string;
  /** The other declarations that it refers to. */
  readonly needs: string[];
  readonly text: string;
}

function nameOf(statement: Node, file: SourceFile): Node {
  const declared = isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement as Node & { name?: Node }];
  const name = declared.length === 1 ? declared[0]!.name : undefined;
  if (name && isIdentifier(name)) return name;
  const start = file.text.slice(statement.getStart(file), statement.end).split("\n")[0];
  throw new Error(`${file.fileName}: an embedded statement must declare one name: ${start}`);
}

function identifiersIn(node: Node, found: Node[] = []): Node[] {
  if (isIdentifier(node)) found.push(node);
  node.forEachChild((child) => void identifiersIn(child, found));
  return found;
}

/** The names of the file's own declarations and imports that a statement uses. */
async function namesUsed(
  statement: Node,
  topLevel: ReadonlyMap<unknown, string>,
  checker: Checker,
): Promise<string[]> {
  const identifiers = identifiersIn(statement);
  const found = await checker.getSymbolAtLocation(identifiers);
  const symbols = await Promise.all(found.map((symbol, index) => {
    const { parent } = identifiers[index]!;
    return isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : symbol;
  }));
  return symbols.flatMap((symbol) => topLevel.get(symbol) ?? []);
}

/** Where a statement starts, with the comments that no blank line parts from it. */
function startOf(statement: Node, file: SourceFile): number {
  const before = file.text.slice(statement.pos, statement.getStart(file));
  const blank = before.lastIndexOf("\n\n");
  return statement.pos + (blank < 0 ? before.length - before.trimStart().length : blank + 2);
}

async function declarationsIn(file: SourceFile, checker: Checker): Promise<Declaration[]> {
  const isImport = ({ kind }: Node): boolean => kind === SyntaxKind.ImportDeclaration;
  const statements = file.statements.filter((statement) => !isImport(statement));
  const textOf = (node: Node): string => file.text.slice(node.getStart(file), node.end);
  const imported = file.statements.filter(isImport).flatMap((each) => identifiersIn(each));
  const own = statements.map((statement) => nameOf(statement, file));
  const visible = [...imported, ...own];
  const symbols = await checker.getSymbolAtLocation(visible);
  const topLevel = new Map(symbols.map((symbol, index) => [symbol, textOf(visible[index]!)]));
  const starts = statements.map((statement) => startOf(statement, file));
  return await Promise.all(statements.map(async (statement, index) => {
    const name = textOf(own[index]!);
    const used = new Set(await namesUsed(statement, topLevel, checker));
    return {
      name,
      needs: [...topLevel.values()].filter((other) => other !== name && used.has(other)),
      text: `${file.text.slice(starts[index], starts[index + 1]).trimEnd()}\n`,
    };
  }));
}

/** The declarations of files that go into one scope, and so must need nothing else. */
export async function declarationsOf(paths: readonly string[]): Promise<Declaration[]> {
  const api = new API({ cwd: import.meta.dirname! });
  try {
    const options = { allowImportingTsExtensions: true, noEmit: true, noLib: true, types: [] };
    const program = await api.createProgram(paths, options);
    const { checker } = program.getProject();
    const all: Declaration[] = [];
    for (const path of paths) {
      all.push(...await declarationsIn((await program.getSourceFile(path))!, checker));
    }
    const names = all.map(({ name }) => name);
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated) throw new Error(`two embedded files declare "${repeated}"`);
    const absent = all.flatMap(({ needs }) => needs).find((name) => !names.includes(name));
    if (absent) throw new Error(`"${absent}" is imported from a file that is not embedded`);
    return all;
  } finally {
    await api.close();
  }
}
