// Requests per second of examples/service, on loopback, for a bounded time.
const { fork } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const autocannon = require("autocannon");
const { ROOT, TSPC, runOrFail } = require("../support/sandbox");
const { describeRatio, inTurns, median } = require("./statistics.cjs");

const ROUNDS = 7;
const EXAMPLE = path.join(ROOT, "examples/service");
const lines = Array.from({ length: 10 }, (_, index) => ({ sku: `sku-${index}`, quantity: index + 1, cents: 199 }));

async function drive(folder) {
  const server = fork(__filename, [folder]);
  const [port] = await once(server, "message");
  const body = JSON.stringify({ customer: "c-42", lines });
  const options = {
    url: `http://127.0.0.1:${port}/orders`,
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
    connections: 10,
    pipelining: 10,
  };
  try {
    await autocannon({ ...options, duration: 2 });
    const result = await autocannon({ ...options, duration: 4 });
    if (result.non2xx + result.errors > 0) throw new Error("some requests failed");
    return result.requests.total / result.duration;
  } finally {
    server.kill();
  }
}

async function service() {
  const [plain, plugin] = ["plain", "plugin"].map((name) => path.join(ROOT, ".cache/service", name));
  runOrFail(EXAMPLE, process.execPath, [path.join(ROOT, "node_modules/typescript/bin/tsc"), "--outDir", plain]);
  runOrFail(EXAMPLE, process.execPath, [TSPC, "--outDir", plugin]);
  const rates = await inTurns(ROUNDS, { plain: () => drive(plain), plugin: () => drive(plugin) });
  return [
    ["Without the plugin", "With it", "Ratio"],
    [
      ...[rates.plain, rates.plugin].map((values) => `${median(values).toFixed(0)} requests/s`),
      describeRatio(rates.plugin, rates.plain),
    ],
  ];
}

async function serve(folder) {
  const app = require(path.join(folder, "app.js")).createApp({ write() {} });
  await app.listen({ host: "127.0.0.1", port: 0 });
  process.on("disconnect", () => process.exit());
  process.send(app.server.address().port);
}

if (require.main === module) serve(process.argv[2]);

module.exports = { service };
