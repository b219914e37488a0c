// What a winston logger's formats and transports make of an entry, where the program shows them.
import type TS from "typescript";
import { remember } from "../../../common/memo";
import { followConstant } from "../../../compiler/constants";
import { suppliedBy } from "../../../compiler/flow/implementation";
import { calledName, declaredName, isAccess, unwrap } from "../../../compiler/nodes";
import type { ProgramView } from "../../../compiler/program-view";
import {
  type Creation,
  findMakings,
  packageCallee,
  readOptions,
  traceElements,
  traceSources,
} from "../../lines/making";
import { ALL_AS_JSON, readFields } from "./field-reads";
import { isLogger } from "./set-up";

export interface Formats {
  /** `format.splat()` */
  readonly fillsPlaceholders: boolean;
  /** An Error that is the whole entry keeps its stack. */
  readonly keepsSoleError: boolean;
  /** So does one that is the entry's `message`. */
  readonly unpacksMessage: boolean;
  readonly printsFields: boolean;
  readonly printsStack: boolean;
  /** Whether something other than JSON gets the value under this key. */
  handlesKey(key: string | undefined): boolean;
}

/** The names of winston's own formats, and after a dot the fields that the program's functions read. */
type Traits = ReadonlySet<string>;

const UNSEEN = "unseen";
const SHOWS_ALL = ["json", "simple", "logstash", "prettyPrint", ALL_AS_JSON];

interface Reading {
  readonly own: Traits;
  readonly transports: Traits;
}

// By program, since an unchanged file keeps its nodes while a format in another file changes.
const readings = new WeakMap<ProgramView, Map<Creation, Reading>>();
const callsOnLoggers = new WeakMap<ProgramView, TS.CallExpression[]>();

/** Empty if no logger is seen to reach the receiver. Undefined if one does, with a part that cannot be read. */
export function findFormats(view: ProgramView, receiver: TS.Expression): Formats[] | undefined {
  const known = remember(readings, view, () => new Map<Creation, Reading>());
  const formats = findMakings(view, receiver, (node) => makesLogger(view, node)).map(({ root, children }) => {
    const { own, transports } = remember(known, root, () => readLogger(view, root));
    const has = (trait: string): boolean => own.has(trait) || transports.has(trait);
    if (has(UNSEEN)) return undefined;
    return {
      fillsPlaceholders: has("splat"),
      // A transport's format gets a copy of the entry's enumerable fields, while a child copies the stack too.
      keepsSoleError:
        ["errors", ".stack", "replacer"].some((it) => own.has(it)) ||
        transports.has("raw.stack") ||
        children.length > 0,
      unpacksMessage: ["errors", "prettyPrint", "replacer"].some(has),
      printsFields: SHOWS_ALL.some(has),
      printsStack: [...SHOWS_ALL, ".stack"].some(has),
      handlesKey: (key: string | undefined) =>
        has("prettyPrint") ||
        has("replacer") ||
        key === undefined ||
        has(`.${key}`) ||
        (has("metadata") && has(".metadata")),
    };
  });
  return formats.every((it) => it !== undefined) ? formats : undefined;
}

function makesLogger(view: ProgramView, node: Creation): boolean {
  return packageCallee(view, node, "winston") === "createLogger";
}

function readLogger(view: ProgramView, root: Creation): Reading {
  const { ts, index } = view;
  const mayBeIt = (node: TS.Node): boolean => {
    const makings = findMakings(view, node, (it) => makesLogger(view, it));
    return makings.length === 0 || makings.some((making) => making.root === root);
  };
  const calls = remember(callsOnLoggers, view, () => findCallsOnLoggers(view)).filter(({ expression }) =>
    mayBeIt((expression as TS.PropertyAccessExpression).expression),
  );
  const added = calls.filter((call) => calledName(ts, call) === "add");
  const options = readOptions(view, root.arguments?.[0]);
  const isChanged =
    added.length < calls.length ||
    index()
      .members.get("format")
      ?.some(({ origin, owner }) => origin === "assigned" && isLogger(view, owner) && mayBeIt(owner));
  const formats = options?.get("format")?.flatMap((format) => traitsOfFormat(view, format)) ?? ["json"];
  const transports = [...(options?.get("transports") ?? []), ...added.flatMap((call) => call.arguments)]
    .flatMap((node) => traceElements(view, node))
    .flatMap((node) => traitsOfTransport(view, node));
  return { own: new Set(!options || isChanged ? [UNSEEN] : formats), transports: new Set(transports) };
}

function findCallsOnLoggers(view: ProgramView): TS.CallExpression[] {
  const { ts, index } = view;
  return ["add", "configure", "pipe"]
    .flatMap((name) => index().references.ofMember(name))
    .filter((node) => isAccess(ts, node) && ts.isCallExpression(node.parent) && isLogger(view, node.expression))
    .map((node) => node.parent as TS.CallExpression);
}

function traitsOfFormat(view: ProgramView, written: TS.Node): string[] {
  const { ts } = view;
  return traceElements(view, written).flatMap((node): string[] => {
    if (!ts.isCallExpression(node)) return [UNSEEN];
    const name = packageCallee(view, node, "logform");
    const [first] = node.arguments;
    if (name === "combine") return node.arguments.flatMap((part) => traitsOfFormat(view, part));
    if (name === "printf") return first ? traitsOfFunctions(view, traceSources(view, first)) : [UNSEEN];
    if (name === "errors") return readOptions(view, first)?.has("stack") === false ? [] : [name];
    if (name === "json") return readOptions(view, first)?.has("replacer") === false ? [name] : [name, "replacer"];
    if (name !== undefined && name !== "FormatWrap") return [name];
    const maker = followConstant(view, node.expression);
    const [transform] = ts.isCallExpression(maker) && packageCallee(view, maker, "logform") ? maker.arguments : [];
    return transform ? traitsOfFunctions(view, traceSources(view, transform)) : [UNSEEN];
  });
}

function traitsOfTransport(view: ProgramView, node: TS.Node): string[] {
  const { ts, types } = view;
  if (!ts.isNewExpression(node)) return [UNSEEN];
  const options = readOptions(view, node.arguments?.[0]);
  if (!options) return [UNSEEN];
  const formats = options.get("format")?.flatMap((format) => traitsOfFormat(view, format)) ?? [];
  if (/^(Console|File|Stream)(TransportInstance)?$/.test(packageCallee(view, node, "winston") ?? "")) return formats;
  const [owner] = types.declarationsAt(unwrap(ts, node.expression));
  const members = owner && ts.isClassLike(owner) ? owner.members : [];
  const isBuiltHere = members.some(ts.isConstructorDeclaration) && /\bformat\b/.test(owner?.getText() ?? "");
  const methods = members.filter((it) => declaredName(ts, it) === "log").flatMap((it) => suppliedBy(ts, it) ?? []);
  const own = traitsOfFunctions(view, options.get("log")?.flatMap((it) => traceSources(view, it)) ?? methods);
  return isBuiltHere ? [UNSEEN] : [...formats, ...own, ...(formats.length === 0 ? own.map((it) => `raw${it}`) : [])];
}

function traitsOfFunctions(view: ProgramView, functions: readonly TS.Node[]): string[] {
  return functions.length === 0 ? [UNSEEN] : functions.flatMap((node) => readFields(view, node) ?? UNSEEN);
}
