import Fastify, { type FastifyInstance } from "fastify";

interface Order {
  customer: string;
  lines: { sku: string; quantity: number; cents: number }[];
}

/** An order service that logs as many do: each request and its outcome at info, and the details at debug. */
export function createApp(stream: { write(line: string): void }): FastifyInstance {
  const app = Fastify({ logger: { level: process.env.LOG_LEVEL ?? "info", stream } });

  app.post<{ Body: Order }>("/orders", async ({ body: order, headers, log }) => {
    log.trace({ headers }, "request");
    log.debug(`received ${JSON.stringify(order)}`);
    let total = 0;
    for (const line of order.lines) {
      total += line.quantity * line.cents;
      log.debug(`${line.sku}: ${line.quantity} at ${(line.cents / 100).toFixed(2)}`);
    }
    log.debug({ skus: order.lines.map((line) => line.sku).sort() }, "priced");
    log.info({ customer: order.customer, total }, "order accepted");
    return { total };
  });

  return app;
}
