// Usage: run-entries.js <level> <JSON list of entry points>. Prints what each one did to the kit beside it.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

async function main([level, list]) {
  const results = [];
  for (const entry of JSON.parse(fs.readFileSync(list, "utf8"))) {
    const { state } = require(path.join(path.dirname(entry), "kit.cjs"));
    Object.assign(state, { level, events: [], work: 0 });
    let failure;
    try {
      const module = await import(pathToFileURL(entry));
      await (module.done ?? module.default?.done);
    } catch (error) {
      failure = String(error);
    }
    results.push({ events: state.events, work: state.work, failure });
  }
  process.stdout.write(JSON.stringify(results));
}

main(process.argv.slice(2));
