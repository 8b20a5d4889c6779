// The lints that a model's own names can trip. Names are a promise, so the lint gives way.

/** clippy's bound for the variants of an enum that have a word in common. */
const MANY_VARIANTS = 3;

function shareAWord(type: string, variants: readonly string[]): boolean {
  if (variants.length < MANY_VARIANTS) return false;
  const words = variants.map((name) => name.split(/(?=[A-Z])/));
  const areSame = (index: number): boolean =>
    words.every((each) => each.at(index) === words[0]!.at(index));
  return areSame(0) || areSame(-1) ||
    variants.some((name) => name.startsWith(type) || name.endsWith(type));
}

export function lintsOfNames(type: string, variants: readonly string[] = []): string[] {
  const names = [type, ...variants];
  return [
    names.some((name) => /^_[^A-Z]*[a-z]|[^_]_./.test(name)) && "non_camel_case_types",
    names.some((name) => /^[A-Z]{3,}$/.test(name)) && "clippy::upper_case_acronyms",
    shareAWord(type, variants) && "clippy::enum_variant_names",
  ].filter((lint) => lint !== false);
}
