// A small program for tests of whole builds. It prints how often its log argument was computed.

const LOG = `export const log = {
  isDebugEnabled: (): boolean => Date.now() < 0,
  debug(_message: string): void {},
};
`;

/** Counts by way of a built-in, because a helper that counted its own calls would have an effect. */
const MAIN = `import { describe, state } from "./describe.js";
import { log } from "./log.js";

export function run(): string {
  const { stringify } = JSON;
  let computed = 0;
  Reflect.set(JSON, "stringify", (value: unknown) => (computed++, stringify(value)));
  log.debug(\`cart \${describe({ items: 2 })}\`);
  Reflect.set(JSON, "stringify", stringify);
  return \`computed \${computed}, effects \${state.effects}\`;
}
`;

const describeWith = (body) => `export const state = { effects: 0 };

export function describe(value: object): string {
  ${body}
}
`;

/** Three bodies for the helper, all with the same declaration, so that the compiler re-emits no caller. */
const HELPERS = {
  pure: describeWith("return JSON.stringify(value);"),
  stillPure: describeWith("return JSON.stringify(value).trim();"),
  withEffect: describeWith("state.effects++;\n  return JSON.stringify(value);"),
};

const SKIPPED = "computed 0, effects 0";
const KEPT = "computed 1, effects 1";

function sample({ extension = ".js" } = {}) {
  const files = {
    "src/log.ts": LOG,
    "src/describe.ts": HELPERS.pure,
    "src/run.ts": MAIN,
    "src/main.ts": `import { run } from "./run.js";\n\ndeclare const console: { log(text: string): void };\nconsole.log(run());\n`,
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replaceAll('.js"', `${extension}"`)]),
  );
}

/** A file with one call that must be refused, on line 4. */
const REFUSED = `import { log } from "./log";

const queue = [1];
log.debug(\`next \${queue.shift()}\`);
`;

const ESLINT_CONFIG = `import lazyLog from "ts-lazy-log/eslint";
import tseslint from "typescript-eslint";

export default [
  { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser } },
  lazyLog.configs.recommended,
  { rules: { "lazy-log/eager-argument": "error" } },
];`;

module.exports = { ESLINT_CONFIG, HELPERS, KEPT, LOG, REFUSED, SKIPPED, sample };
