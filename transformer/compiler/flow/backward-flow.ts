import type TS from "typescript";
import { append, memoize, once, remember } from "../../common/memo";
import { isMap } from "../containers";
import {
  type Access,
  accessedName,
  calledName,
  findAncestor,
  hasModifier,
  isAccess,
  isAmbient,
  isAssignment,
  isBracketOrCast,
  isExported,
  isFunction,
  isInJavaScript,
  isOperation,
  parametersOf,
  propertyName,
  returnedBy,
  thisHolderOf,
  unwrap,
  withWrapping,
} from "../nodes";
import type { ProgramView } from "../program-view";
import type { ForwardFlow } from "./forward-flow";
import { suppliedBy } from "./implementation";
import {
  BEYOND,
  explore,
  isData,
  ITEM,
  keyAt,
  keyFor,
  PAIRS,
  past,
  type Path,
  type Place,
  PROTOTYPE,
  RESULT,
} from "./places";
import type { References } from "./references";
import type { Scan } from "./scan";
import {
  calleeKind,
  insertedBy,
  type Invocation,
  type Transfer,
  transfersToCallback,
  transfersToResult,
} from "./transfers";

/** Where a value comes from. */
export interface Trail {
  /** The expressions and declarations that it is seen to pass through. */
  readonly nodes: readonly TS.Node[];
  /** Those of them beyond which it may come from anywhere. With none, the trail is complete. */
  readonly gaps: readonly TS.Node[];
  /** The nodes, and the objects and functions that it is taken from. */
  readonly places: readonly Place[];
}

interface Step extends Place {
  /** The last node that stood for the value itself. */
  readonly last: TS.Node;
  /** The call whose result is followed. A parameter of its callee leads back to it alone. */
  readonly call?: Invocation;
}

type Variable = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

/** Among the places that a step leads back to, it says that there may be others. */
const GAP = "gap";
type Sources = (Omit<Step, "last"> | typeof GAP)[];

const MOST_STEPS = 200;

/** Follows a value backwards, through variables, fields, collections, parameters and results. */
export class BackwardFlow {
  constructor(
    private readonly view: ProgramView,
    private readonly scan: Scan,
    private readonly references: References,
    private readonly forward: ForwardFlow,
  ) {}

  of(node: TS.Node): Trail {
    return this.at(node, []);
  }

