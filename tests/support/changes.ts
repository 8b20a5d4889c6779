// A model with all that makes changes hard, and random configurations of it.

import { compileSchema, type DataDocument } from "../../mod.ts";
import { NC, valid } from "./data.ts";
import type { Random } from "./instances_values.ts";
import { module } from "./models.ts";

export const MODEL = module(`container c {
    leaf on { type boolean; }
    leaf extra { when "../on = 'true'"; type uint8; }
    leaf-list tag { type string; ordered-by user; }
    leaf-list set { type uint8; }
    list rule { key "name id"; ordered-by user;
      leaf name { type string; } leaf id { type uint8; } leaf note { type string; }
      choice how { leaf drop { type empty; } container via { leaf hop { type uint8; } } }
      container log { presence p; leaf level { type uint8; default 3; } }
      list step { key n; ordered-by user; leaf n { type uint8; } }
      action reset { input { leaf after { type uint8; } } output { leaf done { type boolean; } } }
      notification hit { leaf by { type leafref { path "/c/set"; } } }
    }
    anydata blob;
    container stats { config false; leaf hits { type uint8; } list seen { leaf at { type uint8; } } }
  }
  rpc ping { input { leaf host { type string; mandatory true; } } }`);
export const schema = compileSchema(MODEL);
export const config = (c: object) => valid(schema, { "m:c": c }, { type: "config" });
export const contentOf = (document: DataDocument) => document.toJSON()["m:c"];

export const AWKWARD = ["a", "b", "", " x ", "a/b,c=d", "it's", `'"`, "]\\[", "%2F?#", "<&é😀\n"];

export function editConfig(content: string, parameters = "") {
  return `<rpc xmlns="${NC}" xmlns:nc="${NC}" xmlns:y="urn:ietf:params:xml:ns:yang:1" message-id="1">
<edit-config><target><running/></target>${parameters}${content}</edit-config></rpc>`;
}

/** A `plain` one has simple keys and no anydata. */
export function randomConfig(random: Random, plain = false) {
  const maybe = <T>(value: T) => random.below(2) ? value : undefined;
  const some = <T>(items: T[]) =>
    items.map((item) => ({ item, rank: random.next() })).filter(({ rank }) => rank < 0.6)
      .sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  const texts = plain ? ["a", "b", "c", "d"] : AWKWARD;
  const on = random.below(2) === 0;
  return config({
    on,
    extra: on ? maybe(random.below(2)) : undefined,
    tag: maybe(some(texts)),
    set: some([1, 2, 3]),
    rule: some(texts).map((name) => ({
      name,
      id: 1,
      note: maybe(random.pick(texts)),
      ...random.pick([{}, { drop: [null] }, { via: { hop: random.below(2) } }]),
      log: maybe({ level: maybe(3) }),
      step: some([1, 2, 3]).map((n) => ({ n })),
    })),
    blob: plain ? undefined : maybe({ [random.pick(["blob", "x"])!]: random.pick(["a", "b"]) }),
  });
}

/** JSON in which what the system orders is sorted. */
export function normal(document: DataDocument, unordered = ["set"]) {
  const text = (json: unknown): string =>
    JSON.stringify(
      json,
      (name, value) => unordered.includes(name) ? value.map(text).sort() : value,
    );
  return text(document.toJSON());
}
