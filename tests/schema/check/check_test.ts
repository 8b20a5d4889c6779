import { assert } from "../../support/assert.ts";
import { check, module, submodule } from "../../support/models.ts";

// A row is a diagnostic code, or "legal", and models. `‹a¦b›` is `a` in the legal version and `b`
// in the faulty one, whose only diagnostic is at `@`. A code with "?" is a warning, and one with
// "~" is a warning but for `check`. The text starts in module m; `[o]` starts another input, and
// takes the flags `1` (YANG 1), `sub` (a submodule of m) and `lib` (found only by import).
// `leaf a;` and `import o;` stand for the whole statements, and `-> P;` for a leafref type.
// `# off` disables the features of m.
const RULES: Record<string, string> = {
  "grammar (RFC 7950 §14)": `
bad-argument? leaf a { type int8 { ‹range "-10..0 | 100"¦@range "-10..+1"›; } }
bad-argument? leaf a { type decimal64 { fraction-digits 2; ‹range 0.05..1¦@range 0.05..01›; } }
bad-argument? typedef t { type string { ‹length 10¦@length 010›; } }
unknown-keyword list l { key a; ‹leaf¦@leef› a { type string; } }
unknown-keyword list l { ‹key¦@kye› a; leaf a; }
unknown-keyword ‹grouping¦@groupnig› g { leaf a; } uses g;
unknown-keyword grouping g { leaf a; } uses g { refine a { ‹default¦@defualt› x; } }
misplaced-statement container c { ‹¦@default x;› }
misplaced-statement grouping g { leaf a; ‹¦@case k { leaf b; }› } uses g;
misplaced-statement choice c { case k { leaf a; ‹¦@action go;› } }
misplaced-statement rpc r { input { leaf a; ‹¦@notification n;› } }
misplaced-statement leaf a; deviation /a { deviate add { units s; ‹¦@presence p;› } }
misplaced-statement ‹description d;¦› leaf a; ‹¦@description d;›
repeated-statement leaf a { type string; default x; ‹¦@default x;› }
missing-statement ‹leaf a;¦@leaf a { }›
missing-statement ‹list l { config false; leaf a; }¦@list l { config false; }›
missing-statement~ rpc r { ‹input { leaf a; }¦@input { }› }
missing-statement~ leaf a; ‹deviation /a { deviate not-supported; }¦@deviation /a;›
missing-statement? container c; ‹augment /c { leaf a; }¦@augment /c { }›
bad-argument grouping g; ‹uses g¦@uses "g h"›;
bad-argument identity a; identity b { ‹base a¦@base "a b"›; }
bad-argument list l { ‹key "a b"¦@key "a,b"›; leaf a; leaf b; }
bad-argument list l { key a; ‹unique b¦@unique "b,"›; leaf a; leaf b; }
bad-argument container c; ‹augment /c¦@augment "/c/*"› { leaf a; }
bad-argument container c; ‹augment /c¦@augment› { leaf a; }
bad-argument container c { ‹must 1¦@must›; }
bad-argument ‹import o;¦@import "o o" { prefix o; }› [o lib]
bad-argument~ ‹revision 2024-02-29¦@revision 2023-02-29›;
bad-argument leaf-list a { type string; ‹max-elements 1¦@max-elements 0›; }`,
  "YANG 1 (RFC 6020)": `
version~ [m 1] container c { ‹¦@action go;› }
version~ [m 1] ‹leaf xm;¦@leaf XMLa;›
version~ [m 1] feature a; container c { ‹if-feature a¦@if-feature "not a"›; }
version~ [m 1] identity a; identity b; identity c { base a; ‹¦@base b;› }
version~ [m 1] import o; deviation /o:l/o:a { deviate replace { ‹type int8¦@type empty›; } }
  [o 1] list l { key a; leaf a; }
version~ [m 1] list l { ‹key a¦@key b›; leaf a; leaf b { type empty; } }
version~ [m 1] grouping g { leaf-list a; } uses g { refine a { ‹¦@default x;› } }
version~ [m‹¦ 1›] leaf-list a; deviation /a { deviate add { ‹¦@›default x; } }
version~ [m 1] ‹import o;¦@import o { prefix o; revision-date 2020-01-01; }›
  [o] revision 2020-01-01;
version~ [m‹¦ 1›] import o { prefix a; revision-date 2020-01-01; } ‹¦@›import o;
  [o 1] revision 2020-01-01; [o 1] revision 2021-01-01;
version~ ‹¦@›include s; [s sub‹¦ 1›]
cycle~ [m 1] include s; include t; [s sub 1] include t; [t sub 1] ‹¦@include s;›
bad-node~ [m‹¦ 1›] import o; ‹¦@›augment /o:c { when 1; leaf a { type int8; mandatory true; } }
  [o 1] container c;
legal [m 1] feature f; list l { key a; leaf a { type string; if-feature f; when 1; } }
legal [m 1] include s; [s sub 1] include t; uses g; [t sub 1] grouping g { leaf a; }
legal [m 1] import o; container c { uses o:g; } [o] grouping g { action xml; anydata d; }`,
  "modules and names (§5, §6.2.1)": `
duplicate-name~ import o; uses o:g; [o lib] grouping g; grouping h; ‹grouping h¦@grouping g›;
duplicate-name~ import o; leaf a { type o:t; }
  [o lib] typedef t { type int8; } ‹¦@typedef t { type string; }›
module-not-found ‹¦@›import o; uses o:g; leaf a { -> /o:b; } ‹[o] grouping g; leaf b;¦›
module-not-found ‹¦@›include s; uses g; ‹[s sub] grouping g;¦›
bad-include ‹¦@›include s; uses g; [s‹ sub¦›] grouping g;
bad-include ‹¦@import s;› include s; [s sub]
bad-include~ include s; ‹include t;¦› [s sub] ‹¦@›include t; [t sub lib]
bad-include~ include s; [s sub] ‹¦@include s;›
bad-include? [m 1] include s; include t; [s 1 sub] ‹include t;¦› ‹¦@›uses g; [t 1 sub] grouping g;
bad-include? [m‹¦ 1›] include s; grouping g; [s‹¦ 1› sub] ‹¦@›uses g; container c { uses g; }
legal [m 1] include s; [s 1 sub] include t; uses g; [t 1 sub] include u; [u 1 sub] grouping g;
cycle import o; [o] ‹¦@import m;›
unknown-prefix grouping g; ‹uses m:g¦@uses x:g›;
unknown-name container c { grouping g; ‹uses g;¦› } ‹¦@uses g;›
duplicate-name include s; grouping g; [s sub] ‹grouping h¦@grouping g›;
duplicate-name grouping g; container c { ‹grouping h¦@grouping g›; }
duplicate-name feature f; ‹identity f¦@feature f›;
duplicate-name extension e; ‹extension f¦@extension e›;
duplicate-name leaf a; ‹rpc b¦@rpc a›;
duplicate-name leaf a; choice c { case a { ‹leaf b¦@leaf a›; } }
duplicate-name choice c { leaf a; ‹case b¦@case a› { leaf z; } }
duplicate-name choice c { leaf a; ‹leaf b¦@leaf a›; }
duplicate-name grouping g { leaf a; leaf b; } uses g; ‹container c { uses g; }¦@uses g;›
duplicate-name grouping g { choice c { leaf a; } } leaf ‹b¦a›; ‹¦@›uses g;
duplicate-name grouping g { leaf a; ‹¦@leaf a;› } container c { uses g; } container d { uses g; }
duplicate-name import o; augment /o:c/o:h { case j { leaf a; } case k { ‹leaf b¦@leaf a›; } }
  [o lib] container c { choice h; }
legal include s; include t; grouping g { leaf a; } [s sub] include t; container c { uses g; }
  [t sub] include s; augment /m:c { leaf b { -> ../a; } }
legal import o; augment /o:c { leaf a; } [o] container c { leaf a; }
legal import o; revision 2020-01-01; augment /o:c { leaf a; } [o] container c;
  [m] import o; revision 2021-01-01; augment /o:c { leaf a; leaf b { -> ../a; } }`,
  "leaves, lists and choices (§7.6 to §7.9)": `
bad-default? leaf-list a { type int8; max-elements 1; default 1; ‹¦@default 2;› }
bad-default leaf a { type int8; ‹default 0x7f¦@default 128›; }
bad-default~ leaf a { type string; ‹¦@›default x; mandatory ‹false¦true›; }
bad-default~ leaf-list a { type int8; ‹¦@›default 1; default 2; min-elements ‹0¦1›; }
bad-default~ leaf-list a { type int8; config ‹false¦true›; default 1; ‹¦@›default +1; }
bad-default typedef t { type int8; default 9; } ‹¦@›leaf a { type t { range ‹9¦1›; } }
bad-default~ feature f; typedef t { type enumeration { enum x { if-feature f; } enum "x y"; } }
  leaf a { type t; ‹default "x y"¦@default x›; }
bad-default~ feature f; leaf a { type bits { bit x { if-feature f; } bit y; }
  ‹default y¦@default "y x"›; }
bad-default~ feature f; typedef t { type enumeration { enum x { if-feature f; } } }
  leaf a { type union { type ‹string¦int8›; type union { type t; } } ‹¦@›default x; }
bad-default~ feature f; leaf b { type enumeration { enum x { if-feature f; } enum y; } }
  leaf a { -> ../b; ‹default y¦@default x›; }
bad-default~ feature f; identity i; identity j { base i; ‹¦if-feature f;› }
  leaf a { type identityref { base i; } ‹¦@›default j; }
status~ identity i; identity j { base i; status deprecated; }
  leaf a { type identityref { base i; } ‹status deprecated;¦› ‹¦@›default j; }
bad-node leaf-list a { type string; ‹¦@›min-elements 2; max-elements ‹2¦1›; }
bad-key~ ‹¦@›list l { ‹config false;¦› leaf a; }
bad-key list l { ‹key m:a¦@key b›; leaf a; }
bad-key list l { ‹key a¦@key "a a"›; leaf a; }
bad-key list l { ‹¦@›key a; ‹leaf¦leaf-list› a; }
bad-key list l { ‹¦@›key a; ‹leaf a;¦choice c { leaf a; }› }
bad-key~ import o; list l { ‹key a¦@key o:a›; leaf a; } [o]
bad-key~ list l { key a; leaf a { type string; ‹config true¦@config false›; } }
bad-key~ feature f; list l { key a; leaf a { type string; ‹¦@if-feature f;› } }
bad-key~ grouping g { leaf a; leaf b; } list l { key "a b"; uses g { ‹¦@when 1;› } }
bad-key~ feature f; grouping g { leaf a; } list l { ‹¦@›key a; uses g { if-feature f; } } ‹¦# off›
bad-target list l { key a; ‹unique c/h/b/b¦@unique c/b›; leaf a; container c { choice h { leaf b; }
  } }
bad-target list l { key a; ‹¦@›unique c/b; leaf a; ‹container c {¦list c { key b;› leaf b; } }
bad-target list l { key a; ‹¦@›unique n/b; leaf a; ‹container¦notification› n { leaf b; } }
bad-key~ list l { ‹key a¦@key b›; leaf a; } augment /l { leaf b; }
bad-default~ import yt; leaf a { type yt:date; ‹default 2024-02-29¦@default 2023-02-29›; }
bad-default~ import yt; leaf-list a { type yt:uuid; default a; ‹default b¦@default A›; }
bad-config~ list l { key a; ‹¦@›unique "a b"; leaf a; leaf b { type int8; config ‹true¦false›; } }
bad-config~ container c { config false; container d { ‹¦@config true;›
  container e { config ‹false¦true›; } } }
bad-default choice c { ‹default a¦@default b›; leaf a; }
bad-default choice c { ‹default a¦@default b›; leaf a; } [o] import m; augment /m:c { leaf b; }
unknown-prefix choice c { ‹default m:a¦@default x:a›; leaf a; }
bad-default~ choice c { ‹¦@›default a; mandatory ‹false¦true›; leaf a; }
bad-default~ choice c { ‹¦@›default a; container a { ‹presence p;¦› anyxml x { mandatory true; } } }
bad-default leaf a; leaf b { type instance-identifier; ‹default /m:a¦@default /m:c›; }
bad-default container c { leaf a; } leaf b { type instance-identifier; ‹default /m:c/m:a¦@default /m:c/a›; }
bad-default leaf a; leaf b { type instance-identifier; ‹default /m:a¦@default /x:a›; }
bad-default leaf a; leaf b { type union { type instance-identifier; type ‹string¦int8›; } ‹¦@›default /m:c; }
bad-default list l { key k; leaf k { type int8; } } leaf b { type instance-identifier;
  ‹¦@›default "/m:l[m:k='‹1¦x›']"; }
bad-default list l { key k; leaf k; } leaf b { type instance-identifier; ‹¦@›default "/m:l[‹m:¦›k='1']"; }
bad-default list l { key k; leaf k; } leaf b { type instance-identifier; ‹¦@›default "/m:l‹[m:k='1']¦›"; }
bad-default leaf-list l { type int8; config ‹false¦true›; } leaf b { config false;
  type instance-identifier; ‹¦@›default "/m:l[ 1 ]"; }
bad-default leaf a; leaf b { type instance-identifier; ‹¦@›default "/m:a‹¦[.='1']›"; }
bad-default~ leaf a; typedef t { type instance-identifier; ‹default /m:a¦@default /m:c›; }
bad-default leaf a; typedef t { type instance-identifier; ‹default /m:a¦@default /m:c›; }
  leaf x { type t; } leaf y { type t; }
bad-deviation~ leaf a; leaf c; leaf b { type instance-identifier; default /m:a; }
  deviation /‹c¦a› { ‹¦@›deviate not-supported; }
legal import o; import p; leaf b { type instance-identifier; default /o:c/p:a; }
  [o lib] container c; [p lib] import o; augment /o:c { choice h { leaf a; } }
legal grouping g { list l { leaf a; } list k { key a; leaf a { type int8; config false; } } }
legal rpc r { input { list l { leaf a { type int8; config true; } } } }
legal typedef t { type int8; default 9; } leaf a { type t { range 1; } mandatory true; }`,
  "groupings and augments (§7.12 to §7.17)": `
bad-target~ feature f; grouping g { ‹container¦action› a; }
  container c { uses g { refine a { ‹¦@›if-feature f; } } }
bad-target~ grouping g { ‹container¦notification› a; } uses g { refine a { ‹¦@›must 1; } }
bad-default grouping g { leaf a { type int8; ‹default 3¦@default 300›; } }
  uses g { refine a { default 1; } }
bad-default~ grouping g { leaf a { type int8; ‹¦@default 1;› mandatory true; } }
  uses g { refine a { mandatory false; } }
bad-node grouping g { leaf-list a { type int8; ‹¦@min-elements 2;› max-elements 1; } }
  uses g { refine a { max-elements 2; } }
bad-default? grouping g { leaf-list a { type int8; default 1; default 2; } }
  uses g { refine a { ‹max-elements 2¦@max-elements 1›; } }
legal grouping g { leaf-list a { type int8; default 1; default 1; } }
  grouping h { leaf-list b { type int8; default 1; default 1; } }
  uses h { refine b { config false; } }
cycle grouping g { container c { ‹¦@uses g;› } } uses g;
unknown-name ‹grouping g { leaf a; }¦› list l { key a; ‹¦@›uses g; leaf b { -> ../a; } }
missing-statement import o; uses o:g; [o lib] grouping g { ‹leaf a;¦@leaf a { }› }
bad-target grouping g { leaf a; } leaf b; uses g { ‹refine a¦@refine b› { default x; } }
bad-target grouping g { leaf a; } uses g { ‹refine a¦@refine /a› { default x; } }
bad-target grouping g { leaf a; } uses g { refine a { ‹must 1¦@presence p›; } }
repeated-statement grouping g { ‹leaf-list¦leaf› a; } uses g { refine a { default x; ‹¦@›default y;
  } }
bad-default grouping g { leaf a { type int8; } } uses g { refine a { ‹default 1¦@default x›; } }
bad-default~ grouping g { leaf a { type int8; default 1; } } uses g { refine a { ‹¦@mandatory true;›
  } }
bad-node grouping g { leaf-list a { type int8; min-elements 2; } }
  uses g { refine a { ‹max-elements 2¦@max-elements 1›; } }
bad-config~ grouping g { container c { anyxml a { config true; } anyxml b { config true; } } }
  uses g { refine c { ‹¦@config false;› } }
bad-target~ container c; ‹augment /c¦@augment c› { leaf a; }
bad-target container c; ‹augment /c¦@augment /d› { container e; } augment /c/e { leaf a; }
bad-target ‹container¦anydata› c; ‹¦@›augment /c { leaf a; }
bad-target rpc r; ‹augment /r/input¦@augment /r› { leaf a; }
bad-target ‹choice¦container› c; ‹¦@›augment /c { case j { leaf a; } case k { leaf b; } }
bad-target~ grouping g { leaf a; } choice c; augment /c { ‹case k { uses g; }¦@uses g;› }
version~ [m‹¦ 1›] choice c; augment /c { ‹¦@›choice d { leaf a; } }
bad-node~ import o; ‹¦@›augment /o:c { ‹when 1;¦› container d { anyxml a { mandatory true; } } }
  [o] container c;
bad-default~ import o; augment /o:h/o:k { when 1; anyxml a { mandatory ‹false¦true›; } }
  [o lib] choice h { ‹¦@›default k; case k; }
bad-node grouping g { action a; action b; } ‹container c { uses g; }¦@uses g;›
bad-node list l { config false; ‹key a;¦› leaf a; container c { ‹¦@›notification n; } }
bad-key~ ‹¦@›list l { ‹key a;¦› leaf a; action go; }
bad-node ‹container¦notification› n { container c { ‹¦@›action go; } }
bad-node ‹container¦choice› c; augment /c { ‹¦@›action go; }
legal import o; augment /o:c/d/e { leaf a; } augment /o:c/d { container e; }
  augment /o:c { container d; anyxml s { config false; mandatory true; } } [o] container c;
legal import o; augment /o:h { anyxml a { mandatory true; } } augment /o:h/a { leaf b; }
  [o] choice h;
legal import o; uses o:outer { refine c/d/b { default x; } augment c/d { leaf z; } }
  [o lib] grouping inner { container c { leaf a; } }
  grouping outer { uses inner { refine o:c/o:a { default y; } augment o:c { container d { leaf b; }
  } } }
legal grouping g { action a { input { leaf x; } } choice h { leaf y; } } container c { uses g {
  refine a/input { description d; } refine h/y { config false; } augment a/output { leaf z; } } }`,
  "identities, features and status (§7.18, §7.20, §7.21.2)": `
bad-default~ feature f; typedef t { type enumeration { enum a { if-feature f; } enum b; }
  ‹default b¦@default a›; } typedef u { type t; } leaf l { type u; } # off
bad-default~ feature f; identity a; identity b { base a; ‹¦if-feature f;› }
  leaf l { type identityref { base a; } ‹¦@›default b; } # off
bad-default feature f; identity a; identity b { ‹base a;¦› if-feature f; }
  typedef t { type identityref { base a; } ‹¦@›default b; } # off
bad-default feature f; typedef t { type bits { bit a { if-feature f; } bit b; }
  ‹default "a b"¦@default "a c"›; } # off
bad-default feature f; typedef t { type enumeration { enum a { if-feature f; } enum b; } default a; }
  ‹¦@›typedef u { type t { ‹enum a;¦› enum b; } } # off
bad-default~ feature f; choice c { ‹¦@›default k;
  case k { container d { anyxml a { if-feature "not f"; ‹¦mandatory true;› } } } }
bad-node~ import o; feature f; ‹¦@›augment /o:c { if-feature f; anyxml a { ‹¦mandatory true;› } }
  # off [o] container c;
cycle identity a { ‹¦@base a;› }
cycle feature a { if-feature b; } feature b { ‹¦@if-feature a;› }
unknown-name feature a; container c { ‹if-feature "a or m:a"¦@if-feature "a or b"›; }
bad-argument feature a; container c { ‹if-feature "not (a and a)"¦@if-feature "a and"›; }
bad-argument feature a; container c { ‹if-feature a¦@if-feature›; }
bad-default identity a; identity b { base a; } leaf l { type identityref { base a; }
  ‹default b¦@default a›; }
status typedef t { type int8; status deprecated; } container c { ‹status deprecated;¦›
  leaf a { ‹¦@›type t; } }
status grouping g { status obsolete; } ‹¦@›uses g { status ‹obsolete¦deprecated›; }
status identity a { status deprecated; } identity b { ‹status obsolete;¦› ‹¦@›base a; }
status leaf a { type int8; status deprecated; } leaf b { ‹status deprecated;¦›
  type leafref { ‹¦@›path ../a; } }
status list l { ‹status deprecated;¦› ‹¦@›key a; leaf a { type int8; status deprecated; } }
status list l { key a; ‹¦@unique b;› leaf a; leaf b { type int8; status obsolete; } }
legal import o; leaf a { type o:t; } leaf b { -> /o:x; }
  [o] typedef t { type int8; status obsolete; } leaf x { type t; status obsolete; }
legal import o; deviation /o:l { deviate add { unique o:b; } }
  [o] list l { key a; leaf a; leaf b { type int8; status deprecated; } }
legal grouping g { leaf a; leaf b { -> ../a; } } uses g { status deprecated; }`,
  "deviations (§7.20.3)": `
bad-default leaf a { type int8; ‹default 3¦@default 300›; }
  deviation /a { deviate replace { type int16; } }
bad-target leaf a; ‹deviation /a¦@deviation /b› { deviate not-supported; }
bad-deviation~ leaf a; deviation /a { ‹¦@›deviate not-supported; ‹¦deviate add { units s; }› }
bad-deviation~ list l { key a; leaf a; } deviation /l/a { ‹¦@›deviate not-supported; }
  ‹deviation /l { deviate not-supported; }¦›
bad-deviation~ leaf a { type int8; units s; } deviation /a { deviate ‹replace¦add› { ‹¦@›units m; }
  }
bad-deviation~ leaf a; deviation /a { deviate ‹add¦replace› { ‹¦@›default x; } }
bad-deviation~ container c { must 1; } deviation /c { deviate delete { ‹must 1¦@must 2›; } }
bad-deviation leaf a; deviation /a { deviate ‹replace¦add› { ‹¦@›type int8; } }
bad-deviation leaf a; deviation /a { deviate add { ‹mandatory true¦@min-elements 1›; } }
bad-default import o; deviation /o:a { deviate replace { ‹type int16¦@type boolean›; } }
  [o lib] leaf a { type int8; default 1; }
bad-key~ import o; deviation /o:l/o:a { deviate add { ‹units s¦@config false›; } }
  [o lib] list l { key a; leaf a; }
bad-key~ import o; deviation /o:l { deviate replace { ‹config false¦@config true›; } }
  [o lib] list l { config false; leaf a; }
bad-deviation~ import o; deviation /o:l/o:b { ‹¦@›deviate not-supported; }
  ‹deviation /o:l { deviate delete { unique "a  b"; } }¦› [o lib] list l { key a; unique "a b";
  leaf a; leaf b; }
bad-deviation~ import o; deviation /o:h/o:‹b¦a› { ‹¦@›deviate not-supported; }
  [o lib] choice h { default a; leaf a; leaf b; }
bad-leafref~ import o; deviation /o:‹b¦a› { ‹¦@›deviate not-supported; }
  [o lib] leaf a; leaf b { -> ../a; } ‹¦leaf c { -> ../a; }›
bad-leafref~ import o; deviation /o:‹c¦a› { ‹¦@›deviate not-supported; }
  [o‹¦ lib›] leaf a; leaf c; list l { key k; leaf k; } leaf b { -> "/l[k=current()/../a]/k"; }
bad-leafref~ feature f; leaf a { type int8; ‹¦if-feature f;› } list l { key k; leaf k; }
  leaf b { type leafref { ‹¦@›path "/l[k=current()/../a]/k"; } } # off
bad-leafref~ import o; deviation /o:c { deviate add { ‹must 1¦config false›; } }
  [o lib] container c { leaf a; } leaf b { type leafref { ‹¦@›path /c/a; } }
bad-default~ import o; deviation /o:a { deviate replace { type ‹int8¦boolean›; } }
  [o lib] leaf a; leaf b { -> ../a; } leaf c { -> ../b; ‹¦@›default 1; }
unknown-name~ leaf a { ‹type int8¦@type t›; } deviation /a { deviate not-supported; }
unknown-name~ leaf a { ‹type int8¦@type t›; } deviation /a { deviate replace { type int8; } }
bad-leafref~ leaf a; leaf b { type leafref { ‹path ../a¦@path ../c›; } }
  deviation /b { deviate replace { type int8; } }
bad-target~ list l { key a; ‹unique b¦@unique c›; leaf a; leaf b; }
  deviation /l { deviate delete { unique ‹b¦c›; } }
bad-default~ grouping g { choice h { ‹default a¦@default c›; leaf a; leaf b; } }
  uses g { refine h { default b; } }
legal import rc; import sx; rc:yang-data s { container c; } sx:structure s { leaf a; }
  sx:augment-structure /s { leaf b; }
bad-default~ container c { leaf a { type int8; ‹default 1¦@default x›; } }
  deviation /c { deviate not-supported; }
bad-key~ container c { list l { ‹key a¦@key b›; leaf a; } } deviation /c { deviate not-supported; }
duplicate-name leaf a; ‹container b¦@container a›; deviation /a { deviate not-supported; }
legal container c { list l { key a; unique b; leaf a; leaf b { -> ../a; } }
  choice h { default a; leaf a; } } deviation /c { deviate not-supported; }
legal container c { leaf a { type int8; config true; } }
  deviation /c { deviate add { config false; } } deviation /c/a { deviate not-supported; }
legal import o; augment /o:l { leaf x; } deviation /o:l { deviate add { unique "b o:c m:x"; } }
  [o] list l { key a; leaf a; leaf b; leaf c; }
legal import o; import p; deviation /o:c/p:a { deviate replace { type int8; }
  deviate add { default 1; } }
  [o lib] container c; [p lib] import o; augment /o:c { leaf a; }
legal leaf-list a { type int8; default 1; } rpc r { input { leaf b; } }
  deviation /a { deviate add { default 2; } deviate delete { default 1; } }
  deviation /r/input { deviate add { must b; } }`,
  "leafrefs and XPath (§6.4, §9.9)": `
xpath-no-node? leaf s { type int8; config false; } container c { ‹config false;¦› ‹¦@›must ../s; }
bad-default~ leaf s { type int8; config false; }
  leaf a { type instance-identifier { ‹require-instance false;¦› } ‹¦@›default /m:s; }
bad-leafref leaf a; leaf b { type leafref { ‹path ../a¦@path ../../a›; } }
bad-leafref ‹leaf¦container› a; leaf b { type leafref { ‹¦@›path /a; } }
bad-leafref leaf a; leaf b { type leafref { ‹path ../a¦@path "../a | ../a"›; } }
bad-leafref leaf a; leaf b { type leafref { ‹path ../a¦@path a›; } }
bad-leafref~ leaf a; leaf b { -> ../a; }
  leaf c { type leafref { ‹path ../a¦@path "deref(../b)/../a"›; } }
bad-leafref~ leaf a; leaf b { type leafref { ‹path /a¦@path /child::a›; } }
bad-leafref~ leaf a; leaf b { type leafref { ‹path ../a¦@path parent::node()/a›; } }
bad-leafref~ leaf a; leaf b { type leafref { ‹path /a¦@path (/a)›; } }
bad-leafref~ feature f; leaf a { type int8; ‹¦config false;› }
  leaf b { if-feature "not f"; type leafref { ‹¦@›path /a; } }
bad-leafref~ leaf a { type int8; ‹¦config false;› } leaf b { type leafref { ‹¦@›path /a; } }
  deviation /b { deviate not-supported; }
status~ feature f; leaf a { type int8; ‹¦status obsolete;› }
  leaf b { if-feature f; type leafref { ‹¦@›path /a; } } # off
legal feature f; leaf a; leaf b { if-feature f; -> /a; } leaf c { -> /a; } leaf d;
  leaf e { if-feature f; -> /d; } deviation /a { deviate add { config false; } }
  deviation /c { deviate not-supported; } deviation /d { deviate not-supported; } # off
bad-leafref typedef t { type union { type int8; -> ../a; } } ‹leaf a;¦› leaf b { ‹¦@›type t; }
bad-leafref grouping g { leaf b { type leafref { ‹¦@›path ../../a; } } } ‹leaf a;¦›
  container c { uses g; } container d { uses g; }
bad-leafref~ leaf a { type int8; config false; } leaf b { type leafref { ‹¦@›path /a;
  require-instance ‹false¦true›; } }
bad-leafref~ feature f; leaf a { type int8; if-feature f; } leaf b { ‹if-feature f;¦›
  type leafref { ‹¦@›path /a; } } # off
bad-leafref? feature f; container c { if-feature f; leaf a; }
  leaf b { ‹if-feature f;¦› type leafref { ‹¦@›path /c/a; } }
bad-leafref? feature f; feature g { ‹if-feature f;¦› } grouping h { leaf a; } uses h { if-feature f; }
  leaf b { if-feature g; type leafref { ‹¦@›path /a; } }
bad-leafref? feature f; feature g; leaf a { type int8; if-feature "f ‹or¦and› g"; }
  leaf b { if-feature f; type leafref { ‹¦@›path /a; } }
bad-leafref~ list l { key k; leaf k; leaf v; }
  leaf b { type leafref { ‹¦@›path "/l[‹k¦v›=current()/../c]/v"; } } leaf c;
bad-leafref~ list l { key "j k"; leaf j; leaf k; } leaf c;
  leaf b { type leafref { ‹¦@›path "/l[j=current()/../c][‹k¦j›=current()/../c]/k"; } }
bad-leafref~ list l { key k; leaf k; } ‹leaf¦container› c;
  leaf b { type leafref { ‹¦@›path "/l[k=current()/../c]/k"; } }
bad-leafref rpc r { input { leaf a; } output { ‹leaf a;¦› leaf b { type leafref { ‹¦@›path ../a; } }
  } }
bad-leafref ‹container¦notification› n { leaf a; } leaf b { type leafref { ‹¦@›path /n/a; } }
bad-default leaf a { type int8; } leaf b { -> ../a; ‹default 1¦@default x›; }
cycle typedef t { type union { type int8; -> ../a; } } leaf a { -> ../b; }
  leaf b { ‹type int8¦@type t›; }
xpath container c { ‹must "count(.) = 1"¦@must "count(.) ="›; }
xpath container c { ‹must "true()"¦@must "maybe()"›; }
unknown-prefix leaf a; container c { ‹when /m:a¦@when /x:a›; }
bad-pattern container c { ‹¦@›must "re-match(., '‹a¦(›')"; }
xpath-no-node? grouping g { leaf b; } leaf a; uses g { ‹when a¦@when ../a›; }
xpath-no-node? identity i; container c { ‹¦@›must "derived-from(., '‹m:i¦j›')"; }
version? [m‹¦ 1›] container c { ‹¦@›must "re-match(., 'a')"; }
cycle container a { when ../b; } container b { ‹¦@when ../a;› }
cycle container a { when ../b; leaf x; } container b { ‹¦@when ../a/x;› }
cycle choice c { when b; leaf x; } container b { ‹¦@when ../x;› }
cycle choice c { case k { when b; leaf x; } } container b { ‹¦@when ../x;› }
cycle grouping g { container a { leaf x; } } uses g { when b; } container b { ‹¦@when ../a/x;› }
legal container a { when x; leaf x; container y { when ../x; } }
  grouping g { container b { leaf x; } container c { leaf x; } } uses g { when "b/x or c/x"; }
legal list l { key k; leaf k; action go { input { leaf a { -> ../../k; } leaf b { -> /l/go/a; } } }
  notification n { leaf c { -> "/l[k = current()/../../k]/k"; } } }
legal import o; container c { uses o:g; leaf z { type o:t; } } [o lib] typedef t { -> ../l/k; }
  grouping g { choice h { list l { key k; leaf k; } } leaf r { -> "../l[k=current()/../z]/k"; } }`,
  "extensions (§7.19, RFC 7952, 8040, 8528, 8791)": `
unknown-name extension e; ‹m:e¦@m:f›;
bad-argument~ extension e { argument a; } ‹m:e x¦@m:e›;
bad-argument~ extension e; leaf a { type int8 { ‹m:e¦@m:e x›; } }
unknown-prefix extension e; m:e { container c { ‹m:e¦@x:e›; } }
unknown-keyword extension e; m:e { ‹key¦@kye› a; }
missing-statement~ import md; ‹¦@›md:annotation a { ‹type int8;¦› }
misplaced-statement~ import md; md:annotation a { type int8; ‹units s¦@default 1›; }
bad-leafref~ import md; leaf a; md:annotation n { type leafref { ‹path /a¦@path /b›; } }
repeated-statement~ import md; md:annotation a { type int8; ‹¦@type int8;› }
duplicate-name~ import md; md:annotation a { type int8; } ‹md:annotation b¦@md:annotation a›
  { type int8; }
misplaced-statement~ import md; container c { ‹¦@md:annotation a { type int8; }› }
bad-node~ import rc; ‹¦@›rc:yang-data d { container a; ‹¦container b;› }
bad-node~ import rc; ‹¦@›rc:yang-data d { choice h { container a; ‹container¦leaf› b; } }
duplicate-name import sx; sx:structure s { leaf a; } ‹sx:structure t¦@sx:structure s› { leaf a; }
bad-argument~ import sx; ‹sx:structure s¦@sx:structure "s t"› { leaf a; }
bad-target import sx; sx:structure s { container c; } ‹¦@›sx:augment-structure /s/‹c¦d› { leaf a; }
legal import rc; rc:yang-data d { container c { list l { leaf a; } leaf b { -> /c/l/a; } } }
duplicate-name~ import sx; choice h { case k { leaf ‹b¦s›; } } ‹¦@›sx:structure s { leaf a; }
missing-statement~ import sx; sx:structure s; ‹¦@›sx:augment-structure /s { ‹leaf a;¦› }
misplaced-statement~ import mnt; ‹container¦choice› c { ‹¦@›mnt:mount-point p; }
misplaced-statement? import mnt; ‹container¦anydata› c { ‹¦@›mnt:mount-point p; }
repeated-statement~ import mnt; container c { mnt:mount-point p; ‹¦@mnt:mount-point q;› }
bad-argument~ import mnt; container c { ‹¦@›mnt:mount-point "p‹¦ q›"; }
version~ [m‹¦ 1›] import mnt; container c { ‹¦@›mnt:mount-point p; }
version~ [m‹¦ 1›] import o; ‹¦@›uses o:g;
  [o lib] import mnt; grouping g { container c { container d { mnt:mount-point p; } } }
legal import rc; container d; rc:yang-data d { container d; }
legal extension structure { argument a; } m:structure s { leaf a { } }`,
};

