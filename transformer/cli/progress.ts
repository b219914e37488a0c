const QUIET_MS = 1000;
const REDRAW_MS = 100;

/** One line on a terminal's standard error that says how far a long run has come. */
export class Progress {
  #nextDraw = Date.now() + QUIET_MS;
  #isShown = false;

  show(text: string): void {
    if (!process.stderr.isTTY || Date.now() < this.#nextDraw) return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    this.#isShown = true;
    process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }
}
