import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Toolchain } from "../project";
import { nativeParser } from "./adapter";
import { loadNativeModules } from "./api";
import { NativeProject } from "./project";

export async function loadNativeToolchain(manifest: string, version: string): Promise<Toolchain> {
  const modules = await loadNativeModules(manifest);
  const api = new modules.sync.API({ cwd: process.cwd() });
  return {
    version,
    parser: nativeParser(modules, api),
    tsc: () => findExecutable(manifest) ?? [process.execPath, path.join(path.dirname(manifest), "bin/tsc")],
    open: (configFile, flags) => new NativeProject(modules, api, configFile, flags),
    close() {
      try {
        api.close();
      } catch {
        // A process that has died needs no closing.
      }
    },
  };
}

/** `bin/tsc` only starts this, and would cost a second Node process and hide a signal behind a stack trace. */
function findExecutable(manifest: string): [string] | undefined {
  try {
    const platform = createRequire(manifest).resolve(
      `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
    );
    const executable = path.join(path.dirname(platform), "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
    return fs.existsSync(executable) ? [executable] : undefined;
  } catch {
    return undefined;
  }
}
