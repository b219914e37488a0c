import fs from "node:fs";
import path from "node:path";
import { hashOf } from "../common/hash";
import { ownVersion } from "../compiler/installation";
import { findUpwards } from "../options/find-config";

/** Files under `node_modules/.cache`. An entry that is missing, damaged or cannot be written is only a miss. */
export class DiskCache {
  readonly #folder: string | undefined;

  constructor(configFile: string) {
    const modules = findUpwards("node_modules", path.dirname(configFile));
    this.#folder = modules && path.join(modules, ".cache", "ts-lazy-log");
  }

  read<Value>(key: unknown): Value | undefined {
    try {
      const [checksum, json = ""] = fs.readFileSync(this.#fileFor(key), "utf8").split("\n");
      return checksum === hashOf(json) ? (JSON.parse(json) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Parallel writers each rename a whole file into place. */
  write(key: unknown, value: unknown): void {
    const writeFileAtomic: typeof import("write-file-atomic") = require("write-file-atomic");
    const json = JSON.stringify(value);
    try {
      const file = this.#fileFor(key);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      writeFileAtomic.sync(file, `${hashOf(json)}\n${json}`, { fsync: false });
    } catch {
      // The next start decides again.
    }
  }

  /** Each copy and each release of this package has entries of its own, so their format is free to change. */
  #fileFor(key: unknown): string {
    if (this.#folder === undefined) throw new Error("there is no node_modules folder");
    return path.join(this.#folder, hashOf(JSON.stringify([__filename, ownVersion(), key])));
  }
}
