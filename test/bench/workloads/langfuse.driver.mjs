// A support chat traces its requests: a root span, a document search and a model call, with the attributes that
// @langfuse/tracing would give them. The spans go through Langfuse's processor to an exporter that keeps them in memory.
import assert from "node:assert";
import { isDebug, load, repeat, requireInProgram } from "./driving.mjs";

const TRACES = 100;

process.env.LANGFUSE_LOG_LEVEL = isDebug ? "DEBUG" : "INFO";
const { LangfuseSpanProcessor } = await load("packages/otel/dist/index.js");
const { ROOT_CONTEXT, trace } = requireInProgram("@opentelemetry/api");
const { BasicTracerProvider, InMemorySpanExporter } = requireInProgram("@opentelemetry/sdk-trace-base");

const exporter = new InMemorySpanExporter();
const processor = new LangfuseSpanProcessor({
  exporter,
  baseUrl: "https://example.invalid",
  publicKey: "public",
  secretKey: "secret",
  environment: "production",
});
const tracer = new BasicTracerProvider({ spanProcessors: [processor] }).getTracer("langfuse-sdk", "4.5.1");

const DOCUMENTS = [
  "You can return an item within 30 days of delivery, if it is unused and in its original packaging. Print the label from your order page and hand the parcel in at any post office.",
  "We refund the price to the method you paid with, within five working days of receiving the parcel. Shipping costs are refunded only if the item was faulty or not as described.",
  "To exchange an item for another size or colour, return it and place a new order. Gift cards, personalised items and opened cosmetics cannot be returned or exchanged.",
].map((text, index) => ({ id: `help-${index}`, score: 0.9 - index / 10, text }));
const INSTRUCTIONS = "You are the support assistant of an online shop. Answer briefly, and only from these documents.";
const ANSWER =
  "Yes. You have 30 days from delivery to return the jacket, as long as it is unused. Print the label from your order page, and we will refund you within five working days of receiving it. For a larger size, please place a new order.";

function observation(type, input, output, rest) {
  const fields = Object.entries({ type, input, output, ...rest });
  const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  return Object.fromEntries(fields.map(([key, value]) => [`langfuse.observation.${key}`, asText(value)]));
}

const requests = Array.from({ length: TRACES }, (_, number) => {
  const question = `The jacket in order ${4000 + number} is too small. Can I send it back and get a larger one?`;
  const messages = [
    { role: "system", content: [INSTRUCTIONS, ...DOCUMENTS.map(({ text }) => text)].join("\n\n") },
    { role: "user", content: question },
  ];
  return {
    chat: {
      ...observation("span", { question }, { answer: ANSWER }),
      "user.id": `u${number}`,
      "session.id": `s${number}`,
    },
    search: observation("retriever", { query: question, limit: 3 }, DOCUMENTS),
    answer: observation(
      "generation",
      messages,
      { role: "assistant", content: ANSWER },
      {
        "model.name": "chat-small",
        "model.parameters": { temperature: 0.2, max_tokens: 500 },
        usage_details: { input: 170, output: 55 },
      },
    ),
  };
});

await repeat(
  200,
  async () => {
    exporter.reset();
    for (const { chat, ...steps } of requests) {
      const root = tracer.startSpan("chat").setAttributes(chat);
      const context = trace.setSpan(ROOT_CONTEXT, root);
      for (const name in steps) tracer.startSpan(name, {}, context).setAttributes(steps[name]).end();
      root.end();
    }
    await processor.forceFlush();
    return exporter.getFinishedSpans();
  },
  (spans) => {
    assert.strictEqual(spans.length, TRACES * 3);
    return spans.map(({ name, attributes }) => ({ name, attributes }));
  },
);
