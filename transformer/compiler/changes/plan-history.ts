import type TS from "typescript";
import type { Inspection } from "../../inspect/inspection";

/** Remembers how each file was last rewritten, to find those that another file's edit has made out of date. */
export class PlanHistory {
  readonly #plans = new Map<string, { text: string; plan: string[] }>();

  record(inspection: Inspection, file: TS.SourceFile): void {
    this.#plans.set(file.fileName, { text: file.text, plan: describePlan(inspection, file) });
  }

  forget(fileName: string): void {
    this.#plans.delete(fileName);
  }

  fileNames(): string[] {
    return [...this.#plans.keys()];
  }

  get isEmpty(): boolean {
    return this.#plans.size === 0;
  }

  has(file: TS.SourceFile): boolean {
    return this.#plans.has(file.fileName);
  }

  /** Files with the same text and another plan. With "lost", only those with a rewrite that no longer holds. */
  findOutdated(inspection: Inspection, which: "changed" | "lost"): TS.SourceFile[] {
    return inspection.files().filter((file) => {
      const before = this.#plans.get(file.fileName);
      if (before?.text !== file.text || (which === "lost" && before.plan.length === 0)) return false;
      const now = new Set(describePlan(inspection, file));
      return (
        before.plan.some((rewrite) => !now.has(rewrite)) || (which === "changed" && now.size !== before.plan.length)
      );
    });
  }
}

function describePlan(inspection: Inspection, file: TS.SourceFile): string[] {
  return inspection.rewritesIn(file).map((rewrite) => JSON.stringify(rewrite));
}
