import { readTextFile } from "../../common/text-file";
import { displayPath } from "../../common/wording";
import { printable } from "../../report/compiler-line";
import { commandPattern, type PackageManager, type Survey } from "./survey";

/** What one of the project's tools needs. */
export interface Step {
  readonly text: string;
  /** With it, the program that ships or runs is rewritten, and the compiler needs no plugin. */
  readonly rewritesProgram: boolean;
  readonly packages?: readonly string[];
}

/** The tools that take a plugin, their entry in this package, and the key that it goes under. */
const BUNDLERS = [
  { name: "Vite", dependency: "vite", entry: "vite", key: "plugins" },
  { name: "tsup", dependency: "tsup", entry: "esbuild", key: "esbuildPlugins" },
  { name: "tsdown", dependency: "tsdown", entry: "rolldown", key: "plugins" },
  { name: "Rolldown", dependency: "rolldown", entry: "rolldown", key: "plugins" },
  { name: "Rollup", dependency: "rollup", entry: "rollup", key: "plugins" },
  { name: "webpack", dependency: "webpack", entry: "webpack", key: "plugins" },
  { name: "Rspack", dependency: "rspack", entry: "rspack", key: "plugins" },
  { name: "esbuild", dependency: "esbuild", entry: "esbuild", key: "plugins" },
] as const;

const VITEST = { name: "Vitest", dependency: "vitest", entry: "vite", key: "plugins" } as const;

const RUNNERS: Record<PackageManager, string> = { npm: "npx", pnpm: "pnpm exec", yarn: "yarn", bun: "bunx" };

export function stepsFor(survey: Survey, version: string, configFiles: readonly string[]): Step[] {
  const own = [
    nestStep(survey),
    nextStep(survey),
    ...BUNDLERS.map((it) => bundlerStep(survey, it)),
    ...runtimeSteps(survey),
  ].filter((it) => it !== undefined);
  const compiler = compilerStep(
    survey,
    version,
    configFiles,
    own.some((it) => it.rewritesProgram),
  );
  return [...own, ...(compiler ? [compiler] : []), ...testSteps(survey)];
}

export function installCommand(manager: PackageManager, packages: readonly string[]): string {
  return `${manager === "npm" ? "npm install --save-dev" : `${manager} add -D`} ${packages.join(" ")}`;
}

function nestStep(survey: Survey): Step | undefined {
  const file = survey.findFile("nest-cli");
  if (file === undefined) return undefined;
  const text = usesSwc(survey, file)
    ? `The Nest CLI's swc builder cannot run this plugin, and would rewrite nothing. Use its tsc builder for releases:\n  ${RUNNERS[survey.packageManager]} nest build --builder tsc`
    : "`nest build` now runs the plugin.";
  return { text, rewritesProgram: true };
}

function usesSwc(survey: Survey, nestConfig: string): boolean {
  return (
    /"swc"/.test(readTextFile(nestConfig).text) ||
    survey.scriptsRunning("nest").some(([, it]) => /(-b|--builder)[ =]swc/.test(it))
  );
}

function nextStep(survey: Survey): Step | undefined {
  if (!survey.declares("next")) return undefined;
  const lines = [
    'turbopack: { rules: { "*.{ts,tsx}": { condition: { not: "foreign" }, loaders: ["ts-lazy-log/loader"] } } },',
    '// with --webpack: webpack: (config) => (config.plugins.push(require("ts-lazy-log/webpack")()), config),',
  ];
  return configStep(survey, "Next.js", "next.config", lines);
}

function bundlerStep(
  survey: Survey,
  { name, dependency, entry, key }: (typeof BUNDLERS)[number] | typeof VITEST,
): Step | undefined {
  const isUsed = survey.findFile(`${dependency}.config`) !== undefined || survey.scriptsRunning(dependency).length > 0;
  if (!isUsed || (dependency === "webpack" && survey.findFile("nest-cli"))) return undefined;
  return configStep(survey, name, `${dependency}.config`, [
    `import lazyLog from "ts-lazy-log/${entry}";`,
    `${key}: [lazyLog()], // before the others`,
  ]);
}

/** A config that is code is never edited. */
function configStep(survey: Survey, tool: string, stem: string, lines: readonly string[]): Step {
  const file = survey.findFile(stem);
  const isDone = file !== undefined && readTextFile(file).text.includes("ts-lazy-log");
  const place = file === undefined ? "its config or build script" : displayPath(file);
  const text = isDone
    ? `${tool} is already set up in ${place}.`
    : [`For ${tool}, add this to ${place}:`, ...lines].join("\n  ");
  return { text, rewritesProgram: true };
}

