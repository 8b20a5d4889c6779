import {
  CodeGenerator,
  formatValue,
  parseTypedefs,
  TypeRegistry,
  YangLibrary,
} from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { testWith } from "../../support/environment.ts";
import { folderWith, testdata } from "../../support/files.ts";
import { generate, module } from "../../support/models.ts";
import { succeed } from "../../support/process.ts";

const NETDEV = testdata("netdev.yang");
const rust = (text: string, registry?: TypeRegistry) => generate(text, { lang: "rust" }, registry);

/** Builds and runs main.rs in both editions, with every warning an error. */
async function runRust(files: Record<string, string>) {
  const cwd = folderWith(files);
  const outputs = await Promise.all(["2021", "2024"].map(async (edition) => {
    await succeed("rustc", ["-D", "warnings", "--edition", edition, "-o", edition, "main.rs"], {
      cwd,
    });
    return await succeed(`${cwd}/${edition}`, []);
  }));
  assert.equal(outputs[0], outputs[1]);
  return outputs[0];
}

Deno.test("Rust has newtypes, enums with discriminants, structs of bools and unions", () => {
  const code = rust(
    `${NETDEV}typedef proto { type enumeration { enum tcp { value 6; } enum sctp; } }`,
  ).replace(/\s+/g, " ");
  const shapes = [
    "/// A TCP or UDP port. #[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)] pub struct PortNumber(pub u16);",
    "#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)] pub enum Proto { Tcp = 6, Sctp, }",
    "#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)] pub struct InterfaceFlags { pub up: bool, pub loopback: bool, pub read_only: bool, }",
    "pub enum Limit { Int64(i64), PortNumber(PortNumber), Enumeration(LimitEnumeration), HostName(HostName), }",
    ...[
      "Power(pub f64)",
      "Secret(pub Vec<u8>)",
      "Marker(pub ())",
      "Enabled(pub bool)",
      "Kind(pub String)",
      "Pointer(pub String)",
    ],
    ...[
      "OctetCount(pub u64)",
      "Gateway(pub IpAddress)",
      "VlanRef(pub VlanId)",
      "INVERTED_PATTERNS",
    ],
  ];
  for (const shape of shapes) assert.ok(code.includes(shape), shape);
});

testWith(["rustc"], "Rust parses and prints values as the library does", async () => {
  const cases: [string, string, unknown[]][] = [
    ["LowVlanId", "low-vlan-id", [1, 99, 100, 200, 0, 70000]],
    ["OctetCount", "octet-count", [
      "+018446744073709551615",
      "18446744073709551616",
      "-0",
      "-1",
      "x",
    ]],
    ["Power", "power", ["-40", "+8.250", "8.26", "0.001", "-0.0", "1.", "1e1", "0.07"]],
    ["SteadyState", "steady-state", ["up", "testing"]],
    ["InterfaceFlags", "interface-flags", ["", "read-only  up", "up up", "down"]],
    ["HostName", "host-name", ["abcdefghijkl", "abcdefghijklm", ""]],
    ["Secret", "secret", ["AAE=", "/+/+", "AQIDBA==", "AA==", "AAA", "A!AA"]],
    ["Enabled", "enabled", [true, "yes"]],
    ["Limit", "limit", ["+5", "unlimited", "a", "abcdefghijklmn"]],
    ["Signs", "signs", ["+", "1G", 'q"\\', "ñ", "Self", "x"]],
    ["Words", "words", ["valueOf self a_b"]],
    ["Mixed", "mixed", [3, "x", "+", "0.1", "9.3", "AAAA"]],
  ];
  const text = NETDEV + testdata("hostile.yang") +
    module("typedef pair { type string { length 2; } }", "more");
  const library = new YangLibrary().registerModel("m", text);
  const lines = cases.flatMap(([type, , values]) =>
    values.map((value) => `show::<${type}>(${JSON.stringify(String(value))});`)
  );
  const wanted = cases.flatMap(([, name, values]) =>
    values.map((value) => library.safeParseAs("m", name, value)).map((result) =>
      result.ok ? formatValue(result.value) : "refused"
    )
  );
  const main = `include!("types.rs");
    fn show<T: std::str::FromStr + std::fmt::Display>(text: &str) {
      println!("{}", text.parse::<T>().map_or(String::from("refused"), |value| value.to_string()));
    }
    fn main() {
      ${lines.join("\n")}
      assert_eq!((AdminState::Down as i32, Signs::_1g as i32), (2, 10));
      assert_eq!(VlanId::new(0).unwrap_err().to_string(), "invalid netdev:vlan-id: VLANs run from 1 to 4094.");
      assert!(LowVlanId::new(VlanId(100)).is_err() && HostName::new("é".into()).is_err());
      assert!(Pair::new("é".repeat(2)).is_ok() && Pair::new("é".into()).is_err());
      assert_eq!(HostName::PATTERNS, [r"[a-z][a-z0-9\\-]*"]);
    }`;
  const files = { "types.rs": rust(text), "main.rs": main };
  assert.deepEqual((await runRust(files)).split("\n").slice(0, -1), wanted);
  const cwd = folderWith(files);
  assert.match(
    await succeed("rustdoc", ["--test", "--edition", "2021", "types.rs"], { cwd }),
    /running 0 tests/,
  );
});

