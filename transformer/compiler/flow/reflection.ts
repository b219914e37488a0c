import type TS from "typescript";
import { append, memoize } from "../../common/memo";
import { calledName, declaredName, findAncestor, hasBody, isAccess, isFunction, parametersOf, unwrap } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Syntax } from "../syntax";
import type { Types } from "../types";
import type { BackwardFlow, Trail } from "./backward-flow";
import { EVERY_NAME, type Implementation, suppliedBy } from "./implementation";
import { namesOfKey } from "./keys";
import { RESULT } from "./places";
import { addImplementation, PATCHERS, type Scan } from "./scan";

type Sources = Pick<Trail, "nodes" | "gaps">;

const READING_TRAPS = ["get", "has", "ownKeys", "getOwnPropertyDescriptor", "getPrototypeOf"];

/** Adds the members that descriptors, proxies and decorators make. */
export function addReflectedMembers({ ts, types }: ProgramView, scan: Scan, backward: BackwardFlow): void {
  const reflection = new Reflection(ts, types, scan, backward);
  for (const call of scan.reflections) reflection.addCall(call, calledName(ts, call));
  for (const [alias, name] of scan.renamed)
    for (const call of scan.calls.get(alias) ?? []) reflection.addCall(call, name);
  reflection.addDecorators();
}

class Reflection {
  constructor(
    private readonly ts: Syntax,
    private readonly types: Types,
    private readonly scan: Scan,
    private readonly backward: BackwardFlow,
  ) {}

  addCall(node: TS.CallExpression | TS.NewExpression, name: string | undefined): void {
    const { ts, scan } = this;
    const [first, second, third] = node.arguments ?? [];
    const callee = unwrap(ts, node.expression);
    const subject = isAccess(ts, callee) ? unwrap(ts, callee.expression) : undefined;
    const isOf = (object: string): boolean =>
      subject !== undefined && ts.isIdentifier(subject) && subject.text === object;
    if (!first) return;
    if (name === "fromEntries") scan.computedStores.push({ node, owner: node, key: undefined, value: first });
    if (name === "create" && isOf("Object") && first.kind !== ts.SyntaxKind.NullKeyword)
      scan.merges.push({ target: node, sources: [first] });
    if (!second) return;
    if (name === "create" && isOf("Object")) this.#addDescriptors(node, second);
    else if (name === "defineProperties") this.#addDescriptors(first, second);
    else if (name === "defineProperty" && third)
      this.#addDescriptor(first, this.#namesOf(second), this.backward.of(third), second);
    else if (name === "Proxy" || name === "revocable") this.#addProxy(node, second);
    else if (PATCHERS.test(name ?? "") && this.#isPatch(node, callee))
      scan.computedStores.push({ node, owner: first, key: second, value: third });
    else if (name?.startsWith("__define") && subject) {
      for (const key of this.#namesOf(first))
        this.#addPart(subject, key, name === "__defineGetter__" ? "get" : "set", node, second);
    } else if (name === "assign" || name === "setPrototypeOf" || name === "inherits")
      scan.merges.push({
        target: first,
        sources: node.arguments?.slice(1) ?? [],
        isShallow: name === "assign" && !node.getText().includes("prototype"),
      });
  }

  /** A decorator may change the descriptor that it is given, or return a descriptor or a function for its member. */
  addDecorators(): void {
    const { ts, types } = this;
    const decorators = [...this.scan.decorated].flatMap(([name, members]) =>
      members.flatMap((member) =>
        [...((member as TS.PropertyDeclaration).modifiers ?? [])]
          .filter((modifier) => modifier.kind === ts.SyntaxKind.Decorator)
          .map(({ expression }) => ({
            name,
            member,
            expression,
            callee: ts.isCallExpression(expression) ? expression.expression : expression,
          })),
      ),
    );
    const isOwn = (callee: TS.Node): boolean =>
      types.declarationsAt(callee).some((it) => !it.getSourceFile().isDeclarationFile);
    types.prefetchSymbols(decorators.map(({ callee }) => callee));
    for (const { name, member, expression, callee } of decorators) {
      if (!isOwn(callee)) continue;
      const { nodes } = this.backward.at(expression, [RESULT]);
      const given = this.backward
        .of(expression)
        .nodes.flatMap((it) => (isFunction(ts, it) ? parametersOf(ts, it).slice(2) : []));
      if (given.length > 0 || nodes.some(ts.isObjectLiteralExpression))
        this.#addDescriptor(member.parent, [name], { nodes: [...nodes, ...given], gaps: [] });
      const part = ts.isGetAccessorDeclaration(member) ? "get" : "value";
      for (const node of nodes.filter((it) => hasBody(ts, it))) this.#addPart(member.parent, name, part, node, node);
    }
  }

  /** `Reflect.set`, or a package's function that is given an object and a key. */
  #isPatch({ arguments: args }: TS.CallExpression | TS.NewExpression, callee: TS.Node): boolean {
    const { ts, types } = this;
    const [target, key, value] = args ?? [];
    if (!target || !key || ts.isStringLiteralLike(target) || !(value || ts.isStringLiteralLike(key))) return false;
    const isKeyed = !types.at(target).isPrimitive && (types.at(key).isPrimitive || callee.getText() === "Reflect.set");
    const isOnHolder = !value && /\bset$|\breplace$/.test(callee.getText());
    return isKeyed && !isOnHolder && types.declarationsAt(callee).every((it) => it.getSourceFile().isDeclarationFile);
  }

  /** The second parameter of a decorator is the name of the member that it decorates. */
  #namesOf(key: TS.Expression): string[] {
    const { ts } = this;
    const [parameter] = this.types.declarationsAt(unwrap(ts, key));
    const owner =
      parameter && ts.isParameter(parameter) ? findAncestor(parameter, (it) => isFunction(ts, it)) : undefined;
    const members = owner && parametersOf(ts, owner)[1] === parameter ? this.backward.decoratedBy(owner) : [];
    const names = members.map((member) => declaredName(ts, member) ?? EVERY_NAME);
    return names.length > 0 ? [...new Set(names)] : namesOfKey({ ts, types: this.types }, key);
  }

