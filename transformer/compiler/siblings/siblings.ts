import type TS from "typescript";
import { once } from "../../common/memo";
import { ProgramInputs } from "../changes/file-versions";
import type { Compiler } from "../compiler";
import {
  DECLARATION_FILE,
  foldersOf,
  isInstalled,
  type ParsedConfig,
  type SiblingConfig,
  SiblingSources,
} from "./sources";

/** The projects that a program references and the packages that are linked into it. A build sees only their declarations. */
export interface Siblings {
  /** Whether the file is one of theirs, and its source is there. */
  holds(file: TS.SourceFile): boolean;
  /** The same program with their source in place of their declarations. It is made on first use. */
  withSource(): Compiler;
  /** For each folder of their source that the program imports, the tsconfigs that hold it, the likeliest first. */
  configChoices(): string[][];
  /** The sources that `withSource` has read. */
  readonly sourcesRead: readonly string[];
  readonly configFilesRead: readonly string[];
  /** Whether all those are still as they were read. */
  areCurrent(): boolean;
}

interface Resolved {
  readonly resolvedFileName: string;
}

/** What a compiler is told while it resolves the imports of the program with sources. */
export interface Redirection<Config> {
  /** Undefined where the program's own options hold. */
  configAt(folder: string): SiblingConfig<Config> | undefined;
  /** What an import leads to in place of what the compiler found. Undefined if it must stay unresolved. */
  redirect<Found extends Resolved>(found: Found | undefined, specifier: string): Found | Resolved | undefined;
}

export interface SiblingsInput<Config> {
  readonly fileNames: readonly string[];
  readonly rootNames: readonly string[];
  /** The tsconfigs that the program references, at any depth. */
  readonly references: readonly string[];
  isReferenced(fileName: string): boolean;
  parse(configFile: string): Config | undefined;
  load(redirection: Redirection<Config>): Compiler;
}

/** Undefined for a program that has none, which this finds out without a look at the disk. */
export function findSiblings<Config extends ParsedConfig>(input: SiblingsInput<Config>): Siblings | undefined {
  const roots = new Set(input.rootNames);
  const mayBeBuilt = (name: string): boolean => DECLARATION_FILE.test(name) && !isInstalled(name) && !roots.has(name);
  if (!input.fileNames.some((name) => mayBeBuilt(name) || input.isReferenced(name))) return undefined;

  const sources = new SiblingSources(input.references, input.parse);
  const sourceOf = (name: string): string | undefined => (mayBeBuilt(name) ? sources.of(name) : undefined);
  const ownFolders = once(() => foldersOf(input.rootNames));
  const versions = new ProgramInputs(undefined);
  const read = new Set<string>();
  const redirection: Redirection<Config> = {
    configAt: (folder) => (isInstalled(folder) || ownFolders().has(folder) ? undefined : sources.configsAt(folder)[0]),
    redirect(found, specifier) {
      if (!found) return undefined;
      const source = sourceOf(found.resolvedFileName);
      const file = source ?? found.resolvedFileName;
      if (!isInstalled(file) && !roots.has(file)) {
        if (!specifier.startsWith(".") && sources.hasAlternative(file)) return undefined;
        if (read.size < read.add(file).size) versions.add(file);
      }
      return source === undefined ? found : { resolvedFileName: source };
    },
  };
  return {
    holds: ({ fileName }) =>
      sourceOf(fileName) !== undefined || (input.isReferenced(fileName) && !DECLARATION_FILE.test(fileName)),
    configChoices() {
      const files = input.fileNames.flatMap((name) => (input.isReferenced(name) ? name : (sourceOf(name) ?? [])));
      return [...foldersOf(files)].map((folder) => sources.configsAt(folder).map(({ configFile }) => configFile));
    },
    withSource: once(() => input.load(redirection)),
    get sourcesRead() {
      return [...read];
    },
    get configFilesRead() {
      return sources.configFiles;
    },
    areCurrent: () => versions.areCurrent(undefined),
  };
}
