import type TS from "typescript";

/** How the files of a program would be rewritten now. */
export interface Plans {
  files(): readonly TS.SourceFile[];
  rewritesIn(file: TS.SourceFile): readonly object[];
}

/** Remembers how each file was last rewritten, to find those that another file's edit has made out of date. */
export class PlanHistory {
  readonly #recorded = new Map<string, { text: string; plan: string[] }>();

  record(plans: Plans, file: TS.SourceFile): void {
    this.#recorded.set(file.fileName, { text: file.text, plan: describePlan(plans, file) });
  }

  forget(fileName: string): void {
    this.#recorded.delete(fileName);
  }

  fileNames(): string[] {
    return [...this.#recorded.keys()];
  }

  get isEmpty(): boolean {
    return this.#recorded.size === 0;
  }

  has(file: TS.SourceFile): boolean {
    return this.#recorded.has(file.fileName);
  }

  /** Files with the same text and another plan. With "lost", only those with a rewrite that no longer holds. */
  findOutdated(plans: Plans, which: "changed" | "lost"): TS.SourceFile[] {
    return plans.files().filter((file) => {
      const before = this.#recorded.get(file.fileName);
      if (before?.text !== file.text || (which === "lost" && before.plan.length === 0)) return false;
      const now = new Set(describePlan(plans, file));
      return (
        before.plan.some((rewrite) => !now.has(rewrite)) || (which === "changed" && now.size !== before.plan.length)
      );
    });
  }
}

function describePlan(plans: Plans, file: TS.SourceFile): string[] {
  return plans.rewritesIn(file).map((rewrite) => JSON.stringify(rewrite));
}
