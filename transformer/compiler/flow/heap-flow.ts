import type TS from "typescript";
import { memoize } from "../../common/memo";
import { containerItems, isMap } from "../containers";
import {
  type Access,
  accessedName,
  calledName,
  declaredName,
  hasModifier,
  isAccess,
  isFunction,
  isInJavaScript,
  parametersOf,
  thisHolderOf,
  unwrap,
  walk,
  withWrapping,
} from "../nodes";
import type { ProgramView } from "../program-view";
import { calleesOf, declaredCallees, forwardedBy, functionsAt, promisesResolvedBy } from "./callees";
import { ForwardFlow, lose, type Step, to } from "./forward-flow";
import { isItem, ITEM, keyAt, keyFor, PAIRS, past, type Path, type Place, PROTOTYPE, RESULT } from "./places";
import { calleeKind, insertedBy, type Invocation, transfersToCallback, transfersToResult } from "./transfers";

/** The platform's functions that keep an argument, or hand it to other code. */
const KEEPERS =
  /^(emit|dispatchEvent|setTimeout|setImmediate|nextTick|run|enterWith|call|apply|bind|write|reject|next)$/;
/** On a subclass of Array, these make another of its kind. */
const DERIVERS = /^(map|filter|slice|concat|splice|flat|flatMap)$/;

/**
 * Follows an object through fields, collections, merges and callbacks too. Each step is an assignment or a call in the
 * source, so a field leads only to the reads of that field.
 */
export class HeapFlow extends ForwardFlow {
  protected override readonly mostSteps = 1000;

  /** If it `isCopied`, what is followed is an own property, which a spread or a merge takes along. */
  constructor(
    view: ProgramView,
    private readonly isCopied: boolean,
  ) {
    super(view, view.index().references);
  }

  from(starts: readonly Place[]): Step[] {
    return this.follow(starts);
  }

