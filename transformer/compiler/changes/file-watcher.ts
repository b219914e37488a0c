import { versionOf } from "./file-versions";

/** Longer than tsc waits, so that a round of its own comes first. */
const PAUSE_MS = 1000;

/** Polls the files that a compiler's own watcher knows nothing of. It does not keep the process alive. */
export class FileWatcher {
  #timer: NodeJS.Timeout | undefined;

  /** Replaces the files of the last call. `onChange` is also called at the first look, since they were read earlier. */
  watch(files: readonly string[], onChange: () => void): void {
    let last: string | undefined;
    const look = (): void => {
      const before = last;
      last = files.map((file) => versionOf(file)).join();
      if (last !== before) onChange();
    };
    clearInterval(this.#timer);
    if (files.length > 0) this.#timer = setInterval(look, PAUSE_MS).unref();
  }
}
