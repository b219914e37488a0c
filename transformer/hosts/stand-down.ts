/** An environment variable that `ts-lazy-log build` sets. It does the rewriting itself, even if tsc is patched. */
export const STAND_DOWN = "TS_LAZY_LOG_STAND_DOWN";

/** `TS_LAZY_LOG=off` turns the rewriting off in every tool, as for a test run. */
export function isTurnedOff(): boolean {
  return process.env.TS_LAZY_LOG === "off";
}
