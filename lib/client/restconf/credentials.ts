import { encodeBase64 } from "../../codecs/binary.ts";
import { encodeText } from "../../text/utf8.ts";
import type { RestconfOptions } from "./options.ts";

/** A shorter text is too likely to be a word of the message. */
const MIN_SECRET = 6;

/** Enough for the tokens of all requests that are under way. */
const MAX_SECRETS = 256;

/** The user's headers. Any of them may be a secret, and no error may show one. */
export class Credentials {
  readonly #given: RestconfOptions["headers"];
  readonly #basic: string | undefined;
  readonly #secrets = new Set<string>();

  constructor({ username, password }: URL, headers: RestconfOptions["headers"]) {
    this.#given = headers;
    if (!username && !password) return;
    const pair = `${unescaped(username)}:${unescaped(password)}`;
    this.#basic = `Basic ${encodeBase64(encodeText(pair))}`;
  }

  async headers(): Promise<Headers> {
    const given = typeof this.#given === "function" ? await this.#given() : this.#given;
    let headers: Headers;
    try {
      headers = new Headers(given);
    } catch {
      // The runtime's own error would show the value.
      throw new TypeError('"headers" has a name or a value that HTTP does not allow');
    }
    if (this.#basic && !headers.has("authorization")) headers.set("authorization", this.#basic);
    headers.forEach((value) => secretsIn(value).forEach((secret) => this.#remember(secret)));
    return headers;
  }

  /** A text from the device or the runtime, either of which may repeat what it was sent. */
  redact(text: string): string {
    const longestFirst = [...this.#secrets].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), text);
  }

  #remember(secret: string): void {
    this.#secrets.delete(secret);
    this.#secrets.add(secret);
    const [oldest] = this.#secrets;
    if (this.#secrets.size > MAX_SECRETS) this.#secrets.delete(oldest!);
  }
}

/** A header's value, its token or cookies, and what Basic authentication encodes. */
function secretsIn(value: string): string[] {
  const token = value.replace(/^\w+ +/, "");
  const cookies = value.split(";").map((each) => each.slice(each.indexOf("=") + 1));
  const pair = /^basic /i.test(value) ? decoded(token) : "";
  const password = pair.slice(pair.indexOf(":") + 1);
  return [value, token, ...cookies, pair, password].filter(({ length }) => length >= MIN_SECRET);
}

function decoded(base64: string): string {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
  } catch {
    return "";
  }
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