  /** Of what the path leads to. One that ends in `BEYOND` also finds the objects whose members were copied there. */
  at(node: TS.Node, path: Path): Trail {
    return remember(this.#trails(path.join(".")), node, () => this.#follow(node, path));
  }

  /** Without looking into the objects that it is taken from, for a caller to whom any gap is the end. */
  readonly direct = memoize((node: TS.Node): Trail => this.#follow(node, [], 0));

  readonly #trails = memoize<string, Map<TS.Node, Trail>>(() => new Map());

  #follow(start: TS.Node, startPath: Path, mostHeld = MOST_STEPS): Trail {
    const { compiler } = this.view;
    const gaps = new Set<TS.Node>();
    const lastOf = ({ node, path, last }: Step): TS.Node => (path.length === 0 ? node : last);
    const { visited, unvisited } = explore<Step>([{ node: start, path: startPath, last: start }], {
      mostSteps: MOST_STEPS,
      mostHeld,
      tagOf: ({ call }) => `${call?.end}`,
      prefetch: compiler.checker.isRemote ? (steps) => this.#prefetch(steps.map((it) => it.node)) : undefined,
      next: (step) => {
        const sources = [...this.#before(step), ...this.#mergedInto(step)];
        if (sources.includes(GAP) && !step.path.some(isData)) gaps.add(lastOf(step));
        return sources.flatMap((it) => (it === GAP ? [] : [{ call: step.call, ...it, last: lastOf(step) }]));
      },
    });
    for (const step of unvisited) if (!step.path.some(isData)) gaps.add(lastOf(step));
    const nodes = [...new Set(visited.filter(({ path }) => path.length === 0).map(({ node }) => node))];
    return { nodes, gaps: [...gaps], places: visited };
  }

  /** The classes and members that a function is seen to decorate. */
  decoratedBy(node: TS.Node): TS.Node[] {
    if (!this.scan.hasDecorators) return [];
    const decorators = [...this.forward.of(node).nodes].map((it) => it.parent);
    return decorators.filter((it) => it.kind === this.view.ts.SyntaxKind.Decorator).map((it) => it.parent);
  }

  #prefetch(nodes: readonly TS.Node[]): void {
    const { ts, types } = this.view;
    const named = nodes.map((it) => (ts.isCallExpression(it) ? it.expression : it));
    types.prefetchTypes(nodes.filter((it) => !isFunction(ts, it) && !isBracketOrCast(ts, it)));
    types.prefetchSymbols(named.filter((it) => ts.isIdentifier(it) || ts.isPropertyAccessExpression(it)));
  }

  #before({ node, path, call }: Step): Sources {
    const { ts, types } = this.view;
    const kinds = ts.SyntaxKind;
    const { BarBarToken, BarBarEqualsToken, QuestionQuestionToken, QuestionQuestionEqualsToken } = kinds;
    if (isBracketOrCast(ts, node) || ts.isExportAssignment(node) || node.kind === kinds.AwaitExpression)
      return at([(node as TS.AwaitExpression).expression], path);
    if (ts.isConditionalExpression(node)) return at([node.whenTrue, node.whenFalse], path);
    if (isOperation(ts, node, kinds.EqualsToken, kinds.CommaToken, kinds.AmpersandAmpersandToken))
      return at([node.right], path);
    if (isOperation(ts, node, BarBarToken, BarBarEqualsToken, QuestionQuestionToken, QuestionQuestionEqualsToken))
      return at([node.left, node.right], path);
    if (ts.isGetAccessorDeclaration(node)) return at(returnedBy(ts, node), path);
    if (isFunction(ts, node))
      return node.asteriskToken && path[0] === RESULT ? [GAP] : at(returnedBy(ts, node), past(path, RESULT));
    if (ts.isClassLike(node) || node.kind === kinds.NullKeyword) return [];
    if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node))
      return path[0] === RESULT ? [GAP] : path.length === 0 ? [] : this.#partsOf(node, path);
    if (node.kind === kinds.ThisKeyword) return [GAP, ...at(this.#initialisedBy(node), path)];
    if (ts.isSpreadElement(node)) return [GAP, ...this.#itemsOf(node.expression, path)];
    const type = types.at(node);
    if (type.isPrimitive && type.parts.length > 0 && !isInJavaScript(node)) return [];
    if (ts.isIdentifier(node)) return node.text === "undefined" ? [] : this.#declared(node, path);
    if (isAccess(ts, node)) return this.#beforeAccess(node, path);
    if (ts.isCallExpression(node)) return this.#beforeCall(node, path);
    const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    return isVariable ? this.#beforeVariable(node, path, call) : [GAP];
  }

  #partsOf(node: TS.ObjectLiteralExpression | TS.ArrayLiteralExpression | TS.NewExpression, path: Path): Sources {
    const { ts } = this.view;
    if (ts.isArrayLiteralExpression(node))
      return node.elements.flatMap((it) => at([it], past(path, keyAt(this.view, node.elements, it))));
    if (ts.isNewExpression(node)) return calleeKind(this.view, node) === "program" ? [] : this.#beforeCall(node, path);
    return node.properties.flatMap((it) =>
      ts.isSpreadAssignment(it)
        ? at([it.expression], path)
        : at([suppliedBy(ts, it)], past(path, keyFor(this.view, it.name))),
    );
  }

  /** A map is iterated as pairs. */
  #itemsOf(node: TS.Node, path: Path): Sources {
    const isPairs = this.view.types.at(node).parts.some((it) => isMap(this.view, it));
    const rest = isPairs ? past(path, ...PAIRS.slice(1)) : path;
    return at([node], rest && [ITEM, ...rest]);
  }

  /** In a decorator, the `this` of an inner function is an object of the class that is decorated. */
  #initialisedBy(self: TS.Node): TS.Node[] {
    const { ts } = this.view;
    const holder = thisHolderOf(ts, self);
    const decorator = holder && ts.isFunctionExpression(holder) && findAncestor(holder, (it) => isFunction(ts, it));
    return decorator ? this.#classesDecoratedBy(decorator) : [];
  }

  #classesDecoratedBy(node: TS.Node): TS.Node[] {
    const { ts } = this.view;
    return this.decoratedBy(node).map((it) => (ts.isClassLike(it) ? it : (findAncestor(it, ts.isClassLike) ?? it)));
  }

  #declared(name: TS.Node, path: Path): Sources {
    const { ts, types } = this.view;
    const declarations = types.declarationsAt(name).filter((it) => !ts.isInterfaceDeclaration(it));
    const own = declarations.filter((it) => !ts.isSourceFile(it) && !isAmbient(ts, it));
    return [...at(own, path), ...gapIf(own.length === 0 || own.length < declarations.length)];
  }

  #beforeAccess(node: Access, path: Path): Sources {
    const { ts, types } = this.view;
    const { Decorator, PrivateKeyword, StaticKeyword } = ts.SyntaxKind;
    const name = accessedName(ts, node);
    const declarations = name === undefined ? [] : types.declarationsAt(node);
    if (
      name !== PROTOTYPE &&
      declarations.some((it) => ts.isFunctionDeclaration(it) || ts.isVariableDeclaration(it) || ts.isClassLike(it))
    )
      return this.#declared(node, path);
    const [first] = declarations.filter((it) => !isAmbient(ts, it) && it.kind !== ts.SyntaxKind.IndexSignature);
    const fromHolder = at([node.expression], [keyFor(this.view, node), ...path]);
    if (name === undefined || name === PROTOTYPE || !first) return [GAP, ...fromHolder];
    const isOn = (owner: TS.Node): boolean =>
      types.at(owner).parts.some((part) => part.members.get(name)?.declarations().includes(first));
    const namesakes = this.scan.members.get(name) ?? [];
    const assigned = namesakes.filter(({ origin }) => origin === "assigned");
    const members = [...namesakes.filter((it) => it.node === first), ...assigned.filter(({ owner }) => isOn(owner))];
    const isOwn =
      ts.isPropertyDeclaration(first) &&
      (name.startsWith("#") || hasModifier(first, PrivateKeyword) || hasModifier(first, StaticKeyword)) &&
      !hasModifier(first, Decorator) &&
      !assigned.some(({ owner }) => types.at(owner).isVague);
    return [
      // A field keeps what any call stored.
      ...members.map(({ value, node: own }) => ({
        node: value ?? own,
        path,
        ...(path[0] !== RESULT && { call: undefined }),
      })),
      ...this.#writtenThrough(() => this.references.ofField(name, [first]), path),
      ...(ts.isClassLike(first.parent) || ts.isParameter(first) ? [] : fromHolder),
      ...gapIf(!isOwn || members.length === 0),
    ];
  }

  #beforeCall(call: Invocation, path: Path): Sources {
    if (calleeKind(this.view, call) === "program") return [{ node: call.expression, path: [RESULT, ...path], call }];
    const isSame = /^Object\.(assign|freeze|seal|define\w+|setPrototypeOf)$/.test(call.expression.getText());
    const fromCallee = calleeKind(this.view, call) === "platform" ? [] : at([call.expression], [RESULT, ...path]);
    return [...gapIf(!isSame), ...taken(transfersToResult(this.view, call), path), ...fromCallee];
  }

  #beforeVariable(node: Variable, path: Path, call?: Invocation): Sources {
    const { ts, types } = this.view;
    const inFile = this.#writesByFile(propertyName(ts, node.name) ?? "").get(node.getSourceFile()) ?? [];
    const writes = inFile.filter((name) => types.declarationsAt(name).includes(node));
    return [
      ...at([node.initializer], path),
      ...writes.flatMap(({ parent }): Sources =>
        ts.isBinaryExpression(parent) ? at([parent.right], path) : gapIf(true),
      ),
      ...(ts.isParameter(node) ? this.#passedTo(node, path, call) : this.#unpackedInto(node, path)),
      ...this.#writtenThrough(() => (ts.isIdentifier(node.name) ? this.references.of(node) : []), path),
    ];
  }

  readonly #writesByFile = memoize((name: string) => {
    const byFile = new Map<TS.SourceFile, TS.Identifier[]>();
    for (const write of this.scan.assignedVariables.get(name) ?? []) append(byFile, write.getSourceFile(), write);
    return byFile;
  });

  /** What `holder.key = value`, `holder.push(value)` and `holder.get(key).push(value)` put on the path. */
  #writtenThrough(
    holders: () => readonly TS.Node[],
    path: Path | undefined,
    aliases: readonly TS.Node[] = [],
  ): Sources {
    const { ts } = this.view;
    if (path?.[0] === undefined || path[0] === BEYOND || !isData(path[0])) return [];
    return holders().flatMap((holder): Sources => {
      const { parent: access } = withWrapping(ts, holder);
      if (isOperation(ts, access, ts.SyntaxKind.QuestionQuestionEqualsToken, ts.SyntaxKind.QuestionQuestionToken))
        return this.#writtenThrough(() => [access], path, aliases);
      if (ts.isVariableDeclaration(access) && !ts.isIdentifier(holder) && ts.isIdentifier(access.name))
        return aliases.includes(access)
          ? []
          : this.#writtenThrough(() => this.references.of(access), path, [...aliases, access]);
      if (!isAccess(ts, access) || unwrap(ts, access.expression) !== holder) return [];
      const { parent } = access;
      if (ts.isCallExpression(parent) && parent.expression === access) {
        const inner =
          calledName(ts, parent) === "get" ? this.#writtenThrough(() => [parent], past(path, ITEM), aliases) : [];
        return [...at(insertedBy(this.view, parent), past(path, ITEM)), ...inner];
      }
      const rest = past(path, keyFor(this.view, access));
      const isWrite = ts.isBinaryExpression(parent) && isAssignment(ts, parent) && parent.left === access;
      return [...(isWrite ? at([parent.right], rest) : []), ...this.#writtenThrough(() => [access], rest, aliases)];
    });
  }

  #mergedInto({ node, path }: Place): Sources {
    return path.length > 0 && path[0] !== RESULT ? at(this.#mergesByTarget().get(node) ?? [], path) : [];
  }

  readonly #mergesByTarget = once(() => {
    const { ts, types } = this.view;
    const sources = new Map<TS.Node, TS.Node[]>();
    const targets = this.scan.merges.map(({ target }) => unwrap(ts, target as TS.Expression));
    types.prefetchSymbols(targets.filter(ts.isIdentifier));
    targets.forEach((target, index) => {
      for (const node of ts.isIdentifier(target) ? types.declarationsAt(target) : [target])
        for (const source of this.scan.merges[index]?.sources ?? []) append(sources, node, source);
    });
    return sources;
  });

  #unpackedInto(node: TS.VariableDeclaration | TS.BindingElement, path: Path): Sources {
    const { ts } = this.view;
    const holder = node.parent.parent;
    if (!ts.isBindingElement(node))
      return ts.isForOfStatement(holder)
        ? [GAP, ...this.#itemsOf(holder.expression, path)]
        : gapIf(ts.isCatchClause(node.parent));
    const key = ts.isObjectBindingPattern(node.parent)
      ? keyFor(this.view, node.propertyName ?? node.name)
      : keyAt(this.view, node.parent.elements, node);
    const rest = path.length > 0 ? path : undefined;
    return [GAP, ...at([holder], node.dotDotDotToken ? rest : [key, ...path])];
  }

  #passedTo(parameter: TS.ParameterDeclaration, path: Path, from?: Invocation): Sources {
    const { ts } = this.view;
    const owner = parameter.parent;
    if (!isFunction(ts, owner)) return [GAP];
    const index = parametersOf(ts, owner).indexOf(parameter);
    const { nodes, escapes } = this.forward.of(ts.isConstructorDeclaration(owner) ? owner.parent : owner);
    const holder = ts.isFunctionDeclaration(owner) ? owner : owner.parent;
    const isPrivate = (holder === owner || ts.isVariableDeclaration(holder)) && !isExported(ts, holder);
    const own = [...nodes].filter((it) => it === from?.expression);
    const passed = (own.length > 0 ? own : this.references.withoutNamesakes([...nodes], owner)).flatMap(
      (node): Sources => {
        const { parent: call } = node;
        if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return [];
        const args: readonly TS.Node[] = call.arguments ?? [];
        if (call.expression !== node)
          return calleeKind(this.view, call) === "program"
            ? []
            : taken(transfersToCallback(this.view, call, index), path);
        if (parameter.dotDotDotToken) return [GAP, ...at(args.slice(index), past(path, ITEM))];
        return at([args[index], ...args.slice(0, index).filter(ts.isSpreadElement)], path);
      },
    );
    const classes = this.#classesDecoratedBy(owner);
    const isOpen = escapes || !isPrivate || passed.length === 0 || classes.length > 0;
    return [...passed, ...at(index === 0 ? classes : [], path), ...gapIf(isOpen)];
  }
}

function at(nodes: readonly (TS.Node | undefined)[], path: Path | undefined): Place[] {
  return path ? nodes.flatMap((node) => (node ? [{ node, path }] : [])) : [];
}

function gapIf(isOpen: boolean): Sources {
  return isOpen ? [GAP] : [];
}

function taken(transfers: readonly Transfer[], path: Path): Place[] {
  return transfers.flatMap(({ from, take, give }) => {
    const rest = past(path, ...give);
    return at([from], rest && [...take, ...rest]);
  });
}
