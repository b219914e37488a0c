// Where a program copies, merges, wraps or spies on an object, its method and its check may no longer belong together.
import type TS from "typescript";
import { memoize, once, remember } from "../../common/memo";
import { calledName, walk } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";

const COMBINERS = /^(assign|create|setPrototypeOf|Proxy|revocable)$/;
const SPIERS = /spy|stub|mock|method|replace|patch|wrap/i;

export class Tampering {
  constructor(private readonly view: ProgramView) {}

  /** Whether that happens to something that has the check, and that would then pass for this type. */
  affects(type: Type, member: string, check: string): boolean {
    return remember(this.#answersFor(type), `${member} ${check}`, () => this.#find(type, member, check));
  }

  readonly #answersFor = memoize<Type, Map<string, boolean>>(() => new Map());

  #find({ parts }: Type, member: string, check: string): boolean {
    const { types } = this.view;
    const passes = (nodes: readonly TS.Node[]): boolean => {
      const all = nodes.flatMap((node) => types.at(node).parts);
      const has = (name: string): boolean => all.some(({ members }) => members.has(name));
      return has(check) && parts.some(({ requiredNames }) => requiredNames.every((name) => has(name)));
    };
    const { combinations, spies } = this.#places();
    return (
      combinations.some(passes) || spies.some(({ name, object }) => [member, check].includes(name) && passes([object]))
    );
  }

  readonly #places = once(() => {
    const { ts, compiler, types } = this.view;
    const combinations: (readonly TS.Node[])[] = [];
    /** `mock.method(log, "debug")` and its like. */
    const spies: { name: string; object: TS.Node }[] = [];
    const visit = (node: TS.Node): void => {
      if (ts.isSpreadAssignment(node)) combinations.push([node.expression, node.parent]);
      if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return;
      const [object, key] = node.arguments ?? [];
      if (
        object &&
        COMBINERS.test(calledName(ts, node) ?? "") &&
        /^(Object\.|Reflect\.|Proxy)/.test(node.expression.getText())
      )
        combinations.push([...(node.arguments ?? [])]);
      else if (object && key && ts.isStringLiteralLike(key) && SPIERS.test(calledName(ts, node) ?? ""))
        spies.push({ name: key.text, object });
    };
    for (const file of compiler.sourceFiles()) walk(file, visit);
    types.prefetchTypes(combinations.flat());
    return { combinations, spies };
  });
}
