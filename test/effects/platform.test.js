const ts = require("typescript");
const { createProgram, inspect, typeErrors } = require("../support/programs");
const { ROOT } = require("../support/sandbox");

const HEAD = `import os from "node:os";
import net from "node:net";
import querystring from "node:querystring";
import { AsyncLocalStorage } from "node:async_hooks";
import { createHash, type Hash, randomBytes, randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import type { Server, ServerResponse } from "node:http";
import { styleText } from "node:util";
declare const log: { isDebugEnabled(): boolean; debug(value: unknown): void; info(value: unknown): void };
declare const text: string, bytes: Uint8Array, lists: number[][], names: Set<string>, headers: Headers, hash: Hash, loose: any;
declare const server: Server, response: ServerResponse, emitter: EventEmitter, decoder: TextDecoder;
const storage = new AsyncLocalStorage<{ id: string }>();
let count = 0;`;

const PURE = [
  "`${os.hostname()} ${os.freemem()} ${os.cpus().length}`",
  'createHash("sha256").update(text).digest("hex")',
  "randomUUID() + crypto.randomUUID()",
  'randomBytes(4).toString("hex")',
  'new Intl.ListFormat("en").format([text])',
  'new Intl.RelativeTimeFormat("en").format(1, "day") + new Intl.PluralRules().select(1)',
  "process.memoryUsage.rss()",
  'response.getHeader("a")',
  'headers.get("a")',
  "server.address()",
  'emitter.listenerCount("a")',
  "net.isIP(text)",
  "new TextDecoder().decode(bytes)",
  "querystring.stringify({ text }) + querystring.parse(text).a",
  "storage.getStore()?.id",
  "Object.groupBy(lists, (list) => list.length)",
  "Map.groupBy(lists, (list) => list.length).get(1)?.pop()",
  'styleText("red", text)',
  'Object.getOwnPropertyDescriptor(lists, "length")?.writable',
  "[...names.union(names)].sort()",
  "String.raw`a${text}`",
  'Buffer.from(text as any).toString("hex") + Buffer.from(loose).length',
];

const IMPURE = [
  'hash.update(text).digest("hex")',
  "decoder.decode(bytes, { stream: true })",
  "randomBytes(4, () => count++)",
  'querystring.parse(text, "&", "=", { decodeURIComponent: () => `${count++}` })',
  "Object.groupBy(lists, () => count++)",
  "Object.groupBy(lists, (list) => list.length)[1]?.[0].pop()",
  '(Object.getOwnPropertyDescriptor({ lists }, "lists")?.value as number[][]).pop()',
  '(response.getHeader("a") as string[]).pop()',
  "os.setPriority(1)",
  "Buffer.from(loose).reverse()",
];

describe.each([
  ["Node's declarations", ["esnext"]],
  ["the browser's too", ["esnext", "dom", "dom.iterable"]],
])("with %s", (_name, lib) => {
  const all = [...PURE, ...IMPURE];
  let actions;
  beforeAll(() => {
    const head = lib.includes("dom")
      ? HEAD
      : `${HEAD}\nimport type { TextDecoder as Decoder } from "node:util";`.replace(": TextDecoder", ": Decoder");
    const source = [head, ...all.map((code) => `log.debug([${code}]);`)].join("\n");
    const options = { lib, target: "es2022", module: "commonjs", types: ["node"], strict: true, esModuleInterop: true };
    const program = createProgram(ts, ROOT, { "a.ts": source }, options);
    expect(typeErrors(ts, program)).toEqual([]);
    actions = inspect(ts, program, {})
      .report()
      .calls.map(({ action }) => action);
  });

  test.each(PURE)("%s is skipped", (code) => expect(actions[all.indexOf(code)]).toBe("guarded"));
  test.each(IMPURE)("%s is kept", (code) => expect(actions[all.indexOf(code)]).toBe("refused"));
});
