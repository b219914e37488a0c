import { eachCall, type Rule } from "./rule";

/** The findings that explain why a call was left as written. Analysis has already worded them. */
export const refusals: readonly Rule[] = (["side-effect", "unknown-call", "unsafe-position"] as const).map((name) => ({
  name,
  check: eachCall(({ call, refusal }) =>
    refusal?.rule === name ? { at: call.node, message: refusal.message } : undefined,
  ),
}));
