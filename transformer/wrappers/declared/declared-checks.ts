import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { lookUp } from "../../common/records";
import { EVERY_NAME, type Implementation } from "../../compiler/flow/implementation";
import { type Callable, hasModifier, isAmbient } from "../../compiler/nodes";
import type { Type } from "../../compiler/type";
import { traceSources } from "../../loggers/lines/making";
import { requestFor } from "../../recognise/guard-request";
import type { Guard, LogCall } from "../../recognise/log-call";
import type { OwnCheck } from "../../recognise/own-checks";
import { levelArgument } from "../ask/arguments";
import type { Constant, WrapperContext } from "../context";
import type { Reach } from "../reach";
import { Agreement } from "./agreement";
import { readsUnready } from "./readiness";
import type { Shape, Shapes } from "./shapes";
import { Tampering } from "./tampering";

/** What the code in sight says of a declared check. "missing": it holds, but some object has none. */
type Standing = "holds" | "missing" | "fails";

interface Judgement {
  readonly standing: Standing;
  /** It stands only if the checks of these calls hold too. */
  readonly reliedOn: readonly LogCall[];
}

interface Question {
  readonly member: string;
  readonly level: Constant | undefined;
  readonly declared: OwnCheck;
  /** What the program assigns, under the method's name and the check's, to something that the receiver may be. */
  readonly assigned: readonly Implementation[];
}

const HOLDS: Judgement = { standing: "holds", reliedOn: [] };
const MISSING: Judgement = { standing: "missing", reliedOn: [] };
const FAILS: Judgement = { standing: "fails", reliedOn: [] };

/** Holds the check that a logger's type declares against the program's implementations of that logger. */
export class DeclaredChecks {
  readonly #judgements = new Map<Type | TS.Node, Map<string, Judgement>>();
  readonly #ids = new Map<Implementation, number>();
  readonly #tampering: Tampering;

  constructor(
    private readonly context: WrapperContext,
    private readonly shapes: Shapes,
    private readonly reach: Reach,
  ) {
    this.#tampering = new Tampering(context.view);
  }

  /** The guard that a preset, an entry or the type gives. Undefined also where code in sight speaks against it. */
  guardFor(call: LogCall, failsOpen: boolean): Guard | undefined {
    const standing = this.#standingOf(call);
    return standing === "fails" ? undefined : this.#declaredGuard(call, failsOpen || standing === "missing");
  }

  isOverruled(call: LogCall): boolean {
    return this.#standingOf(call) === "fails";
  }

