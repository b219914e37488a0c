import type TS from "typescript";
import { calledName, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Values } from "../context";
import { operand } from "../derive/spelling";

/** A condition in a spelling that it shares with its opposite and its mirror image. */
export interface Atom {
  readonly text: string;
  readonly isNegated: boolean;
}

export function atomOf(view: ProgramView, node: TS.Expression, values: Values): Atom {
  const { ts } = view;
  const spell = (part: TS.Expression): string => {
    const known = values.of(part);
    return known ? plainAccess(operand(known)) : part.getText();
  };
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    const sides = [spell(node.left), spell(node.right)];
    if (/^[!=]==?$/.test(operator))
      return { text: sides.sort().join(` =${operator.slice(1)} `), isNegated: operator.startsWith("!") };
    const [low, high] = operator.startsWith(">") ? sides.toReversed() : sides;
    if (/^[<>]$/.test(operator)) return { text: `${low} < ${high}`, isNegated: false };
    // With NaN on either side, `a <= b` and `b < a` are both false.
    const isOrdered = [node.left, node.right].every((side) => isNeverNaN(view, side, values));
    if (/^[<>]=$/.test(operator))
      return { text: isOrdered ? `${high} < ${low}` : `${low} <= ${high}`, isNegated: isOrdered };
  }
  return { text: spell(node), isNegated: false };
}

/** `ranks["debug"]` is `ranks.debug`. */
export function plainAccess(code: string): string {
  return code.replace(/(?<=[\w)\]])\["([A-Za-z]\w*)"\]/g, ".$1");
}

function isNeverNaN({ ts, types }: ProgramView, written: TS.Expression, values: Values): boolean {
  const node = unwrap(ts, written);
  if (typeof values.constantOf(node) === "number") return true;
  if (ts.isCallExpression(node) && calledName(ts, node) === "indexOf") return true;
  const type = types.at(node);
  return !type.mayBeAbsent && type.parts.length > 0 && type.parts.every(({ literal }) => typeof literal === "number");
}
