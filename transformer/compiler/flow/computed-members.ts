import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import { type ComputedStore, EVERY_NAME, type Implementation, type Merge, suppliedBy } from "./implementation";
import { namesOfKey } from "./scan";
import type { Trail } from "./backward-flow";
import { calledName, constantInitializer, findNode, isAccess, isAmbient, isInJavaScript, unwrap } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Member, Type } from "../type";
import { listPackageCalls } from "./foreign-shapes";

const NO_TRAIL: Trail = { nodes: [], gaps: [], around: [] };

/** The members that the program stores under computed names, and the merges that it makes or has a package make. */
export class ComputedMembers {
  constructor(private readonly view: ProgramView) {}

  named(name: string): readonly Implementation[] {
    return this.#sorted().members.get(name) ?? [];
  }

  /** The merges that may carry a member by this name. */
  readonly merging = memoize((name: string): readonly Merge[] => {
    const { ts, types, index } = this.view;
    const mayHave = (source: TS.Node): boolean =>
      types
        .at(source)
        .parts.some((it) => !it.isPrimitive && (it.isVague || it.indexTypes.length > 0 || it.members.has(name)));
    // Any other expression may hold more than its type shows.
    const mayHide = (source: TS.Node): boolean =>
      !ts.isObjectLiteralExpression(source) || source.properties.some(ts.isSpreadAssignment);
    const own = [...index().merges, ...this.#sorted().copies];
    return [
      ...own.filter(({ sources }) => sources.some((it) => mayHide(it) || mayHave(it))),
      ...this.#handovers().filter(({ sources }) => sources.some(mayHave)),
    ];
  });

  /** Whether the value may be a function. Only the syntax can rule that out where the type is inferred or empty. */
  mayBeFunction(value: TS.Node): boolean {
    const { ts, types } = this.view;
    const type = types.at(value);
    if (type.mayBeCallable) return !ts.isObjectLiteralExpression(value);
    const isIndirect =
      (ts.isIdentifier(value) && value.text !== "undefined") || isAccess(ts, value) || ts.isCallExpression(value);
    return isIndirect && isInJavaScript(value);
  }

  readonly #sorted = once(() => {
    const { ts, types, index } = this.view;
    const members = new Map<string, Implementation[]>();
    const copies: Merge[] = [];
    types.prefetchTypes(index().computedStores.flatMap(({ key, value }) => [key ?? [], value ?? []].flat()));
    for (const store of index().computedStores) {
      const { node, owner, key, value } = store;
      const held = key
        ? [value ? types.at(value) : types.any]
        : types.at(node).parts.flatMap((it) => (it.isVague ? [it] : it.indexTypes));
      const isData = key && value ? !this.mayBeFunction(value) : !held.some((it) => it.mayBeCallable);
      if (this.#isPlatformGlobal(owner)) continue;
      const source = this.#copiedFrom(store);
      if (source) copies.push({ target: owner, sources: [source.object], isShallow: source.isShallow });
      if (isData || source?.isUnchanged || (key && types.at(key).is("number"))) continue;
      const isFunction = (it: Type): boolean => it.parts.some((part) => part.signatures.length > 0);
      const { nodes, around } =
        held.some(isFunction) || !value
          ? NO_TRAIL
          : key
            ? index().backward.of(value)
            : index().backward.ofContents(value);
      const isLoose = value !== undefined && ![...held, ...nodes.map((it) => types.at(it))].some(isFunction);
      const isAmongFunctions =
        !source && around.some((it) => isFunction(types.at(it)) || this.#holdsFunction(types.at(it)));
      for (const name of key ? namesOfKey(types, key) : [EVERY_NAME])
        append(members, name, {
          name,
          role: "value",
          node,
          value: key && value,
          owner,
          origin: "assigned",
          isLoose,
          isAmongFunctions,
        });
    }
    for (const { target, sources, node } of this.#handovers()) {
      // `stub(object, "name")` and `set(object, "name", value)`
      const key = sources[0] && types.at(sources[0]);
      const isSet = /^set/.test(calledName(ts, node) ?? "");
      const value = sources.find((it) => types.at(it).signatures.length > 0);
      for (const [name, member] of key?.is("string") ? types.at(target).parts.flatMap((it) => [...it.members]) : []) {
        const isNamed = key?.literal === undefined ? isSet : key.literal === name;
        if (isNamed && member.type().signatures.length > 0)
          append(members, name, { name, role: "value", node, value, owner: target, origin: "assigned" });
      }
    }
    return { members, copies };
  });

  /** Nobody is taken to patch `JSON` or `Math`, least of all under a computed name. */
  #isPlatformGlobal(owner: TS.Node): boolean {
    const { ts, types } = this.view;
    const name = unwrap(ts, owner as TS.Expression);
    return (
      ts.isIdentifier(name) &&
      types.declarationsAt(name).some((it) => this.view.compiler.isDefaultLibrary(it.getSourceFile()))
    );
  }

