import fs from "node:fs";
import path from "node:path";
import { hashOf } from "../../common/hash";
import { versionOf } from "./file-versions";
import { listInputs, variablesIn } from "./fingerprint";

/** All that the decisions on one project rest on, in a form that can be checked without a compiler. */
export interface Inputs {
  /** The program's files, its tsconfigs and the manifests around them, present or not. */
  readonly files: readonly string[];
  /** Where a new source file could join the program. */
  readonly sourceFolders: readonly string[];
  /** Where a newly installed package could make an import resolve. */
  readonly packageFolders: readonly string[];
  readonly variables: readonly string[];
  readonly hasJavaScript: boolean;
  /** What the build itself writes among those folders. */
  readonly outputs?: readonly string[];
}

/** A file's time comes from a coarser clock. */
const CLOCK_LAG_MS = 10;

const INSTALL_RECORDS = [
  "package-lock.json",
  "node_modules/.package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
];

/** `configFiles` start with the project's own. `options` is the text of any options that are given beside them. */
export function describeInputs(
  configFiles: readonly string[],
  programFiles: readonly string[],
  options: string,
): Inputs {
  const home = path.dirname(configFiles[0] ?? ".");
  const configText = configFiles.map((file) => fs.readFileSync(file, "latin1").replaceAll("\0", "")).join();
  const folders = new Set(programFiles.map((file) => path.dirname(path.resolve(file))));
  const own = [...folders].filter((folder) => !folder.split(path.sep).includes("node_modules"));
  const isUnder = (root: string, folder: string): boolean => !/(^|[\\/])\./.test(path.relative(root, folder));
  const sourceFolders = [home];
  for (const folder of own.sort()) if (!sourceFolders.some((root) => isUnder(root, folder))) sourceFolders.push(folder);
  const above = withAncestors([home]);
  return {
    files: [
      ...configFiles,
      ...programFiles,
      ...withAncestors([home, ...folders]).map((folder) => path.join(folder, "package.json")),
      ...above.flatMap((folder) => INSTALL_RECORDS.map((name) => path.join(folder, name))),
    ],
    sourceFolders,
    packageFolders: withAncestors([home, ...own]).map((folder) => path.join(folder, "node_modules")),
    variables: [...new Set(variablesIn(configText + options))],
    hasJavaScript: /allowJs|checkJs/i.test(configText + options),
  };
}

/** Changes whenever one of the inputs does. */
export function stampOf(inputs: Inputs): string {
  const { files, packageFolders, variables } = inputs;
  return hashOf(
    JSON.stringify([
      files.map(tryVersionOf),
      listSources(inputs),
      packageFolders.map(listPackages),
      variables.map((name) => process.env[name]),
    ]),
  );
}

/** Whether a file was written or added after `time`, so that the compiler may have seen something else. */
export function hasChangedSince(inputs: Inputs, time: number): boolean {
  return [...inputs.files, ...listSources(inputs)].some(
    (file) => fs.existsSync(file) && fs.statSync(file).ctimeMs >= time - CLOCK_LAG_MS,
  );
}

function listSources({ sourceFolders, hasJavaScript, outputs }: Inputs): string[] {
  const written = new Set(outputs);
  const pattern = hasJavaScript ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
  return sourceFolders.flatMap((folder) => listInputs(folder, pattern)).filter((file) => !written.has(file));
}

/** A link counts by its target, which is all that changes when pnpm picks another version. */
function listPackages(folder: string): string[] {
  const isFolder = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  return (isFolder ? fs.readdirSync(folder, { withFileTypes: true }) : [])
    .filter(({ name }) => !name.startsWith("."))
    .flatMap((entry) => {
      const place = path.join(folder, entry.name);
      if (entry.name.startsWith("@")) return listPackages(place);
      return entry.isSymbolicLink() ? `${entry.name} ${fs.readlinkSync(place)}` : entry.name;
    });
}

/** A folder on the way may be closed to this user. */
function tryVersionOf(file: string): string | undefined {
  try {
    return versionOf(file);
  } catch {
    return undefined;
  }
}

function withAncestors(folders: readonly string[]): string[] {
  const all = new Set(folders);
  for (const folder of all) all.add(path.dirname(folder));
  return [...all];
}
