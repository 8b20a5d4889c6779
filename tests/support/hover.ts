import { write } from "./files.ts";
import { DENO } from "./process.ts";

/** What `deno lsp` shows at each "§" of a program in this folder. */
export async function hovers(cwd: string, marked: string): Promise<string[]> {
  const positions = marked.split("\n").flatMap((text, line) =>
    text.includes("§") ? { line, character: text.indexOf("§") } : []
  );
  const text = marked.replaceAll("§", "");
  const uri = `file://${cwd}/hover.ts`;
  write(`${cwd}/hover.ts`, text);
  const server = new Deno.Command(DENO, {
    args: ["lsp"],
    cwd,
    // Without this it would ask the network for new versions.
    env: { DENO_NO_UPDATE_CHECK: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const writer = server.stdin.getWriter();
  const incoming = messagesOf(server.stdout);
  function send(message: object) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    const { length } = new TextEncoder().encode(body);
    return writer.write(new TextEncoder().encode(`Content-Length: ${length}\r\n\r\n${body}`));
  }
  async function ask(method: string, params: object) {
    await send({ id: "ask", method, params });
    for (;;) {
      const { value } = await incoming.next();
      if (value.id === "ask") return value.result;
      if (value.id !== undefined) await send({ id: value.id, result: null });
    }
  }
  try {
    const initializationOptions = { enable: true, suggest: { imports: { autoDiscover: false } } };
    await ask("initialize", { rootUri: `file://${cwd}/`, capabilities: {}, initializationOptions });
    await send({ method: "initialized", params: {} });
    const textDocument = { uri, languageId: "typescript", version: 1, text };
    await send({ method: "textDocument/didOpen", params: { textDocument } });
    const shown: string[] = [];
    for (const position of positions) {
      shown.push(JSON.stringify(await ask("textDocument/hover", { textDocument, position })));
    }
    return shown;
  } finally {
    await writer.close();
    server.kill();
    await incoming.return();
    await server.status;
  }
}

async function* messagesOf(stream: ReadableStream<Uint8Array>) {
  // One character a byte, as the lengths count bytes.
  let rest = "";
  for await (const chunk of stream.pipeThrough(new TextDecoderStream("latin1"))) {
    rest += chunk;
    for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(rest));) {
      const end = head[0].length + Number(head[1]);
      if (rest.length < end) break;
      yield JSON.parse(rest.slice(head[0].length, end));
      rest = rest.slice(end);
    }
  }
}
