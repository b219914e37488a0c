import type TS from "typescript";
import { memoize, remember } from "../common/memo";
import type { CallTargets } from "../compiler/flow/call-targets";
import type { Implementation } from "../compiler/flow/implementation";
import type { Outside } from "../compiler/flow/outside";
import { type Access, accessedName, type Callable, hasBody, isAccess, isAmbient, unwrap } from "../compiler/nodes";
import { isPlatformFile } from "../compiler/packages";
import type { ProgramView } from "../compiler/program-view";
import type { Type } from "../compiler/type";
import { isBinding } from "../effects/resolution";
import type { KnownLoggers } from "./ask/known-loggers";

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

type Doubts = { -readonly [Key in "isOpen" | "isAbstract"]: boolean };

/** A parameter by which a logger is likely to choose what it writes. */
export const NAMES_A_TOPIC = /level|severity|namespace|^ns$|category|component|facility|channel|scope|topic|subsystem/i;

const MOST_TRAILS = 200;

/** Finds the functions on a callee's backward trail, and on those of the members that may override what it names. */
export class Implementations {
  constructor(
    private readonly view: ProgramView,
    private readonly dispatch: CallTargets,
    private readonly knownLoggers: KnownLoggers,
  ) {}

  of(start: TS.Node): Behind {
    return this.#behind(this.#firstLike(start));
  }

  /** Whether a logger that is not in sight is likely to be there: one from a package, or one that a library is handed. */
  mayBeOther(callee: TS.Expression): boolean {
    return this.#mayBeOther(this.#firstLike(callee));
  }

  /** Every `log.debug` on one variable of one type has the same trail. */
  #firstLike(node: TS.Node): TS.Node {
    const { ts, types } = this.view;
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return node;
    const [variable] = types.declarationsAt(node.expression);
    if (!variable || !ts.isVariableDeclaration(variable)) return node;
    return remember(this.#callees(variable)(types.at(node.expression)), node.name.text, () => node);
  }

  readonly #callees = memoize<TS.Node, (type: Type) => Map<string, TS.Node>>(() => memoize(() => new Map()));

  readonly #behind = memoize((start: TS.Node): Behind => {
    const { ts, index } = this.view;
    const { backward } = index();
    const doubts: Doubts = { isOpen: false, isAbstract: false };
    const nodes = new Set<TS.Node>();
    const pending = new Set([start]);
    for (const source of pending) {
      if (pending.size > MOST_TRAILS) doubts.isOpen = true;
      if (pending.size > MOST_TRAILS || nodes.has(source)) continue;
      const trail = ts.isBindingElement(source) ? backward.of(source) : backward.direct(source);
      doubts.isOpen ||= trail.gaps.some((gap) => this.#leadsOutside(gap));
      for (const node of trail.nodes) {
        if (nodes.has(node)) continue;
        // A pattern is followed into the object that it takes apart.
        if (ts.isBindingElement(node) && node !== source) pending.add(node);
        else nodes.add(node);
        for (const member of isAccess(ts, node) ? this.#members(node, doubts) : []) pending.add(member);
      }
    }
    const isOwn = (node: TS.Node): boolean => this.#isOwn(node);
    const code = [...nodes].filter((node) => hasBody(ts, node) && !ts.isGetAccessorDeclaration(node)) as Callable[];
    const bindings = [...nodes].filter(ts.isCallExpression).filter((node) => boundFunction(this.view, node));
    return {
      functions: code.filter(isOwn),
      bindings: bindings.filter(isOwn),
      isOpen: doubts.isOpen || !code.every(isOwn),
      isAbstract: doubts.isAbstract,
    };
  });

  readonly #mayBeOther = memoize((callee: TS.Node): boolean => {
    const { ts, types, index } = this.view;
    const { isOpen } = this.of(callee);
    if (!isAccess(ts, callee)) return isOpen;
    const declarations = types.declarationsAt(callee);
    const isOwnMethod = declarations.some((it) => hasBody(ts, it) && ts.isClassLike(it.parent) && this.#isOwn(it));
    if (isOpen && !isOwnMethod) return true;
    const { nodes, gaps } = index().backward.direct(callee.expression);
    const isHandedIn = gaps.some((it) => ts.isParameter(it) || ts.isBindingElement(it) || this.#isOwnField(it));
    const isReassigned = (node: TS.Node): boolean =>
      ts.isVariableDeclaration(node) && index().assignedVariables.has(node.name.getText());
    return isHandedIn && (nodes.some(isReassigned) || (!isOwnMethod && this.knownLoggers.isLibrary()));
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

  /** Another project's code gets its checks from its own build. */
  #isOwn(node: TS.Node): boolean {
    const { compiler } = this.view;
    return compiler.isOwn(node.getSourceFile()) && !compiler.isReferenced(node.getSourceFile());
  }

  #isOwnField(node: TS.Node): boolean {
    const { ts, types } = this.view;
    return isAccess(ts, node) && !types.declarationsAt(node).some((it) => isAmbient(ts, it));
  }

  /** A member is judged by the objects that may have it, and `bind` gives what it was given. */
  #leadsOutside(gap: TS.Node): boolean {
    const { ts, types } = this.view;
    if (isAccess(ts, gap) || (ts.isCallExpression(gap) && boundFunction(this.view, gap))) return false;
    return ts.isIdentifier(gap) ? this.#isForeign(types.declarationsAt(gap)) : types.at(gap).mayBeCallable;
  }

  #isForeign(declarations: readonly TS.Node[]): boolean {
    const isPackages = (node: TS.Node): boolean =>
      isAmbient(this.view.ts, node) && !isPlatformFile(this.view, node.getSourceFile());
    return declarations.length === 0 || declarations.some(isPackages);
  }

  #members(node: Access, found: Doubts): readonly TS.Node[] {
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
      found.isOpen ||= this.#isForeign(declarations);
      const own = declarations.filter((it) => !isAmbient(ts, it) && !ts.isModuleDeclaration(it));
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
