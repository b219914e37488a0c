/**
 * pino swaps a disabled method for a function called `noop`. Unlike `isLevelEnabled`, that holds in its browser
 * build too, and under Fastify with no logger.
 *
 * Reading a function's name costs more than a disabled call does. So guards call this helper, which a rewriter
 * adds once to the file, and which remembers the last function that it found on and the last that it found off.
 */
export const IS_LIVE = {
  name: "lazyLog$isLive",
  variables: ["lazyLog$on", "lazyLog$off"],
  parameter: "method",
  body:
    "method === void 0 || (method !== lazyLog$off && (method === lazyLog$on || " +
    '(method?.name === "noop" ? (lazyLog$off = method, false) : (lazyLog$on = method, true))))',
} as const;

export function isLive(method: string): string {
  return `${IS_LIVE.name}(${method})`;
}

export function needsIsLive(plan: readonly { readonly form: string; readonly guard?: string }[]): boolean {
  return plan.some(({ guard }) => guard?.includes(IS_LIVE.name));
}
