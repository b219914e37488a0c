import type TS from "typescript";
import { constantInitializer, isAmbient } from "../nodes";
import type { ProgramView } from "../program-view";
import { EVERY_NAME, SYMBOL_NAME } from "./implementation";

type View = Pick<ProgramView, "ts" | "types">;

/** The symbols under which the language or Node calls a member of its own accord. */
const CALLED_SYMBOLS = [
  ["@toPrimitive", /toPrimitive/],
  ["@iterator", /\biterator\b/],
  ["@inspect", /inspect|\bcustom\b/i],
] as const;

/** The names that a computed key may have. */
export function namesOfKey(view: View, key: TS.Node): string[] {
  const names = view.types
    .at(key)
    .parts.flatMap(
      (part) => part.literal?.toString() ?? (part.is("other-primitive") ? namesOfSymbol(view, key) : EVERY_NAME),
    );
  return names.length === 0 || names.includes(EVERY_NAME) ? [EVERY_NAME] : [...new Set(names)];
}

/** A symbol's type is lost in an alias, so it is known by how its constants are spelled. */
function namesOfSymbol({ ts, types }: View, key: TS.Node): string[] {
  const spellings = new Set([key]);
  let isKnown = false;
  for (const node of spellings) {
    const [declaration] = types.declarationsAt(node);
    const value = constantInitializer(ts, declaration);
    if (value) spellings.add(value);
    else isKnown = ts.isCallExpression(node) || (declaration !== undefined && isAmbient(ts, declaration));
  }
  const text = [...spellings].map((it) => it.getText()).join(" ");
  const called = CALLED_SYMBOLS.filter(([, pattern]) => !isKnown || pattern.test(text)).map(([name]) => name);
  return isKnown && called.length > 0 ? called : [SYMBOL_NAME, ...called];
}
