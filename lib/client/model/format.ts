// What `gen --client` stores in `model.gen.ts`. Every later release must read every earlier format.

/** The format that is written. */
export const MODEL_FORMAT = 1;

/** One module or submodule of a stored model. */
export interface StoredModule {
  /** Its name. */
  readonly name: string;
  /** Its newest revision date. Of two with one name, an import without a date means the first. */
  readonly revision?: string | undefined;
  /**
   * An `input` is implemented. An `import` adds its identities, and its nodes if an input refers to
   * them. One that is `import-only` adds neither. A submodule goes with its module.
   */
  readonly role: "input" | "import" | "import-only";
  /** Its YANG, without documentation. */
  readonly text: string;
}

/** The `model` that `gen --client` writes. */
export interface StoredModel {
  /** The version of this format. */
  readonly format: number;
  /** The modules, as YANG. */
  readonly modules: readonly StoredModule[];
  /** For each module named, the features that are on. Any other has all of its own. */
  readonly features: Readonly<Record<string, readonly string[]>>;
  /** Whether `^` and `$` in patterns are anchors. */
  readonly anchors?: boolean | undefined;
  /** Where only some subtrees are kept, their paths, with modules and without keys. */
  readonly only?: readonly string[] | undefined;
}
