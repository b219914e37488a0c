/** Past any of these the call is left as written. Each is far above what real log arguments need. */
export const LIMITS = {
  /** Calls between the log call and a function, by the shortest way. */
  callDepth: 256,
  /** Expressions and statements evaluated for one log call. */
  steps: 1_000_000,
  /** Levels of nesting within one function, and links in a chain of constants or base classes. */
  nesting: 400,
  /** Links in a chain of getters and conversions that leads to an effect. */
  hookRounds: 64,
  /** Types followed below a value that is serialised. Past it, the value counts as `unknown`. */
  reachableTypes: 2_000,
} as const;
