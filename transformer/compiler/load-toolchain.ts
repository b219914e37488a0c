import path from "node:path";
import { InputError } from "../common/input-error";
import { findTypeScriptManifest, readVersion, requireSupported } from "./installation";
import type { Toolchain } from "./project";

/** The TypeScript that the project itself would build with. */
export async function loadToolchain(configFile: string): Promise<Toolchain> {
  const { manifest, version } = findInstallation(configFile);
  const loadNative = (): typeof import("./native/toolchain") => require("./native/toolchain");
  return loadClassicToolchain(configFile) ?? loadNative().loadNativeToolchain(manifest, version);
}

/** Undefined for TypeScript 7. */
export function loadClassicToolchain(configFile: string): Toolchain | undefined {
  const { manifest, version } = findInstallation(configFile);
  if (Number.parseInt(version) >= 7) return undefined;
  const { classicToolchain }: typeof import("./classic/project") = require("./classic/project");
  return classicToolchain(require(path.dirname(manifest)));
}

function findInstallation(configFile: string): { manifest: string; version: string } {
  const manifest = findTypeScriptManifest(configFile);
  if (manifest === undefined)
    throw new InputError("TypeScript is not installed. Run: npm install --save-dev typescript");
  const version = readVersion(manifest);
  requireSupported(version);
  return { manifest, version };
}
