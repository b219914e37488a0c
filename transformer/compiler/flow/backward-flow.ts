import type TS from "typescript";
import { append, memoize } from "../../common/memo";
import {
  type Access,
  accessedName,
  calledName,
  constantInitializer,
  findAncestor,
  hasModifier,
  isAccess,
  isAmbient,
  isBracketOrCast,
  isExported,
  isFunction,
  isInJavaScript,
  isOperation,
  parametersOf,
  propertyName,
  returnedBy,
  unwrap,
} from "../nodes";
import type { Syntax } from "../syntax";
import type { Types } from "../types";
import { suppliedBy } from "./implementation";
import type { ForwardFlow } from "./forward-flow";
import type { Scan } from "./scan";

/** Where a value comes from. */
export interface Trail {
  /** The expressions and declarations that it is seen to pass through. */
  readonly nodes: readonly TS.Node[];
  /** Those of them beyond which it may come from anywhere. With none, the trail is complete. */
  readonly gaps: readonly TS.Node[];
  /** Behind a loosely typed gap: the containers that it was taken from, and what they hold. */
  readonly around: readonly TS.Node[];
}

interface Step {
  readonly node: TS.Node;
  /** How many calls it takes to get from this node's value to the one that is followed. */
  readonly calls: number;
  readonly isAround: boolean;
  /** The last node that stood for the value itself. */
  readonly last: TS.Node;
}

/** The nodes that a step leads back to. */
interface Sources {
  readonly same?: readonly TS.Node[];
  readonly callees?: readonly TS.Node[];
  readonly results?: readonly TS.Node[];
  readonly containers?: readonly TS.Node[];
  readonly isGap?: boolean;
}

const MOST_STEPS = 120;
const MOST_CALLS = 2;
const GAP: Sources = { isGap: true };

/** Follows a value backwards, through variables, fields, parameters and results. */
export class BackwardFlow {
  constructor(
    private readonly ts: Syntax,
    private readonly types: Types,
    private readonly scan: Scan,
    private readonly forward: ForwardFlow,
  ) {}

  readonly of = memoize((node: TS.Node) => this.#follow({ node, calls: 0, isAround: false, last: node }));

  /** Of what a function returns. */
  readonly ofResult = memoize((node: TS.Node) => this.#follow({ node, calls: 1, isAround: false, last: node }));

  /** Of what a container holds. */
  readonly ofContents = memoize((node: TS.Node) => this.#follow({ node, calls: 0, isAround: true, last: node }));

  /** The classes and members that a function is seen to decorate. */
  decoratedBy(node: TS.Node): TS.Node[] {
    const decorators = [...this.forward.of(node).nodes].map((it) => it.parent);
    return decorators.filter((it) => it.kind === this.ts.SyntaxKind.Decorator).map((it) => it.parent);
  }

  #follow(start: Step): Trail {
    const seen = new Map<TS.Node, Set<number>>();
    const [nodes, gaps, around] = [new Set<TS.Node>(), new Set<TS.Node>(), new Set<TS.Node>()];
    const steps = [start];
    for (const step of steps) {
      const { node, calls, isAround } = step;
      const states = seen.get(node) ?? new Set<number>();
      if (states.size === states.add(isAround ? ~calls : calls).size) continue;
      seen.set(node, states);
      if (calls === 0) (isAround ? around : nodes).add(node);
      const last = calls === 0 && !isAround ? node : step.last;
      const sources = calls > MOST_CALLS || steps.length > MOST_STEPS ? GAP : this.#before(step);
      if (sources.isGap && !isAround) gaps.add(last);
      const add = (list: readonly TS.Node[] = [], change?: Partial<Step>): void =>
        list.forEach((it) => steps.push({ node: it, calls, isAround, last, ...change }));
      add(sources.same);
      add(sources.callees, { calls: calls + 1 });
      add(sources.results, { calls: calls - 1 });
      if (sources.containers && (isAround || this.types.at(node).isVague)) add(sources.containers, { isAround: true });
    }
    return { nodes: [...nodes], gaps: [...gaps], around: [...around] };
  }

  #before({ node, calls, isAround }: Step): Sources {
    const { ts } = this;
    const kinds = ts.SyntaxKind;
    if (isBracketOrCast(ts, node) || ts.isExportAssignment(node) || node.kind === kinds.AwaitExpression)
      return { same: [(node as TS.AwaitExpression).expression] };
    if (ts.isConditionalExpression(node)) return { same: [node.whenTrue, node.whenFalse] };
    if (isOperation(ts, node, kinds.EqualsToken, kinds.CommaToken, kinds.AmpersandAmpersandToken))
      return { same: [node.right] };
    if (
      isOperation(
        ts,
        node,
        kinds.BarBarToken,
        kinds.QuestionQuestionToken,
        kinds.BarBarEqualsToken,
        kinds.QuestionQuestionEqualsToken,
      )
    )
      return { same: [node.left, node.right] };
    if (ts.isGetAccessorDeclaration(node)) return { same: returnedBy(ts, node) };
    if (isFunction(ts, node))
      return calls > 0 ? { results: returnedBy(ts, node), isGap: node.asteriskToken !== undefined } : {};
    if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node))
      return isAround ? { same: this.#partsOf(node) } : { isGap: calls > 0 };
    if (ts.isClassLike(node) || node.kind === kinds.NullKeyword) return {};
    if (node.kind === kinds.ThisKeyword) return { isGap: true, same: this.#initialisedBy(node) };
    const type = this.types.at(node);
    if (type.isPrimitive && type.parts.length > 0 && !isInJavaScript(node)) return {};
    // An object with a type of its own is known by that type, and holds nothing that was taken out of it loosely.
    const isContainer =
      type.isVague || type.parts.some((part) => part.indexTypes.length > 0 || part.members.has("@iterator"));
    if (isAround && calls === 0 && !isContainer) return {};
    if (ts.isIdentifier(node)) return node.text === "undefined" ? {} : this.#declared(node);
    if (isAccess(ts, node)) return this.#beforeAccess(node);
    if (ts.isCallExpression(node)) return this.#beforeCall(node);
    if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
      return this.#beforeVariable(node);
    return ts.isSpreadElement(node) || ts.isSpreadAssignment(node)
      ? { isGap: true, containers: [node.expression] }
      : GAP;
  }

  /** In a decorator, the `this` of an inner function is an object of the class that is decorated. */
  #initialisedBy(self: TS.Node): TS.Node[] {
    const { ts } = this;
    const holder = findAncestor(self, (it): it is TS.Node => isFunction(ts, it) && !ts.isArrowFunction(it));
    const decorator = holder && ts.isFunctionExpression(holder) && findAncestor(holder, (it) => isFunction(ts, it));
    return decorator ? this.#classesDecoratedBy(decorator) : [];
  }

