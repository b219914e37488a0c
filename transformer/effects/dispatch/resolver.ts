import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import type { Type } from "../../compiler/type";
import type { Outside } from "./outside";
import { Resolution, type TracingContext } from "./targets";

/** Keeps each resolution that does not depend on the call, since many log calls reach the same functions. */
export class Resolver {
  constructor(private readonly context: TracingContext) {}

  readonly resolve = memoize((callee: TS.Node) => new Resolution(this.context).addExpression(callee));

  resolveMember(object: Outside, name: string, declarations: readonly TS.Node[]): Resolution {
    const resolve = (): Resolution => new Resolution(this.context).addMember(object, name, declarations);
    const [declaration] = declarations;
    if (!declaration || declarations.length > 1 || this.context.dispatch.isConstant(object)) return resolve();
    return remember(this.#methodsOf(object.type), declaration, resolve);
  }

  readonly #methodsOf = memoize<Type, Map<TS.Node, Resolution>>(() => new Map());
}
