import type TS from "typescript";
import { memoize } from "../common/memo";
import { accessedName, isAccess, unwrap, walk } from "../compiler/nodes";
import type { WrapperContext } from "./context";

const MOST_FUNCTIONS = 200;

/** The program's functions and getters that some code may run. */
export class Reach {
  constructor(private readonly context: Pick<WrapperContext, "view" | "implementations">) {}

  /** These and all that they lead to. Undefined if there are too many. */
  from(starts: readonly TS.Node[]): TS.Node[] | undefined {
    const found = new Set(starts);
    for (const node of found) {
      for (const next of this.#calledIn(node)) found.add(next);
      if (found.size > starts.length + MOST_FUNCTIONS) return undefined;
    }
    return [...found];
  }

  readonly #calledIn = memoize((root: TS.Node): TS.Node[] => {
    const { view, implementations } = this.context;
    const { ts, index } = view;
    const found: TS.Node[] = [];
    walk(root, (node) => {
      if (ts.isCallExpression(node)) found.push(...implementations.of(unwrap(ts, node.expression)).functions);
      const getters = isAccess(ts, node) ? index().getters.get(accessedName(ts, node) ?? "") : undefined;
      found.push(...(getters ?? []).map((getter) => getter.node));
    });
    return found;
  });
}
