// Replays the exchanges of RFC 8040 and RFC 8072 with curl, each against a fresh device. The
// status, Location and body must be the RFC's, but for the exceptions.

import { SaxesParser } from "saxes";
import { restconfServer } from "../../../client.ts";
import { directoryResolver } from "../../../fs.ts";
import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { SHARED, testWith } from "../../support/environment.ts";
import { read } from "../../support/files.ts";
import { succeed } from "../../support/process.ts";
import { type Exchange, exchangesOf, moduleOf } from "../../support/rfc_exchanges.ts";

/** By the line of the request. With `status`, that is what is answered. The body is not compared. */
const EXCEPTIONS: Record<string, { why: string; status?: number }> = {
  "8040:771": { why: "its server has a second root" },
  "8040:1000": { why: "its server has another root" },
  "8040:1033": { why: "its server has another root", status: 404 },
  "8040:1152": { why: "the namespace has https, and the module's has http" },
  "8040:2223": { why: "the schema resource is optional (§3.7)", status: 404 },
  "8040:2251": { why: "the schema resource is optional (§3.7)", status: 404 },
  "8040:2457": { why: "it leaves out the songs that the album has in B.3.2" },
  "8040:2821": { why: "the entity-tag is its server's", status: 412 },
  "8040:3598": { why: "the path lacks its module (§3.5.3)", status: 400 },
  "8040:3719": { why: "its server has other streams, with replay" },
  "8040:4216": { why: "there are no locks", status: 204 },
  "8040:4288": { why: "the POST has no body (§4.4.1)", status: 400 },
  "8040:6360": { why: "its server has other modules" },
  "8040:6509": { why: "its server has other capabilities" },
  "8040:7072": { why: "a decimal64 is a string (RFC 7951 §6.1), and one song is missing" },
  "8040:7236": { why: "a list is an array (RFC 7951 §5.4)" },
  "8040:7287": { why: "its server has other modules" },
  "8072:1992": { why: 'the status is of "ietf-yang-patch", not "ietf-restconf" (§3)' },
};

/** The bodies that lack their last brace, which is added. */
const UNCLOSED = ["8072:1920"];

/** The modules of which the RFCs show only the data. */
const SKETCHES = Object.entries({
  "module-A": "rpc reset; container interfaces { action reset-all; }",
  "example-system": "container system { leaf enable-jukebox-streaming { type boolean; } }",
  "example-events": `container events { list event { key name; leaf name { type string; }
    leaf description { type string; } leaf event-count { config false; type uint32; } } }`,
  example: `container interfaces { list interface { key name; leaf name { type string; }
    leaf mtu { type uint32; default 1500; } leaf status { config false; type string; } } }`,
  foo: "leaf X { type int32; }",
  bar: "container Y { leaf A { type string; } leaf B { type int32; } }",
  baz: "list Z { key C; leaf C { type int32; } leaf D { type int32; } leaf E { type boolean; } }",
}).map(([name, body]) =>
  `module ${name} { yang-version 1.1; namespace "http://example.com/ns/${name}"; prefix p; ${body} }`
);

function shownAt(line: number) {
  return JSON.parse(exchangesOf(8040).find((each) => each.line === line)!.responses[0].body);
}

/** The data that the RFC's replies show, changed to what an exchange takes for granted. */
function datastoreFor(id: string) {
  const data = { ...shownAt(7072), ...shownAt(6901) };
  const jukebox = data["example-jukebox:jukebox"];
  const [{ library }, [playlist], [artist]] = [jukebox, jukebox.playlist, jukebox.library.artist];
  const [album] = artist.album;
  const [, rope] = album.song;
  const entry = playlist.song[0];
  jukebox.player.gap = "0.5";
  album.song.push({ name: "Bridge Burning", location: "here" });
  library.artist.push({ name: "Nick Cave and the Bad Seeds" });
  playlist.song = [];
  const changes: Record<string, () => unknown> = {
    "8040:2554": () => delete data["example-jukebox:jukebox"],
    "8040:6566": () => library.artist.shift(),
    "8040:6618": () => artist.album = [],
    "8040:7406": () => playlist.song = [entry],
    "8072:1810": () => album.song.splice(album.song.indexOf(rope), 1),
    "8072:1920": () => playlist.song = [{ ...entry, index: 5 }],
    "8072:1992": () => playlist.song = [entry, { ...entry, index: 3 }],
  };
  changes[id]?.();
  return {
    ...data,
    "example-actions:interfaces": { interface: [{ name: "eth0" }] },
    "example:interfaces": { interface: [{ name: "eth1", status: "up" }] },
  };
}

