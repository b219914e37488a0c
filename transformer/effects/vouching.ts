import type TS from "typescript";
import { declaredName, isAccess, leadingTrivia, ownerName, unwrap } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import type { Settings } from "../options/options";

const DECLARATION_TAG = /\/\*(?:(?:(?!\*\/)[^])*?[\s*])?(?:@pure|[@#]__NO_SIDE_EFFECTS__)(?![\w-])/;
const CALL_TAG = /\/\*+\s*[@#]__PURE__\s*\*\//;

export type Opinion = "pure" | "impure" | undefined;

/** What the user has said about functions, in comments and in the `pure` and `impure` options. */
export class Vouching {
  readonly distrustsAny: boolean;

  constructor(
    private readonly ts: Syntax,
    private readonly lists: Pick<Settings, "pure" | "impure">,
  ) {
    this.distrustsAny = lists.impure.length > 0;
  }

  ofCall(call: TS.Node, callee: TS.Expression): Opinion {
    return this.ofName(callee) ?? (CALL_TAG.test(leadingTrivia(call)) ? "pure" : undefined);
  }

  /** By the function's name as the call spells it. */
  ofName(callee: TS.Expression): Opinion {
    const inner = unwrap(this.ts, callee);
    if (this.#isEmpty || !(this.ts.isIdentifier(inner) || isAccess(this.ts, inner))) return undefined;
    return this.#look([inner.getText().replace(/[\s?!]/g, "")]);
  }

  ofDeclaration(declaration: TS.Node): Opinion {
    const { ts } = this;
    const name = this.#isEmpty ? undefined : declaredName(ts, declaration);
    const listed = name === undefined ? undefined : this.#look([name, `${ownerName(ts, declaration)}.${name}`]);
    if (listed) return listed;
    const commented = ts.isVariableDeclaration(declaration) ? [declaration, declaration.parent.parent] : [declaration];
    return commented.some((node) => DECLARATION_TAG.test(leadingTrivia(node))) ? "pure" : undefined;
  }

  /** By the name that a package exports it under, for which there may be no declaration. */
  ofExport(name: string): Opinion {
    return this.#look([name]);
  }

  get #isEmpty(): boolean {
    return !this.distrustsAny && this.lists.pure.length === 0;
  }

  #look(names: readonly string[]): Opinion {
    const matches = (pattern: string): boolean =>
      names.some((name) => (pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern));
    if (this.lists.impure.some(matches)) return "impure";
    return this.lists.pure.some(matches) ? "pure" : undefined;
  }
}