  #declaredGuard(call: LogCall, failsOpen: boolean): Guard | undefined {
    return call.logger.guardFor(call.method, requestFor(this.context.view, call, failsOpen));
  }

  /** Wrappers of one interface may rest on one another in a circle. They then stand or fall together. */
  #standingOf(call: LogCall): Standing {
    const own = this.#judgementFor(call);
    const inner = new Set(own.reliedOn.map(this.#judgementFor));
    for (const { standing, reliedOn } of inner) {
      if (standing !== "holds") return "fails";
      for (const next of reliedOn) inner.add(this.#judgementFor(next));
    }
    return own.standing;
  }

  readonly #judgementFor = memoize((call: LogCall): Judgement => {
    const { view, implementations } = this.context;
    const { logger, member, receiver } = call;
    const declared = logger.preset ? undefined : this.#declaredGuard(call, false)?.declared;
    if (!declared || lookUp(logger.entry?.methods, call.method)) return HOLDS;
    const isComputed = implementations.membersOf(receiver, EVERY_NAME).length > 0;
    if (isComputed || this.#tampering.affects(logger.type, member, declared.name)) return FAILS;

    const members = [member, declared.name].flatMap((name) => implementations.membersOf(receiver, name));
    const assigned = members.filter(({ origin }) => origin !== "declared");
    const question = { member, level: levelArgument(view, call), declared, assigned };
    const key = JSON.stringify([
      member,
      question.level,
      declared.check,
      assigned.map((it) => remember(this.#ids, it, () => this.#ids.size)),
    ]);
    const judgements: Judgement[] = [];
    for (const shape of this.#shapesAt(receiver, members)) {
      const known = remember(this.#judgements, shape.type ?? shape.owner, () => new Map<string, Judgement>());
      const judgement = remember(known, key, () => this.#judge(shape, question));
      if (judgement === FAILS) return FAILS;
      judgements.push(judgement);
    }
    return {
      standing: judgements.includes(MISSING) ? "missing" : "holds",
      reliedOn: judgements.flatMap(({ reliedOn }) => reliedOn),
    };
  });

  /** The owners of these members, what is seen to get to the receiver, and its own type. */
  #shapesAt(receiver: TS.Expression, members: readonly Implementation[]): Shape[] {
    const { view } = this.context;
    const ofType = (owner: TS.Node): Shape[] =>
      view.types
        .at(owner)
        .parts.flatMap((type) => (type.isVague || type.isPrimitive ? [] : [this.shapes.of(type, owner)]));
    const owners = members.filter(({ origin }) => origin === "declared").flatMap((it) => this.shapes.around(it));
    return [...owners, ...[receiver, ...traceSources(view, receiver)].flatMap(ofType)];
  }

  #judge(shape: Shape, { member, level, declared, assigned }: Question): Judgement {
    const { shapes } = this;
    const [methods = [], checks = []] = [member, declared.name].map((name) => [
      ...shapes.membersOf(shape, name).filter(({ origin }) => origin === "declared"),
      ...assigned.filter((it) => it.name === name),
    ]);
    if (this.#isFilledUnseen(shape, member, methods.length > 0, checks.length > 0)) return FAILS;
    const hasCheck = shapes.has(shape, declared.name);
    if (!hasCheck && checks.length === 0) return shapes.has(shape, member) ? MISSING : HOLDS;
    const code = shapes.functionsOf(shape, methods);
    const answers = shapes.functionsOf(shape, declared.args ? checks : checks.filter(({ role }) => role === "getter"));
    if (answers?.length === checks.length && answers.length > 0 && answers.every(isBlank)) return MISSING;
    if (!code || !answers?.every((check) => this.#isHarmless(check, code.length > 0))) return FAILS;

    const reliedOn: LogCall[] = [];
    const isInSight = answers.length > 0 && checks.some(({ origin }) => origin === "declared");
    for (const method of code) {
      for (const check of isInSight ? answers : [undefined, ...answers]) {
        const agreement = new Agreement(this.context, shapes, { shape, method, level, declared, check });
        if (!agreement.holds()) return FAILS;
        reliedOn.push(...agreement.reliedOn);
      }
    }
    return hasCheck ? { standing: "holds", reliedOn } : MISSING;
  }

  /** A mock, or an object of the program's own whose method gets there by a way that was not followed. */
  #isFilledUnseen({ owner, type }: Shape, member: string, hasMethod: boolean, hasCheck: boolean): boolean {
    const { ts } = this.context.view;
    const method = type?.members.get(member);
    if (["mock", "callCount"].some((name) => method?.type().members.has(name))) return true;
    const declarations = method?.declarations() ?? [];
    if (hasMethod || declarations.some((it) => hasModifier(it, ts.SyntaxKind.AbstractKeyword))) return false;
    const isField = declarations.some((it) => ts.isPropertyDeclaration(it) && !isAmbient(ts, it));
    const isMadeHere = ts.isObjectLiteralExpression(owner) || ts.isClassLike(owner);
    return isField || (hasCheck && isMadeHere);
  }

  /** A guard asks once more than the program does. With no method to hold the answer against, it must not vary. */
  #isHarmless(check: Callable, isCompared: boolean): boolean {
    const { view, effects } = this.context;
    const verdict = check.body && effects.judgeParts([{ how: "run", node: check.body }], check);
    if (verdict?.kind !== "pure" || verdict.validator || (verdict.varies && !isCompared)) return false;
    return this.reach.from([check])?.some((node) => readsUnready(view, node)) === false;
  }
}

/** As a mock's check, which answers nothing. */
function isBlank({ body }: Callable): boolean {
  return /^\{\s*\}$/.test(body?.getText() ?? "");
}
