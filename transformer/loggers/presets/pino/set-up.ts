// The options with which a program changes what pino makes of a call's arguments.
import type TS from "typescript";
import { remember } from "../../../common/memo";
import { textOf } from "../../../compiler/constants";
import { unwrap } from "../../../compiler/nodes";
import type { ProgramView } from "../../../compiler/program-view";
import {
  type Creation,
  findMakings,
  type Options,
  packageCallee,
  readOptions,
  serialisesKey,
} from "../../lines/making";

export interface SetUp {
  /** Whether the program's own code gets the value under this key of the first argument. */
  handlesKey(key: string | undefined): boolean;
  keepsErrorUnder(key: string | undefined): boolean;
}

export const DEFAULTS: SetUp = { handlesKey: () => false, keepsErrorUnder: (key) => key === "err" };

const inProgram = new WeakMap<ProgramView, SetUp | undefined>();

/** Undefined where a `logMethod` hook may rearrange the arguments, or the options cannot be read. */
export function findSetUps(view: ProgramView, receiver: TS.Expression): SetUp[] | undefined {
  const makings = findMakings(view, receiver, (node) => makesLogger(view, node));
  const setUps =
    makings.length > 0
      ? makings.map(({ root, children }) =>
          readSetUp(view, [optionsOf(view, root), ...children.map((child) => readOptions(view, child.arguments[1]))]),
        )
      : [remember(inProgram, view, () => readProgram(view))];
  return setUps.every((setUp) => setUp !== undefined) ? setUps : undefined;
}

/** A framework or a container hands this logger over, so any pino option in the program may be one of its own. */
function readProgram(view: ProgramView): SetUp | undefined {
  const { ts, types, index } = view;
  const { members, calls, foreignNames } = index();
  const imported = foreignNames.filter(ts.isIdentifier).filter((name) => /["']pino["']/.test(importTextOf(view, name)));
  const roots = [...new Set(imported.map((name) => name.text))]
    .flatMap((name) => calls.get(name) ?? [])
    .filter((call) => makesLogger(view, call));
  const valuesOf = (name: string): TS.Node[] => (members.get(name) ?? []).flatMap(({ value }) => value ?? []);
  const having = (name: string, member: string): TS.Node[] =>
    valuesOf(name).filter((value) => types.at(value).members.has(member));
  const anywhere = new Map([
    ["serializers", valuesOf("serializers")],
    ["errorKey", valuesOf("errorKey")],
    ["formatters", having("formatters", "log")],
  ]);
  return members.has("logMethod")
    ? undefined
    : readSetUp(view, [anywhere, ...roots.map((root) => optionsOf(view, root))]);
}

function importTextOf({ ts }: ProgramView, name: TS.Node): string {
  let node = name;
  while (!ts.isSourceFile(node.parent)) node = node.parent;
  return node.getText();
}

function makesLogger(view: ProgramView, node: Creation): boolean {
  return packageCallee(view, node, "pino") === "pino";
}

/** The first argument may be a stream instead. */
function optionsOf(view: ProgramView, { arguments: args }: Creation): Options | undefined {
  const [first] = args ?? [];
  const { ts } = view;
  const node = first && unwrap(ts, first);
  const isStream =
    node &&
    (view.types.at(node).members.has("write") ||
      (ts.isCallExpression(node) && packageCallee(view, node, "pino") !== undefined));
  return readOptions(view, isStream ? undefined : first);
}

function readSetUp(view: ProgramView, layers: readonly (Options | undefined)[]): SetUp | undefined {
  if (layers.includes(undefined)) return undefined;
  const valuesOf = (name: string): TS.Node[] => layers.flatMap((options) => options?.get(name) ?? []);
  const mayHold = (name: string, inner: string): boolean =>
    valuesOf(name).some((value) => readOptions(view, value)?.has(inner) ?? true);
  if (mayHold("hooks", "logMethod")) return undefined;
  const errorKeys = valuesOf("errorKey").map((value) => textOf(view, value as TS.Expression));
  const isReshaped = mayHold("formatters", "log") || valuesOf("mixinMergeStrategy").length > 0;
  const handlesKey = (key: string | undefined): boolean =>
    isReshaped || serialisesKey(view, valuesOf("serializers"), key);
  return {
    handlesKey,
    keepsErrorUnder: (key) => key === "err" || errorKeys.includes(key) || errorKeys.includes(undefined),
  };
}
