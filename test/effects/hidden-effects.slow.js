const { checkProgram } = require("../fuzz/property");
const PROGRAMS = require("./hidden-effects");

/** Turns each `L(x)` into a log call that only evaluates `x`. */
function withLogCalls(code) {
  const start = code.search(/\bL\(/);
  if (start < 0) return code;
  let end = start + 2;
  for (let depth = 1; depth > 0; end++) depth += { "(": 1, ")": -1 }[code[end]] ?? 0;
  return `${code.slice(0, start)}log.debug(work(0) + typeof ${code.slice(start + 1, end)})${withLogCalls(code.slice(end))}`;
}

function check(code) {
  const isJavaScript = code.startsWith("js ");
  const head = code.includes("pkg.") ? 'import * as pkg from "package";' : "export {};";
  const source = `${head}\nlet n = 0;\n${withLogCalls(code.replace(/^(js|standard) /, ""))}\nsee(n, "end");`;
  const program = {
    source,
    name: isJavaScript ? "main.js" : "main.ts",
    options: { experimentalDecorators: !code.startsWith("standard ") },
    mustSkip: [],
  };
  checkProgram(program, { checksTypes: true, tally: {} });
}

test.each(Object.entries(PROGRAMS))("keeps the effect of %s", (_name, code) => {
  check(code);
  // The program would notice: forcing the guard changes what it does.
  expect(() => check(code.replace(/\b(L\(|log\.debug\()/g, "/* lazy-log-force */ $1"))).toThrow(/behaves differently/);
});
