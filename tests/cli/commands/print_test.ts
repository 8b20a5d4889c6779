import { assert } from "../../support/assert.ts";
import { folderWith, write } from "../../support/files.ts";
import { module, submodule } from "../../support/models.ts";
import { cli, cliOut } from "../../support/process.ts";
import { statements } from "../../support/statements.ts";

const cwd = folderWith({
  "m.yang": module(`import o { prefix o; } import ietf-yang-structure-ext { prefix sx; }
    include s; description "One.\\nTwo."; revision 2024-01-01; feature f; feature g;
    typedef t { type uint8 { range 1..9; } units s; default 5; }
    container c {
      presence p;
      list l {
        key k;
        leaf k { type t; }
        leaf-list values { type string; status deprecated; }
        action go { input { leaf i { type t; mandatory true; } } }
      }
      choice h {
        if-feature f;
        leaf a { type leafref { path "/o:top/o:name"; } }
        case b { anydata d { config false; status obsolete; } }
      }
    }
    augment /o:top { if-feature g; when o:name; leaf x { type t; must ". > 1"; } }
    rpc r { input { leaf i { type t; } } output { leaf o { type t; } } }
    notification n { leaf why { type string; } }
    sx:structure st { leaf a { type t; } }
    leaf u {
      config false;
      type union {
        type t;
        type string { length 1..2; pattern a; pattern b { modifier invert-match; } }
        type decimal64 { fraction-digits 1; range 0..1; }
        type enumeration { enum x; enum y; }
        type bits { bit z; }
        type identityref { base o:i; }
        type leafref { path /o:top/o:name; }
      }
    }`),
  "s.yang": submodule(`container sc; rpc bare;
    augment /m:sc { leaf a { type m:t; } }
    augment /m:c { leaf sub { type string; } }`),
  "o.yang": module("identity i; container top { leaf name { type string; } }", "o"),
  "ietf-yang-structure-ext.yang": module(
    "extension structure { argument name; }",
    "ietf-yang-structure-ext",
  ),
  "small.yang": module("leaf a { type int8; description 'Say \"a\" & <b>.'; }", "small"),
});

