import type TS from "typescript";
import { accessedName, calleeOf, declaredName, isAccess } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { withLogger } from "../../loggers/guard-text";
import { nameOf } from "../../loggers/runtime";
import { isBelow } from "../../options/options";
import { marksSharedObject } from "../../recognise/guard-request";
import type { LogCall } from "../../recognise/log-call";
import { hasListener } from "../ask/runtime";
import { type WrapperContext } from "../context";
import { and, because, compound, declaring, type Formula, not, or, term } from "./formula";
import type { KnownValues } from "./known-values";
import { type Known, operand, spellLiteral } from "./spelling";

import type { Forwarded, Handover } from "./handover";

/** Works out when a wrapper's call to a known logger, or to an emitter, would do anything. */
export class InnerLoggers {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly values: KnownValues,
    private readonly handover: Handover,
  ) {
    this.#ts = context.view.ts;
  }

  /** A logger that has a guard of its own. */
  askLogger(call: LogCall, callee?: Known): Formula | undefined {
    const { view } = this.context;
    const { inlining, self } = this.values;
    const facade = call.receiver.kind === this.#ts.SyntaxKind.SuperKeyword ? call.logger.preset?.facade : undefined;
    if (facade && callee && !inlining && !this.context.implementations.of(calleeOf(this.#ts, call.node)).functions[0])
      return term(withLogger(facade.inherited(call.method), self.text).replace("$method", () => callee.text));
    const receiver = call.logger.entry?.ignore ? undefined : this.values.lasting(call.receiver);
    const isOn = receiver && (inlining ? inlining.actsOfLogger(call, receiver) : this.#guardOf(call, receiver));
    return isOn && marksSharedObject(view, call) ? or(this.handover.isShared(call.payload, call.node), isOn) : isOn;
  }

  #guardOf(call: LogCall, receiver: Known): Formula | undefined {
    const guard = this.context.declaredGuard(call, true, () => this.handover.caveatsOf(call.payload));
    if (!guard || (call.steps.length > 0 && !guard.coversSteps)) return undefined;
    const text = withLogger(guard.emitted, operand(receiver));
    return guard.origin === "preset" && !guard.declarations
      ? term(text)
      : compound(text, declaring(guard.declarations));
  }

  /** `this.emit("debug", text)` does nothing where nobody listens. */
  askEmitter({ callee, self, args: [event], isApplied }: Forwarded): Formula | undefined {
    const { implementations } = this.context;
    const isEmit =
      isAccess(this.#ts, callee) && accessedName(this.#ts, callee) === "emit" && self === callee.expression;
    if (!isEmit || !self || !event || isApplied || this.values.inlining || implementations.of(callee).functions[0])
      return undefined;
    const [emitter, name] = [self, event].map((it) => this.values.lasting(it));
    return emitter && name && term(`${nameOf(hasListener)}(${emitter.text}, ${name.text})`);
  }

  /** `inner[level](…)`, `inner.log(level, …)` or `inner.log({ level, … })`, with a level that the check has too. */
  askByLevel({ node, callee, self, args, isApplied }: Forwarded): Formula | undefined {
    const ts = this.#ts;
    if (!isAccess(ts, callee) || self !== callee.expression || isApplied) return undefined;
    const member = accessedName(ts, callee);
    const logger = this.context.recogniser.loggerOf(callee.expression, member ?? "info");
    const byLevel = logger?.preset?.byLevel;
    const takesLevel = byLevel !== undefined && byLevel.method === member && !byLevel.names;
    const [first] = args;
    const level =
      member === undefined
        ? (callee as TS.ElementAccessExpression).argumentExpression
        : takesLevel && first
          ? this.#levelIn(first, args)
          : undefined;
    const known = level && this.values.of(level);
    if (!logger || !level || !known) return undefined;

    const payload = member === undefined || level !== first ? args : args.slice(1);
    const literals = this.context.view.types.at(level).parts.map((part) => part.literal);
    const methods = Object.entries(logger.methods).filter(
      ([name, rank]) => isBelow(rank, "warn") && (literals.includes(name) || literals.includes(undefined)),
    );
    const answers = methods.flatMap(([method, rank]) => {
      const call = {
        node,
        logger,
        method,
        member: member ?? method,
        level: rank,
        receiver: callee.expression,
        steps: [],
        arguments: args,
        payload,
      };
      const acts = this.askLogger(call);
      return acts ? [{ acts, isChosen: this.values.equals(level, known, spellLiteral(method), method) }] : [];
    });
    if (answers.length === 0) return undefined;
    return answers.reduceRight((rest, { acts, isChosen }) => and(or(not(isChosen), acts), rest), because(node));
  }

  #levelIn(first: TS.Expression, args: readonly TS.Expression[]): TS.Expression | undefined {
    const ts = this.#ts;
    if (!ts.isObjectLiteralExpression(first)) return ts.isSpreadElement(first) ? undefined : first;
    // A later spread could bring another level.
    const last = first.properties.findLast((property) => (declaredName(ts, property) ?? "level") === "level");
    if (!last || args.length > 1 || declaredName(ts, last) === undefined) return undefined;
    return ts.isPropertyAssignment(last)
      ? last.initializer
      : ts.isShorthandPropertyAssignment(last)
        ? last.name
        : undefined;
  }
}