  /** From all that the target of a store may be. */
  fromTarget(target: TS.Node): Step[] {
    return this.follow(this.#aliasesOf(target, []));
  }

  protected override after(step: Step): Step[] {
    const { ts, index } = this.view;
    const { node, path } = step;
    const isTaken = this.isCopied || path.length > 0;
    const merges = (index().mergesFrom.get(node) ?? []).filter(({ isShallow }) => isTaken || !isShallow);
    return [
      ...merges.flatMap(({ target }) => this.#aliasesOf(target, path)),
      ...this.#asThis(step),
      ...this.#byDeclaredType(step),
      ...(ts.isSpreadAssignment(node.parent) && !isTaken ? [] : (this.#throughObject(step) ?? super.after(step))),
    ];
  }

  protected override intoMember({ path, caller }: Step, member: TS.Node): Step[] {
    const { ts, index } = this.view;
    const name = declaredName(ts, member);
    const owner = ts.isParameter(member) ? member.parent.parent : member.parent;
    const isOnInstance = ts.isClassLike(owner) && !hasModifier(member, ts.SyntaxKind.StaticKeyword);
    const holder = {
      node: owner,
      path: [...(isOnInstance ? [RESULT] : []), keyFor(this.view, (member as TS.PropertyDeclaration).name), ...path],
    };
    // A literal that a helper returns holds what that one call gave it.
    if (ts.isObjectLiteralExpression(owner)) return [{ ...holder, caller }];
    const reads = this.#readsOf(name, index().hierarchy.withOverridden(member), path);
    return name?.startsWith("#") ? reads : [...reads, holder];
  }

  protected override stored({ path }: Step, target: Access): Step[] {
    const { ts, types } = this.view;
    const name = accessedName(ts, target);
    const declarations = types.declarationsAt(target);
    const direct = [
      ...declarations.filter(ts.isSetAccessorDeclaration).flatMap((it) => it.parameters.map(({ name }) => name)),
      ...(target.getText() === "module.exports" ? this.references.ofModule(target.getSourceFile()) : []),
      ...this.references.ofField(name, declarations),
    ];
    const holders = name?.startsWith("#")
      ? []
      : this.#aliasesOf(target.expression, [keyFor(this.view, target), ...path]);
    return [...direct.map((node) => ({ node, path })), ...holders];
  }

  protected override exported({ path }: Step, variable: TS.VariableDeclaration): Step[] {
    return this.references.holdersOf(variable).map((node) => ({ node, path: [variable.name.getText(), ...path] }));
  }

  protected override intoCall(step: Step, call: Invocation): Step[] {
    const { ts, index } = this.view;
    const kind = calleeKind(this.view, call);
    if (kind === "program") return this.#intoProgram(step, call);
    const callee = unwrap(ts, call.expression);
    const [first] = call.arguments ?? [];
    const isKept = kind === "package" || kind === "undeclared" || KEEPERS.test(calledName(ts, call) ?? "");
    const isInserted = isAccess(ts, callee) && insertedBy(this.view, call).includes(step.node);
    // A package may merge the later arguments into the first, at any depth.
    const mayMerge = kind === "package" && this.isCopied && first && first !== step.node;
    return [
      ...this.#throughUnseen(step, call),
      ...(kind === "undeclared" ? this.passed(step, call, calleesOf(this.view, call)) : []),
      ...this.#forwarded(step, call),
      ...(isInserted ? this.#aliasesOf(callee.expression, [ITEM, ...step.path]) : isKept ? lose(step) : []),
      ...(mayMerge ? [...this.#aliasesOf(first, step.path), ...index().backward.at(first, step.path).places] : []),
    ];
  }

  /** Undefined where no object is made or opened. */
  #throughObject(step: Step): Step[] | undefined {
    const { ts, types } = this.view;
    const { node, path } = step;
    const { parent } = node;
    const item = (): Path | undefined => {
      if (!isItem(path[0])) return path[0] === "@iterator" ? past(path.slice(1), RESULT, ITEM) : undefined;
      return types.at(node).parts.some((it) => isMap(this.view, it))
        ? [...PAIRS.slice(1), ...path.slice(1)]
        : path.slice(1);
    };
    if (ts.isObjectBindingPattern(node) || node.kind === ts.SyntaxKind.ArrayBindingPattern)
      return this.#intoPattern(step, node as TS.BindingPattern);
    if (isAccess(ts, parent) && parent.expression === node) return this.#read(step, parent);
    if (ts.isArrayLiteralExpression(parent))
      return to(step, [parent], [keyAt(this.view, parent.elements, node), ...path]);
    if (ts.isSpreadElement(parent)) return to(step, [parent], item());
    if (parent.kind === ts.SyntaxKind.Decorator && ts.isClassLike(parent.parent))
      return to(step, [parent.parent], past(path, RESULT)).map((it) => ({ ...it, mark: "target" }));
    if (ts.isYieldExpression(parent)) return this.returned(step, parent.asteriskToken ? path : [ITEM, ...path]);
    if (parent.kind === ts.SyntaxKind.HeritageClause)
      return ts.isClassLike(parent.parent) ? to(step, [parent.parent]) : [];
    if (!ts.isForOfStatement(parent) || !ts.isVariableDeclarationList(parent.initializer)) return undefined;
    const names = parent.initializer.declarations.map((it) => it.name);
    return to(step, names, item());
  }

  #intoPattern(step: Step, pattern: TS.BindingPattern): Step[] {
    const { ts } = this.view;
    const elements = [...pattern.elements].filter(ts.isBindingElement).filter((it) => it.name);
    const rest = isItem(step.path[0]) ? [ITEM, ...step.path.slice(1)] : step.path;
    return elements.flatMap((element) => {
      const { name, propertyName = name, dotDotDotToken } = element;
      const isTaken = elements.some(
        (it) => it !== element && keyFor(this.view, it.propertyName ?? it.name) === rest[0],
      );
      if (dotDotDotToken) return (this.isCopied || rest.length > 0) && !isTaken ? to(step, [name], rest) : [];
      const key = ts.isObjectBindingPattern(pattern)
        ? keyFor(this.view, propertyName)
        : keyAt(this.view, pattern.elements, element);
      return to(step, [name], past(step.path, key));
    });
  }

  #read(step: Step, access: Access): Step[] {
    const { ts, types, index } = this.view;
    const name = accessedName(ts, access);
    const { parent: call } = withWrapping(ts, access);
    const isCalled = ts.isCallExpression(call) && unwrap(ts, call.expression) === access;
    if (isCalled && calleeKind(this.view, call) !== "program") {
      const isDerived =
        step.path.length === 0 &&
        DERIVERS.test(name ?? "") &&
        types.at(step.node).parts.some((it) => index().hierarchy.lineageOf(it).length > 0);
      const made = name === "from" || name === "of" ? past(step.path, RESULT) : undefined;
      const steps = [...this.#throughUnseen(step, call), ...to(step, [call], isDerived ? [] : made)];
      if (step.path[0] !== name) return steps;
    }
    const key = step.path.length > 0 ? keyFor(this.view, access) : ITEM;
    const rest = past(step.path, key);
    if (!rest || (step.path[0] === key && key !== ITEM)) return to(step, [access], rest);
    const isOfContainer = key !== ITEM && types.at(step.node).parts.some((it) => containerItems(this.view, it));
    // What JavaScript's inferred types rule out may still happen.
    const isRuledOut =
      !isInJavaScript(access) && (isOfContainer || types.at(access).is("string") || types.at(access).is("number"));
    return isRuledOut ? [] : to(step, [access], rest);
  }

  #throughUnseen(step: Step, call: Invocation): Step[] {
    const { ts } = this.view;
    const results = transfersToResult(this.view, call).flatMap(({ from, take, give }) => {
      const rest = from === step.node ? past(step.path, ...take) : undefined;
      return to(step, [call], rest && [...give, ...rest]);
    });
    const callbacks = [0, 1].flatMap((index) =>
      transfersToCallback(this.view, call, index).flatMap(({ from, take }) => {
        const rest = from === step.node && (take[0] !== ITEM || isItem(step.path[0])) && past(step.path, ...take);
        if (!rest) return [];
        const functions = (call.arguments ?? []).flatMap((it) => functionsAt(this.view, it));
        const parameters = functions.flatMap((it) => parametersOf(ts, it)[index]?.name ?? []);
        return to(step, parameters, rest);
      }),
    );
    return [...results, ...callbacks];
  }

  #intoProgram(step: Step, call: Invocation): Step[] {
    const steps = this.passed(step, call, calleesOf(this.view, call));
    if (declaredCallees(this.view, call).length > 0) return steps;
    const isOpen = this.view.index().backward.of(unwrap(this.view.ts, call.expression)).gaps.length > 0;
    return [...steps, ...to(step, promisesResolvedBy(this.view, call)), ...(isOpen ? lose(step) : [])];
  }

  #forwarded(step: Step, call: Invocation): Step[] {
    const callees = forwardedBy(this.view, call);
    if (!callees) return [];
    const isSelf = step.node === call.arguments?.[0];
    if (isSelf) return callees.functions.flatMap((it) => to(step, this.#selvesOf(it)));
    const path = callees.offset === undefined ? past(step.path, ITEM) : step.path;
    return path ? this.passed({ ...step, path }, call, callees) : [];
  }

  /** A store into an object is seen through each name for it. */
  #aliasesOf(target: TS.Node, path: Path): Step[] {
    const { ts, types, index } = this.view;
    const { places, gaps } = index().backward.of(target);
    const instances = (node: TS.Node): Step => ({ node, path: [RESULT, ...path], mark: "target" });
    const aliases = places.flatMap(({ node, path: [key, ...more] }): Step[] => {
      const isMaker = key === PROTOTYPE && more.length === 0;
      if (key !== undefined) return isMaker ? [instances(ts.isVariableDeclaration(node) ? node.name : node)] : [];
      if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
        return [{ node: node.name, path }];
      const owner = node.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(ts, node)?.parent : node;
      // A decorator is given a class or its prototype.
      if (owner && ts.isClassLike(owner)) return [{ node: owner, path }, instances(owner)];
      return [{ node: owner && ts.isObjectLiteralExpression(owner) ? owner : node, path }];
    });
    const open = gaps.map((node): Step => ({ node, path, mark: "target" }));
    return [...aliases, ...open, ...open.filter(({ node }) => types.at(node).isVague).flatMap(lose)];
  }

  /** An object that is held under a declared type may be behind any read of that type's member. */
  #byDeclaredType({ node, path: [key = "", ...rest], mark }: Step): Step[] {
    const { name, type } = node.parent as TS.VariableDeclaration;
    if (!/^[a-zA-Z_$]/.test(key) || key === PROTOTYPE || !(mark === "target" || (name === node && type))) return [];
    const members = this.view.types.at(node).parts.flatMap((part) => part.members.get(key)?.declarations() ?? []);
    return this.#readsOf(key, members, rest);
  }

  #readsOf(name: string | undefined, declarations: readonly TS.Node[], path: Path): Step[] {
    return this.references.ofField(name, declarations).map((node) => ({ node, path }));
  }

  #asThis(step: Step): Step[] {
    const { ts } = this.view;
    const { node } = step;
    const path = ts.isClassLike(node) ? past(step.path, RESULT) : ts.isObjectLiteralExpression(node) && step.path;
    if (!path) return [];
    const matters = ({ parent }: TS.Node): boolean =>
      !ts.isPropertyAccessExpression(parent) || past(path, parent.name.text) !== undefined;
    return this.#selvesOf(node)
      .filter(matters)
      .map((self) => ({ node: self, path }));
  }

  readonly #selvesOf = memoize((owner: TS.Node): TS.Node[] => {
    const { ts } = this.view;
    const selves: TS.Node[] = [];
    walk(owner, (node) => {
      const holder = node.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(ts, node) : undefined;
      if (holder && (holder === owner || holder.parent === owner) && !hasModifier(holder, ts.SyntaxKind.StaticKeyword))
        selves.push(node);
      return ts.isTypeNode(node) || (isFunction(ts, node) && !node.body) ? "skip" : undefined;
    });
    return selves;
  });
}
