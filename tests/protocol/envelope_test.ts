import { assert } from "../support/assert.ts";
import { codes, messages, NC, schemaOf, valid } from "../support/data.ts";
import { module } from "../support/models.ts";

const schema = schemaOf(`container c { leaf n { type uint8; } action reset; }
  leaf needed { type string; mandatory true; }
  rpc go { output { leaf done { type boolean; mandatory true; } } } notification gone;`);

const C = '<c xmlns="urn:m"><n>1</n></c>';
const GO = '<go xmlns="urn:m"/>';
const TARGET = "<target><running/></target>";
const rpc = (inside: string) => `<rpc xmlns="${NC}" message-id="1" user="a">${inside}</rpc>`;
const reply = (inside: string, id = 1) =>
  `<rpc-reply xmlns="${NC}" message-id="${id}" at="b">${inside}</rpc-reply>`;
const edit = (inside: string) => rpc(`<edit-config>${inside}</edit-config>`);
const event = (inside: string) =>
  `<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">${inside}</notification>`;
const TIME = "<eventTime>2027-03-04T05:06:07Z</eventTime>";
const GONE = '<gone xmlns="urn:m"/>';
const error = (severity = "error", tag = "in-use") =>
  `<rpc-error><error-type>rpc</error-type><error-tag>${tag}</error-tag>
  <error-severity>${severity}</error-severity><error-info><any/></error-info></rpc-error>`;

Deno.test("legal messages pass", () => {
  for (
    const text of [
      rpc(GO),
      rpc('<action xmlns="urn:ietf:params:xml:ns:yang:1"><c xmlns="urn:m"><reset/></c></action>'),
      rpc(`<get><filter type="subtree">${C}</filter></get>`),
      rpc('<get-config><source><startup/></source><filter type="xpath" select="/*"/></get-config>'),
      rpc(`<lock>${TARGET}</lock>`),
      rpc("<commit><confirmed/><confirm-timeout>60</confirm-timeout></commit>"),
      edit(`${TARGET}<default-operation>none</default-operation><config>${C}</config>`),
      reply("<ok/>"),
      reply(`${error("warning")}<ok/>`),
      event(TIME + GONE),
      event(`${TIME}<replayComplete xmlns="urn:ietf:params:xml:ns:netmod:notification"/>`),
      `<hello xmlns="${NC}"><capabilities><capability>urn:a</capability></capabilities></hello>`,
      '{"ietf-restconf:notification":{"m:gone":{},"eventTime":"2027-03-04T05:06:07Z"}}',
      '{"ietf-restconf:errors":{"error":[{"error-type":"protocol","error-tag":"in-use"}]}}',
    ]
  ) assert.equal(messages(schema, text), "", text);
});

Deno.test("what an envelope's grammar does not allow is refused", () => {
  for (
    const [text, said] of [
      [rpc(""), /needs an operation/],
      [rpc(GO + GO), /has its one operation/],
      [rpc(rpc(GO)), /<rpc> cannot stand in <rpc>/],
      [rpc('<c xmlns="urn:m"><reset/></c>'), /belongs in <action>/],
      [rpc(`<action xmlns="urn:ietf:params:xml:ns:yang:1">${GO}</action>`), /is an RPC/],
      [rpc(GO) + C, /<c> cannot stand beside <rpc>/],
      [rpc("<get-config/>"), /needs <source>/],
      [rpc('<get><filter type="xpath"/></get>'), /needs a "select"/],
      [
        rpc(`<copy-config>${TARGET}<source><config>${C}</config></source></copy-config>`),
        /"needed" is missing/,
      ],
      [edit(`<config>${C}</config>`), /needs <target>/],
      [edit(TARGET), /either <config> or <url>/],
      [edit(`${TARGET}<config/>${C}`), /<c> cannot stand in <edit-config>/],
      [edit(`${TARGET}<config/><config/>`), /twice/],
      [edit("<target><running/><candidate/></target><config/>"), /cannot stand beside <running>/],
      [edit(`<target><running>${C}</running></target><config/>`), /cannot stand in <running>/],
      [
        edit(`${TARGET}<default-operation>drop</default-operation><config/>`),
        /one of merge, replace, none/,
      ],
      [edit(`${TARGET}<config operation="replace"/>`), /takes no operation/],
      [reply(C), /<c> cannot stand in <rpc-reply>/],
      [reply("<ok/><data/>"), /cannot stand beside <data>/],
      [reply(`<ok/>${error()}`), /cannot stand beside <rpc-error>/],
      [reply("<data/><data/>"), /cannot stand in <rpc-reply>/],
      [reply(error("error", "busy")), /"busy" is invalid for "error-tag"/],
      [reply("<rpc-error/>"), /needs <error-type>/],
      [`<data><data>${C}</data></data>`, /unknown node "data"/],
      [event(GONE), /needs <eventTime>/],
      [event(GONE + TIME), /must come first/],
      [event(`<eventTime>noon</eventTime>${GONE}`), /must be a date and time/],
      [event(TIME), /holds no notification/],
      [`<!DOCTYPE c>${C}`, /DOCTYPE/],
      ['{"ietf-restconf:data":{},"m:c":{}}', /"c" cannot stand beside "data"/],
      ['{"ietf-restconf:errors":{}}', /needs an "error"/],
    ] as const
  ) {
    assert.match(messages(schema, text), said, text);
    assert.match(codes(schema, text), /[^?](,|$)/, text);
  }
  assert.match(messages(schema, rpc(GO), { type: "notif" }), /it has the type "rpc"/);
});

