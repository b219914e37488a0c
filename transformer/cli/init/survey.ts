import fs from "node:fs";
import path from "node:path";
import { isRecord } from "../../common/records";
import { findUpwards } from "../../options/find-config";
import { readConfigFile } from "../../options/tsconfig";

export type PackageManager = "npm" | "pnpm" | "yarn" | "bun";

const LOCK_FILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
} as const;

/** What a package's own files say about how it is built, run and tested. */
export class Survey {
  readonly folder: string;
  readonly #manifest: Record<string, unknown>;

  constructor(configFile: string) {
    const manifest = findUpwards("package.json", path.dirname(configFile));
    this.folder = path.dirname(manifest ?? configFile);
    this.#manifest = manifest === undefined ? {} : readConfigFile(manifest);
  }

  get scripts(): [name: string, command: string][] {
    const { scripts } = this.#manifest;
    return Object.entries(isRecord(scripts) ? scripts : {}).map(([name, command]) => [name, String(command)]);
  }

  /** The nearest folder that names one, or has its lock file. */
  get packageManager(): PackageManager {
    for (let folder = this.folder; ; folder = path.dirname(folder)) {
      const manifest = path.join(folder, "package.json");
      const named = fs.existsSync(manifest)
        ? /^(npm|pnpm|yarn|bun)@/.exec(String(readConfigFile(manifest).packageManager))?.[1]
        : undefined;
      const locked = Object.entries(LOCK_FILES).find(([name]) => fs.existsSync(path.join(folder, name)))?.[1];
      const found = (named as PackageManager | undefined) ?? locked;
      if (found || folder === path.dirname(folder)) return found ?? "npm";
    }
  }

  declares(name: string): boolean {
    return [this.#manifest.dependencies, this.#manifest.devDependencies].some((list) => isRecord(list) && name in list);
  }

  isInstalled(name: string): boolean {
    return findUpwards(path.join("node_modules", name, "package.json"), this.folder) !== undefined;
  }

  /** The scripts that run this command. */
  scriptsRunning(command: string): [name: string, command: string][] {
    return this.scripts.filter(([, text]) => commandPattern(command).test(text));
  }

  /** The first file in the package's folder with this name before its extension. */
  findFile(stem: string): string | undefined {
    const name = fs
      .readdirSync(this.folder)
      .sort()
      .find((it) => it.replace(/\.\w+$/, "") === stem);
    return name && path.join(this.folder, name);
  }
}

export function commandPattern(command: string): RegExp {
  return new RegExp(`(?<=^|[\\s&;|"'])${command}(?=$|[\\s&;|"'])`);
}
