// Every finding about lost data is held against the real logger, and so is every form that one advises.
const ts = require("typescript");
const { createProgram, emit, inspect } = require("../support/programs");
const { ROOT, createLoggerSandbox, removeSandboxes } = require("../support/sandbox");
const { PREAMBLE, SET_UPS } = require("./losses");

afterAll(removeSandboxes);

const OPTIONS = {
  target: "es2022",
  lib: ["es2022"],
  module: "es2022",
  moduleResolution: "bundler",
  strict: true,
  types: ["node"],
};
const RUNNER = `
  const { write } = process.stdout;
  const outputs = [];
  let output = "";
  process.stdout.write = process.stderr.write = (text) => ((output += text), true);
  for (let index = 0; index < ${Object.keys(SET_UPS).length}; index++) {
    outputs.push([]);
    for (const call of (await import("./" + index + ".js")).calls) {
      output = "";
      call();
      await new Promise((resolve) => setImmediate(resolve));
      outputs[index].push(output);
    }
  }
  write.call(process.stdout, JSON.stringify(outputs));`;

/** All set-ups stand in one program, where none may be taken for another. Each call has the line of its number. */
function examine(texts) {
  const program = createProgram(ts, ROOT, Object.fromEntries(texts.map((text, at) => [`${at}.ts`, text])), OPTIONS);
  const inspection = inspect(ts, program, {});
  const sandbox = createLoggerSandbox({ ...emit(program), "run.js": RUNNER });
  const { stdout, output } = sandbox.node(["run.js"]);
  if (!stdout.startsWith("[")) throw new Error(output);
  return JSON.parse(stdout).map((outputs, at) => {
    const advice = inspection.adviceIn(program.getSourceFile(`${ROOT}/${at}.ts`));
    return outputs.map((output, row) => ({ output, advice: advice.filter(({ finding }) => finding.line === row + 2) }));
  });
}

function applyRepairs(text, rows) {
  const edits = rows.flatMap(({ advice }) => advice.flatMap(({ repair }) => repair?.edits ?? []));
  return edits
    .sort((one, other) => other.start - one.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

let written, repaired;
beforeAll(() => {
  const texts = Object.values(SET_UPS).map(
    ([setUp, ...rows]) =>
      `${(PREAMBLE + setUp).replaceAll("\n", " ")} export const calls = [\n${rows.map(({ call }) => `() => { ${call}; },\n`).join("")}];`,
  );
  written = examine(texts);
  repaired = examine(texts.map((text, at) => applyRepairs(text, written[at])));
});

describe.each(Object.entries(SET_UPS).map(([name, [, ...rows]], at) => [name, rows, at]))("%s", (_name, rows, at) => {
  test.each(rows.map((row, index) => [row.call, row, index]))("%s", (_call, row, index) => {
    const { rule, shows, advice: words = /./, isRepaired = false } = row;
    const { output, advice } = written[at][index];
    expect(advice.map(({ finding }) => finding)).toMatchObject(
      rule ? [{ rule, message: expect.stringMatching(words) }] : [],
    );
    expect({ output, isShown: shows.test(output) }).toEqual({ output, isShown: !rule });
    expect(advice.some(({ repair }) => repair)).toBe(isRepaired);
    if (isRepaired) expect(repaired[at][index]).toEqual({ output: expect.stringMatching(shows), advice: [] });
  });
});