const STANDARD: Record<string, [name: string, body: string]> = {
  md: ["ietf-yang-metadata", "extension annotation { argument name; }"],
  mnt: ["ietf-yang-schema-mount", "extension mount-point { argument label; }"],
  yt: ["ietf-yang-types", "typedef date { type string; } typedef uuid { type string; }"],
  rc: ["ietf-restconf", "extension yang-data { argument name; }"],
  sx: [
    "ietf-yang-structure-ext",
    "extension structure { argument name; } extension augment-structure { argument path; }",
  ],
};

/** The inputs and options of one version of a row, and where its diagnostic belongs. */
function modelsOf(row: string, version: "$1" | "$2") {
  const text = row.replace(/‹([^¦]*)¦([^›]*)›/g, version)
    .replace(/(leaf(-list)? \w+);/g, "$1 { type string; }")
    .replace(/-> ("[^"]*"|[^;]*);/g, "type leafref { path $1; }")
    .replace(/import (\w+);/g, (_, p) => `import ${STANDARD[p]?.[0] ?? p} { prefix ${p}; }`);
  const library = new Map(Object.values(STANDARD).map(([n, body]) => [n, module(body, n)]));
  const parts = (text.startsWith("[") ? text : `[m] ${text}`).replace("# off", "");
  const inputs: string[] = [];
  let place = "";
  for (const part of parts.split(/(?=\[\w(?: \w+)*\])/)) {
    const [name = "", ...flags] = part.slice(1, part.indexOf("]")).split(" ");
    const body = part.slice(part.indexOf("]") + 1);
    let file = (flags.includes("sub") ? submodule : module)(body.replace("@", "\n"), name);
    if (flags.includes("1")) file = file.replace("1.1", "1");
    if (flags.includes("lib")) library.set(name, file);
    else inputs.push(file);
    const input = flags.includes("lib") ? name : `<input ${inputs.length}>`;
    if (body.includes("@")) place = `${input}:${body.split("@")[0]!.split("\n").length + 2}:1`;
  }
  const features = text.includes("# off") ? { m: [] } : undefined;
  return { inputs, place, options: { features, resolve: (name: string) => library.get(name) } };
}

function verdicts({ inputs, options }: ReturnType<typeof modelsOf>, strict: boolean) {
  const file = inputs.length === 1 ? { file: "<input 1>" } : {};
  return check(inputs, { ...options, ...file, strict })
    .map((d) => `${d.file}:${d.line}:${d.column} ${d.severity} ${d.code}`);
}

for (const [topic, table] of Object.entries(RULES)) {
  Deno.test(`check: ${topic}`, () => {
    for (const row of table.trim().split(/\n(?! )/)) {
      const [, code, mark, text = ""] = /^([\w-]+)([?~]?) (.*)$/s.exec(row)!;
      const legal = modelsOf(text, "$1");
      assert.deepEqual([row, ...verdicts(legal, true), ...verdicts(legal, false)], [row]);
      if (code === "legal") continue;
      const faulty = modelsOf(text, "$2");
      const expected = (severity: string) => [row, `${faulty.place} ${severity} ${code}`];
      assert.deepEqual(
        [row, ...verdicts(faulty, true)],
        expected(mark === "?" ? "warning" : "error"),
      );
      if (!mark) continue;
      assert.deepEqual([row, ...verdicts(faulty, false).filter((each) => / error /.test(each))], [
        row,
      ]);
    }
  });
}

Deno.test("check: a namespace is a URI", () => {
  const codes = (uri: string) => check(module("").replace("urn:m", uri)).map(({ code }) => code);
  for (const uri of ["http://[::1]:80/a_b?c=d#e", "tag:a@b,2020:%2F"]) {
    assert.deepEqual(codes(uri), [], uri);
  }
  for (const uri of ["m", "a_b:c", "urn:<m>", "urn:%m", "urn:a b"]) {
    assert.deepEqual(codes(uri), ["bad-argument"], uri);
  }
});

Deno.test("check: two modules cannot share a namespace", () => {
  const found = check([module(""), module("", "o").replace("urn:o", "urn:m")]);
  assert.deepEqual(found.map(({ code, line }) => [code, line]), [["namespace-clash", 1]]);
});

Deno.test("check: a fault names the deviation or the use that caused it, once", () => {
  const uses = /from the "uses" at <input 2>:2/;
  const deviation = /after the deviation at <input 2>:2/;
  const cases: [base: string, user: string, cause: RegExp][] = [
    [
      "grouping g { list l { leaf a; } }",
      "container c { uses o:g; } container d { uses o:g; }",
      uses,
    ],
    ["grouping g { container c { action a; } }", "notification n { uses o:g; }", uses],
    ["grouping g { leaf a { type int8; must ../b; } }", "uses o:g;", uses],
    ["leaf s { type int8; config false; } grouping g { leaf a { -> /o:s; } }", "uses o:g;", uses],
    ["grouping g { leaf a { -> ../b; default x; } }", "uses o:g; leaf b { type int8; }", uses],
    [
      "leaf a; grouping g { leaf b { -> /o:a; } }",
      "uses o:g; deviation /o:a { deviate not-supported; }",
      uses,
    ],
    ["leaf a; leaf b { -> ../a; }", "deviation /o:a { deviate add { config false; } }", deviation],
    [
      "leaf a; leaf b { -> ../a; default x; }",
      "deviation /o:a { deviate replace { type int8; } }",
      deviation,
    ],
    [
      "choice h { default a; leaf a; }",
      "deviation /o:h/o:a/o:a { deviate add { mandatory true; } }",
      deviation,
    ],
    [
      "container c { config false; list l { leaf a; } }",
      "deviation /o:c { deviate replace { config true; } }",
      deviation,
    ],
    [
      "list l { key k; unique 'k a'; leaf k; leaf a; }",
      "deviation /o:l/o:a { deviate add { config false; } }",
      deviation,
    ],
  ];
  for (const [base, user, cause] of cases) {
    const found = check(modelsOf(`[o] ${base} [m] import o; ${user}`, "$1").inputs);
    assert.equal(found.length, 1, base);
    assert.match(found[0]!.message, cause);
  }
});

Deno.test("check: in YIN, an extension's argument stands where its definition says", () => {
  const codes = (use: string) =>
    check(`<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1" xmlns:m="urn:m">
      <namespace uri="urn:m"/><prefix value="m"/><extension name="plain"/>
      <extension name="a"><argument name="n"/></extension>
      <extension name="e"><argument name="n"><yin-element value="true"/></argument></extension>
      ${use}</module>`).map(({ code }) => code);
  assert.deepEqual(codes('<m:a n="x"/><m:e><m:n>x</m:n></m:e><m:e><m:n/></m:e>'), []);
  for (
    const use of [
      '<m:a o="x"/>',
      "<m:a><m:n>x</m:n></m:a>",
      "<m:a><m:n/></m:a>",
      '<m:e n="x"/>',
      "<m:e><m:o>x</m:o></m:e>",
      '<m:plain><m:a o="x"/></m:plain>',
    ]
  ) assert.deepEqual(codes(use), ["bad-argument"], use);
  assert.deepEqual(codes("\u00a0"), ["syntax"]);
  assert.deepEqual(codes('<m:plain xmlns:m="urn:other"/>'), ["unknown-prefix"]);
});

const many = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("\n");
const leaf = (index: number, more = "") => `leaf a${index} { type string; ${more} }`;
const leafref = (path: string) => `type leafref { path "${path}"; }`;
const nested = (open: string, inner: string) => open.repeat(200) + inner + "}".repeat(200);
const groupings = (count: number, body: (uses: string) => string) =>
  many(count, (i) => `grouping g${i + 1} { ${body(`uses g${i};`)} }`) + `uses g${count};`;

Deno.test("check: large and hostile models end with a verdict", () => {
  const N = 20_000;
  const twice = (uses: string) => `container a { ${uses} } container b { ${uses} }`;
  const cases: [body: string, codes: string[]][] = [
    [`list l { ${many(N, leaf)} ${many(N, (i) => `unique a${i};`)} key a0; }`, []],
    [
      `grouping g { ${many(N, leaf)} } uses g { ${many(N, (i) => `refine a${i} { must 1; }`)} }`,
      [],
    ],
    [leaf(0) + many(N, (i) => `deviation /a0 { deviate add { must ${i}; } }`), []],
    [`choice c { ${many(N, leaf)} }` + many(N, (i) => `leaf r${i} { ${leafref(`/a${i}`)} }`), []],
    [many(N, (i) => leaf(i, `when ../a${i + 1};`)) + leaf(N), []],
    [many(N, (i) => leaf(i, `when ../a${(i + 1) % N};`)), ["cycle"]],
    ["grouping g0;" + groupings(60, twice), ["limit"]],
    [`grouping g0 { ${leaf(0, "must 1;".repeat(5000))} }` + groupings(17, twice), ["limit"]],
    ["grouping g0;" + groupings(50, (uses) => nested("container c {", uses)), ["limit"]],
    [many(300, (i) => `leaf a${i} { ${leafref(`/a${i + 1}`)} }`) + leaf(300), ["limit"]],
    [
      many(250, (i) => `leaf a${i} { ${nested("type union {", leafref(`/a${i + 1}`))} }`) +
      leaf(250),
      ["limit"],
    ],
  ];
  for (const [body, codes] of cases) {
    const found = new Set(check(module(body)).map(({ code }) => code));
    assert.deepEqual([...found], codes, body.slice(0, 80));
  }
});

Deno.test("check: yang-version holds for the strings before it, in its own module", () => {
  for (const text of ['"\\m"', "it's", '"\ufdd0"']) {
    const errors = (version: string, next = "") =>
      check(`module m { prefix m; m:e ${text};\nyang-version ${version}; namespace urn:m;
        extension e { argument a; } } ${next}`)
        .filter(({ severity }) => severity === "error").map(({ line, code }) => `${line} ${code}`);
    assert.deepEqual(errors("1.1"), ["2 syntax"], text);
    assert.deepEqual(errors("1", module("", "n")), [], text);
  }
});
