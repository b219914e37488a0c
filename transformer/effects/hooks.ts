import { LIMITS } from "../common/limits";
import { memoize, remember } from "../common/memo";
import type { Implementation } from "../compiler/flow/implementation";
import { hasFoundEffect, type Verdict } from "./verdict";

export interface Suspect {
  readonly hook: Implementation;
  readonly verdict: Verdict;
}

/**
 * Verdicts on the code that runs without being called by name: getters, `toString`, `toJSON` and their like.
 * Each is judged once per program. They may reach one another, so all start as pure and are judged again until
 * none gets worse.
 */
export class Hooks {
  readonly #verdicts = new Map<Implementation, Verdict | undefined>();
  #suspects = new WeakMap<readonly Implementation[], readonly Suspect[]>();
  #unsettled: Set<Implementation> | undefined;

  /** Under `tracksEvidence` a pure hook is a suspect too, because the caller must learn which files vouch for it. */
  constructor(
    private readonly judge: (hook: Implementation) => Verdict,
    private readonly tracksEvidence: boolean,
  ) {}

  /** Those of the hooks that are not pure. Usually there are none, and nobody need ask which objects have them. */
  suspectsAmong(hooks: readonly Implementation[]): readonly Suspect[] {
    if (hooks.length === 0) return [];
    const known = this.#suspects.get(hooks);
    if (known) return known;
    const unjudged = hooks.filter((hook) => !this.#verdicts.has(hook));
    for (const hook of unjudged) this.#verdicts.set(hook, undefined);
    if (!this.#unsettled) this.#settle(new Set(unjudged));
    else for (const hook of unjudged) this.#unsettled.add(hook);
    return remember(this.#suspects, hooks, () =>
      hooks.flatMap((hook) => {
        const verdict = this.#verdicts.get(hook);
        return verdict && this.#weigh(verdict) > 0 ? [{ hook, verdict }] : [];
      }),
    );
  }

  verdictOn(hook: Implementation): Verdict | undefined {
    return this.suspectsAmong(this.#alone(hook))[0]?.verdict;
  }

  readonly #alone = memoize((hook: Implementation) => [hook]);

  #settle(hooks: Set<Implementation>): void {
    this.#unsettled = hooks;
    try {
      for (let round = 0, hasChanged = hooks.size > 0; hasChanged; round++) {
        hasChanged = false;
        for (const hook of hooks) {
          const before = this.#weigh(this.#verdicts.get(hook));
          if (before === Infinity) continue;
          const verdict = round > LIMITS.hookRounds ? tooMany(hook) : this.judge(hook);
          if (this.#weigh(verdict) <= before) continue;
          this.#verdicts.set(hook, verdict);
          this.#suspects = new WeakMap();
          hasChanged = true;
        }
      }
    } catch (error) {
      // Half-judged hooks must not pass for pure in the next file.
      for (const hook of hooks) this.#verdicts.delete(hook);
      this.#suspects = new WeakMap();
      throw error;
    } finally {
      this.#unsettled = undefined;
    }
  }

  #weigh(verdict: Verdict | undefined): number {
    if (!verdict) return 0;
    if (verdict.kind === "over-limit" || hasFoundEffect(verdict)) return Infinity;
    if (verdict.kind === "effect") return verdict.isRerunnable ? 6 : 7;
    // Evidence from two files already reaches beyond any one file, so more of it changes nothing.
    const files = this.tracksEvidence ? Math.min(verdict.evidence.size, 2) : 0;
    const reach = files + (verdict.reachesSibling ? 0.125 : 0);
    if (verdict.kind === "pure") return reach + (verdict.validator ? 0.5 : 0) + (verdict.varies ? 0.25 : 0);
    return 3 + reach;
  }
}

function tooMany({ node }: Implementation): Verdict {
  const reason = `may run a chain of more than ${LIMITS.hookRounds} getters and conversions`;
  return { kind: "over-limit", cause: { chain: [], reason, node } };
}