Deno.test("a reply is judged by its request", () => {
  const to = (request: string, text: string) => codes(schema, text, { type: "reply", request });
  const done = '<done xmlns="urn:m">true</done>';
  assert.equal(to(rpc(GO), reply(done)), "");
  assert.equal(to(rpc(GO), reply(error())), "");
  assert.equal(to(rpc(GO), reply("<ok/>")), "missing-node");
  assert.equal(to(rpc(GO), reply(done, 2)), "bad-shape");
  assert.match(to(rpc(GO), reply(`<data>${done}</data>`)), /unknown-node/);
  assert.equal(to(rpc("<get/>"), reply(`<data>${C}</data>`)), "");
  assert.equal(to(rpc("<get/>"), reply(`<data>${C.replace("1", "256")}</data>`)), "invalid-value");
  assert.equal(to(rpc("<get/>"), reply("<ok/>")), "missing-node");
  assert.equal(to(edit(`${TARGET}<config/>`), reply("<ok/>")), "");
  assert.equal(to(rpc("<commit/>"), reply("<data/>")), "bad-shape");
  assert.equal(codes(schema, reply(error()), { type: "get" }), "unchecked?");
});

Deno.test("with NETCONF's module loaded, a filter keeps its attributes", () => {
  const netconf = module("rpc get { input { anyxml filter; } }", "ietf-netconf").replace(
    "urn:ietf-netconf",
    NC,
  );
  const both = schemaOf("container c;", netconf);
  const document = valid(
    both,
    rpc('<get><filter type="xpath" xmlns:p="urn:m" select="/p:c"/></get>'),
  );
  assert.match(document.format("xml"), /<filter xmlns:m="urn:m" type="xpath" select="\/m:c"\/>/);
  assert.equal(codes(both, rpc('<get><filter type="tree"/></get>')), "bad-annotation");
});

Deno.test("times, filters and depths are checked", () => {
  const subscribe = (inside: string) =>
    rpc(`<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">
      ${inside}</create-subscription>`);
  const getData = (inside: string) =>
    rpc(`<get-data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda">
      <datastore>running</datastore>${inside}</get-data>`);
  const STOP = "<stopTime>2027-03-05T00:00:00+01:00</stopTime>";
  for (
    const [text, expected] of [
      [event(TIME.replace("Z", "") + GONE), "invalid-value"],
      [subscribe(`<startTime>2027-03-04T00:00:00Z</startTime>${STOP}`), ""],
      [subscribe("<startTime>now</startTime>"), "invalid-value"],
      [subscribe(STOP), "missing-node"],
      [rpc('<get><filter type="xpath" select="/c["/></get>'), "invalid-value"],
      [getData("<xpath-filter>/c</xpath-filter><max-depth>unbounded</max-depth>"), ""],
      [getData("<max-depth>0</max-depth>"), "invalid-value"],
      [getData("<subtree-filter/><xpath-filter>/c</xpath-filter>"), "bad-shape"],
    ]
  ) assert.equal(codes(schema, text), expected, text);
});

Deno.test("an output with no request is one error, which asks for the request", () => {
  const text = reply('<done xmlns="urn:m">true</done>');
  assert.equal(codes(schema, text), "bad-shape");
  assert.match(messages(schema, text), /needs its request/);
});

Deno.test("the type of a body must fit its path", () => {
  assert.equal(codes(schema, {}, { at: "/go", type: "rpc" }), "");
  assert.equal(codes(schema, {}, { at: "/go", type: "config" }), "bad-shape");
  assert.equal(codes(schema, {}, { at: "/go", type: "notif" }), "bad-shape");
  assert.equal(codes(schema, {}, { at: "/gone", type: "rpc" }), "bad-shape");
  assert.equal(codes(schema, { n: 1 }, { at: "/c", type: "rpc" }), "missing-node");
  assert.equal(codes(schema, { reset: {} }, { at: "/c", type: "rpc" }), "");
});

Deno.test("a template is no configuration, and stands in no envelope", () => {
  const templates = schemaOf(
    "import ietf-restconf { prefix rc; } rc:yang-data t { container note; }",
    `module ietf-restconf { namespace "urn:ietf:params:xml:ns:yang:ietf-restconf"; prefix rc;
      extension yang-data { argument name; } }`,
  );
  const NOTE = '<note xmlns="urn:m"/>';
  assert.equal(codes(templates, NOTE), "");
  assert.equal(codes(templates, NOTE, { type: "config" }), "bad-shape");
  assert.equal(codes(templates, reply(`<data>${NOTE}</data>`)), "bad-shape");
});

Deno.test("a capture's edits follow one another, and no option is dropped in silence", () => {
  const capture = (...parts: string[]) => parts.map((part) => `${part}]]>]]>`).join("");
  const change = (operation: string) =>
    edit(`${TARGET}<config><c xmlns="urn:m" xmlns:nc="${NC}" nc:operation="${operation}">
      <n>1</n></c></config>`);
  const datastore = { "m:needed": "x" };
  const undone = valid(schema, capture(change("create"), change("delete")), { datastore });
  assert.deepEqual(undone.toJSON(), datastore);
  const twice = capture(change("create"), change("create"));
  assert.equal(codes(schema, twice, { datastore }), "data-exists");

  const answers = capture(event(TIME + GONE), reply('<done xmlns="urn:m">7</done>'));
  assert.equal(codes(schema, answers), "unchecked?");
  assert.equal(codes(schema, answers, { request: rpc(GO) }), "invalid-value");
  assert.equal(codes(schema, capture(rpc(GO), rpc(GO)), { at: "/c" }), "unchecked?");
});

Deno.test("a comment after a capture's last mark is no message", () => {
  const datastore = `${reply(`<data>${C}</data>`)}]]>]]>\n<!-- session end -->\n`;
  assert.equal(codes(schema, rpc(GO), { datastore }), "");
});
