/**
 * Hosts hand over one file at a time and never say when a build starts. Looking for changes at every file would be
 * slow, so that is done once per pass. A pass ends when a file comes round again, or when the host calls `end`.
 */
export class Pass {
  readonly #files = new Set<string>();

  /** Whether this file opens a new pass. */
  opensWith(file: string): boolean {
    if (this.#files.has(file)) this.end();
    return this.#files.add(file).size === 1;
  }

  end(): void {
    this.#files.clear();
  }
}
