import { createRequire } from "node:module";
import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import type { TypeScript } from "../syntax";

/**
 * The TypeScript that parsed a file, for hosts that do not pass theirs. Another version may be installed nearer to
 * this package, and its node kinds would have other numbers.
 */
export function findTypeScript(sample: TS.SourceFile | undefined, configFile: string | undefined): TypeScript {
  const parse = (ts: TypeScript): TS.SourceFile => ts.createSourceFile("sample.ts", "", ts.ScriptTarget.Latest);
  const loaded = Object.keys(require.cache)
    .filter((name) => /typescript|tsserver|ts-patch/.test(name))
    .map((name): unknown => require.cache[name]?.exports)
    .filter(isTypeScript);
  const maker = sample && loaded.find((ts) => Object.getPrototypeOf(parse(ts)) === Object.getPrototypeOf(sample));
  if (maker) return maker;

  // `tsc` runs a private copy, but the library beside it is of the same version.
  for (const base of [require.main?.filename, configFile, "package.json", __filename]) {
    const ts = base === undefined ? undefined : tryRequire(path.resolve(base));
    if (ts && (!sample || parse(ts).kind === sample.kind)) return ts;
  }
  throw new InputError(
    "cannot find the TypeScript that runs this build. The transformer needs version 4.9 to 6. " +
      "With version 7, build with `ts-lazy-log build` instead.",
  );
}

function tryRequire(base: string): TypeScript | undefined {
  try {
    const module: unknown = createRequire(base)("typescript");
    return isTypeScript(module) ? module : undefined;
  } catch {
    return undefined;
  }
}

function isTypeScript(module: unknown): module is TypeScript {
  return typeof module === "object" && module !== null && "createSourceFile" in module && "SyntaxKind" in module;
}
