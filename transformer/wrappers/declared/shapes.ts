// The kinds of object that a program makes, and the code that each has under a name.
import type TS from "typescript";
import type { CallTargets } from "../../compiler/flow/call-targets";
import type { Implementation } from "../../compiler/flow/implementation";
import { isDeclaredOn } from "../../compiler/flow/type-hierarchy";
import {
  accessedName,
  type Callable,
  constantInitializer,
  hasBody,
  hasModifier,
  isAccess,
  isAmbient,
  unwrap,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";
import { boundFunction } from "../implementations";

const LONGEST_CHAIN = 8;

/** A class's instances, a literal, a class's static side or a module. The last two are known by their owner alone. */
export interface Shape {
  readonly owner: TS.Node;
  readonly type?: Type;
}

export class Shapes {
  constructor(
    private readonly view: ProgramView,
    private readonly dispatch: CallTargets,
  ) {}

  /** Those that have a declared member: its owner, and each subclass. */
  around({ owner, node }: Implementation): Shape[] {
    const { ts, types } = this.view;
    if (ts.isObjectLiteralExpression(owner)) return [{ owner, type: types.at(owner) }];
    if (!ts.isClassLike(owner) || hasModifier(node, ts.SyntaxKind.StaticKeyword)) return [{ owner }];
    return this.view
      .index()
      .hierarchy.familyOf(owner)
      .map((type) => ({ owner, type }));
  }

  /** For a value of this type. A literal and a class own their types, wherever they are met. */
  of(type: Type, value: TS.Node): Shape {
    const { ts } = this.view;
    return {
      owner:
        type.declarations.find(
          (it) => ts.isObjectLiteralExpression(it) || (ts.isClassLike(it) && !isAmbient(ts, it)),
        ) ?? value,
      type,
    };
  }

  has({ owner, type }: Shape, name: string): boolean {
    if (type) return type.members.has(name);
    return (
      this.view
        .index()
        .members.get(name)
        ?.some((it) => it.owner === owner) === true
    );
  }

  /** What it declares or inherits under this name, and what the program may assign there. */
  membersOf({ owner, type }: Shape, name: string): Implementation[] {
    const { dispatch } = this;
    const object = { kind: "outside", type: type ?? this.view.types.any } as const;
    const isOn = (member: Implementation): boolean => {
      if (member.origin === "declared") return type ? isDeclaredOn(member, type) : member.owner === owner;
      return !type || dispatch.isLikelyOn(object, member);
    };
    return dispatch.named(name).filter(isOn);
  }

  /** Their code. Undefined if any is not written out in place, or has a decorator that may replace it. */
  functionsOf(shape: Shape, members: readonly Implementation[], depth = 0): Callable[] | undefined {
    const { ts } = this.view;
    const found = members.map(({ name, node, value }) => {
      if (!value || hasModifier(node, ts.SyntaxKind.Decorator) || depth > LONGEST_CHAIN) return undefined;
      const other = this.#boundMember(value);
      if (other === name) return [];
      if (other !== undefined) return this.functionsOf(shape, this.membersOf(shape, other), depth + 1);
      const code = this.functionAt(value);
      return code && [code];
    });
    return found.every((it) => it !== undefined) ? found.flat() : undefined;
  }

  /** The function that a value is, or that its name is bound to for good. */
  functionAt(written: TS.Node, depth = 0): Callable | undefined {
    const { ts, types, index } = this.view;
    const node = unwrap(ts, written as TS.Expression);
    if (hasBody(ts, node)) return node.asteriskToken ? undefined : node;
    if (!ts.isIdentifier(node) || depth > LONGEST_CHAIN) return undefined;
    const declarations = types.declarationsAt(node);
    const value = declarations.find((it) => hasBody(ts, it)) ?? constantInitializer(ts, declarations[0]);
    const writes = index().assignedVariables.get(node.text) ?? [];
    const isReplaced = writes.some((name) => types.declarationsAt(name)[0] === declarations[0]);
    return value && !isReplaced ? this.functionAt(value, depth + 1) : undefined;
  }

  /** The `name` in `this.name.bind(this)`. */
  #boundMember(value: TS.Node): string | undefined {
    const { ts } = this.view;
    const isThis = ({ kind }: TS.Node): boolean => kind === ts.SyntaxKind.ThisKeyword;
    const bound = ts.isCallExpression(value) && value.arguments.every(isThis) && boundFunction(this.view, value);
    return bound && isAccess(ts, bound) && isThis(bound.expression) ? accessedName(ts, bound) : undefined;
  }
}
