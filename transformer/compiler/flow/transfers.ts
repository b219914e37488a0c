// How values move through a call whose code is not in the program.
import type TS from "typescript";
import { calledName, isAccess, isAmbient, unwrap } from "../nodes";
import { isPlatformFile } from "../packages";
import type { ProgramView } from "../program-view";
import { ITEM, PAIRS, type Path, RESULT, typesAt } from "./places";
import { hasAllNames } from "./type-hierarchy";

export type Invocation = TS.CallExpression | TS.NewExpression;

/** What `from` holds at `take` ends up at `give`. */
export interface Transfer {
  readonly from: TS.Node;
  readonly take: Path;
  readonly give: Path;
}

type Row = readonly [from: "receiver" | "first" | "last" | "arguments", take: Path, give: Path, names: string];

const ROWS: readonly Row[] = [
  ["receiver", [], [], "set add sort reverse fill bind valueOf catch finally"],
  ["receiver", [RESULT], [], "call apply"],
  ["receiver", [ITEM], [], "at get pop shift find findLast deref"],
  ["receiver", [ITEM], [ITEM], "slice filter concat splice flat with toSorted toReversed toSpliced values toArray"],
  ["receiver", [ITEM], PAIRS, "entries"],
  ["receiver", [ITEM, ITEM], [ITEM], "flat"],
  ["first", [], [], "assign freeze seal preventExtensions defineProperty defineProperties setPrototypeOf"],
  ["first", [], [], "resolve all Proxy getPrototypeOf"],
  ["first", [ITEM], [ITEM, "value"], "allSettled"],
  ["first", [ITEM], [], "get race any"],
  ["first", [ITEM], [ITEM], "from values Set"],
  ["first", [ITEM], PAIRS, "entries"],
  ["first", PAIRS, [ITEM], "Map WeakMap fromEntries"],
  ["arguments", [], [], "reduce reduceRight"],
  ["arguments", [], [ITEM], "of concat with toSpliced add WeakRef"],
  ["last", [], [ITEM], "set"],
  ["arguments", [ITEM], [ITEM], "concat"],
  ["arguments", [RESULT], [], "reduce reduceRight then catch"],
  ["arguments", [RESULT], [ITEM], "map flatMap from"],
  ["arguments", [RESULT, ITEM], [ITEM], "flatMap"],
];
const BUILT_IN = ROWS.map(([from, take, give, names]) => ({ from, take, give, names: names.split(" ") }));

/** A package's function is taken to do those of these that its types bear out. */
const GENERIC: readonly (readonly [take: Path, give: Path])[] = [
  [[], []],
  [[RESULT], []],
  [[ITEM], []],
  [[ITEM], [ITEM]],
];

/** Whose code a call runs. A method that no type declares is taken for the platform's by that name. */
export function calleeKind(view: ProgramView, call: Invocation): "program" | "platform" | "package" | "undeclared" {
  const declarations = view.types.declarationsAt(unwrap(view.ts, call.expression));
  if (declarations.length === 0) return receiverOf(view, call) ? "undeclared" : "program";
  if (!declarations.some((it) => isAmbient(view.ts, it))) return "program";
  return declarations.some((it) => isPlatformFile(view, it.getSourceFile())) ? "platform" : "package";
}

export function receiverOf({ ts }: ProgramView, call: Invocation): TS.Node | undefined {
  const callee = unwrap(ts, call.expression);
  return isAccess(ts, callee) ? callee.expression : undefined;
}

export function transfersToResult(view: ProgramView, call: Invocation): Transfer[] {
  const args: readonly TS.Node[] = call.arguments ?? [];
  if (calleeKind(view, call) === "package") {
    const isBorneOut = ({ from, take, give }: Transfer): boolean =>
      typesAt(view, { node: call, path: give }).some((result) =>
        typesAt(view, { node: from, path: take }).some(
          (given) => result.ancestry.includes(given) || (result.requiredNames.length > 0 && hasAllNames(given, result)),
        ),
      );
    return args.flatMap((from) => GENERIC.map(([take, give]) => ({ from, take, give }))).filter(isBorneOut);
  }
  const name = calledName(view.ts, call) ?? "";
  const receiver = receiverOf(view, call);
  const isStatic = !receiver || /^(Object|Reflect|Array|Promise)$/.test(receiver.getText());
  const nodes = {
    receiver: isStatic ? [] : [receiver],
    first: isStatic ? args.slice(0, 1) : [],
    last: args.slice(-1),
    arguments: args,
  };
  return BUILT_IN.filter(({ names }) => names.includes(name)).flatMap(({ from, take, give }) =>
    nodes[from].map((node) => ({ from: node, take, give })),
  );
}

/** What a function among the arguments is given for its parameter at `index`. */
export function transfersToCallback(view: ProgramView, call: Invocation, index: number): Transfer[] {
  const name = calledName(view.ts, call) ?? "";
  const receiver = receiverOf(view, call);
  const [first, second] = call.arguments ?? [];
  const giving = (from: TS.Node | undefined, take: Path): Transfer[] => (from ? [{ from, take, give: [] }] : []);
  const isFold = /^reduce/.test(name);
  if (index > (isFold || /sort/i.test(name) ? 1 : 0)) return [];
  if (name === "then") return giving(receiver, []);
  const totals = isFold && index === 0 ? [...giving(second, []), ...giving(first, [RESULT])] : undefined;
  return totals && second
    ? totals
    : [...(totals ?? []), ...giving(receiver, [ITEM]), ...giving(second && first, [ITEM])];
}

/** The arguments that the call keeps as items of its receiver. A map's key is none. */
export function insertedBy({ ts }: ProgramView, call: Invocation): readonly TS.Node[] {
  const name = calledName(ts, call) ?? "";
  return /^(push|unshift|splice|fill|add|set)$/.test(name) ? (call.arguments ?? []).slice(name === "set" ? -1 : 0) : [];
}
