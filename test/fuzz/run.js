// Usage: npm run fuzz -- [programs] [seed] [calls|objects|regions|wrappers]
const { availableParallelism } = require("node:os");
const { Worker, isMainThread, parentPort, workerData } = require("node:worker_threads");

const BATCH = 2500;

async function main(count = 10_000, firstSeed = 1, kind = "calls") {
  const batches = [];
  for (let done = 0; done < count; done += BATCH)
    batches.push({ kind, seed: Number(firstSeed) + batches.length, numRuns: Math.min(BATCH, count - done) });
  const total = { programs: 0 };
  const drain = async () => {
    for (let batch = batches.shift(); batch; batch = batches.shift()) {
      const worker = new Worker(__filename, { workerData: batch, resourceLimits: { maxYoungGenerationSizeMb: 192 } });
      const { tally, failure } = await new Promise((resolve, reject) =>
        worker.on("message", resolve).on("error", reject),
      );
      if (failure) {
        console.error(`Seed ${batch.seed} failed: ${failure}`);
        process.exit(1);
      }
      for (const [key, value] of Object.entries({ ...tally, programs: batch.numRuns }))
        total[key] = (total[key] ?? 0) + value;
      console.log(JSON.stringify(total));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
  console.log(`No difference in ${total.programs} programs.`);
}

if (isMainThread) main(...process.argv.slice(2));
else parentPort.postMessage(require("./property").fuzzInBulk(workerData));
