const { Writable } = require("node:stream");
const { inspect } = require("node:util");

const scenes = [];
const current = () => scenes.at(-1);
const CHANGING =
  /\d{4}-\d\d-\d\d[T ][\d:.,]+Z?|\d+\/\d+\/\d{4}, [\d:]+\s[AP]M|\b\d{13}\b|\+\d+m?s\b|(?<="responseTime":)[\d.]+/g;
const { write } = process.stdout;

function see(...values) {
  const line = values.map((value) => (typeof value === "string" ? value : inspect(value, { depth: 5 }))).join(" ");
  current().lines.push(line.replace(CHANGING, "TIME").replace(new RegExp(`\\b${process.pid}\\b`, "g"), "PID"));
}

async function play(name, isOpen, run) {
  scenes.push({ name, isOpen, lines: [], computed: [] });
  await run();
  await new Promise((resolve) => setImmediate(resolve));
}

process.stdout.write = process.stderr.write = (text) => (see(String(text)), true);
process.on("uncaughtException", (error) => {
  write.call(process.stdout, `${error.stack}\n`);
  process.exit(1);
});
process.on("exit", () => require("node:fs").writeSync(1, JSON.stringify(scenes)));

exports.see = see;
exports.spyOn = (object, method) => {
  const original = object[method];
  object[method] = function (...args) {
    see(`spy on ${method}`, ...args);
    return original.apply(this, args);
  };
  return object;
};
exports.scene = (name, run) => play(name, false, run);
exports.openScene = (name, run) => play(name, true, run);
exports.sink = (objectMode = false) =>
  new Writable({ objectMode, write: (chunk, _encoding, done) => (see(objectMode ? chunk : String(chunk)), done()) });
exports.mark = (name) => (current().computed.push(`~${name}~`), `~${name}~`);
