import type TS from "typescript";
import { accessedName, type Callable, findNode, isAccess, isVariableUse, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { mayBeSole } from "../../recognise/guard-request";
import { caveatsOf, mayBeShared } from "../ask/arguments";
import { RISKS } from "../ask/known-loggers";
import { CAVEATS } from "../ask/runtime";
import { CAVEATS_NAME, HOME_NAME, type WrapperContext } from "../context";
import { isPrivateMethod } from "../private-methods";
import { because, compound, type Formula, isAlways, NO } from "./formula";
import type { KnownValues } from "./known-values";
import type { SkippedCode } from "./skipped-code";
import { type Known } from "./spelling";

/** A call in a wrapper, with `call` and `apply` seen through. */
export interface Forwarded {
  readonly node: TS.CallExpression;
  readonly callee: TS.Expression;
  /** What the callee gets as `this`. */
  readonly self: TS.Expression | undefined;
  readonly args: readonly TS.Expression[];
  /** The arguments are items of a list, so their places are not known. */
  readonly isApplied: boolean;
}

/** Reads what a wrapper hands on in a call, and to whom. */
export class Handover {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly values: KnownValues,
    private readonly skipped: SkippedCode,
  ) {
    this.#ts = context.view.ts;
  }

  read(node: TS.CallExpression): Forwarded {
    const ts = this.#ts;
    const callee = unwrap(ts, node.expression);
    if (!isAccess(ts, callee)) return { node, callee, self: undefined, args: node.arguments, isApplied: false };
    const name = accessedName(ts, callee);
    const [self, ...args] = node.arguments;
    const isBorrowed =
      (name === "call" || name === "apply") &&
      self &&
      !ts.isSpreadElement(self) &&
      this.context.view.types.at(callee.expression).parts.every((part) => part.signatures.length > 0);
    // `apply` reads its list, which is harmless only for the function's own.
    if (isBorrowed && (name === "call" || args.every((list) => this.parameterAt(list)?.dotDotDotToken)))
      return { node, callee: unwrap(ts, callee.expression), self, args, isApplied: name === "apply" };
    return { node, callee, self: callee.expression, args: node.arguments, isApplied: false };
  }

  calleeOf({ callee }: Forwarded): Known | undefined {
    const ts = this.#ts;
    if (!ts.isPropertyAccessExpression(callee) || callee.expression.kind !== ts.SyntaxKind.SuperKeyword)
      return this.values.lasting(callee);
    const hasHome =
      ts.isMethodDeclaration(this.target) && ts.isClassLike(this.target.parent) && !isPrivateMethod(ts, this.target);
    const isMethod = !this.context.view.index().getters.has(callee.name.text);
    return hasHome && isMethod
      ? { text: `globalThis.Object.getPrototypeOf(${HOME_NAME}).${callee.name.text}`, isCompound: false }
      : undefined;
  }

  selfOf({ self }: Forwarded): Known | undefined {
    if (!self) return { text: "undefined", isCompound: false };
    return self.kind === this.#ts.SyntaxKind.SuperKeyword ? this.values.self : this.values.lasting(self);
  }

  /** The caller's own caveats, and those on the values that this function adds. */
  caveatsOf(args: readonly TS.Expression[]): string {
    const own = args.filter((argument) => !this.parameterAt(argument));
    const added = caveatsOf(this.context.view, own, (objects) => objects.every((it) => this.skipped.canFormat(it)));
    return added ? `${CAVEATS_NAME} | ${added}` : CAVEATS_NAME;
  }

  /** When the first of these may be an object that others hold. */
  isShared([first]: readonly TS.Expression[], call: TS.Node): Formula {
    if (!first || !mayBeShared(this.context.view, first)) return NO;
    return this.parameterAt(first) ? compound(`${CAVEATS_NAME} & ${CAVEATS.shared}`) : because(call);
  }

  /** The parameter that an argument hands on just as the caller gave it. */
  parameterAt(argument: TS.Expression): TS.ParameterDeclaration | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, ts.isSpreadElement(argument) ? argument.expression : argument);
    const [declaration] = ts.isIdentifier(node) ? this.context.view.types.localDeclarationsAt(node) : [];
    if (!declaration || !ts.isParameter(declaration) || declaration.parent !== this.target) return undefined;
    if (
      declaration.initializer ||
      this.values.variables.writesTo(declaration).length > 0 ||
      !this.values.isUnknownLocal(node as TS.Identifier)
    )
      return undefined;
    if (!declaration.dotDotDotToken) return ts.isSpreadElement(argument) ? undefined : declaration;
    // The list is the function's own, which may add to it.
    const isOtherUse = (use: TS.Node): boolean =>
      ts.isIdentifier(use) &&
      use.text === node.getText() &&
      isVariableUse(ts, use) &&
      use !== node &&
      !ts.isSpreadElement(use.parent);
    return findNode(this.target, isOtherUse) ? undefined : declaration;
  }

  risksOf({ args, node }: Forwarded): string {
    const isSoleShared = mayBeSole(this.#ts, args) ? this.isShared(args, node) : NO;
    const sole =
      isSoleShared.kind === "code" ? ` | ${isSoleShared.text}` : isAlways(isSoleShared) ? ` | ${RISKS.soleShared}` : "";
    return `${RISKS.crashKey}${sole}`;
  }
}
