import fs from "node:fs";
import path from "node:path";
import { memoize } from "../../common/memo";
import { isRecord } from "../../common/records";
import { readJson } from "../../common/text-file";
import { findUpwards } from "../../options/find-config";

/** A tsconfig, as either compiler parses it. */
export interface ParsedConfig {
  readonly fileNames: readonly string[];
  readonly options: Readonly<Partial<Record<"outDir" | "declarationDir" | "rootDir", string>>>;
}

export interface SiblingConfig<Config> {
  readonly configFile: string;
  readonly parsed: Config;
  readonly files: ReadonlySet<string>;
}

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts"];
const OUTPUT_ENDING = /(\.(esm?|cjs|umd|min))*\.(d\.[cm]?ts|[cm]?jsx?)$/;
const BUNDLER_FOLDER = /^(dist|build|lib|out|esm|cjs)\/((esm?|cjs|commonjs|types|dts)\/)?/;

const { posix } = path;

export function isInstalled(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

export function foldersOf(fileNames: readonly string[]): Set<string> {
  return new Set(fileNames.map((name) => posix.dirname(name)));
}

/** Finds the TypeScript source behind the built files of a referenced project or a linked package. */
export class SiblingSources<Config extends ParsedConfig> {
  readonly #configs = new Map<string, SiblingConfig<Config> | undefined>();

  /** `parse` gives undefined for a config that cannot be read. */
  constructor(
    private readonly references: readonly string[],
    private readonly parse: (configFile: string) => Config | undefined,
  ) {}

  /** The tsconfigs that an answer so far has rested on. */
  get configFiles(): string[] {
    return [...this.#configs].flatMap(([configFile, config]) => (config ? [configFile] : []));
  }

  readonly of = memoize(
    (declarations: string): string | undefined =>
      sourceInMap(declarations) ?? this.#sourceByName(declarations, this.#packageAt(posix.dirname(declarations))),
  );

  /** One name may stand for a Node and a browser version of a module, and then neither is known to run. */
  hasAlternative(source: string): boolean {
    const folder = this.#packageAt(posix.dirname(source));
    if (folder === undefined) return false;
    const name = moduleName(posix.relative(folder, source));
    return this.#alternativesIn(folder).some((it) => it === source || (it.includes("*") && fits(name, it)));
  }

  /** The tsconfigs that hold a folder of sources. The first one's options resolve its imports. */
  readonly configsAt = memoize((folder: string): SiblingConfig<Config>[] =>
    this.#configsFor(this.#packageAt(folder)).filter((config) => this.#foldersOf(config).has(folder)),
  );

  /** By a tsconfig's folders, or else as bundlers lay a package out: `dist/index.d.ts` from `src/index.ts`. */
  #sourceByName(output: string, folder: string | undefined): string | undefined {
    const stem = output.replace(OUTPUT_ENDING, "");
    const configs = this.#configsFor(folder);
    const sourceAt = (name: string, { files }: SiblingConfig<Config>): string[] =>
      SOURCE_ENDINGS.map((ending) => name + ending).filter((it) => files.has(it));
    const compiled = configs.flatMap((config) => {
      const { outDir, declarationDir, rootDir } = config.parsed.options;
      const home = posix.dirname(config.configFile);
      const roots = rootDir === undefined ? [home, this.#commonFolderOf(config)] : [rootDir];
      return [declarationDir, outDir]
        .flatMap((out) => (out !== undefined && stem.startsWith(`${out}/`) ? [stem.slice(out.length)] : []))
        .flatMap((name) => roots.flatMap((root) => sourceAt(root + name, config)));
    });
    const inPackage = folder === undefined ? "" : posix.relative(folder, stem);
    const bundled = BUNDLER_FOLDER.test(inPackage) ? `${folder}/${inPackage.replace(BUNDLER_FOLDER, "src/")}` : "";
    return compiled[0] ?? configs.flatMap((config) => sourceAt(bundled, config))[0];
  }

  /** Sources, and patterns of module names, that a manifest offers under some conditions only. */
  readonly #alternativesIn = memoize((folder: string): string[] => {
    const { exports: offered, imports, main, module, browser, types, typings } = readJson(`${folder}/package.json`);
    const hasSubpaths = isRecord(offered) && Object.keys(offered).some((key) => key.startsWith("."));
    const entries = [
      ...(hasSubpaths ? Object.values(offered) : [offered ?? [main, module, types, typings]]),
      ...(isRecord(imports) ? Object.values(imports) : []),
      ...(isRecord(browser) ? Object.entries(browser) : browser ? [[browser, main, types, typings]] : []),
    ];
    const sourceOf = (target: string): string => {
      const file = posix.join(folder, target);
      if (target.includes("*")) return moduleName(posix.normalize(target));
      const mapped = DECLARATION_FILE.test(file) ? sourceInMap(file) : undefined;
      return mapped ?? this.#sourceByName(file, folder) ?? file;
    };
    return entries.flatMap((entry) => {
      const targets = stringsIn(entry).filter((it) => !/\.(css|json)$/.test(it));
      const isOne = (all: readonly string[]): boolean => new Set(all).size <= 1;
      if (isOne(targets.map((it) => moduleName(posix.normalize(it))))) return [];
      const sources = targets.map(sourceOf);
      return isOne(sources) ? [] : sources;
    });
  });

  #configsFor(folder: string | undefined): SiblingConfig<Config>[] {
    return [...new Set([...this.references, ...(folder ? this.#configFilesIn(folder) : [])])].flatMap((configFile) => {
      if (!this.#configs.has(configFile)) {
        const parsed = this.parse(configFile);
        this.#configs.set(configFile, parsed && { configFile, parsed, files: new Set(parsed.fileNames) });
      }
      return this.#configs.get(configFile) ?? [];
    });
  }

  /** Those for tests come last. */
  readonly #configFilesIn = memoize((folder: string): string[] => {
    const rank = (name: string): number => (/build|lib/.test(name) ? 0 : name === "tsconfig.json" ? 1 : 2);
    const names = fs.readdirSync(folder).filter((name) => /^tsconfig.*\.json$/.test(name));
    return [...names.sort((one, other) => rank(one) - rank(other)), "src/tsconfig.json"]
      .map((name) => `${folder}/${name}`)
      .filter((file) => fs.existsSync(file));
  });

  readonly #foldersOf = memoize(({ files }: SiblingConfig<Config>) => foldersOf([...files]));

  readonly #commonFolderOf = memoize(({ files }: SiblingConfig<Config>): string => {
    const sources = [...files].filter((file) => !DECLARATION_FILE.test(file));
    let folder = posix.dirname(sources[0] ?? "/");
    while (folder !== posix.dirname(folder) && !sources.every((file) => file.startsWith(`${folder}/`)))
      folder = posix.dirname(folder);
    return folder;
  });

  /** A manifest without a name only sets the module format of a folder. */
  readonly #packageAt: (folder: string) => string | undefined = memoize((folder) => {
    const manifest = findUpwards("package.json", folder)?.replaceAll(path.sep, "/");
    if (manifest === undefined) return undefined;
    const home = posix.dirname(manifest);
    return readJson(manifest).name !== undefined || home === posix.dirname(home)
      ? home
      : this.#packageAt(posix.dirname(home));
  });
}

/** What the source and the builds of one module have in common: `util/hex` for `dist/esm/util/hex.js`. */
function moduleName(inPackage: string): string {
  const rest = inPackage.startsWith("src/") ? inPackage.slice(4) : inPackage.replace(BUNDLER_FOLDER, "");
  return rest.replace(OUTPUT_ENDING, "").replace(/\.[cm]?tsx?$/, "");
}

function fits(name: string, pattern: string): boolean {
  const [start = "", end = ""] = pattern.split("*");
  return name.startsWith(start) && name.endsWith(end);
}

/** A bundle's map has several sources, and does not say which of them is its entry. */
function sourceInMap(declarations: string): string | undefined {
  const { sources, sourceRoot } = readJson(`${declarations}.map`);
  const [only, ...others] = stringsIn(sources);
  if (only === undefined || others.length > 0 || DECLARATION_FILE.test(only) || !/\.[cm]?tsx?$/.test(only))
    return undefined;
  const source = path.resolve(path.dirname(declarations), ...stringsIn(sourceRoot), only).replaceAll(path.sep, "/");
  return fs.existsSync(source) ? source : undefined;
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