testWith(
  ["rustc"],
  "mapped types are used, whether or not they parse, in a module tree too",
  async () => {
    const registry = new TypeRegistry()
      .register("ip-address", "std::net::IpAddr")
      .register("netdev:vlan-id", "u16")
      .register("timestamp", "crate::Stamp")
      .register("absent:v6", "std::net::Ipv6Addr");
    const user = module(
      `import netdev { prefix n; } import absent { prefix a; } typedef six { type a:v6; }
    typedef either { type union { type n:timestamp; type n:gateway; } }`,
      "type",
    );
    const files = new CodeGenerator(registry, { lang: "rust" }).generateFiles(
      parseTypedefs(NETDEV + user),
    );
    const main = `mod yang;
    mod included { include!("yang/mod.rs"); }
    #[derive(Debug, Clone, PartialEq)]
    pub struct Stamp;
    fn main() {
      let address: std::net::IpAddr = "10.0.0.1".parse::<yang::netdev::Gateway>().unwrap().0;
      let _ = (yang::type_::Either::Timestamp(Stamp), included::type_::Six(std::net::Ipv6Addr::LOCALHOST));
      print!("{address} {}", "100".parse::<yang::netdev::LowVlanId>().unwrap_err());
    }`;
    const output = await runRust({
      ...Object.fromEntries(files.map(({ path, text }) => [`yang/${path}`, text])),
      "main.rs": main,
    });
    assert.equal(output, "10.0.0.1 invalid netdev:low-vlan-id: must be in the range 1..99 | 200");
  },
);

testWith(["rustc"], "types serve as keys, and keep their checks through a mapping", async () => {
  const registry = new TypeRegistry().register("vlan-id", "u16").register("marker", "Marker");
  const more = module(`typedef big { type decimal64 { fraction-digits 2; } }
    typedef words { type bits { bit type; bit Type; } }`);
  const main = `include!("types.rs");
    pub struct Marker;
    fn main() {
      let _ = (Marker, Words { type_: true, type_2: true });
      let ports = std::collections::BTreeSet::from([PortNumber(2), PortNumber(1)]);
      let limits = std::collections::HashSet::from([Limit::Int64(1), Limit::Int64(1)]);
      assert_eq!((ports.first(), limits.len()), (Some(&PortNumber(1)), 1));
      assert!(LowVlanId::new(100).is_err() && LowVlanId::new(99).is_ok());
      for end in ["92233720368547758.07", "-92233720368547758.08"] {
        assert_eq!(end.parse::<Big>().unwrap().to_string(), end);
      }
    }`;
  await runRust({ "types.rs": rust(NETDEV + more, registry), "main.rs": main });
});