function runtimeSteps(survey: Survey): Step[] {
  const runsSource = ([, command]: [string, string]): boolean =>
    /\.[cm]?tsx?\b/.test(command) && !command.includes("ts-lazy-log");
  const change = (command: string, replacement: string): Step[] =>
    survey
      .scriptsRunning(command)
      .filter(runsSource)
      .map((script) => scriptStep(script, commandPattern(command), replacement, "runs the source as it is written"));
  const steps = [
    ...change("tsx(?: watch)?", "$& --import ts-lazy-log/register").filter(
      ({ text }) => !/node .*--import[ =]tsx/.test(text),
    ),
    ...change("node", "$& --import ts-lazy-log/register"),
  ];
  if (survey.scriptsRunning("bun").some(runsSource) || survey.findFile("bunfig")) {
    steps.push(
      configStep(survey, "Bun", "bunfig", [
        'preload = ["ts-lazy-log/bun"] # in bunfig.toml; for Bun.build, pass its lazyLog() as a plugin',
      ]),
    );
  }
  return steps;
}

function scriptStep([name, command]: [string, string], pattern: RegExp, replacement: string, why: string): Step {
  const line = `${JSON.stringify(name)}: ${JSON.stringify(command.replace(pattern, replacement))}`;
  return {
    text: printable(`The script ${JSON.stringify(name)} ${why}. Change it to:`) + `\n  ${line}`,
    rewritesProgram: !/^(test|lint)/.test(name),
  };
}

function compilerStep(
  survey: Survey,
  version: string,
  configFiles: readonly string[],
  isCovered: boolean,
): Step | undefined {
  const { packages, command } = toolsFor(version);
  const [plain] = survey
    .scriptsRunning("tsc")
    .filter(([, it]) => !/--noEmit|--emitDeclarationOnly|vite build/i.test(it));
  const [other] = ["swc", "babel"].filter((tool) => survey.scriptsRunning(tool).length > 0);
  if (plain)
    return {
      ...scriptStep(
        plain,
        commandPattern("tsc"),
        command,
        "uses plain tsc, which cannot run the plugin and would rewrite nothing",
      ),
      packages,
    };
  const [ready] = survey.scriptsRunning("(?:tspc|ttsc|ts-lazy-log build)");
  if (ready)
    return { text: printable(`The script ${JSON.stringify(ready[0])} runs the plugin.`), rewritesProgram: true };
  if (isCovered && other === undefined) return undefined;

  const root = displayPath(configFiles.at(-1) ?? "tsconfig.json");
  const isSolution = Number.parseInt(version) < 7 && configFiles.length > 1;
  const named = root === "tsconfig.json" ? [] : [/^[\w./-]+$/.test(root) ? root : JSON.stringify(root)];
  const flags = isSolution ? ["-b", ...named] : named.flatMap((file) => ["-p", file]);
  const lead = `${other ?? "Plain tsc"} cannot run the plugin. With TypeScript ${version}, build with:`;
  return {
    text: `${lead}\n  ${[RUNNERS[survey.packageManager], command, ...flags].join(" ")}`,
    rewritesProgram: true,
    packages,
  };
}

function toolsFor(version: string): { packages: string[]; command: string } {
  const major = Number.parseInt(version);
  if (major === 4) return { packages: ["ttypescript@1.5.15"], command: "ttsc" };
  if (major < 7) return { packages: [major === 5 ? "ts-patch@3" : "ts-patch@4"], command: "tspc" };
  return { packages: [], command: "ts-lazy-log build" };
}

function testSteps(survey: Survey): Step[] {
  const optional = (text: string): Step => ({ text, rewritesProgram: false });
  const steps: Step[] = [];
  if (survey.declares("vitest") && survey.findFile("vite.config") && !survey.findFile("vitest.config"))
    steps.push(optional("Vitest shares Vite's plugins. To test the code as it is written, set TS_LAZY_LOG=off."));
  else if (survey.declares("vitest")) {
    const step = bundlerStep(survey, VITEST);
    if (step) steps.push(optional(`Tests need no change. To run them on the rewritten code: ${step.text}`));
  }
  if (survey.declares("ts-jest"))
    steps.push(
      optional(
        'Tests need no change. To run them on the rewritten code, give ts-jest this option:\n  astTransformers: { before: ["ts-lazy-log/jest"] }',
      ),
    );
  return steps;
}
