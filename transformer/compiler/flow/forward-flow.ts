import type TS from "typescript";
import { memoize } from "../../common/memo";
import {
  type Access,
  accessedName,
  declaredName,
  findAncestor,
  isAccess,
  isBracketOrCast,
  isFunction,
  isInside,
  isOperation,
  isParameterProperty,
  parametersOf,
  unwrap,
} from "../nodes";
import type { ProgramView } from "../program-view";
import { type Callees, declaredCallees } from "./callees";
import { explore, ITEM, past, type Path, type Place, RESULT } from "./places";
import type { References } from "./references";
import type { Invocation } from "./transfers";

/** Where a value goes from the place that makes it. */
export interface Reach {
  /** The expressions and names that it is seen to pass through. */
  readonly nodes: ReadonlySet<TS.Node>;
  /** It also goes where it was not followed. */
  readonly escapes: boolean;
}

export interface Step extends Place {
  /** The call that passed it in, to which alone a `return` leads back. */
  readonly caller?: { readonly call: TS.Node; readonly callee: TS.Node; readonly outer: Step["caller"] };
  /** "lost" ends a way that is not followed. A "target" of a store stands for any object of its type. */
  readonly mark?: "lost" | "target";
}

const MOST_HELD = 250;
const READERS = /^(Object\.(keys|values|entries|hasOwn)|JSON\.stringify|Array\.isArray|String)$/;

/** Follows a value through variables, arguments and results. A field leads to every read of its name. */
export class ForwardFlow {
  protected readonly mostSteps: number = 120;

  constructor(
    protected readonly view: ProgramView,
    protected readonly references: References,
  ) {}

  readonly of = memoize((node: TS.Node): Reach => {
    const steps = this.follow([{ node, path: [] }]);
    const own = steps.filter(({ path, mark }) => path.length === 0 && !mark);
    return { nodes: new Set(own.map((it) => it.node)), escapes: steps.some(({ mark }) => mark === "lost") };
  });

  protected follow(starts: readonly Step[]): Step[] {
    const { visited, unvisited } = explore(starts, {
      mostSteps: this.mostSteps,
      mostHeld: MOST_HELD,
      next: (step) => (step.mark === "lost" ? [] : this.after(step)),
      tagOf: ({ mark, caller }) => `${mark} ${caller?.call.end}`,
    });
    return [...visited, ...unvisited.flatMap(lose)];
  }

