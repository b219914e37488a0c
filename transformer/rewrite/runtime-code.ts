import { codeOf, type Rewrite } from "../analysis/plan";
import { once } from "../common/memo";
import { EVIDENCE } from "../loggers/evidence";
import { PRESETS } from "../loggers/presets";
import { type Declaration, HELPER_NAME, PREFIX, type Runtime } from "../loggers/runtime";
import { WRAPPER_RUNTIME } from "../wrappers/ask/runtime";
import { ATTACH_RUNTIME } from "../wrappers/attach/runtime";
import { CHECK_RUNTIME } from "../wrappers/derive/runtime";

/** How the compiler calls a function from another of this package's modules. */
const IMPORTED = /\(0, \w+\.(\w+)\)/g;
const COMMENT_LINE = /^\s*\/\/.*\n/gm;

const ASKING_RUNTIMES = [
  EVIDENCE,
  WRAPPER_RUNTIME,
  CHECK_RUNTIME,
  ...PRESETS.flatMap((preset) => preset.runtime ?? []),
];

const namesIn = ({ variables = [], functions }: Runtime): string[] =>
  [...variables, ...functions.map(({ name }) => name)].map((name) => PREFIX + name);

const declarations = once((): Map<string, string> => {
  const runtimes = [...ASKING_RUNTIMES, ATTACH_RUNTIME];
  const variables = runtimes.flatMap((runtime) => runtime.variables ?? []);
  const functions = runtimes.flatMap((runtime) => runtime.functions);
  const ownName = new RegExp(`(?<![.\\w])(${[...variables, ...functions.map(({ name }) => name)].join("|")})\\b`, "g");
  const prefixed = (text: string): string =>
    text
      .replace(COMMENT_LINE, "")
      .replace(IMPORTED, "$1")
      .replace(ownName, (name) => PREFIX + name);
  // `var` and `function`, because both are hoisted above whatever uses them.
  return new Map([
    ...variables.map((name) => [PREFIX + name, `var ${PREFIX}${name};`] as const),
    ...functions.map((guard) => [PREFIX + guard.name, prefixed(guard.toString())] as const),
  ]);
});

/** All that a guard may call, without what hangs checks on a logger. */
export const askingDeclarations = once((): Declaration[] => {
  const names = new Set(ASKING_RUNTIMES.flatMap(namesIn));
  return [...declarations()].filter(([name]) => names.has(name)).map(([name, code]) => ({ name, code }));
});

/** All that the plan's code calls, directly or not, in a fixed order. */
export function declarationsFor(plan: readonly Rewrite[], prefix: string = PREFIX): Declaration[] {
  const needed = new Set(plan.flatMap((rewrite) => codeOf(rewrite).match(HELPER_NAME) ?? []));
  if (needed.size === 0) return [];
  const generated = plan
    .flatMap((rewrite) => ("declarations" in rewrite ? rewrite.declarations : []))
    .map(({ name, code }) => [name, code] as const);
  const all = new Map([...declarations(), ...generated]);
  for (const name of needed) for (const inner of all.get(name)?.match(HELPER_NAME) ?? []) needed.add(inner);
  return [...all]
    .filter(([name]) => needed.has(name))
    .map(([name, code]) => ({ name: withPrefix(name, prefix), code: withPrefix(code, prefix) }));
}

/** A prefix with which no name in the file starts. */
export function unusedPrefix(text: string): string {
  let prefix = PREFIX;
  for (let number = 2; text.includes(prefix); number++) prefix = PREFIX.replace("$", () => `${number}$`);
  return prefix;
}

export function withPrefix(code: string, prefix: string): string {
  return code.replaceAll(PREFIX, () => prefix);
}

/** Istanbul and Vitest's providers pass over the node that follows this comment. esbuild keeps it for its last word. */
export const COVERAGE_HINT = " istanbul ignore next -- @preserve ";
