// Ways for each entry of a list to refer to the others. All must take linear time.

const PATHS = ["/c/l[group = current()/../group]/k", "/c/l/inner[n = current()/../k]/n"];
const MUSTS = [
  "count(/c/l[group = current()/../group and k = current()]) = 1",
  "count(/c/l[k != -1 and group = current()/../group][k >= 0]) > 1",
  "count(../../*[k = current()]) = 1",
  "not(../preceding-sibling::l[x = current()])",
  "not(../following-sibling::l[1]/k < .)",
  "not(derived-from-or-self(/c/l/id, 'two'))",
  "sum(../../l/group) > 0",
  "/c/l/k = number(.)",
  "not(/c/l/id != ../id)",
  ". = (/c/l/k | /c/other)",
  "not(/c/l/k = /c/l/id)",
  "/c/l/inner/../k = .",
  "ancestor::c/l/k = .",
  "not(../following::l[x = current()] | preceding::x[. = current()])",
  "not(following::k[1] < .)",
  "../preceding-sibling::l or . = 0",
  "count(../../l[k = current() or x = current() + 1]) <= 2",
  "not(../../l[k < current() - 1000000])",
];

/** The bodies of a leaf `x`, all of which hold for `entries`. */
export const REFERENCES: readonly string[] = [
  ...PATHS.map((path) => `type leafref { path "${path}"; }`),
  ...MUSTS.map((must) => `type int32; must "${must}";`),
  'type int32; when "/c/l[k = current()/../k]/inner";',
];

export function entriesModel(leaf: string): string {
  return `module m { yang-version 1.1; namespace "urn:m"; prefix m;
    identity base; identity one { base base; } identity two { base base; }
    container c { leaf other { type int8; default 0; }
      list l { key k; unique x; leaf k { type int32; } leaf group { type int8; }
        leaf id { type identityref { base base; } }
        list inner { key n; leaf n { type int32; } }
        leaf x { ${leaf} } } } }`;
}

export function entries(count: number): Record<string, unknown>[] {
  return Array.from({ length: count }, (_, k) => (
    { k, group: k % 2, id: "one", inner: [{ n: k }], x: k }
  ));
}