  #classesDecoratedBy(node: TS.Node): TS.Node[] {
    return this.decoratedBy(node).map((it) =>
      this.ts.isClassLike(it) ? it : (findAncestor(it, this.ts.isClassLike) ?? it),
    );
  }

  #partsOf(node: TS.ObjectLiteralExpression | TS.ArrayLiteralExpression | TS.NewExpression): readonly TS.Node[] {
    const { ts } = this;
    if (ts.isObjectLiteralExpression(node))
      return node.properties.map((property) => suppliedBy(ts, property) ?? property);
    return ts.isNewExpression(node) ? (node.arguments ?? []) : node.elements;
  }

  #declared(name: TS.Node): Sources {
    const declarations = this.types.declarationsAt(name).filter((it) => !this.ts.isInterfaceDeclaration(it));
    const own = declarations.filter((it) => !this.ts.isSourceFile(it) && !isAmbient(this.ts, it));
    return { same: own, isGap: own.length === 0 || own.length < declarations.length };
  }

  #beforeAccess(node: Access): Sources {
    const { ts } = this;
    const name = accessedName(ts, node);
    const declarations = name === undefined ? [] : this.types.declarationsAt(node);
    if (declarations.some((it) => ts.isFunctionDeclaration(it) || ts.isVariableDeclaration(it) || ts.isClassLike(it)))
      return this.#declared(node);
    const own = declarations.filter((it) => !isAmbient(ts, it) && it.kind !== ts.SyntaxKind.IndexSignature);
    const [first] = own;
    if (name === undefined || !first) return { isGap: true, containers: [node.expression] };
    if (!ts.isPropertyDeclaration(first)) return { isGap: true, same: this.#storedLoosely(node, name) };
    const members = (this.scan.members.get(name) ?? []).filter(
      (it) =>
        it.node === first ||
        (it.origin === "assigned" &&
          this.types
            .at(it.owner)
            .parts.some((part) => part.isVague || part.members.get(name)?.declarations().includes(first))),
    );
    const { Decorator, PrivateKeyword, StaticKeyword } = ts.SyntaxKind;
    const isOwn = name.startsWith("#") || hasModifier(first, PrivateKeyword) || hasModifier(first, StaticKeyword);
    return {
      same: members.map((it) => it.value ?? it.node),
      isGap: !isOwn || members.length === 0 || hasModifier(first, Decorator),
    };
  }

  /** A name is too little to follow further, but it shows whether a loosely typed member may be a function. */
  #storedLoosely(node: TS.Node, name: string | undefined): TS.Node[] {
    const members = this.types.at(node).isVague ? (this.scan.members.get(name ?? "") ?? []) : [];
    return members.flatMap(({ value, owner }) =>
      value && isFunction(this.ts, value) && !this.ts.isClassLike(owner) ? [value] : [],
    );
  }

  #beforeCall(node: TS.CallExpression): Sources {
    const { ts } = this;
    const callee = unwrap(ts, node.expression);
    const isUnseen = this.types.declarationsAt(callee).some((it) => isAmbient(ts, it));
    if (!isUnseen) return { callees: [callee] };
    const [first] = node.arguments;
    if (first && /^Object\.(assign|freeze|seal|define\w+|setPrototypeOf)$/.test(callee.getText()))
      return { same: [first] };
    // What an unseen function returns may be anything that it was given, or that a callback gave it.
    const given = node.arguments.flatMap((it) => (isFunction(ts, it) ? returnedBy(ts, it) : [it]));
    return { isGap: true, containers: isAccess(ts, callee) ? [callee.expression, ...given] : given };
  }

  #beforeVariable(node: TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement): Sources {
    const { ts, types } = this;
    const inFile = this.#writesByFile(propertyName(ts, node.name) ?? "").get(node.getSourceFile()) ?? [];
    const writes = inFile.filter((name) => types.declarationsAt(name).includes(node));
    const assigned = writes.map(({ parent }) => (ts.isBinaryExpression(parent) ? parent.right : undefined));
    const given = ts.isParameter(node) ? this.#passedTo(node) : this.#unpackedInto(node);
    return {
      same: [node.initializer, ...assigned, ...(given.same ?? [])].filter((it) => it !== undefined),
      containers: [...(given.containers ?? []), ...this.#addedTo(node)],
      isGap: given.isGap === true || assigned.includes(undefined),
    };
  }

  readonly #writesByFile = memoize((name: string) => {
    const byFile = new Map<TS.SourceFile, TS.Identifier[]>();
    for (const write of this.scan.assignedVariables.get(name) ?? []) append(byFile, write.getSourceFile(), write);
    return byFile;
  });

  /** The arguments of `list.push(…)` and its like. */
  #addedTo(variable: TS.NamedDeclaration): TS.Node[] {
    const { ts } = this;
    if (!variable.name || !ts.isIdentifier(variable.name) || this.types.at(variable).isVague) return [];
    if (!this.types.at(variable).members.has("@iterator")) return [];
    return [...this.forward.of(variable.name).nodes].flatMap(({ parent: { parent } }) =>
      ts.isCallExpression(parent) && /^(push|unshift|add|set)$/.test(calledName(ts, parent) ?? "")
        ? parent.arguments
        : [],
    );
  }

  #unpackedInto(node: TS.VariableDeclaration | TS.BindingElement): Sources {
    const { ts } = this;
    const holder = node.parent.parent;
    if (ts.isBindingElement(node)) {
      const list = constantInitializer(ts, holder);
      const isListed = list && ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement);
      const at = (node.parent.elements as readonly TS.Node[]).indexOf(node);
      if (isListed && !ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
        return { same: list.elements.slice(at, at + 1) };
      const name = ts.isObjectBindingPattern(node.parent)
        ? propertyName(ts, node.propertyName ?? node.name)
        : undefined;
      return { isGap: true, same: this.#storedLoosely(node, name), containers: [holder] };
    }
    if (ts.isForOfStatement(holder)) return { isGap: true, containers: [holder.expression] };
    return { isGap: ts.isCatchClause(node.parent) };
  }

  #passedTo(parameter: TS.ParameterDeclaration): Sources {
    const { ts } = this;
    const owner = parameter.parent;
    if (!isFunction(ts, owner)) return GAP;
    const index = parametersOf(ts, owner).indexOf(parameter);
    const { nodes, escapes } = this.forward.of(ts.isConstructorDeclaration(owner) ? owner.parent : owner);
    const passed: TS.Node[] = [];
    const containers: TS.Node[] = [];
    for (const node of nodes) {
      const { parent: call } = node;
      if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) continue;
      const args: readonly TS.Node[] = call.arguments ?? [];
      if (call.expression !== node)
        containers.push(...(isAccess(ts, call.expression) ? [call.expression.expression] : []));
      else if (parameter.dotDotDotToken || args.some(ts.isSpreadElement)) containers.push(...args);
      else passed.push(...args.slice(index, index + 1));
    }
    const classes = this.#classesDecoratedBy(owner);
    const holder = ts.isFunctionDeclaration(owner) ? owner : owner.parent;
    const isPrivate = (holder === owner || ts.isVariableDeclaration(holder)) && !isExported(ts, holder);
    return {
      same: index === 0 ? [...passed, ...classes] : passed,
      containers,
      isGap: escapes || !isPrivate || passed.length === 0 || containers.length + classes.length > 0,
    };
  }
}