/** What two bodies share if they say the same. An error's prose and layer are the server's own. */
function meaningOf(body: string): unknown {
  const isFree = (name: string) => /^error-(message|type|path)$/.test(name);
  if (body.startsWith("{")) {
    return JSON.parse(body, (name, value) => isFree(name) ? undefined : value);
  }
  const parts: string[] = [];
  let open = "";
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ uri, local, attributes: { href } }) => {
    open = local;
    parts.push(`${uri} ${local} ${href?.value}`);
  });
  parser.on("closetag", () => void parts.push("end"));
  parser.on("text", (text) => void (text.trim() && !isFree(open) && parts.push(text.trim())));
  if (body) parser.write(body).close();
  return parts;
}

async function curl(port: number, { method, url, headers, body }: Exchange, accept?: string) {
  const all = { ...headers, ...accept && { accept } };
  const output = await succeed("curl", [
    ...["--disable", "--silent", "--include", "--globoff", "--noproxy", "*", "--request", method],
    ...Object.entries(all).flatMap(([name, value]) => ["--header", `${name}: ${value}`]),
    ...body ? ["--data-binary", body] : [],
    `http://127.0.0.1:${port}${url.replace(/^https:\/\/[^/]+/, "")}`,
  ]);
  const [head, text] = output.split("\r\n\r\n");
  const location = /^location: (.*)/im.exec(head)?.[1];
  return { status: Number(head.split(" ")[1]), location, body: text };
}

testWith(
  ["shared", "curl"],
  "the exchanges of RFC 8040 and RFC 8072 replay with curl",
  async () => {
    const corpus = `${SHARED}/corpus/ietf`;
    const resolve = directoryResolver(corpus);
    const schema = compileSchema([
      ...["example-jukebox", "example-ops", "example-actions"].map((name) => moduleOf(8040, name)),
      ...SKETCHES,
      read(`${corpus}/ietf-yang-library@2016-06-21.yang`),
    ], { resolve });
    const handlers = {
      ...Object.fromEntries(
        ["reboot", "play", "module-A:reset", "/interfaces/reset-all", "/interfaces/interface/reset"]
          .map((name) => [name, () => {}]),
      ),
      "get-reboot-info": () => shownAt(2033)["example-ops:output"],
      "/interfaces/interface/get-last-reset-time": () => shownAt(2087)["example-actions:output"],
    };
    let device = restconfServer(schema);
    const server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      async (request) => {
        const response = await device(request);
        device.endStreams();
        return response;
      },
    );
    // The RFC's server has TLS.
    const plain = (text?: string) =>
      text?.replace(/https(?=:\/\/example.com\/(restconf|streams))/, "http");
    const seen: string[] = [];
    try {
      for (const rfc of [8040, 8072] as const) {
        for (const exchange of exchangesOf(rfc)) {
          const id = `${rfc}:${exchange.line}`;
          const exception = EXCEPTIONS[id];
          const request = UNCLOSED.includes(id)
            ? { ...exchange, body: `${exchange.body}}` }
            : exchange;
          seen.push(id);
          for (const shown of exchange.responses.length > 0 ? exchange.responses : [undefined]) {
            device = restconfServer(schema, { datastore: datastoreFor(id), handlers });
            const got = await curl(server.addr.port, request, shown?.headers["content-type"]);
            const context = `${id} ${exchange.method} ${exchange.url}\n${got.status} ${got.body}`;
            if (!shown) {
              assert.ok(got.status < 300, context);
              continue;
            }
            assert.equal(got.status, exception?.status ?? shown.status, context);
            assert.equal(got.location, plain(shown.headers.location), context);
            if (exception?.status || (!shown.body && got.status >= 400)) continue;
            const wanted = meaningOf(plain(shown.body)!);
            // An exception that is no longer needed fails too.
            (exception ? assert.notDeepEqual : assert.deepEqual)(
              meaningOf(got.body),
              wanted,
              context,
            );
          }
        }
      }
    } finally {
      await server.shutdown();
    }
    assert.ok(seen.length >= 58);
    assert.deepEqual(Object.keys(EXCEPTIONS).filter((id) => !seen.includes(id)), []);
  },
);
