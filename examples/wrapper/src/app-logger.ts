const RANKS = { debug: 0, info: 1 };
type Level = keyof typeof RANKS;

/** A team's own logger. It has no public level check, and the tsconfig says nothing about it. */
export class AppLogger {
  readonly #level: Level = process.env.LOG_LEVEL === "debug" ? "debug" : "info";

  constructor(private readonly area: string) {}

  debug(message: string): void {
    this.#write("debug", message);
  }

  info(message: string): void {
    this.#write("info", message);
  }

  #write(level: Level, message: string): void {
    if (RANKS[level] < RANKS[this.#level]) return;
    console.log(level.toUpperCase(), this.area, message);
  }
}
