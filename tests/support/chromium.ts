// Drives Chromium through its DevTools protocol, on a port of its own choice on 127.0.0.1.

import { CHROMIUM } from "./environment.ts";
import { folderWith } from "./files.ts";

const FLAGS = `headless disable-gpu disable-quic no-first-run disable-background-networking
  disable-component-update disable-sync remote-debugging-port=0`.split(/\s+/);

// deno-lint-ignore no-explicit-any
type Json = any;

/** One tab. */
export class Tab {
  /** What the page has thrown or the browser has complained of, such as a breach of the policy. */
  readonly complaints: string[] = [];
  readonly requests: string[] = [];
  readonly #socket: WebSocket;
  readonly #waiting = new Map<number | string, (message: Json) => void>();
  #lastId = 0;

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      const { id, method, params } = message;
      if (method === "Log.entryAdded") this.complaints.push(params.entry.text);
      if (method === "Runtime.exceptionThrown") this.complaints.push(JSON.stringify(params));
      if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
      this.#waiting.get(id ?? method)?.(message);
    };
    socket.onclose = () => this.#waiting.forEach((answer) => answer({ error: "closed" }));
  }

  async #next(key: number | string): Promise<Json> {
    const { error, result } = await new Promise<Json>((answer) => this.#waiting.set(key, answer));
    this.#waiting.delete(key);
    if (error) throw new Error(`Chromium: ${JSON.stringify(error)}`);
    return result;
  }

  send(method: string, params: object = {}): Promise<Json> {
    this.#socket.send(JSON.stringify({ id: ++this.#lastId, method, params }));
    return this.#next(this.#lastId);
  }

  /** Loads a page anew, also where only its fragment differs. */
  async open(url: string): Promise<void> {
    for (const each of ["about:blank", url]) {
      await Promise.all([
        this.#next("Page.loadEventFired"),
        this.send("Page.navigate", { url: each }),
      ]);
    }
  }

  async evaluate(expression: string): Promise<Json> {
    const options = { expression, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", options);
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  /** Presses keys, such as "a" and "ArrowDown". */
  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      const text = key.length === 1 ? key : undefined;
      await this.send("Input.dispatchKeyEvent", { type: "keyDown", key, text });
      await this.send("Input.dispatchKeyEvent", { type: "keyUp", key });
    }
  }

  /** Clicks the middle of an element with the mouse. */
  async click(selector: string): Promise<void> {
    const place = await this.evaluate(`{
      const found = document.querySelector(${JSON.stringify(selector)});
      found.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = found.getClientRects()[0];
      ({ x: x + width / 2, y: y + height / 2 });
    }`);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.send("Input.dispatchMouseEvent", {
        type,
        ...place,
        button: "left",
        clickCount: 1,
      });
    }
  }

  async emulate(width: number, height: number, scheme = "light"): Promise<void> {
    const metrics = { width, height, deviceScaleFactor: 1, mobile: false };
    await this.send("Emulation.setDeviceMetricsOverride", metrics);
    const features = [{ name: "prefers-color-scheme", value: scheme }];
    await this.send("Emulation.setEmulatedMedia", { features });
  }
}

async function portOf(log: ReadableStream<Uint8Array>): Promise<string> {
  let text = "";
  for await (const chunk of log.values({ preventCancel: true })) {
    text += new TextDecoder().decode(chunk);
    const port = /DevTools listening on ws:\/\/127\.0\.0\.1:(\d+)\//.exec(text)?.[1];
    if (port) return port;
  }
  throw new Error(`Chromium did not start:\n${text}`);
}

/** Starts a browser for `work`, and ends it afterwards or when `seconds` have passed. */
export async function withTab<T>(work: (tab: Tab) => Promise<T>, seconds = 180): Promise<T> {
  // Chromium does not start as root with its sandbox on.
  const flags = [
    ...FLAGS,
    `user-data-dir=${folderWith()}`,
    ...Deno.uid() === 0 ? ["no-sandbox"] : [],
  ];
  const args = flags.map((flag) => `--${flag}`);
  const browser = new Deno.Command(CHROMIUM!, { args, stdout: "null", stderr: "piped" }).spawn();
  const deadline = setTimeout(() => browser.kill(), seconds * 1000);
  let tab: Tab | undefined;
  try {
    const port = await portOf(browser.stderr);
    browser.stderr.pipeTo(new WritableStream());
    const opened = await fetch(`http://127.0.0.1:${port}/json/new?about:blank`, { method: "PUT" });
    const socket = new WebSocket((await opened.json()).webSocketDebuggerUrl);
    await new Promise((resolve, reject) =>
      Object.assign(socket, { onopen: resolve, onerror: reject })
    );
    tab = new Tab(socket);
    for (const domain of ["Page", "Runtime", "Log", "Network"]) await tab.send(`${domain}.enable`);
    await tab.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    await tab.emulate(1280, 800);
    return await work(tab);
  } finally {
    // Asked to close, it takes its other processes along before its profile is removed.
    if (tab) tab.send("Browser.close").catch(() => {});
    else browser.kill();
    await browser.status;
    clearTimeout(deadline);
  }
}
