import { compileSchema } from "../../mod.ts";

/** A model that netconfd can load too. */
export const LAB = `module lab {
  yang-version 1.1;
  namespace "urn:example:lab";
  prefix lab;
  revision 2026-02-01;

  identity medium;
  identity copper { base medium; }
  identity fibre { base medium; }

  container system {
    leaf name { type string; }
    leaf retries { type uint8; default 3; }
    leaf-list server { type string; }
    leaf uplink { type leafref { path "/ports/port/name"; } }
    container logging { presence "logging is on"; leaf level { type uint8; } }
  }
  container ports {
    list port {
      key name;
      leaf name { type string; }
      leaf mtu { type uint16; must ". >= 68" { error-message "too small"; } }
      leaf note { type string; }
      leaf quota { type uint64; }
      container counters { config false; leaf octets { type uint64; } }
    }
    list rate {
      key "medium lane";
      leaf medium { type identityref { base medium; } }
      leaf lane { type uint8; }
      leaf speed { type uint32; }
    }
  }
  // netconfd cannot make an entry of a list that has an action.
  container chassis {
    list slot {
      key id;
      leaf id { type uint8; }
      action reset {
        input { leaf delay { type uint8; } }
        output { leaf took { type uint8; } }
      }
    }
  }
  rpc ping {
    input { leaf host { type string; } }
    output { leaf loss { type uint8; } }
  }
  notification alarm { leaf level { type uint8; } }
}
`;

export const lab = compileSchema([LAB]);
