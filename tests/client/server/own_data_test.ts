import { compileSchema } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { device, FARM, XML_TYPE } from "../../support/mock_device.ts";

const XML = { accept: XML_TYPE };

Deno.test("the YANG library gives the same schema again, in both forms and encodings", async () => {
  const models = [
    FARM,
    `module small { namespace "urn:s"; prefix s; import farm { prefix f; } import units { prefix u; }
      include part; deviation /f:farm/f:tags { deviate not-supported; } }`,
  ];
  const others: Record<string, string> = {
    units: 'module units { namespace "urn:u"; prefix u; leaf unused { type string; } }',
    part: "submodule part { belongs-to small { prefix s; } revision 2020-02-02; }",
  };
  const resolve = (name: string) => others[name];
  const { send, value } = device({}, compileSchema(models, { resolve, features: { farm: [] } }));
  for (const top of ["modules-state", "yang-library"]) {
    for (const headers of [{}, XML]) {
      const { text } = await send(
        "GET",
        `/restconf/data/ietf-yang-library:${top}`,
        undefined,
        headers,
      );
      const again = compileSchema(models, { resolve, library: text, onDiagnostic() {} });
      const modules = again.modules.map(({ name, features }) => `${name} ${features}`);
      assert.deepEqual(modules.sort(), ["farm ", "small "]);
    }
  }
  const at = "/restconf/data/ietf-yang-library:modules-state/module";
  assert.deepEqual(await value(`${at}=farm,2024-05-01/deviation`), [{
    name: "small",
    revision: "",
  }]);
  assert.deepEqual(await value(`${at}=small,/submodule`), [{
    name: "part",
    revision: "2020-02-02",
  }]);
  assert.equal(await value(`${at}=units,/conformance-type`), "import");
  assert.deepEqual(await device().value(`${at}=farm,2024-05-01/feature`), ["bees"]);
});

Deno.test("a library whose module is loaded is served once, and the datastore's comes first", async () => {
  const model = compileSchema(`module ietf-yang-library {
    namespace "urn:ietf:params:xml:ns:yang:ietf-yang-library"; prefix l; revision 2016-06-21;
    container modules-state { config false; leaf module-set-id { type string; } }
  }`);
  const top = "ietf-yang-library:modules-state";
  const made = device({ datastore: undefined }, model);
  assert.equal(await made.value("/restconf/yang-library-version"), "2016-06-21");
  assert.equal((await made.value(`/restconf/data/${top}`)).module.length, 2);
  const given = device({ datastore: { [top]: { "module-set-id": "mine" } } }, model);
  assert.equal(await given.value(`/restconf/data/${top}/module-set-id`), "mine");
  assert.equal((await given.send("GET", "/restconf/data")).text.split(top).length, 2);
});

Deno.test("restconf-state lists the capabilities", async () => {
  const { capability } = await device()
    .value("/restconf/data/ietf-restconf-monitoring:restconf-state/capabilities");
  assert.ok(capability.includes("urn:ietf:params:restconf:capability:yang-patch:1.0"));
  assert.match(capability[0], /defaults:1.0\?basic-mode=explicit$/);
});
