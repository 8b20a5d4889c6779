import { Matcher } from "../../../lib/pattern/matcher.ts";
import { TypeRegistry } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { testWith } from "../../support/environment.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { generate, module } from "../../support/models.ts";
import { importCode } from "../../support/process.ts";
import { runRust, verdictsOf } from "../../support/rust.ts";

const HEAD = 'include!("types.rs");';
const MODELS = testdata("netdev.yang") + testdata("hostile.yang") + module(`
  import netdev { prefix n; }
  identity fibre { base n:link-kind; }
  typedef own-kind { type n:kind; default fibre; }
  typedef kind-or-text { type union { type n:kind; type int8; type string { length 8; } } }
  typedef nested { type union { type boolean; type kind-or-text; type empty; type n:power; } }
  typedef wraps { type nested; default 0x10; }
  typedef fine { type decimal64 { fraction-digits 18; range "0.1..0.300000000000000001 | 9"; } }
  typedef finer { type fine { range "min..0.199999999999999999"; } }
  typedef short { type n:host-name { length 2..3 { error-message "Too long."; } pattern ".*x"; } }
  typedef shorter { type short { length 2; } }
  typedef flags { type n:interface-flags; default "up loopback"; }
  typedef own-flags { type bits { bit a; bit b; } default b; }
  typedef zero { type uint8; default 0; }
  typedef told { type union { type int8; type string { pattern a { error-message "Not ä."; } } } }`);

const VALUES = [
  ...[0, 1, -1, 3, 99, 100, 200, 4095, 70000, 1.5, 1e21, true, false, null, [null], [], [
    null,
    null,
  ], {}],
  ...[
    "",
    " ",
    "1",
    "+01",
    "-0",
    "+-1",
    "1 ",
    "200",
    "true",
    "0x1",
    "9".repeat(50),
    "18446744073709551615",
  ],
  ...[
    "8.25",
    "8.250",
    "8.26",
    "-40.0",
    "-0.00",
    "1.",
    ".1",
    "1e1",
    "0.1",
    "9",
    "9.000000000000000001",
  ],
  ...["0.300000000000000001", "0.300000000000000002", "0.199999999999999999", "0.2"],
  ...["up", "up\tloopback", "up\floopback", "up up", "x", "+", "ñ", 'q"\\', "unlimited", "b a"],
  ...[
    "ax",
    "abx",
    "abcx",
    "xmlx",
    "a\u0001",
    "\ufffe",
    "10.0.0.1",
    "banana",
    "٢٠٢٦-01-15T08:00:00Z",
  ],
  ...[
    "AAE=",
    "AAF=",
    "AAAA",
    "A===",
    "AA=A",
    "ethernet",
    "netdev:ethernet",
    "netdev:link-kind",
    "fibre",
    "m:fibre",
  ],
  ...[
    "/a:b",
    "/b",
    "/a:b/",
    "/a:b/c[ d:k = 'x]' ][l=\"'\"]/e[.='1']",
    "/a:b[1]/c",
    "/a:b[01]",
    "/a:b[1][2]",
  ],
  ...[
    "/a:b[k='1'][1]",
    "/a:b[.='1'][k='1']",
    "/a:b [1]",
    "/a:b[k=1]",
    "/a:b:c",
    "/a:b[k='1]",
    "/a:1",
  ],
];

/** Each type of both languages with each value, and what TypeScript writes again. */
async function expectations(form: "json" | "text") {
  const codecs = await importCode(generate(MODELS));
  const types = generate(MODELS, { lang: "rust" }).match(/(?<=^pub (struct|enum) )\w+/gm)!
    .filter((name) => codecs[name]?.yangName);
  assert.ok(types.length > 45);
  const values = form === "json" ? VALUES : VALUES.filter((value) => typeof value === "string");
  return types.flatMap((type) =>
    values.map((value) => {
      const { parse, toJson, fromString, format } = codecs[type];
      try {
        const output = form === "json"
          ? toJson(parse(value, { strict: true }))
          : format(fromString(value));
        return { type, value, output };
      } catch {
        return { type, value, output: undefined };
      }
    })
  );
}

async function verdicts(form: "json" | "text", options: object) {
  const wanted = await expectations(form);
  const cwd = folderWith({ "types.rs": generate(MODELS, { lang: "rust", ...options }) });
  const found = await verdictsOf(cwd, HEAD, form, wanted.map(({ type, value }) => [type, value]));
  assert.ok(wanted.filter(({ output }) => output !== undefined).length > 300);
  const says = (type: string, value: unknown) =>
    found[wanted.findIndex((each) => each.type === type && each.value === value)].says;
  return { rows: wanted.map((each, index) => ({ ...each, found: found[index].output })), says };
}

testWith(["serde"], "serde reads and writes what TypeScript does", async () => {
  const { rows, says } = await verdicts("json", { serde: true, decimals: "exact" });
  for (const { type, value, output, found } of rows) {
    assert.deepEqual(found, output, `${type} ${JSON.stringify(value)}: ${found} for ${output}`);
  }
  assert.equal(says("Limit", 1), "PortNumber(PortNumber(1))");
  assert.equal(says("Limit", "1"), "Int64(1)");
  assert.equal(says("Nested", "ethernet"), 'KindOrText(String("ethernet"))');
  assert.equal(says("Nested", "fibre"), 'KindOrText(Kind(Kind("m:fibre")))');
  assert.equal(says("VlanId", 70000), "invalid netdev:vlan-id: VLANs run from 1 to 4094.");
  assert.equal(says("VlanId", "1"), "invalid netdev:vlan-id: must be a JSON number");
  assert.equal(says("Short", ""), "invalid m:short: Too long.");
  assert.equal(says("Told", "x"), "invalid m:told: Not ä.");
});