  #addDescriptors(target: TS.Node, descriptors: TS.Expression): void {
    const { ts } = this;
    const trail = this.backward.of(descriptors);
    for (const property of trail.nodes.filter(ts.isObjectLiteralExpression).flatMap((it) => it.properties)) {
      const value = suppliedBy(ts, property) ?? property;
      this.#addDescriptor(target, [declaredName(ts, property) ?? EVERY_NAME], this.backward.of(value));
    }
    this.#addDescriptor(target, [EVERY_NAME], { ...trail, nodes: [] });
  }

  #addDescriptor(target: TS.Node, names: readonly string[], trail: Sources, key?: TS.Expression): void {
    const { ts, scan } = this;
    const { members: membersNamed, gaps } = this.#open(trail);
    for (const part of ["get", "set", "value"]) {
      const members = membersNamed(part);
      for (const { node, value } of members) {
        if (part === "value" && key && names.includes(EVERY_NAME))
          scan.computedStores.push({ node, owner: target, key, value });
        else for (const name of names) this.#addPart(target, name, part, node, value);
      }
    }
    for (const gap of gaps) {
      const sources = this.backward.of(gap).places.flatMap(({ node }) => {
        const isCopy = ts.isCallExpression(node) && /^getOwnPropertyDescriptors?$/.test(calledName(ts, node) ?? "");
        return isCopy ? node.arguments.slice(0, 1) : [];
      });
      if (sources.length > 0) scan.merges.push({ target, sources });
      else for (const name of names) this.#addPart(target, name, "get", gap, undefined);
    }
  }

  #addPart(owner: TS.Node, key: string, part: string, node: TS.Node, value: TS.Node | undefined): void {
    // An element is read with no name, as by `join`.
    const name = part === "set" ? `set ${key}` : /^\d+$/.test(key) ? EVERY_NAME : key;
    addImplementation(this.scan, {
      name,
      role: part === "get" ? "getter" : "value",
      node,
      value,
      owner,
      origin: "assigned",
    });
  }

  #addProxy(owner: TS.Node, handler: TS.Node): void {
    const { members, gaps } = this.#open(this.backward.of(handler));
    const add = (node: TS.Node, value?: TS.Node, role: "getter" | "value" = "getter"): void =>
      addImplementation(this.scan, { name: EVERY_NAME, role, node, value, owner, origin: "proxied" });
    for (const { node, value } of READING_TRAPS.flatMap(members)) add(node, value);
    // What `get` gives may be called next, as a method or a conversion.
    for (const { node, value } of members("get")) add(node, value, "value");
    if (gaps.length > 0) add(handler);
  }

  /** The members that the program gives to the objects on a trail, and the places where there may be others. */
  #open(trail: Sources): { members: (name: string) => Implementation[]; gaps: readonly TS.Node[] } {
    const { ts, types } = this;
    const trails = new Set<Sources>([trail]);
    for (const { nodes } of trails) {
      const spreads = nodes
        .filter(ts.isObjectLiteralExpression)
        .flatMap((it) => it.properties.filter(ts.isSpreadAssignment));
      for (const { expression } of spreads) trails.add(this.backward.of(expression));
    }
    const nodes = [...trails].flatMap((it) => it.nodes);
    const classes = nodes
      .filter(ts.isNewExpression)
      .flatMap((it) => types.at(it).ancestry.flatMap((type) => type.declarations));
    const owners = [...new Set([...nodes, ...classes])];
    return {
      members: (name) => [...new Set(owners.flatMap((it) => this.#byOwner(name).get(it) ?? []))],
      gaps: [...trails].flatMap((it) => it.gaps),
    };
  }

  /** The members by one name, under the literal, class or variable that has them. */
  readonly #byOwner = memoize((name: string) => {
    const byOwner = new Map<TS.Node, Implementation[]>();
    for (const member of this.scan.members.get(name) ?? []) {
      const { owner } = member;
      for (const node of this.ts.isIdentifier(owner) ? this.types.declarationsAt(owner) : [owner])
        append(byOwner, node, member);
    }
    return byOwner;
  });
}
