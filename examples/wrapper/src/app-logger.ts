/** A team's own logger, with its own names for things. The tsconfig entry describes it. */
export class AppLogger {
  constructor(private readonly area: string) {}

  wants(level: string): boolean {
    return level !== "debug" || process.env.LOG_LEVEL === "debug";
  }

  note(message: string): void {
    if (this.wants("debug")) console.log("DEBUG", this.area, message);
  }

  info(message: string): void {
    if (this.wants("info")) console.log("INFO", this.area, message);
  }
}
