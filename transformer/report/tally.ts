import { type Action, isRewritten } from "../analysis/action";
import { plural } from "../common/wording";
import type { CallRecord } from "../inspect/report";

/** "1 of 7 log calls rewritten (2 refused, 4 too cheap to need it)" */
export function describeCalls(calls: readonly CallRecord[], rewritten: string): string {
  const count = (action: Action): number => calls.filter((call) => call.action === action).length;
  const rest = [
    [count("refused"), "refused"],
    [count("already-guarded"), "already guarded"],
    [count("cheap"), "too cheap to need it"],
    [count("ignored"), "at other levels or ignored"],
  ].filter(([number]) => number !== 0);
  const done = calls.filter((call) => isRewritten(call.action)).length;
  const others = rest.length > 0 ? ` (${rest.map((it) => it.join(" ")).join(", ")})` : "";
  return `${done} of ${plural(calls.length, "log call")} ${rewritten}${others}`;
}