  #holdsFunction({ parts }: Type): boolean {
    const { ts } = this.view;
    const isOwn = (member: Member): boolean =>
      member.declarations().some((it) => !isAmbient(ts, it) && !ts.isClassLike(it.parent));
    const held = parts.flatMap((part) => [
      ...part.indexTypes,
      ...[...part.members.values()].filter(isOwn).map((it) => it.type()),
    ]);
    return held.some((type) => type.signatures.length > 0);
  }

  /** The `b` in `a[key] = b[key]`, which gives `a` nothing under a new name. The value may be changed on the way. */
  #copiedFrom({
    key,
    value,
  }: ComputedStore): { object: TS.Node; isUnchanged: boolean; isShallow: boolean } | undefined {
    const { ts, types } = this.view;
    const written = key && unwrap(ts, key);
    const name =
      written && ts.isCallExpression(written) && calledName(ts, written) === "String" ? written.arguments[0] : written;
    if (!name || !value || !ts.isIdentifier(name)) return undefined;
    const [pair] = types
      .declarationsAt(name)
      .filter(ts.isBindingElement)
      .map((it) => it.parent);
    const objectOf = (node: TS.Node): TS.Node | undefined => {
      const [declaration] = ts.isIdentifier(node) ? types.declarationsAt(node) : [];
      if (pair && declaration && declaration === pair.elements[1]) return this.#enumerated(pair.parent);
      const read = constantInitializer(ts, declaration) ?? node;
      return ts.isElementAccessExpression(read) && unwrap(ts, read.argumentExpression).getText() === name.text
        ? read.expression
        : undefined;
    };
    const read = findNode(value, (node) => objectOf(node) !== undefined);
    const object = read && objectOf(read);
    return (
      object && { object, isShallow: pair !== undefined, isUnchanged: read === unwrap(ts, value as TS.Expression) }
    );
  }

  /** The `b` of a loop or a callback over `Object.entries(b)`. */
  #enumerated(variable: TS.Node): TS.Node | undefined {
    const { ts } = this.view;
    const holder = variable.parent.parent;
    const callee = ts.isCallExpression(holder) && isAccess(ts, holder.expression) ? holder.expression : undefined;
    const entries = ts.isForOfStatement(holder) ? holder.expression : callee?.expression;
    const call = entries && unwrap(ts, entries);
    return call && ts.isCallExpression(call) && call.expression.getText() === "Object.entries"
      ? call.arguments[0]
      : undefined;
  }

  /** The value and the objects that its literal holds, since a merge may be deep. */
  readonly #nestedIn = (root: TS.Node): TS.Node[] => {
    const { ts, types } = this.view;
    const found = new Set([root]);
    for (const node of found) {
      const value = ts.isIdentifier(node) ? constantInitializer(ts, types.declarationsAt(node)[0]) : node;
      const parts =
        value && ts.isObjectLiteralExpression(value) ? value.properties.map((it) => suppliedBy(ts, it)) : [];
      for (const part of parts)
        if (part && (ts.isIdentifier(part) || ts.isObjectLiteralExpression(part))) found.add(part);
    }
    return [...found];
  };

  /** Calls of a package's functions, which may merge the later arguments into the first. */
  readonly #handovers = once((): (Merge & { node: TS.CallExpression })[] => {
    const { ts, types } = this.view;
    const merges = listPackageCalls(this.view).flatMap((node) => {
      const [target, ...sources] = node.arguments;
      const isHeld =
        target && (ts.isIdentifier(target) || isAccess(ts, target) || target.kind === ts.SyntaxKind.ThisKeyword);
      return isHeld && sources.length > 0
        ? this.#nestedIn(target).map((inner) => ({ target: inner, sources: sources.flatMap(this.#nestedIn), node }))
        : [];
    });
    types.prefetchTypes(merges.flatMap(({ target, sources }) => [target, ...sources]));
    return merges.filter(({ target }) => !types.at(target).isPrimitive);
  });
}
