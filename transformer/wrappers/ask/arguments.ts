import type TS from "typescript";
import { followConstant } from "../../compiler/constants";
import { suppliedBy } from "../../compiler/flow/implementation";
import { constantInitializer, declaredName, isAccess, isAmbient, isFunction, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import type { LogCall } from "../../recognise/log-call";
import type { Constant, Given } from "../context";
import { literalOf } from "../derive/known-values";
import { type Known, spellLiteral, UNDEFINED } from "../derive/spelling";
import { ASKABLE_ARGUMENTS, CAVEATS, GIVEN } from "./runtime";

const LONGEST_CHAIN = 12;

function isPrimitiveArgument({ ts, types }: ProgramView, argument: TS.Expression): boolean {
  const node = unwrap(ts, argument);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return true;
  if (!ts.isSpreadElement(node)) return !ts.isObjectLiteralExpression(node) && types.at(argument).isPrimitive;
  const { parts } = types.at(node.expression);
  return parts.every(({ indexTypes }) => indexTypes.length > 0 && indexTypes.every((item) => item.isPrimitive));
}

export function mayBeShared(view: ProgramView, argument: TS.Expression): boolean {
  const { ts } = view;
  const node = unwrap(ts, argument);
  const isNew = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || isFunction(ts, node);
  return !isNew && !isPrimitiveArgument(view, argument);
}

/** What a caller must admit about the arguments that it would skip. `canFormat` is asked about those that are objects. */
export function caveatsOf(
  view: ProgramView,
  args: readonly TS.Expression[],
  canFormat: (objects: readonly TS.Expression[]) => boolean,
): number {
  const objects = args.filter((argument) => !isPrimitiveArgument(view, argument));
  if (objects.length === 0) return 0;
  const shared = objects.some((argument) => mayBeShared(view, argument)) ? CAVEATS.shared : 0;
  return shared | (canFormat(objects) ? 0 : CAVEATS.sensitive);
}

/** The constant in `log("debug", …)`. */
export function levelArgument(view: ProgramView, { arguments: [first], payload }: LogCall): Constant | undefined {
  return first && first !== payload[0] ? literalOf(view, first) : undefined;
}

/** What a caller can tell a check about its arguments. */
export interface Passed {
  readonly given: Given;
  readonly values: readonly (Known | undefined)[];
}

/** Knows the arguments that stand in one function, or at one call. */
export interface ArgumentReader {
  valueOf(node: TS.Expression): Known | undefined;
  constantOf(node: TS.Expression): Constant | undefined;
}

export const NOTHING_PASSED: Passed = { given: { mask: 0 }, values: [] };

/** An argument that is left out is known too. */
export function readArguments(ts: Syntax, args: readonly TS.Expression[], reader: ArgumentReader): Passed {
  const spread = args.findIndex(ts.isSpreadElement);
  const count = Math.min(ASKABLE_ARGUMENTS, spread < 0 ? Infinity : spread);
  const values = Array.from({ length: count }, (_, index) => {
    const node = args[index];
    return node ? (copyLiteral(ts, node, reader) ?? reader.valueOf(node)) : UNDEFINED;
  });
  const bits = values.map((value, index) => (value ? (value.unknownFields ? GIVEN.fields : GIVEN.whole) << index : 0));
  return {
    values,
    given: {
      mask: bits.reduce((mask, bit) => mask | bit, 0),
      constants: args.slice(0, count).map((node) => reader.constantOf(node)),
      unknownFields: values.map((value) => value?.unknownFields),
    },
  };
}

/** `{ level: "debug", text: dump(x) }` becomes `{ level: "debug", text: null }`. */
function copyLiteral(ts: Syntax, written: TS.Expression, reader: ArgumentReader): Known | undefined {
  const node = unwrap(ts, written);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const fields = new Map<string, Known | undefined>();
  for (const property of node.properties) {
    const name = declaredName(ts, property);
    const value = isFunction(ts, property) ? undefined : suppliedBy(ts, property);
    if (name === undefined || !value || !/^[A-Za-z]\w*$/.test(name)) return undefined;
    const known = reader.valueOf(value as TS.Expression);
    fields.set(name, known?.unknownFields ? undefined : known);
  }
  const text = `{ ${[...fields].map(([name, known]) => `${name}: ${known?.text ?? "null"}`).join(", ")} }`;
  return { text, isCompound: true, unknownFields: [...fields.keys()].filter((name) => !fields.get(name)) };
}

/** The code of the arguments that these bits name, with `undefined` for the others. */
export function spellArguments({ values }: Passed, reads: number): string[] {
  const texts = values.map((value, index) => (reads & bitsOf(index) ? value?.text : undefined) ?? UNDEFINED.text);
  return texts.slice(0, texts.findLastIndex((text) => text !== UNDEFINED.text) + 1);
}

export function bitsOf(index: number): number {
  return (GIVEN.whole | GIVEN.fields) << index;
}

/** At a call, only constants are passed, and by their values. `mayRead` says whether another file's can be relied on. */
export function constantsReader(view: ProgramView, mayRead: (file: TS.SourceFile) => boolean): ArgumentReader {
  const { ts, types } = view;
  const behind = (written: TS.Expression, depth = 0): TS.Expression => {
    const node = unwrap(ts, written);
    const [declaration] =
      depth < LONGEST_CHAIN && (ts.isIdentifier(node) || isAccess(ts, node)) ? types.declarationsAt(node) : [];
    if (!declaration || isAmbient(ts, declaration) || !mayRead(declaration.getSourceFile())) return node;
    // `as const` and `readonly` leave a literal type. A name that the program assigns anywhere is not taken.
    const value = ts.isIdentifier(node)
      ? constantInitializer(ts, declaration)
      : isFixedMember(view, node) && followConstant(view, node);
    return value && value !== node ? behind(value, depth + 1) : node;
  };
  const constantOf = (node: TS.Expression): Constant | undefined =>
    literalOf(view, node) ?? literalOf(view, behind(node));
  return {
    constantOf,
    valueOf(written) {
      const constant = constantOf(written);
      if (constant !== undefined) return spellLiteral(constant);
      const node = behind(written);
      const isKeyword = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
      return isKeyword || (ts.isIdentifier(node) && node.text === "undefined")
        ? { text: node.getText(), isCompound: false }
        : undefined;
    },
  };
}

function isFixedMember(view: ProgramView, node: TS.Expression): boolean {
  const { literal } = view.types.at(node);
  return literal !== undefined && literal === literalOf(view, followConstant(view, node));
}
