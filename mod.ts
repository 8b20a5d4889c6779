/**
 * Turns YANG models into types and validators. This entry point needs no file system, and runs in
 * a browser as it does in Deno and Node.
 *
 * @module
 */

// Diagnostics
export type { DiagnosticCode } from "./lib/diagnostics/codes.ts";
export { type Diagnostic, formatDiagnostic } from "./lib/diagnostics/diagnostic.ts";
export { YangError, type YangErrorCode } from "./lib/diagnostics/error.ts";
export type { Position } from "./lib/diagnostics/position.ts";
export type { ReportOptions } from "./lib/diagnostics/reporter.ts";

// Tokens and statements
export type { TextStream } from "./lib/text/input.ts";
export type { Chunk } from "./lib/text/transcoder.ts";
export type { StatementEvent } from "./lib/syntax/cursor.ts";
export { StatementReader } from "./lib/syntax/statement_reader.ts";
export { Tokenizer } from "./lib/syntax/tokenizer.ts";
export type { Token } from "./lib/syntax/yang_scanner.ts";

// Typedefs
export type { FeatureSelection } from "./lib/modules/features.ts";
export type { ModuleResolver } from "./lib/modules/module_set.ts";
export type { Status } from "./lib/modules/status.ts";
export type { ErrorTexts } from "./lib/codecs/rule.ts";
export type {
  BitMember,
  Documentation,
  EffectivePattern,
  EffectiveType,
  EnumMember,
  IdentitySet,
  IntegerBase,
  Interval,
  TypedefEvent,
} from "./lib/typedefs/effective_type.ts";
export {
  parseTypedefs,
  type Restriction,
  type Typedef,
  type TypeStatement,
} from "./lib/typedefs/parse_typedefs.ts";
export { type ModelOptions, readTypedefs } from "./lib/typedefs/read_typedefs.ts";
export type { TypeOptions } from "./lib/typedefs/type_resolver.ts";

// Values at run time
export type { ParseOptions } from "./lib/codecs/codec.ts";
export { YangLibrary } from "./lib/library/library.ts";
export type { LibraryIssue, LibraryResult } from "./lib/library/result.ts";
export type { YangObject } from "./lib/library/object.ts";
export { formatValue, type JsonScalar, valueToJson, type YangValue } from "./lib/library/value.ts";

// Schemas and data
export type { NodeKind } from "./lib/schema/node.ts";
export type { ExtensionStatement, SchemaNode } from "./lib/schema/public_node.ts";
export {
  compileSchema,
  type ModelText,
  type Schema,
  type SchemaModule,
  type SchemaOptions,
} from "./lib/schema/schema.ts";
export type { DocumentType } from "./lib/data/read/builder.ts";
export type { DataDocument, FormatOptions, QueryMatch } from "./lib/documents/document.ts";
export type { DefaultsMode } from "./lib/data/write/defaults.ts";
export type { Operation } from "./lib/data/change/edit.ts";
export { applyChanges, type Change, diff, formatChanges } from "./lib/documents/changes.ts";
export type { ChangeFormat } from "./lib/documents/write_edits.ts";
export type { DocumentInput } from "./lib/documents/input.ts";
export { validate, type ValidateOptions, type ValidationResult } from "./lib/documents/validate.ts";

// Generation
export { CodeGenerator, type GeneratorOptions } from "./lib/emit/code_generator.ts";
export { emit, type Emitter, type OutputFile } from "./lib/emit/emitter.ts";
export { type TypeMapping, TypeRegistry } from "./lib/emit/registry.ts";
export type { Decimals, ImportExtension, Language } from "./lib/emit/target.ts";
