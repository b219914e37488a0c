import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import { append, remember } from "../common/memo";
import { type Cause, describeCause } from "../effects/verdict";
import { eachRefusal, type Problem, type Rule, silencersOf } from "./rule";

type RuleName = "side-effect" | "unknown-call";

interface Waiting {
  readonly file: FileDecisions;
  readonly call: TS.Node;
  readonly rule: RuleName;
  readonly cause: Cause;
}

/** A call that names the function is the better place for a finding, until there are this many of them. */
const MANY = { implicit: 3, named: 10 };

const waitingInProgram = new WeakMap<readonly FileDecisions[], Map<TS.Node, Waiting[]>>();

/** A finding for each refused call, or one at the cause where that holds back many. It comes with the first call's file. */
export function eachCause(rule: RuleName): Rule["check"] {
  const perCall = eachRefusal(rule);
  return (file, context) => {
    const problems = perCall(file, context);
    if (problems.length === 0 || context.seesOneFile) return problems;
    const waiting = new Map(waitingIn(file).map((it) => [it.call, it]));
    return problems.flatMap((problem): Problem[] => {
      const own = waiting.get(problem.at as TS.Node);
      const group = own ? sharersOf(own, context.allFiles()) : [];
      if (
        !own ||
        group.length < (group.some(({ cause }) => cause.isImplicit || cause.isGuess) ? MANY.implicit : MANY.named)
      )
        return [problem];
      return group[0]?.call === own.call
        ? [{ at: own.cause.node, calls: [], message: describe(own, group.length) }]
        : [];
    });
  };
}

function sharersOf({ file, cause, rule }: Waiting, files: readonly FileDecisions[]): Waiting[] {
  const byCause = remember(waitingInProgram, files, () => {
    const groups = new Map<TS.Node, Waiting[]>();
    for (const other of files) for (const it of waitingIn(other)) append(groups, it.cause.node, it);
    return groups;
  });
  const settingIn = ({ context }: FileDecisions): unknown => context.settings.rules[rule];
  return (byCause.get(cause.node) ?? []).filter((it) => it.rule === rule && settingIn(it.file) === settingIn(file));
}

function waitingIn(file: FileDecisions): Waiting[] {
  return file.decisions.flatMap(({ call, refusal }) =>
    refusal && "cause" in refusal && silencersOf(file, [call.node]).length === 0
      ? [{ file, call: call.node, rule: refusal.rule, cause: refusal.cause }]
      : [],
  );
}

function describe({ file, call, cause, rule }: Waiting, count: number): string {
  const advice =
    rule === "side-effect" || cause.isGuess
      ? "If they may skip that, mark the function that they reach /** @pure */."
      : 'If it has no effect, mark it /** @pure */ or list it under "pure".';
  return `${count} calls wait on this, the first at ${file.context.describePlace(call)}: ${describeCause(cause)}. ${advice}`;
}
