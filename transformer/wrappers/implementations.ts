import type TS from "typescript";
import { memoize } from "../common/memo";
import type { CallTargets } from "../compiler/flow/call-targets";
import type { Implementation } from "../compiler/flow/implementation";
import type { Outside } from "../compiler/flow/outside";
import {
  type Access,
  accessedName,
  type Callable,
  hasBody,
  isAccess,
  isAmbient,
  isFunction,
  isOperation,
  returnedBy,
  unwrap,
} from "../compiler/nodes";
import { isPlatformFile } from "../compiler/packages";
import type { ProgramView } from "../compiler/program-view";
import { isBinding } from "../effects/resolution";

/** The code that may stand behind a callee. It only steers where checks go: a guard asks the real function. */
export interface Behind {
  readonly functions: readonly Callable[];
  /** Each `f.bind(…)` on the way to them. */
  readonly bindings: readonly TS.CallExpression[];
  /** It may also be something whose code is not in the program. The platform's own functions do not count. */
  readonly isOpen: boolean;
  /** A type with no code of its own declares it. */
  readonly isAbstract: boolean;
}

const LONGEST_TRACE = 200;

/** Follows a callee, or a value that is stored as a method, through variables, choices and factories. */
export class Implementations {
  constructor(
    private readonly view: ProgramView,
    private readonly dispatch: CallTargets,
  ) {}

  readonly of = memoize((start: TS.Node): Behind => {
    const { ts, compiler } = this.view;
    const found = {
      functions: [] as Callable[],
      bindings: [] as TS.CallExpression[],
      isOpen: false,
      isAbstract: false,
    };
    const pending = new Set([start]);
    for (const written of pending) {
      const node = unwrap(ts, written as TS.Expression);
      const file = node.getSourceFile();
      // Another project's code gets its checks from its own build.
      const isOthers = compiler.isReferenced(file) || (!file.isDeclarationFile && !compiler.isOwn(file));
      const isTooFar = isOthers || pending.size > LONGEST_TRACE;
      if (isTooFar) found.isOpen = true;
      else if (isFunction(ts, node) && !ts.isGetAccessorDeclaration(node)) {
        if (node.body) found.functions.push(node);
      } else for (const source of this.#sourcesOf(node, found)) pending.add(source);
    }
    return { ...found, functions: [...new Set(found.functions)] };
  });

  /** The program's members by this name that something points to on this object. */
  membersOf(receiver: TS.Expression, name: string): Implementation[] {
    const { ts, types } = this.view;
    const { dispatch } = this;
    const type = types.at(receiver);
    const object: Outside = { kind: "outside", type, source: unwrap(ts, receiver) };
    return dispatch
      .named(name)
      .filter((it) => (type.isVague ? dispatch.mayHave(object, it) : dispatch.isLikelyOn(object, it)));
  }

  #sourcesOf(
    node: TS.Node,
    found: { bindings: TS.CallExpression[]; isOpen: boolean; isAbstract: boolean },
  ): readonly TS.Node[] {
    const { ts, types, index } = this.view;
    const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (isOperation(ts, node, BarBarToken, QuestionQuestionToken)) return [node.left, node.right];
    if (ts.isIdentifier(node)) return this.#declared(types.declarationsAt(node), found);
    if (isAccess(ts, node)) return this.#members(node, found);
    if (ts.isGetAccessorDeclaration(node)) return returnedBy(ts, node);
    if (ts.isExportAssignment(node)) return [node.expression];
    if (ts.isVariableDeclaration(node) && node.initializer) {
      const writes = (index().assignedVariables.get(node.name.getText()) ?? []).filter(
        (name) => name.getSourceFile() === node.getSourceFile() && types.declarationsAt(name).includes(node),
      );
      return [
        node.initializer,
        ...writes.flatMap(({ parent }) => (ts.isBinaryExpression(parent) ? [parent.right] : [])),
      ];
    }
    if (ts.isCallExpression(node)) {
      const bound = boundFunction(this.view, node);
      if (bound) found.bindings.push(node);
      if (bound) return [bound];
      const factories = this.#factories(node.expression);
      if (factories.length > 0) return factories.flatMap((factory) => returnedBy(ts, factory));
    }
    found.isOpen ||= types.at(node).mayBeCallable;
    return [];
  }

  /** Only as far as names and members lead directly, so that the search cannot go round. */
  #factories(callee: TS.Expression): Callable[] {
    const { ts, types } = this.view;
    const values = types
      .declarationsAt(unwrap(ts, callee))
      .map((node) => (node as TS.VariableDeclaration).initializer ?? node);
    return values
      .map((node) => unwrap(ts, node as TS.Expression))
      .filter((node) => hasBody(ts, node)) as TS.Node[] as Callable[];
  }

  #declared(declarations: readonly TS.Node[], found: { isOpen: boolean }): readonly TS.Node[] {
    const { ts } = this.view;
    const ambient = declarations.filter((node) => isAmbient(ts, node));
    found.isOpen ||=
      declarations.length === 0 || ambient.some((node) => !isPlatformFile(this.view, node.getSourceFile()));
    return declarations.filter(
      (node) => !ambient.includes(node) && !ts.isInterfaceDeclaration(node) && !ts.isModuleDeclaration(node),
    );
  }

  #members(node: Access, found: { isOpen: boolean; isAbstract: boolean }): readonly TS.Node[] {
    const { ts, types } = this.view;
    const written = accessedName(ts, node);
    const keys =
      written === undefined
        ? types.at((node as TS.ElementAccessExpression).argumentExpression).parts.map((part) => part.literal)
        : [written];
    const type = types.at(node.expression);
    return keys.flatMap((name) => {
      const declarations =
        typeof name === "string" ? type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []) : [];
      const own = this.#declared(declarations, found);
      if (typeof name !== "string" || declarations.some((it) => isPlatformFile(this.view, it.getSourceFile())))
        return [];
      if (node.expression.kind === ts.SyntaxKind.SuperKeyword || own.some((it) => isBinding(ts, it))) return own;
      const candidates = this.membersOf(node.expression, name);
      found.isAbstract ||= own.some(
        (it) => !candidates.some((candidate) => candidate.node === it) && !ts.isPropertyDeclaration(it),
      );
      found.isOpen ||= candidates.length === 0 || candidates.some(({ value }) => !value);
      // A write to a computed key on some similar type is no reason to doubt a method that has its own code.
      const isKeyed = ({ node: write }: Implementation): boolean =>
        ts.isBinaryExpression(write) && ts.isElementAccessExpression(write.left);
      const likely = own.some((it) => hasBody(ts, it)) ? candidates.filter((it) => !isKeyed(it)) : candidates;
      return likely.flatMap(({ value }) => value ?? []);
    });
  }
}

/** The `f` in `f.bind(self)` or `f.bind(self, level)`. */
export function boundFunction(
  { ts, types }: ProgramView,
  { expression: callee, arguments: args, questionDotToken }: TS.CallExpression,
): TS.Expression | undefined {
  if (
    !ts.isPropertyAccessExpression(callee) ||
    callee.name.text !== "bind" ||
    questionDotToken ||
    /\?\./.test(callee.getText())
  )
    return undefined;
  const [self, first, ...others] = args;
  const isPlain =
    self && others.length === 0 && !args.some(ts.isSpreadElement) && (!first || types.at(first).isPrimitive);
  const { parts } = types.at(callee.expression);
  return isPlain && parts.length > 0 && parts.every((part) => part.signatures.length > 0)
    ? callee.expression
    : undefined;
}