  protected after(step: Step): Step[] {
    const { ts } = this.view;
    const kinds = ts.SyntaxKind;
    const { node } = step;
    const { parent } = node;
    if (ts.isMethodDeclaration(node) || ts.isGetAccessorDeclaration(node)) return this.intoMember(step, node);
    if (ts.isFunctionDeclaration(node) || node.kind === kinds.ClassDeclaration || ts.isModuleDeclaration(node))
      return to(step, this.references.of(node));
    if ((parent as TS.NamedDeclaration).name === node) return this.#afterName(step);
    if ((parent as TS.VariableDeclaration).initializer === node || (parent as TS.BindingElement).propertyName === node)
      return to(step, [(parent as TS.VariableDeclaration).name ?? parent]);
    if (this.#passesOn(parent, node)) return to(step, [parent]);
    if (ts.isSpreadAssignment(parent)) return to(step, [parent.parent]);
    if (ts.isExportAssignment(parent)) return to(step, this.references.of(parent));
    if (ts.isBinaryExpression(parent)) return this.#afterOperator(step, parent);
    if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node))
      return this.returned(step, step.path);
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return this.#isOnlyRead(node) ? [] : lose(step);
    return parent.expression === node ? to(step, [parent], past(step.path, RESULT)) : this.intoCall(step, parent);
  }

  /** Whoever has a literal can get at the value without naming it. */
  protected intoMember(step: Step, member: TS.Node): Step[] {
    const { ts } = this.view;
    const name = declaredName(ts, member);
    const isHidden = name === undefined || ts.isPropertyAssignment(member) || ts.isShorthandPropertyAssignment(member);
    return [
      ...to({ ...step, caller: undefined }, this.references.ofMember(name ?? "")),
      ...(isHidden ? lose(step) : []),
    ];
  }

  protected stored(step: Step, target: Access): Step[] {
    const name = accessedName(this.view.ts, target);
    const isField = name !== undefined && target.expression.kind === this.view.ts.SyntaxKind.ThisKeyword;
    return [
      ...to({ ...step, caller: undefined }, this.references.ofMember(name ?? "")),
      ...(isField ? [] : lose(step)),
    ];
  }

  protected exported(step: Step, variable: TS.VariableDeclaration): Step[] {
    return this.references.holdersOf(variable).length > 0 ? lose(step) : [];
  }

  protected intoCall(step: Step, call: Invocation): Step[] {
    const callee = call.expression.getText();
    if (callee === "Object.freeze") return to(step, [call]);
    if (READERS.test(callee)) return [];
    const steps = this.passed(step, call, { functions: declaredCallees(this.view, call), offset: 0 });
    return steps.some(({ path }) => path[0] === ITEM) ? lose(step) : steps;
  }

  /** To the parameters that an argument may be given to. */
  protected passed(step: Step, call: Invocation, { functions, offset }: Callees): Step[] {
    const { ts } = this.view;
    const args: readonly TS.Node[] = call.arguments ?? [];
    const position = args.indexOf(step.node);
    const spread = args.slice(0, position + 1).findIndex(ts.isSpreadElement);
    const first = offset === undefined ? 0 : (spread < 0 ? position : spread) - offset;
    const isExact = offset !== undefined && spread < 0;
    const steps = functions.flatMap((callee) =>
      parametersOf(ts, callee)
        .filter((it, at) =>
          isExact ? at === first || (it.dotDotDotToken && at < first) : it.dotDotDotToken || at >= first,
        )
        .map(({ name, dotDotDotToken }) => ({
          node: name,
          path: dotDotDotToken ? [ITEM, ...step.path] : step.path,
          caller: { call, callee, outer: step.caller },
        })),
    );
    return steps.length > 0 ? steps : lose(step);
  }

  protected returned({ node, caller }: Step, path: Path): Step[] {
    const { ts } = this.view;
    const giver = findAncestor(node, (it) => isFunction(ts, it));
    if (!giver) return [];
    if (caller?.callee === giver) return [{ node: caller.call, path, caller: caller.outer }];
    if (ts.isConstructorDeclaration(giver)) return [{ node: giver.parent, path: [RESULT, ...path] }];
    return [{ node: giver, path: ts.isGetAccessorDeclaration(giver) ? path : [RESULT, ...path], caller }];
  }

  #afterName(step: Step): Step[] {
    const { ts } = this.view;
    const { node } = step;
    const { parent } = node;
    if (ts.isClassLike(parent.parent) || ts.isObjectLiteralExpression(parent.parent))
      return this.intoMember(step, parent);
    if (!ts.isIdentifier(node)) return lose(step);
    return [
      ...to(step, this.references.of(parent)),
      ...(ts.isParameter(parent) && isParameterProperty(ts, parent) ? this.intoMember(step, parent) : []),
      ...(ts.isVariableDeclaration(parent) ? this.exported(step, parent) : []),
    ];
  }

  #passesOn(parent: TS.Node, node: TS.Node): boolean {
    const { ts } = this.view;
    const { AmpersandAmpersandToken, AwaitExpression, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    return (
      isBracketOrCast(ts, parent) ||
      parent.kind === AwaitExpression ||
      (ts.isConditionalExpression(parent) && parent.condition !== node) ||
      isOperation(ts, parent, BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken)
    );
  }

  #afterOperator(step: Step, parent: TS.BinaryExpression): Step[] {
    const { ts, types } = this.view;
    const operator = parent.operatorToken.getText();
    if (!/^(=|\|\|=|&&=|\?\?=|,)$/.test(operator) || (parent.left === step.node && operator === "=")) return [];
    if (parent.left === step.node || operator === ",") return to(step, [parent]);
    const target = unwrap(ts, parent.left);
    if (isAccess(ts, target)) return [...to(step, [parent]), ...this.stored(step, target)];
    const [variable] = ts.isIdentifier(target) ? types.declarationsAt(target) : [];
    if (!variable) return lose(step);
    const caller = step.caller && isInside(variable, step.caller.callee) ? step.caller : undefined;
    return to({ ...step, caller }, [parent, ...this.references.of(variable)]);
  }

  #isOnlyRead(node: TS.Node): boolean {
    const { ts } = this.view;
    const kinds = ts.SyntaxKind;
    const { parent } = node;
    if (isAccess(ts, parent))
      return parent.expression !== node || !/^(prototype|__proto__)$/.test(accessedName(ts, parent) ?? "");
    return [
      kinds.ConditionalExpression,
      kinds.Decorator,
      kinds.ExpressionStatement,
      kinds.ForInStatement,
      kinds.ForOfStatement,
      kinds.HeritageClause,
      kinds.IfStatement,
      kinds.PrefixUnaryExpression,
      kinds.SpreadElement,
      kinds.TemplateSpan,
      kinds.TypeOfExpression,
      kinds.VoidExpression,
    ].includes(parent.kind);
  }
}

/** The same value at other nodes, or what `path` leads to from them. There is no step where a path did not match. */
export function to(step: Step, nodes: readonly TS.Node[], ...changed: [path?: Path]): Step[] {
  const path = changed.length > 0 ? changed[0] : step.path;
  return path ? nodes.map((node) => ({ node, path, caller: step.caller })) : [];
}

export function lose({ node, path }: Place): Step[] {
  return [{ node, path, mark: "lost" }];
}
