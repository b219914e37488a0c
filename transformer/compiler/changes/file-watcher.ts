import fs from "node:fs";
import path from "node:path";

/** Longer than tsc waits, so that a round of its own comes first. */
const QUIET_MS = 400;

/** Watches the files that a compiler's own watcher knows nothing of. It does not keep the process alive. */
export class FileWatcher {
  #watchers: fs.FSWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;

  /** Replaces the files of the last call. `onChange` may be called when none has changed, and once is at the start. */
  watch(files: readonly string[], onChange: () => void): void {
    const notify = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(onChange, QUIET_MS).unref();
    };
    for (const watcher of this.#watchers) watcher.close();
    // Editors save by replacing a file, which only its folder outlives.
    const folders = [...new Set(files.map((file) => path.dirname(file)))].filter((folder) => fs.existsSync(folder));
    this.#watchers = folders.map((folder) => fs.watch(folder, { persistent: false }, notify).on("error", notify));
    // A file may have been saved since it was read.
    if (files.length > 0) notify();
    else clearTimeout(this.#timer);
  }
}
