import { restconfServer } from "../../client.ts";
import { compileSchema } from "../../mod.ts";

export const FARM = `module farm {
  yang-version 1.1; namespace "urn:farm"; prefix f; revision 2024-05-01;
  feature bees;
  identity kind; identity goat { base kind; }
  container farm {
    leaf name { type string; }
    leaf gates { type uint8; default 2; must ". != 13" { error-message "unlucky"; } }
    leaf favourite { type leafref { path "../pen/id"; } }
    leaf-list chores { type string; ordered-by user; }
    leaf-list tags { type string; }
    choice water {
      case well { leaf metres { type uint8; } leaf level { config false; type uint8; } }
      leaf mains { type empty; }
    }
    container weather { leaf unit { type string; } leaf wind { config false; type uint8; } }
    list pen {
      key id; ordered-by user;
      leaf id { type string; }
      leaf size { type uint8; mandatory true; }
      leaf holds { type identityref { base kind; } }
      container roof { leaf colour { type string; } leaf pitch { type uint8; } }
      leaf visits { config false; type uint64; }
      leaf echo { when "../size > 5"; config false; type boolean; }
      action clean { output { leaf done { type string; } } }
      notification opened;
    }
    anyxml notes;
  }
  rpc feed {
    input {
      leaf pen { type leafref { path "/farm/pen/id"; } mandatory true; }
      leaf grams { type uint64; default 100; }
    }
    output { leaf left { type uint64; mandatory true; } }
  }
  rpc rest;
  notification alarm { leaf level { type uint8; mandatory true; } }
}`;

export const START = {
  "farm:farm": {
    name: "Hill",
    chores: ["milk", "sweep"],
    metres: 9,
    level: 4,
    weather: { wind: 3 },
    pen: [
      { id: "a", size: 8, roof: { colour: "red", pitch: 30 }, visits: "7", echo: true },
      { id: "b", size: 2 },
    ],
  },
};

export const schema = compileSchema(FARM);
export const JSON_TYPE = "application/yang-data+json";
export const XML_TYPE = "application/yang-data+xml";
export const AT = "/restconf/data/farm:farm";

/** A fresh device, and a short way to ask it. A body that is no string is sent as JSON. */
export function device(options = {}, model = schema) {
  const server = restconfServer(model, { datastore: START, ...options });
  async function send(method: string, path: string, body?: unknown, headers = {}) {
    const isText = typeof body === "string";
    const type = isText && body.startsWith("<") ? XML_TYPE : JSON_TYPE;
    const response = await server(`http://device${path}`, {
      method,
      body: isText ? body : JSON.stringify(body),
      headers: { ...body !== undefined && { "content-type": type }, ...headers },
    });
    const text = await response.text();
    const json = text.startsWith("{") ? JSON.parse(text) : undefined;
    const error = json?.["ietf-restconf:errors"]?.error[0];
    const tag = error?.["error-tag"] ?? /<error-tag>(.*?)</.exec(text)?.[1];
    const { status } = response;
    const outcome = tag ? `${status} ${tag}` : `${status}`;
    return { status, outcome, headers: response.headers, text, json, error };
  }
  return {
    server,
    send,
    outcome: async (...args: Parameters<typeof send>) => (await send(...args)).outcome,
    /** The one member of what a GET gives. */
    value: async (path: string): Promise<ReturnType<typeof JSON.parse>> =>
      Object.values((await send("GET", path)).json)[0],
  };
}
