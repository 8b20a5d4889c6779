function repeat(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("\n");
}

function module(body: string): string {
  return `module big { yang-version 1.1; namespace "urn:big"; prefix b;\n${body}\n}\n`;
}

export function manyTypedefs(count: number): string {
  return module(repeat(count, (i) => `typedef t${i} { type uint32 { range "0..${i}"; } }`));
}

export function longEnumeration(count: number): string {
  return module(`typedef e { type enumeration {\n${repeat(count, (i) => `enum e${i};`)}\n} }`);
}

/** A list whose entries refer to each other, by a leafref and by a `must`. */
export const PEERS_MODEL: string = module(`list peer {
  key name;
  leaf name { type string { pattern '[a-z]+[0-9]+'; } }
  leaf weight { type uint8; default 1; }
  leaf next {
    type leafref { path "/peer/name"; }
    must "/peer[name = current()]/weight > 0 and count(../../peer) > 1";
  }
}`);

export function peersDocument(count: number): string {
  const entry = (i: number): object => ({ name: `p${i}`, next: `p${(i * 7919 + 1) % count}` });
  return JSON.stringify({ "big:peer": Array.from({ length: count }, (_, i) => entry(i)) }, null, 1);
}
