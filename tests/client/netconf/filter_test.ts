import { netconf, paths } from "../../../client.ts";
import { assert } from "../../support/assert.ts";
import { schemaOf } from "../../support/data.ts";
import { lab } from "../../support/netconf_model.ts";
import { connect, data, LAB_NS, Peer } from "../../support/netconf_peer.ts";

const root = paths(lab);
const port = (name: string) => root.ports.port({ name });
const ports = (content: string) => `<ports ${LAB_NS}>${content}</ports>`;

Deno.test("a filter selects no less than its path", async () => {
  const { peer, device } = await connect(["1.0"]);
  const cases = [
    [root.ports, `<ports ${LAB_NS}/>`],
    [root.ports.port, ports("<port/>")],
    [port("<a&]]>"), ports("<port><name>&lt;a&amp;]]&gt;</name></port>")],
    [port("a").mtu, ports("<port><name>a</name><mtu/></port>")],
    [port("a").name, ports("<port><name>a</name></port>")],
    [root.ports.port().mtu, ports("<port><name/><mtu/></port>")],
    [root.ports.port().name, ports("<port><name/></port>")],
    [port(""), ports("<port/>")],
    [port(" a").mtu, ports("<port><name/><mtu/></port>")],
    [root.ports.rate({ medium: "lab:fibre", lane: 2 }), ports("<rate><lane>2</lane></rate>")],
    [root.ports.rate({ lane: 2 }).speed, ports("<rate><medium/><lane>2</lane><speed/></rate>")],
    [root.system.server("x"), `<system ${LAB_NS}><server/></system>`],
  ] as const;
  for (const [path, filter] of cases) {
    await device.get(path);
    assert.equal(peer.last("get"), `<get><filter type="subtree">${filter}</filter></get>`);
  }
  await device.get(root);
  assert.equal(peer.last("get"), "<get></get>");
});

Deno.test("a filter names the namespace of an augment, and no key with two spellings", async () => {
  const schema = schemaOf(
    `import ietf-inet-types { prefix inet; }
    list peer { key address; leaf address { type inet:ip-address; } }`,
    `module ietf-inet-types { namespace "urn:ietf:params:xml:ns:yang:ietf-inet-types"; prefix inet;
      typedef ipv4-address { type string { pattern '[0-9.]+'; } }
      typedef ipv6-address { type string; }
      typedef ip-address { type union { type ipv4-address; type ipv6-address; } } }`,
    `module x { namespace "urn:x"; prefix x; import m { prefix m; }
      augment /m:peer { leaf cost { type uint8; } } }`,
  );
  const peer = new Peer(["1.1"]);
  const device = await netconf(schema, peer);
  await device.get(paths(schema).peer({ address: "192.0.2.1" }).cost);
  assert.match(peer.last("get"), /<address>192.0.2.1<\/address><cost xmlns="urn:x"\/>/);
  await device.get(paths(schema).peer({ address: "2001:db8::a" }).cost);
  assert.match(peer.last("get"), /<address\/><cost/);
});

Deno.test("the path picks from a wider reply, and state comes with its keys alone", async () => {
  const reply = ports(
    "<port><name> a</name><mtu>70</mtu><counters><octets>5</octets></counters></port>" +
      "<port><name>a</name><mtu>80</mtu></port>",
  );
  const { device } = await connect(["1.1"], () => data(reply));
  assert.equal(await device.get(port(" a").mtu), 70);
  assert.deepEqual(await device.get(root.ports, { content: "state" }), {
    port: [{ name: " a", counters: { octets: 5n } }],
  });
  assert.equal(await device.get(port("a"), { content: "state" }), undefined);
  assert.equal(await device.get(port(" a").mtu, { content: "state" }), undefined);
});
