import type TS from "typescript";
import { lookUp } from "../common/records";
import { followConstant } from "../compiler/constants";
import { accessedName, isAccess, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";

/** By operator: the same comparison from the other side, and its opposite. */
const COMPARISONS: Readonly<Record<string, readonly [mirrored: string, negated: string]>> = {
  "<": [">", ">="],
  "<=": [">=", ">"],
  ">": ["<", "<="],
  ">=": ["<=", "<"],
  "===": ["===", "!=="],
  "!==": ["!==", "==="],
};

/** Ways to write that a condition holds, or does not. `spell` gives the text of a part. */
export function spellCondition(
  view: ProgramView,
  node: TS.Expression,
  holds: boolean,
  spell: (part: TS.Node) => string,
): string[] {
  const { ts } = view;
  const asWritten = holds ? spell(node) : `!${spell(node)}`;
  if (!ts.isBinaryExpression(node)) return [asWritten];
  const written = node.operatorToken.getText().replace(/^[!=]=$/, "$&=");
  const operator = holds ? written : lookUp(COMPARISONS, written)?.[1];
  const mirrored = lookUp(COMPARISONS, operator ?? "")?.[0];
  if (mirrored === undefined) return [asWritten];
  const spellLimit = (part: TS.Expression): string[] => {
    const limit = unwrap(ts, part);
    const value = followConstant(view, limit);
    const name = isAccess(ts, limit) ? accessedName(ts, limit) : undefined;
    const isLiteral = ts.isNumericLiteral(value) || ts.isStringLiteralLike(value);
    return [spell(part), ...(isLiteral ? [value.getText()] : []), ...(name ? [`LEVELS.${name}`] : [])];
  };
  return [
    asWritten,
    ...spellLimit(node.right).map((limit) => `${spell(node.left)} ${operator} ${limit}`),
    ...spellLimit(node.left).map((limit) => `${spell(node.right)} ${mirrored} ${limit}`),
  ];
}
