import type TS from "typescript";
import { lookUp } from "../common/records";
import { suppliedBy } from "../compiler/flow/implementation";
import { declaredName, unwrap } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { COMMON_METHODS } from "../loggers/preset";
import type { Level } from "../options/options";

/** Finds where a level may be an argument. */
export const LEVEL_WORD = /(?:silly|trace|debug|verbose|info)["'`]?\s*[,)}]/;

/** The level in `print(text, "debug")`, `print(text, Level.Debug)` or `print({ level: DEBUG, text })`. */
export function levelAmong(ts: Syntax, args: readonly TS.Expression[]): Level | undefined {
  const fieldsOf = (node: TS.Expression): TS.Node[] =>
    ts.isObjectLiteralExpression(node)
      ? node.properties.flatMap(
          (it) => (/level|severity|priority/i.test(declaredName(ts, it) ?? "") && suppliedBy(ts, it)) || [],
        )
      : args.length > 1
        ? [node]
        : [];
  const values = args.flatMap((it) => fieldsOf(unwrap(ts, it)));
  return values.map((it) => levelNamedBy(ts, unwrap(ts, it as TS.Expression))).find(Boolean);
}

function levelNamedBy(ts: Syntax, node: TS.Expression): Level | undefined {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  // A variable called `info` or `error` seldom holds a level.
  const constant = /(?:(?:^|[._])(?=[A-Z])|[Ll]evels?\.)([A-Za-z]+)$/.exec(isName ? node.getText() : "")?.[1];
  const name = ts.isStringLiteralLike(node) ? node.text : constant;
  return name === undefined || name === "http" ? undefined : lookUp(COMMON_METHODS, name.toLowerCase());
}
