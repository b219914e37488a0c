export const ACTIONS = ["guarded", "thunked", "stripped", "already-guarded", "cheap", "ignored", "refused"] as const;
export type Action = (typeof ACTIONS)[number];

export function isRewritten(action: Action): boolean {
  return action === "guarded" || action === "thunked" || action === "stripped";
}
