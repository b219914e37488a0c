import type { Runtime } from "../../loggers/runtime";

export const REGION_RUNTIME: Runtime = { functions: [mayWrite] };

/** For a guard in front of a loop or a condition, where the source might never have touched a logger that is not there yet. */
export function mayWrite(check: () => unknown): unknown {
  try {
    return check();
  } catch {
    return true;
  }
}
