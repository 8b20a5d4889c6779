import { restconfServer } from "../../client.ts";
import { compileSchema } from "../../mod.ts";
import { testdata } from "./files.ts";

/** A program for any runtime. Its `tour(url)` uses each kind of request of the client once. */
export function tourSource(core: string, client: string) {
  return `import { compileSchema } from "${core}";
import { paths, restconf } from "${client}";
async function tour(url) {
  const schema = compileSchema(${JSON.stringify(testdata("netdev.yang"))});
  const root = paths(schema);
  const device = restconf(schema, { url, headers: { authorization: "Bearer token" } });
  const vlan = root.vlans.vlan({ id: 7 });
  const absent = await device.get(vlan) === undefined;
  await device.merge(vlan, { name: "a" });
  const ifMatch = await device.etag(root);
  await device.apply(await device.plan(vlan, { name: "b" }), { ifMatch });
  const stale = await device.apply([{ operation: "remove", path: "/netdev:vlans" }], { ifMatch })
    .catch((error) => error.status);
  const events = device.notifications();
  await events.ready;
  const { loss } = await device.call(root.ping, { host: "h" });
  let heard;
  for await (heard of events) break;
  const asXml = await restconf(schema, { url, encoding: "xml" }).get(vlan);
  const received = typeof await device.get(root.links.link({ name: "eth0" }).counters.received);
  const moved = await restconf(schema, { url, root: "/moved" }).remove(vlan).catch((error) => error.code);
  await device.close();
  return { absent, stale, loss, heard: heard.kind, asXml, received, moved };
}
`;
}

export const TOUR_RESULT = {
  absent: true,
  stale: 412,
  loss: 0,
  heard: "netdev:link-down",
  asXml: { id: 7, name: "b" },
  received: "bigint",
  moved: "connection",
};

/** The device that the tour expects, as a handler for a server. */
export function tourDevice() {
  const link = { name: "eth0", kind: "netdev:ethernet", counters: { received: "5" } };
  const mock = restconfServer(compileSchema(testdata("netdev.yang")), {
    datastore: { "netdev:links": { link: [link] } },
    handlers: {
      ping() {
        mock.notify("netdev:link-down", { name: "eth0" });
        return { loss: 0 };
      },
    },
  });
  return (request: Request) =>
    request.url.includes("/moved/")
      ? new Response(null, {
        status: 307,
        headers: { location: request.url.replace("/moved/", "/restconf/") },
      })
      : mock(request);
}
