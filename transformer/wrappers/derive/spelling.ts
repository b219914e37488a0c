import type TS from "typescript";
import { isAccess } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";

/** An expression as a check spells it. */
export interface Known {
  readonly text: string;
  readonly isCompound: boolean;
  /** Set where it is only a copy of an object literal, which has `null` for these. */
  readonly unknownFields?: readonly string[];
}

export const UNDEFINED: Known = { text: "undefined", isCompound: false };

export function operand({ text, isCompound }: Known): string {
  return isCompound ? `(${text})` : text;
}

export function spellLiteral(value: string | number): Known {
  const text = JSON.stringify(value).replace(
    /[$\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return { text, isCompound: typeof value === "number" && value < 0 };
}

/** A literal or an operation, on one line. Undefined if `spell` gives up on a part, or for other syntax. */
export function spellOperation(
  ts: Syntax,
  node: TS.Expression,
  spell: (part: TS.Expression) => Known | undefined,
): Known | undefined {
  const kinds = ts.SyntaxKind;
  const combine = (
    parts: readonly TS.Expression[],
    isCompound: boolean,
    write: (texts: string[]) => string,
  ): Known | undefined => {
    const known = parts.flatMap((part) => spell(part) ?? []);
    return known.length === parts.length ? { text: write(known.map(operand)), isCompound } : undefined;
  };
  const mark = (node as Partial<TS.CallExpression>).questionDotToken ? "?." : "";

  if (ts.isStringLiteralLike(node)) return spellLiteral(node.text);
  if (ts.isNumericLiteral(node))
    return { text: node.text, isCompound: isAccess(ts, node.parent) && node.parent.expression === node };
  if ([kinds.TrueKeyword, kinds.FalseKeyword, kinds.NullKeyword].includes(node.kind))
    return { text: node.getText(), isCompound: false };
  // A quote in it would pass for the start of a string, and `$name` for a placeholder.
  if (ts.isRegularExpressionLiteral(node))
    return /["']|\$\w/.test(node.text) ? undefined : { text: node.text, isCompound: false };
  if (ts.isPropertyAccessExpression(node))
    return node.name.text.includes("$")
      ? undefined
      : combine([node.expression], false, ([base]) => `${base}${mark || "."}${node.name.text}`);
  if (ts.isElementAccessExpression(node))
    return combine([node.expression, node.argumentExpression], false, ([base, key]) => `${base}${mark}[${key}]`);
  if (ts.isCallExpression(node))
    return combine(
      [node.expression, ...node.arguments],
      false,
      ([callee, ...args]) => `${callee}${mark}(${args.join(", ")})`,
    );
  const [sole, ...others] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (sole && ts.isSpreadElement(sole) && others.length === 0)
    return combine([sole.expression], false, ([items]) => `globalThis.Array.from(${items})`);
  if (ts.isObjectLiteralExpression(node) && node.properties.length === 0) return { text: "{}", isCompound: true };
  if (ts.isArrayLiteralExpression(node)) return combine(node.elements, false, (items) => `[${items.join(", ")}]`);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans;
    const texts = spans.map(({ literal }) => spellLiteral(literal.text).text);
    const write = (values: string[]): string =>
      `${spellLiteral(node.head.text).text}.concat(${values.map((value, at) => `${value}, ${texts[at]}`).join(", ")})`;
    return combine(
      spans.map((span) => span.expression),
      false,
      write,
    );
  }
  if (ts.isTypeOfExpression(node)) return combine([node.expression], true, ([value]) => `typeof ${value}`);
  if (ts.isPrefixUnaryExpression(node)) {
    const sign = /^(\+\+|--|[-+!~])/.exec(node.getText())?.[0];
    return combine([node.operand], true, ([value]) => `${sign}${value}`);
  }
  if (ts.isBinaryExpression(node))
    return combine(
      [node.left, node.right],
      true,
      ([left, right]) => `${left} ${node.operatorToken.getText()} ${right}`,
    );
  if (ts.isConditionalExpression(node))
    return combine(
      [node.condition, node.whenTrue, node.whenFalse],
      true,
      ([test, yes, no]) => `${test} ? ${yes} : ${no}`,
    );
  return undefined;
}
