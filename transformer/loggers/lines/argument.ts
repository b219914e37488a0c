import type TS from "typescript";
import { once } from "../../common/memo";
import { followConstant, keyOf } from "../../compiler/constants";
import { findAncestor, isOperation, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";

/** Stands in a message's text for each part that is computed. */
export const COMPUTED = "\0";

const DEEPEST_NESTING = 6;

/** An Error somewhere inside an argument. */
export interface HeldError {
  readonly error: Argument;
  /** The property of the argument itself that leads to it. An array has none. */
  readonly property: TS.ObjectLiteralElementLike | undefined;
  readonly key: string | undefined;
  /** It is that property's own value, and not further down. */
  readonly isDirect: boolean;
}

/** What the source shows of one argument. Each answer is worked out on request, since most calls need none. */
export class Argument {
  /** A wrapper passes `undefined` for a parameter that its caller left out. Then `node` is the call. */
  constructor(
    private readonly view: ProgramView,
    readonly node: TS.Expression,
    private readonly isLeftOut = false,
  ) {}

  readonly kind = once((): "primitive" | "error" | "object" | "absent" | "unknown" => {
    const { ts, types } = this.view;
    const node = unwrap(ts, this.node);
    if (this.isLeftOut) return "absent";
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "primitive";
    if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return "object";
    const type = types.at(this.node);
    if (type.parts.length === 0) return "absent";
    if (type.isVague) return findDeclaringCatch(this.view, node) ? "error" : "unknown";
    if (type.isPrimitive) return "primitive";
    if (isErrorType(type)) return "error";
    return type.parts.some((part) => part.isPrimitive || part.signatures.length > 0) ? "unknown" : "object";
  });

  get isObject(): boolean {
    return this.kind() === "object" || this.kind() === "error";
  }

  /** Its `toJSON` decides what JSON shows of it. */
  get hasOwnJson(): boolean {
    return this.view.types.at(this.node).parts.some((part) => part.members.has("toJSON"));
  }

  /** The text, where the source spells out some of it. */
  readonly text = once((): string | undefined => {
    const { ts } = this.view;
    if (this.kind() !== "primitive") return undefined;
    const parts: string[] = [];
    const pending: (TS.Expression | string)[] = [this.node];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const node = typeof next === "string" ? next : unwrap(ts, next);
      if (typeof node === "string") parts.push(node);
      else if (ts.isStringLiteralLike(node)) parts.push(node.text);
      else if (isOperation(ts, node, ts.SyntaxKind.PlusToken)) pending.push(node.right, node.left);
      else if (ts.isTemplateExpression(node))
        pending.push([node.head, ...node.templateSpans.map((it) => it.literal)].map((it) => it.text).join(COMPUTED));
      else {
        const value = followConstant(this.view, node);
        pending.push(value === node || parts.length + pending.length > 100 ? COMPUTED : value);
      }
    }
    return /[^\0]|^$/.test(parts.join("")) ? parts.join("") : undefined;
  });

  /** The properties of an object that is written in place or held in a constant. */
  get properties(): readonly TS.ObjectLiteralElementLike[] | undefined {
    const value = this.kind() === "object" ? followConstant(this.view, this.node) : undefined;
    return value && this.view.ts.isObjectLiteralExpression(value) ? value.properties : undefined;
  }

  readonly heldErrors = once(() => this.#findErrors(0));

  #findErrors(depth: number): HeldError[] {
    const { view } = this;
    const { ts, types } = view;
    if (this.kind() !== "object" || depth > DEEPEST_NESTING) return [];
    const within = (node: TS.Expression, property?: TS.ObjectLiteralElementLike): HeldError[] => {
      const inner = new Argument(view, node);
      const isDirect = inner.kind() === "error";
      const errors = isDirect ? [inner] : inner.#findErrors(depth + 1).map(({ error }) => error);
      return errors.map((error) => ({ error, property, key: property && keyOf(view, property), isDirect }));
    };
    const value = followConstant(view, this.node);
    if (ts.isArrayLiteralExpression(value) && value.elements.length > 0)
      return value.elements.flatMap((element) => (ts.isSpreadElement(element) ? [] : within(element)));
    if (ts.isObjectLiteralExpression(value)) {
      if (value.properties.some((property) => keyOf(view, property) === "toJSON")) return [];
      return value.properties.flatMap((property) => {
        if (ts.isShorthandPropertyAssignment(property)) return within(property.name, property);
        return ts.isPropertyAssignment(property) ? within(property.initializer, property) : [];
      });
    }
    const isListOfErrors = (part: Type): boolean =>
      part.members.has("length") && part.indexTypes.some((item) => isErrorType(item) && !item.members.has("toJSON"));
    return types.at(this.node).parts.every(isListOfErrors)
      ? [{ error: this, property: undefined, key: undefined, isDirect: false }]
      : [];
  }
}

function isErrorType({ parts }: Type): boolean {
  return parts.length > 0 && parts.every((part) => ["name", "message", "stack"].every((it) => part.members.has(it)));
}

/** The `catch` clause or `.catch()` callback that declares this name. */
export function findDeclaringCatch({ ts, types }: ProgramView, node: TS.Node): TS.Node | undefined {
  const isCallback = (holder: TS.Node): boolean => {
    const call = holder.parent;
    return (
      ts.isCallExpression(call) &&
      ts.isPropertyAccessExpression(call.expression) &&
      call.expression.name.text === "catch"
    );
  };
  const isCatch = (holder: TS.Node): holder is TS.Node =>
    ts.isCatchClause(holder) || (ts.isArrowFunction(holder) && isCallback(holder));
  if (!ts.isIdentifier(node) || !findAncestor(node, isCatch)) return undefined;
  const holder = types.localDeclarationsAt(node)[0]?.parent;
  return holder && isCatch(holder) ? holder : undefined;
}
