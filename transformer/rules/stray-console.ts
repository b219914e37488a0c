import { calleeOf, excerpt } from "../compiler/nodes";
import type { Rule } from "./rule";

export const strayConsole: Rule<"stray-console"> = {
  name: "stray-console",
  defaultSeverity: "info",
  description: "The console is used in a file that has a logger.",
  check({ decisions, consoleCalls, context }) {
    const call = decisions.find((decision) => !decision.call.logger.isConsole)?.call;
    if (!call) return [];
    return consoleCalls.map((node) => ({
      at: node,
      calls: [node],
      message: `${excerpt(calleeOf(context.view.ts, node))}() bypasses the logger that this file uses. Log with \`${excerpt(call.receiver)}\` instead.`,
    }));
  },
};
