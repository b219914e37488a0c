/** @pure */
declare function work(): string;
declare const log: Record<"debug" | "info" | "warn", (text: string) => void>;

export function run(): void {
  log.debug(work());
}
