import { assert } from "../../../support/assert.ts";
import { type Tab, withTab } from "../../../support/chromium.ts";
import { testWith } from "../../../support/environment.ts";
import { folderWith, write } from "../../../support/files.ts";
import { module } from "../../../support/models.ts";
import { PAGE_MODELS } from "../../../support/page_models.ts";
import { cliOut } from "../../../support/process.ts";

async function pageOf(models: Record<string, string>) {
  const cwd = folderWith(models);
  write(`${cwd}/page.html`, await cliOut(["print", "-f", "html", "."], { cwd }));
  return `file://${cwd}/page.html`;
}

/** The text of what is in sight. */
const texts = (tab: Tab, selector: string): Promise<string[]> =>
  tab.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
    .filter((each) => each.checkVisibility()).map((each) => each.textContent)`);
const text = async (tab: Tab, selector: string) => (await texts(tab, selector)).join("|");

/** A link or the Back button takes effect a moment later. */
async function shows(tab: Tab, name: string) {
  const heading = () => text(tab, "#node h1 span:last-child");
  for (let tries = 0; tries < 200 && await heading() !== name; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  assert.equal(await heading(), name);
}

async function searchAndCopy(tab: Tab, url: string) {
  await tab.open(url);
  await tab.press(..."silent");
  assert.equal(await text(tab, "#status"), "3 matches");
  await tab.press("ArrowDown", "Enter");
  assert.equal(await tab.evaluate("location.hash"), "#/m:protocols/protocol/bgp/hold-time");
  const facts = ["short → seconds → uint16", "30", "s", "3..60"];
  assert.deepEqual((await texts(tab, "#node dd")).slice(0, 4), facts);
  assert.match(await text(tab, ".expression"), /kind = 'm:bgp' on bgp/);

  await tab.send("Browser.grantPermissions", {
    permissions: ["clipboardReadWrite", "clipboardSanitizedWrite"],
  });
  await tab.press("g");
  const copied = () => tab.evaluate("navigator.clipboard.readText()");
  assert.equal(await copied(), "/protocols/protocol[kind=m:bgp][name=AAAAAAAA-11]/bgp/hold-time");
  await tab.click(".body:last-child .copy");
  assert.equal(await copied(), '<hold-time xmlns="urn:m">30</hold-time>');

  await tab.press("Escape", "Escape");
  assert.equal(await text(tab, "#tree [aria-selected=true] .name"), "hold-time");
  await tab.press("ArrowLeft", "ArrowLeft", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowDown");
  await shows(tab, "old-time");
  assert.match(await text(tab, ".crumbs"), /isis$/);
}

async function followLinks(tab: Tab, url: string) {
  await tab.open(`${url}#/m:odd/either`);
  await tab.click(".nested a");
  await shows(tab, "limit");
  assert.equal(await text(tab, ".deviation"), "replace type uint8by o");
  await tab.evaluate("history.back()");
  await shows(tab, "either");
  await tab.open(`${url}#/m:odd/o:own`);
  assert.match(await text(tab, "#node section:last-child"), /Added byo/);
  await tab.open(`${url}#/m:odd/pointe`);
  assert.equal(await text(tab, "#results .name"), "pointer");
}

async function filterAndFold(tab: Tab, url: string) {
  await tab.open(url);
  await tab.click("#filters .notification");
  await tab.click("#tree .row");
  await tab.press("*");
  assert.equal(await text(tab, "#tree .name"), "m|protocols|protocol|changed|why|alarm|text");
  await tab.click("#fold");
  assert.equal(await text(tab, "#tree .name"), "m");
}

async function adapt(tab: Tab, url: string) {
  const ground = () => tab.evaluate("getComputedStyle(document.body).backgroundColor");
  await tab.emulate(360, 700, "dark");
  await tab.open(`${url}#/m:odd/wide`);
  assert.equal(await ground(), "rgb(20, 23, 28)");
  await tab.click("#theme");
  assert.equal(await ground(), "rgb(255, 255, 255)");
  assert.deepEqual(await texts(tab, "#tree"), []);
  assert.ok(await tab.evaluate("pane.scrollWidth <= 360 && document.body.scrollWidth <= 360"));
  await tab.click("#back");
  assert.equal(await text(tab, "#tree [aria-selected=true] .name, #node"), "wide");
}

testWith(["chromium"], "the page is browsed with the keyboard and the mouse", async () => {
  const url = await pageOf(PAGE_MODELS);
  await withTab(async (tab) => {
    for (const scene of [searchAndCopy, followLinks, filterAndFold, adapt]) await scene(tab, url);
    assert.deepEqual(tab.complaints, []);
    assert.deepEqual(tab.requests.filter((each) => each !== url), []);
  });
});

testWith(["chromium"], "a model's text stays text, and only rows in sight are drawn", async () => {
  const markup = "</script><!--<script>ran = 1</script><img src=x onerror=ran=1>&amp;\u202e";
  const leaves = Array.from({ length: 3000 }, (_, i) => `leaf l${i} { type string; }`);
  const url = await pageOf({
    "m.yang": module(`leaf __proto__ {
      type enumeration { enum "${markup}" { description "${markup}"; } }
      description "${markup}"; units "${markup}"; reference "${markup}"; default "${markup}";
    } ${leaves.join("\n")}`),
  });
  await withTab(async (tab) => {
    await tab.open(`${url}#/m:__proto__`);
    assert.equal((await text(tab, "#node")).split(markup).length - 1, 7);
    assert.equal(await tab.evaluate("document.images.length + typeof ran"), "0undefined");
    await tab.press("End");
    const names = await texts(tab, "#tree .name");
    assert.deepEqual([names.at(-1), names.length < 60], ["l2999", true]);
    assert.deepEqual(tab.complaints, []);

    await tab.evaluate(
      'document.head.append(Object.assign(document.createElement("style"), { textContent: "p {}" }))',
    );
    await assert.rejects(tab.evaluate('document.body.innerHTML = "<b>"'), /TrustedHTML/);
    assert.match(tab.complaints[0], /style-src 'sha256-/);
  });
});