const OUTPUTS: Record<string, string> = {
  "--structures m.yang": `
module: m
  +--rw sc
  |  +--rw a?   m:t
  +--rw c!
  |  +--rw l* [k]
  |  |  +--rw k         t
  |  |  x--rw values*   string
  |  |  +---x go
  |  |     +---w input
  |  |        +---w i    t
  |  +--rw (h)? {f}?
  |  |  +--:(a)
  |  |  |  +--rw a?   -> /o:top/name
  |  |  +--:(b)
  |  |     o--ro d?   <anydata>
  |  +--rw sub?       string
  +--ro u?    union

  augment /o:top:
    +--rw x?   t {g}?

  rpcs:
    +---x bare
    +---x r
       +---w input
       |  +---w i?   t
       +--ro output
          +--ro o?   t

  notifications:
    +---n n
       +--ro why?   string

  structure st:
    +-- a?   t`,
  "s.yang": `
submodule: s (belongs-to m)
  +--rw sc
     +--rw a?   m:t

  augment /m:c:
    +--rw sub?   string

  rpcs:
    +---x bare`,
  "--depth 1 -F m:f m.yang": `
module: m
  +--rw sc
  |     ...
  +--rw c!
  |     ...
  +--ro u?    union

  rpcs:
    +---x bare
    +---x r
          ...

  notifications:
    +---n n
          ...`,
  "--depth 1 --path /c/l/go m.yang": `
module: m
  +--rw c!
     +--rw l* [k]
        +---x go
              ...`,
  "--path /o:top/m:x m.yang": `
module: o
  +--rw top
     +--rw m:x?   t {g}?`,
  "--path /st m.yang": `
module: m

  structure st:
    +-- a?   t`,
  "-f info m.yang": `
Module:        m
Namespace:     urn:m
Prefix:        m
YANG version:  1.1
Revisions:     2024-01-01
Description:   One.
               Two.
Imports:       o
               ietf-yang-structure-ext
Submodules:    s
Features:      f
               g
Typedefs:      t
Nodes:         container sc
               rpc bare
               container c
               rpc r
               notification n
               leaf u
Augments:      /o:top
               /m:sc
               /m:c
Uses:          sx:structure st`,
  "-f info s.yang": `
Submodule:     s
Belongs to:    m
Namespace:     urn:m
Prefix:        m
YANG version:  1.1
Nodes:         container sc
               rpc bare
Augments:      /m:sc
               /m:c`,
  "-f info --path /top/x m.yang": `
Path:          /o:top/m:x
Node:          leaf x
Module:        m@2024-01-01
Defined at:    m.yang:19
Config:        true
Status:        current
Typedef:       m:t
Type:          uint8 (1..9)
Units:         s
Default:       5
If-feature:    g
When:          o:name
Must:          . > 1`,
  "-f info --path /u m.yang": `
Path:          /m:u
Node:          leaf u
Module:        m@2024-01-01
Defined at:    m.yang:23
Config:        false
Status:        current
Type:          union (t | string (length 1..2, 'a', not 'b') | decimal64 (0.0..1.0, 1 fraction digit) | enumeration (x, y) | bits (z) | identityref (o:i) | leafref (/o:top/o:name, to string))`,
  "-f list -F m:f m.yang": `
ietf-yang-structure-ext (import)
m@2024-01-01 (input)
  submodule s
  features: f, g (off)
o (implemented)`,
  "-f yang small.yang": `
module small {
  yang-version 1.1;
  namespace "urn:small";
  prefix small;

  leaf a {
    type int8;
    description
      'Say "a" & <b>.';
  }
}`,
  "-f yin small.yang": `
<?xml version="1.0" encoding="UTF-8"?>
<module name="small"
        xmlns="urn:ietf:params:xml:ns:yang:yin:1"
        xmlns:small="urn:small">
  <yang-version value="1.1"/>
  <namespace uri="urn:small"/>
  <prefix value="small"/>
  <leaf name="a">
    <type name="int8"/>
    <description>
      <text>Say "a" &amp; &lt;b&gt;.</text>
    </description>
  </leaf>
</module>`,
};

for (const [args, expected] of Object.entries(OUTPUTS)) {
  Deno.test(`print ${args}`, async () => {
    const result = await cli(["print", ...args.split(" ")], { cwd });
    assert.deepEqual(result, { code: 0, out: `${expected.slice(1)}\n`, err: "" });
  });
}

Deno.test("print: a path that names no node is a wrong call", async () => {
  const { code, err } = await cli(["print", "--path", "/c/l/valeus", "m.yang"], { cwd });
  assert.equal(code, 2);
  assert.match(err, /no node "valeus".*did you mean "values"/);
});

Deno.test("print: YANG to YIN to YANG keeps odd strings", async () => {
  const texts = [
    String.raw`""`,
    String.raw`" a \n\n  b\t\n"`,
    String.raw`"'\"\\n"`,
    String.raw`'"\d'`,
    String.raw`"// /* ; { + é"`,
    String.raw`"<a> &amp; ]]>"`,
  ];
  const containers = texts.map((text, index) =>
    `container c${index} { presence ${text}; description ${text}; odd:a ${text}; odd:e ${text}; }`
  );
  const original = module(
    `extension a { argument v; } extension e { argument v { yin-element true; } } extension n;
    odd:n { leaf x; } ${containers.join("\n")}`,
    "odd",
  );
  const yin = await cliOut(["print", "-f", "yin", "-"], { stdin: original });
  write(`${cwd}/odd.yin`, yin);
  const yang = await cliOut(["print", "-f", "yang", "odd.yin"], { cwd });
  assert.deepEqual(statements(yang), statements(original));
});
