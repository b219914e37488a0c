import { once } from "../common/memo";
import { EVIDENCE } from "../loggers/evidence";
import { PRESETS } from "../loggers/presets";
import { PREFIX } from "../loggers/runtime";

/** A variable or a function, as JavaScript, with the prefix on every name of the runtime. */
export interface Declaration {
  readonly name: string;
  readonly code: string;
}

const NAME = new RegExp(`${PREFIX.replace("$", "\\$")}\\w+`, "g");
/** How the compiler calls a function from another of this package's modules. */
const IMPORTED = /\(0, \w+\.(\w+)\)/g;
const COMMENT_LINE = /^\s*\/\/.*\n/gm;

const runtimes = once(() => [EVIDENCE, ...PRESETS.flatMap((preset) => preset.runtime ?? [])]);

const declarations = once((): Map<string, string> => {
  const variables = runtimes().flatMap((runtime) => runtime.variables ?? []);
  const functions = runtimes().flatMap((runtime) => runtime.functions);
  const ownName = new RegExp(`(?<![.\\w])(${[...variables, ...functions.map(({ name }) => name)].join("|")})\\b`, "g");
  const codeOf = (text: string): string =>
    text
      .replace(COMMENT_LINE, "")
      .replace(IMPORTED, "$1")
      .replace(ownName, (name) => PREFIX + name);
  // `var` and `function`, because both are hoisted above whatever uses them.
  return new Map([
    ...variables.map((name) => [PREFIX + name, `var ${PREFIX}${name};`] as const),
    ...functions.map((guard) => [PREFIX + guard.name, codeOf(guard.toString())] as const),
  ]);
});

/** All that these guards call, directly or not, in a fixed order. */
export function declarationsFor(guards: readonly string[], prefix: string = PREFIX): Declaration[] {
  const needed = new Set(guards.flatMap((guard) => guard.match(NAME) ?? []));
  if (needed.size === 0) return [];
  for (const name of needed) for (const inner of declarations().get(name)?.match(NAME) ?? []) needed.add(inner);
  return [...declarations()]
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
