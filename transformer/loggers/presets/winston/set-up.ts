// winston's public `isLevelEnabled` is exact only for a plain set-up. This finds out whether the program shows one.
import type TS from "typescript";
import { remember } from "../../../common/memo";
import { calledName, constantInitializer, declaredName, isAccess, unwrap, walk } from "../../../compiler/nodes";
import { isPlatformFile } from "../../../compiler/packages";
import { mentions, type ProgramView } from "../../../compiler/program-view";
import type { CallSite, Unfit } from "../../preset";

interface SetUp {
  /** What the program does that the check cannot see. */
  readonly hazard: string | undefined;
  /** winston writes everything at a level that it does not know, such as "", while the check says off. */
  readonly mayHaveUnknownLevel: boolean;
}

export const NPM_LEVELS: readonly unknown[] = ["error", "warn", "info", "http", "verbose", "debug", "silly"];
const LISTENING = new Set(["on", "once", "addListener", "prependListener", "prependOnceListener"]);
const LISTENS = "the program listens to a logger's entries";
const REWIRING = new Set(["pipe", "unpipe", "clear", "remove", "configure", "pause", "cork", "read"]);

const setUps = new WeakMap<ProgramView, SetUp>();

export function adaptToSetUp(check: string, view: ProgramView, site: CallSite): string | Unfit {
  const { hazard, mayHaveUnknownLevel } = remember(setUps, view, () => readSetUp(view));
  if (hazard !== undefined) return { why: `${hazard}, so winston's isLevelEnabled() could lose a line` };
  if (mayPassForCrash(site) && mentions(view, /\b(exception|rejection)(Handlers|s\.handle)\b/))
    return { why: "winston's crash handlers take an entry with an `exception` or `rejection` key at any level" };
  return mayHaveUnknownLevel ? orUnknownLevel(check) : check;
}

export function orUnknownLevel(check: string): string {
  return `${check} || !($logger.level in $logger.levels)`;
}

export function mayPassForCrash(site: CallSite): boolean {
  return site.mayPassKey("exception") || site.mayPassKey("rejection");
}

function readSetUp(view: ProgramView): SetUp {
  const { ts, types } = view;
  const calls: TS.CallExpression[] = [];
  const awaited: TS.Expression[] = [];
  for (const file of view.compiler.sourceFiles()) {
    walk(file, (node) => {
      if (ts.isCallExpression(node)) calls.push(node);
      else if (ts.isForOfStatement(node) && node.awaitModifier) awaited.push(node.expression);
    });
  }
  const made = calls.filter((call) => calledName(view.ts, call) === "createLogger" && isLogger(view, call));
  const writes = (view.index().members.get("level") ?? []).filter(
    ({ origin, owner }) => origin === "assigned" && isLogger(view, owner),
  );
  const isRoot = (node: TS.Node): boolean => {
    const value = constantInitializer(ts, types.declarationsAt(unwrap(ts, node as TS.Expression))[0]);
    return made.some((call) => call === value);
  };
  const hasChildren = calls.some((call) => calledName(view.ts, call) === "child" && isLogger(view, call));

  const hazards = [
    made.length === 0 && "the program does not show how its logger is made",
    hasChildren && writes.some(({ owner }) => !isRoot(owner)) && "the program may set a child's level",
    awaited.some((node) => isLogger(view, node)) && LISTENS,
    mentions(view, /\blogHook\b/) && "the program has a logHook, which sees every entry",
    ...made.map((call) => hazardInOptions(view, call.arguments[0])),
    ...calls.map((call) => hazardInCall(view, call)),
  ];
  const optionsNamed = (name: string): TS.Node[] =>
    made.flatMap((call) => optionValue(view, call.arguments[0], name) ?? []);
  const isKnown = (level: TS.Node | undefined): boolean =>
    level !== undefined &&
    !types.at(level).isVague &&
    types.at(level).parts.every((part) => NPM_LEVELS.includes(part.literal));
  return {
    hazard: hazards.find((hazard) => typeof hazard === "string"),
    mayHaveUnknownLevel:
      optionsNamed("levels").length > 0 ||
      ![...optionsNamed("level"), ...writes.map(({ value }) => value)].every(isKnown),
  };
}

function hazardInOptions(view: ProgramView, options: TS.Expression | undefined): string | undefined {
  const { ts } = view;
  const literal = options && unwrap(ts, options);
  if (literal && !(ts.isObjectLiteralExpression(literal) && literal.properties.every((it) => declaredName(ts, it))))
    return "a logger's options are not written in place";
  const value = optionValue(view, options, "transports");
  const transports = !value ? [] : ts.isArrayLiteralExpression(value) ? value.elements : [value];
  if (transports.length === 0) return "a logger starts with no transport, and holds its lines for the first one";
  return transports.every((node) => isPlainTransport(view, node)) ? undefined : UNSEEN_TRANSPORT;
}

const UNSEEN_TRANSPORT = "a transport may be shared, or be a logger or a stream with rules of its own";

function hazardInCall(view: ProgramView, call: TS.CallExpression): string | undefined {
  const { ts, types } = view;
  const name = calledName(view.ts, call) ?? "";
  const callee = unwrap(ts, call.expression);
  const [first] = call.arguments;
  if (!isAccess(ts, callee)) return undefined;
  const isOnLogger = (): boolean => isLogger(view, callee.expression);
  if (REWIRING.has(name) && isOnLogger()) return `the program calls ${name}() on a logger`;
  if (LISTENING.has(name) && first && isOnLogger())
    return [undefined, "data", "readable"].includes(types.at(first).literal?.toString()) ? LISTENS : undefined;
  if (name === "add" && first && isOnLogger()) return isPlainTransport(view, first) ? undefined : UNSEEN_TRANSPORT;
  if (name === "assign" && first && isLogger(view, first)) return "the program may set a child's level";
  const isContainer = (): boolean => types.at(callee.expression).members.has("loggers");
  return (name === "add" || name === "get") && isContainer() && isLogger(view, call)
    ? "a logger comes from a container"
    : undefined;
}

/** One that is made on the spot, and that filters by winston's own rule. */
function isPlainTransport(view: ProgramView, written: TS.Expression): boolean {
  const node = unwrap(view.ts, written);
  if (!view.ts.isNewExpression(node)) return false;
  const { members, ancestry } = view.types.at(node);
  const isInherited = (name: string): boolean =>
    (members.get(name)?.declarations() ?? []).every((it) => isPlatformFile(view, it.getSourceFile()));
  return (
    ancestry.some((type) => type.declarations.some((it) => view.packages.declares("winston-transport", it))) &&
    ["write", "_write", "_writev"].every(isInherited)
  );
}

function optionValue({ ts }: ProgramView, options: TS.Expression | undefined, name: string): TS.Expression | undefined {
  const literal = options && unwrap(ts, options);
  const properties = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const property = properties.find((it) => declaredName(ts, it) === name);
  if (property && ts.isShorthandPropertyAssignment(property)) return property.name;
  return property && ts.isPropertyAssignment(property) ? unwrap(ts, property.initializer) : undefined;
}

export function isLogger({ ts, types }: ProgramView, node: TS.Node): boolean {
  const { parts } = types.at(unwrap(ts, node as TS.Expression));
  return parts.some(({ members }) => members.has("transports") && members.has("isLevelEnabled"));
}
