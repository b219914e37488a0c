import type { Rewriter } from "../compiler/project";
import type { Inspection } from "../inspect/inspection";
import { rewriteText } from "./text";
import { rewriteTree } from "./tree";

/** What a build does to an inspected program, in either form. */
export function rewriterFor(inspection: Inspection): Rewriter {
  return {
    transformer: (ts) => (context) => (file) => rewriteTree(ts, context, file, inspection.rewritesIn(file)),
    edit(file) {
      const plan = inspection.rewritesIn(file);
      return plan.length > 0 ? rewriteText(file.text, plan, "build") : undefined;
    },
  };
}