testWith(["rustc"], "FromStr has TypeScript's verdicts, also where an f64 rounds", async () => {
  const { rows } = await verdicts("text", {});
  for (const { type, value, output, found } of rows) {
    const isRounded = type !== "Finer" && /\.\d{18}$/.test(output) && found !== output;
    const [ours, theirs] = isRounded ? [Number(found), Number(output)] : [found, output];
    assert.equal(ours, theirs, `${type} ${JSON.stringify(value)}: ${found} for ${output}`);
  }
});

testWith(["rustc"], "types convert, validate and have their defaults", async () => {
  const main = `${HEAD}
    use yang_support::Decimal;
    fn main() {
      assert!(VlanId::try_from(0u16).is_err() && LowVlanId::try_from(200u16).is_ok());
      assert!(Gateway::try_from("banana").is_err() && Gateway::try_from(String::from("1.1.1.1")).is_ok());
      assert!(Gateway(IpAddress("banana".into())).validate().is_err());
      assert!(Limit::Int64(-1).validate().is_err() && Limit::Int64(1).validate().is_ok());
      assert!(Kind::new("banana".into()).is_err());
      assert_eq!(Kind::new("loopback".into()).unwrap().to_string(), "netdev:loopback");
      let name = Shorter::try_from("ax").unwrap();
      let (text, base): (&str, &Short) = (name.as_ref(), name.as_ref());
      assert_eq!((text, base, AdminState::Up.as_ref()), ("ax", &name.0, "up"));
      assert_eq!((LowVlanId::default().0.0, Zero::default().0), (1, 0));
      assert_eq!(AdminState::default(), AdminState::Up);
      assert_eq!(OwnFlags::default(), OwnFlags { a: false, b: true });
      let texts = [Flags::default().to_string(), OwnKind::default().to_string(), Wraps::default().to_string()];
      assert_eq!(texts, ["up loopback", "m:fibre", "16"]);
      let error: Box<dyn std::error::Error> = VlanId::new(0).unwrap_err().into();
      assert!(error.to_string().ends_with("VLANs run from 1 to 4094."));
      let [low, high]: [Decimal<2>; 2] = ["-0.5", "8.25"].map(|text| text.parse().unwrap());
      assert_eq!((low.scaled(), high.to_f64(), low < high), (-50, 8.25, true));
      assert_eq!(format!("{:>6}", high.checked_add(low).unwrap()), "  7.75");
      assert!(Power::new(high).is_ok() && Power::new(high.checked_sub(low).unwrap()).is_err());
    }`;
  const types = generate(MODELS, { lang: "rust", decimals: "exact" });
  await runRust(folderWith({ "types.rs": types, "main.rs": main }));
});

testWith(["serde"], "a mapped type is checked and written by its YANG type", async () => {
  const registry = new TypeRegistry().register("ip-address", "std::net::IpAddr")
    .register("limit", "String").register("admin-state", "String").register("absent:port", "u16");
  const more = module(`import absent { prefix a; } import netdev { prefix n; }
    typedef port { type a:port; } typedef either { type union { type n:gateway; type n:limit; } }`);
  const types = generate(testdata("netdev.yang") + more, { lang: "rust", serde: true }, registry);
  const good = [["Gateway", "10.0.0.1"], ["Limit", "a"], ["Port", 80], [
    "Either",
    "unlimited",
  ]] as const;
  const bad = [["Gateway", "::1"], ["Limit", "A"], ["Limit", -1], ["Port", "80"], [
    "SteadyState",
    "testing",
  ]] as const;
  const found = await verdictsOf(folderWith({ "types.rs": types }), HEAD, "json", [
    ...good,
    ...bad,
  ]);
  const wanted = [...good.map(([, value]) => value), ...bad.map(() => undefined)];
  assert.deepEqual(found.map(({ output }) => output), wanted);
});

testWith(["rustc"], "patterns match as the library's do, also those that explode", async () => {
  const patterns = String
    .raw`\d+ \w* \W+ \i\c* [^\s]+ .* [\p{L}-[\p{Lu}a-f]]+ [^\P{Nd}1]* \p{IsGreek}+
    [a-z-[b-y-[m]]]+ [\-\]^\\]+ [^a-cb-d]* (a|b|)+c? (a*)*b [ab]*a[ab]{20} a{2,}(b{0}) [ab]{1,60000}
    [😀-😎]|\p{C} ()`.split(/\s+/);
  const letters = [..."aab1m-]^\\zA \n_éΩ٣😀\u00ad"];
  let seed = 1;
  const random = (bound: number) => (seed = seed * 48271 % 2147483647) % bound;
  const word = (length: number, count: number) =>
    Array.from({ length }, () => letters[random(count)]).join("");
  const texts = [
    ...letters,
    ...Array.from({ length: 200 }, () => word(random(4), letters.length)),
    ...Array.from({ length: 40 }, () => word(random(60), 3)),
    "a".repeat(60000),
    "a".repeat(60001),
  ];
  const typedefs = patterns.map((each, i) =>
    `typedef p${i} { type string { pattern '${each}'; } }`
  );
  const types = generate(module(typedefs.join("\n")), { lang: "rust" });
  assert.ok(types.length < 120_000);
  const cases = patterns.flatMap((_, i) => texts.map((text) => [`P${i}`, text] as const));
  const found = await verdictsOf(folderWith({ "types.rs": types }), HEAD, "text", cases);
  patterns.forEach((pattern, i) => {
    const matcher = new Matcher(pattern);
    const accepted = texts.filter((_, j) => found[i * texts.length + j].output !== undefined);
    assert.deepEqual(accepted, texts.filter((text) => matcher.test(text)), pattern);
  });
});
