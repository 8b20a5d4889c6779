// A scripted NETCONF 1.0 device on standard input and output. Its argument is a JSON file:
// { hello, replies }. A request gets the first reply whose key it holds; null hangs up.

import { Deframer, frame } from "../../lib/protocol/netconf/framing.ts";

const { hello, replies } = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const NC = "urn:ietf:params:xml:ns:netconf:base:1.0";
const REFUSAL = "<rpc-error><error-tag>invalid-value</error-tag></rpc-error>";
const output = Deno.stdout.writable.getWriter();
const deframer = new Deframer("mark");

await output.write(frame(hello, "mark"));
for await (const bytes of Deno.stdin.readable) {
  deframer.push(bytes);
  for (let message; (message = deframer.next());) {
    const text = new TextDecoder().decode(message.bytes);
    const id = /message-id="(\d+)"/.exec(text)?.[1];
    if (!id) continue;
    const [, content] = Object.entries(replies).find(([key]) => text.includes(key)) ??
      ["", REFUSAL];
    if (content === null) Deno.exit(3);
    const reply = `<rpc-reply message-id="${id}" xmlns="${NC}">${content}</rpc-reply>`;
    await output.write(frame(reply, "mark"));
  }
}
