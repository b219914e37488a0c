// In a bundle, all files take the functions that guards call from one module, which the bundler's plugin supplies.
import fs from "node:fs";
import path from "node:path";
import { codeOf, type Rewrite } from "../analysis/plan";
import { append } from "../common/memo";
import { type Declaration, HELPER_NAME, PREFIX } from "../loggers/runtime";
import { knownTestFrom } from "../wrappers/ask/known-loggers";
import { askingDeclarations, declarationsFor, withPrefix } from "./runtime-code";

/** The project's own tools do not compile that module, so this package's build writes it as ES5. */
export const COMMON_MODULE_FILE = path.join(__dirname, "shared-runtime.txt");

/** The recipe of the module that holds all but the functions written for a project. */
const COMMON = "common";

/** The specifier under which the bundler finds the module for a recipe. */
export type SpecifierOf = (recipe: string) => string;

export interface Sharing {
  /** On one line. */
  readonly imports: string;
  /** What the file must still declare. */
  readonly own: readonly Declaration[];
}

/** Undefined for a logger that may be run as text. In a split bundle, even `typeof` of an import names another module. */
export function shareDeclarations(
  plan: readonly Rewrite[],
  prefix: string,
  specifierOf: SpecifierOf,
): Sharing | undefined {
  if (plan.some((rewrite) => rewrite.form === "check" && rewrite.code.includes(`(typeof ${PREFIX}`))) return undefined;
  const written = plan.flatMap((rewrite) => ("declarations" in rewrite ? rewrite.declarations : []));
  const recipes = new Map([...askingDeclarations(), ...written].map(({ name, recipe }) => [name, recipe ?? COMMON]));
  const own = declarationsFor(plan).filter(({ name }) => !recipes.has(name));
  const code = [...plan.map(codeOf), ...own.map((it) => it.code)].join("\n");
  const names = new Set(code.match(HELPER_NAME));
  const byRecipe = new Map<string, string[]>();
  for (const [name, recipe] of recipes) if (names.has(name)) append(byRecipe, recipe, name);
  return {
    imports: [...byRecipe].map(([recipe, wanted]) => importOf(wanted, prefix, specifierOf(recipe))).join(""),
    own: own.map((it) => ({ name: withPrefix(it.name, prefix), code: withPrefix(it.code, prefix) })),
  };
}

/** It rests on the recipe alone, since a bundler may ask for it while the importing file comes from a cache. */
export function sharedModule(recipe: string, specifierOf: SpecifierOf): string {
  if (recipe === COMMON) return fs.readFileSync(COMMON_MODULE_FILE, "utf8");
  const test = knownTestFrom(recipe);
  const code = test.map((it) => it.code).join("\n");
  const wanted = [...new Set(code.match(HELPER_NAME))].filter((name) => !test.some((it) => it.name === name));
  return `${importOf(wanted, PREFIX, specifierOf(COMMON))}\nexport ${code}\n`;
}

function importOf(names: readonly string[], prefix: string, specifier: string): string {
  const bindings = names.map((name) =>
    withPrefix(name, prefix) === name ? name : `${name} as ${withPrefix(name, prefix)}`,
  );
  return `import { ${bindings.join(", ")} } from ${JSON.stringify(specifier)}; `;
}
