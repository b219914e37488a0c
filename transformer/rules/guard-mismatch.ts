import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import type { Check } from "../analysis/existing-guards";
import { append } from "../common/memo";
import { lookUp } from "../common/records";
import { excerpt, findAncestor, isInside, spanOf, withWrapping } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { checkNameOf } from "../loggers/guard-text";
import type { Repair } from "../loggers/lines/line";
import type { LogCall } from "../recognise/log-call";
import type { Problem, Rule } from "./rule";

interface Use {
  readonly check: Check;
  readonly decision: Decision;
}

export const guardMismatch: Rule<"guard-mismatch"> = {
  name: "guard-mismatch",
  defaultSeverity: "warning",
  description: "A check does not ask for the level of the calls that it guards.",
  check(file) {
    const guarded = new Map<TS.Node, Use[]>();
    for (const decision of file.decisions)
      for (const check of decision.checks) append(guarded, check.holder, { check, decision });
    return [...guarded.values()].flatMap((uses): Problem[] => {
      const problem = findUncalled(uses) ?? findInverted(file.context.view.ts, uses) ?? findOtherLevel(file, uses);
      return problem ? [{ ...problem, calls: uses.map(({ decision }) => decision.call.node) }] : [];
    });
  },
};

type Found = Omit<Problem, "calls"> | undefined;

/** Beside a real check, the bare name only asks whether the method exists. */
function findUncalled(uses: readonly Use[]): Found {
  const { check, decision } =
    uses.find(
      ({ check, decision }) => check.says === "nothing" && decision.checks.every(({ says }) => says === "nothing"),
    ) ?? {};
  if (!check || !decision) return undefined;
  const { node } = check;
  const isBare = node.getText().endsWith(checkNameOf(check.method));
  return {
    at: decision.call.node,
    message: `\`${excerpt(node)}\` is a method that is not called here, so it is always true. Call it.`,
    repair: isBare
      ? { description: "Call the check", edits: [{ start: node.end, end: node.end, text: "()" }] }
      : undefined,
  };
}

function findInverted(ts: Syntax, uses: readonly Use[]): Found {
  const isNeverWritten = ({ check, decision: { call } }: Use): boolean => {
    // The program may have switched the level on in between.
    const between = call.node.getSourceFile().text.slice(check.node.end, call.node.getStart());
    return check.says === "off" && hasLevel(call, check) && !/level|enable/i.test(between);
  };
  const use = uses.find(isNeverWritten);
  if (!use) return undefined;
  const { check, decision } = use;
  const { parent: negation } = withWrapping(ts, check.node);
  const start = negation.getStart();
  const isOnlyUse =
    ts.isPrefixUnaryExpression(negation) && uses.every(isNeverWritten) && isInside(negation, check.holder);
  return {
    at: decision.call.node,
    message: `this call is reached only while \`${excerpt(check.node)}\` says that ${check.method} is off, so it never writes. Turn the check round.`,
    repair: isOnlyUse
      ? { description: "Remove the negation", edits: [{ start, end: start + 1, text: "" }] }
      : undefined,
  };
}

/** A block may mix levels on purpose, so this fires only when no call under a check has the check's level. */
function findOtherLevel({ decisions, context: { view } }: FileDecisions, all: readonly Use[]): Found {
  // A failure of the guarded work is reported at its own level.
  const isHandler = ({ check, decision }: Use): boolean =>
    (findAncestor(decision.call.node, view.ts.isCatchClause)?.pos ?? -1) > check.node.pos;
  const uses = all.filter((use) => use.check.says === "on" && !isHandler(use));
  const [first] = uses;
  const matches = ({ checks, call }: Decision): boolean => checks.some((it) => it.says === "on" && hasLevel(call, it));
  if (!first || uses.some(({ decision }) => matches(decision))) return undefined;
  const { check, decision } = first;
  const { holder } = check;
  // With a log call on the other branch too, the check chooses how much to say, not whether to.
  const isChoice = view.ts.isIfStatement(holder) || view.ts.isConditionalExpression(holder);
  const isElse = (other: Decision): boolean =>
    isInside(other.call.node, holder) && !uses.some((use) => use.decision === other);
  if (isChoice && decisions.some(isElse)) return undefined;
  const isUniform = uses.every((use) => use.decision.call.method === decision.call.method);
  return {
    at: decision.call.node,
    message:
      `\`${excerpt(check.node)}\` checks ${check.method}, but it guards a call at ${decision.call.method}. ` +
      "Check the level of the call, or log at the level that is checked.",
    repair:
      isUniform && isInside(check.node, holder) && holdsOnlyCalls(view.ts, uses, holder)
        ? askForLevel(check, decision.call)
        : undefined,
  };
}

/** Another level in the check would also change when anything else under it runs. */
function holdsOnlyCalls(ts: Syntax, uses: readonly Use[], holder: TS.Node): boolean {
  const isCall = (node: TS.Node): boolean =>
    uses.some(({ decision }) => decision.call.node === (ts.isExpressionStatement(node) ? node.expression : node));
  if (!ts.isIfStatement(holder)) return ts.isBinaryExpression(holder) && isCall(holder.right);
  const { thenStatement: body, elseStatement } = holder;
  return !elseStatement && (ts.isBlock(body) ? body.statements.every(isCall) : isCall(body));
}

function askForLevel({ node, method: asked }: Check, { method, logger }: LogCall): Repair | undefined {
  const written = node.getText();
  const hasCheck = logger.type.parts.every((part) => part.members.has(checkNameOf(method)));
  const text = written.includes(checkNameOf(asked))
    ? written.replace(checkNameOf(asked), () => checkNameOf(hasCheck ? method : asked))
    : written.replace(/(?<=["'`])\w+(?=["'`])/, (name) => (name === asked ? method : name));
  return text === written || /[!=]=/.test(written)
    ? undefined
    : { description: `Check ${method} instead`, edits: [{ ...spanOf(node), text }] };
}

function hasLevel({ logger, level }: LogCall, { method }: Check): boolean {
  return lookUp(logger.methods, method) === level;
}
