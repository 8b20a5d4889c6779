// Models with one of everything that the page of `print -f html` has a rule for.

import { module } from "./models.ts";

export const PAGE_MODELS = {
  "m.yang": module(`feature f;
    identity protocol; identity bgp { base protocol; description "Between networks."; }
    identity isis { base protocol; } identity none;
    typedef seconds { type uint16 { range 3..600; } units s; description "A span of time."; }
    typedef short { type seconds { range 3..60; } default 30; }
    grouping timers {
      leaf hold-time { type short; description "How long a silent peer is kept."; }
      leaf old-time { type seconds; status deprecated; }
    }
    container protocols {
      list protocol {
        key "kind name";
        leaf kind { type leafref { path ../config/kind; } }
        leaf name { type leafref { path ../config/name; } }
        container config {
          leaf a { type int8; } leaf b { type int8; } leaf c { type int8; } leaf d { type int8; }
          leaf kind { type identityref { base protocol; } }
          leaf name { type string { length 9..12; pattern '[A-Z]+-\\d{2}'; } }
        }
        container state { config false; uses timers; }
        container bgp { when "../config/kind = 'm:bgp'"; uses timers; }
        container isis { when "derived-from-or-self(../kind, 'isis')"; uses timers; }
        action clear { input { leaf hard { type empty; } } }
        notification changed { leaf why { type string; } }
      }
    }
    container odd {
      list wide {
        key "n __proto__ flags data on";
        leaf n { type uint64; }
        leaf __proto__ { type enumeration { enum "a/b ]='<&"; } }
        leaf flags { type bits { bit x; } }
        leaf data { type binary { length 5; } }
        leaf on { type empty; }
        leaf then { type decimal64 { fraction-digits 2; range 2.5..3; } }
      }
      list star { key k; leaf k { type enumeration { enum "*"; } } }
      list log { config false; container entry { leaf text { type string; } } }
      list unknown { key id; leaf id { type identityref { base none; } } }
      container pick {
        choice how { mandatory true; container deep { leaf v { type int8; } } leaf flat { type int8; } }
      }
      leaf-list tags { type string; }
      leaf pointer { type instance-identifier { require-instance false; } }
      leaf preset { type instance-identifier { require-instance false; } default "/m:alarms[m:id='a']"; }
      leaf limit { type uint8; must ". > 7"; }
      leaf either { type union { type leafref { path ../limit; require-instance false; } type short; } }
      leaf extra { if-feature f; type string; }
      leaf gone { type string; }
      anydata blob;
    }
    list alarms { key id; leaf id { type string; } }
    container bare { choice root { mandatory true; container point; } }
    choice top { leaf first { type string; } }
    rpc restart;
    rpc ping { input { leaf host { type string; mandatory true; } } output { leaf loss { type uint8; } } }
    notification alarm { leaf text { type string; } }`),
  "o.yang": module(
    `import m { prefix m; }
    augment /m:odd { leaf limit { type boolean; } leaf own { type leafref { path /m:first; } } }
    container odd { leaf x { type string; } }
    deviation /m:odd/m:gone { deviate not-supported; description "No room."; }
    deviation /m:odd/m:limit { deviate replace { type uint8 { range 0..9; } } }`,
    "o",
  ),
};
