import fs from "node:fs";

/** File names, as the compiler spells them, and the text to use in place of what is on disk. */
export type Overlay = ReadonlyMap<string, string>;

/** Changes when the file does: it is the text that overlays the file, or else its times and size on disk. */
export function versionOf(file: string, overlay?: Overlay): string | undefined {
  const text = overlay?.get(file);
  if (text !== undefined) return text;
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}`;
}

/** What was made from each file, for as long as that file stays the same. */
export class FileCache<Value> {
  readonly #entries = new Map<string, { version: string | undefined; value: Value }>();

  get(file: string, make: () => Value, overlay?: Overlay): Value {
    const version = versionOf(file, overlay);
    const known = this.#entries.get(file);
    if (known && known.version === version) return known.value;
    const value = make();
    this.#entries.set(file, { version, value });
    return value;
  }
}

/** All that one program was made from: its settings, and the version of each file. */
export class ProgramInputs {
  readonly #settings: string;
  readonly #versions = new Map<string, string | undefined>();

  constructor(settings: unknown) {
    this.#settings = JSON.stringify(settings);
  }

  add(file: string, overlay?: Overlay): void {
    this.#versions.set(file, versionOf(file, overlay));
  }

  areCurrent(settings: unknown, overlay?: Overlay): boolean {
    if (this.#settings !== JSON.stringify(settings)) return false;
    return [...this.#versions].every(([file, version]) => version === versionOf(file, overlay));
  }
}
