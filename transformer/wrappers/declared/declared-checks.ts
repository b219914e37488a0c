import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { lookUp } from "../../common/records";
import type { Implementation } from "../../compiler/members/implementation";
import { type Callable, isAmbient, unwrap } from "../../compiler/nodes";
import type { Type } from "../../compiler/type";
import { requestFor } from "../../recognise/guard-request";
import type { Guard, LogCall } from "../../recognise/log-call";
import type { OwnCheck } from "../../recognise/own-checks";
import { levelArgument } from "../arguments";
import type { Constant, WrapperContext } from "../context";
import { Agreement } from "./agreement";
import type { Shape, Shapes } from "./shapes";

/** What the code in sight says of a declared check. "missing": it holds, but some object has none. */
type Standing = "holds" | "missing" | "fails";

interface Finding {
  readonly standing: Standing;
  /** It stands only if the checks of these calls hold too. */
  readonly reliedOn: readonly LogCall[];
}

interface Question {
  readonly member: string;
  readonly level: Constant | undefined;
  readonly declared: OwnCheck;
  /** All that the receiver may have under the method's name, and under the check's. */
  readonly methods: readonly Implementation[];
  readonly checks: readonly Implementation[];
}

const HOLDS: Finding = { standing: "holds", reliedOn: [] };
const MISSING: Finding = { standing: "missing", reliedOn: [] };
const FAILS: Finding = { standing: "fails", reliedOn: [] };

/** Holds the check that a logger's type declares against the program's implementations of that logger. */
export class DeclaredChecks {
  readonly #findings = new Map<Type, Map<string, Finding>>();
  readonly #ids = new Map<Implementation, number>();

  constructor(
    private readonly context: WrapperContext,
    private readonly shapes: Shapes,
  ) {}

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
    const own = this.#findingFor(call);
    const inner = new Set(own.reliedOn.map(this.#findingFor));
    for (const { standing, reliedOn } of inner) {
      if (standing !== "holds") return "fails";
      for (const next of reliedOn) inner.add(this.#findingFor(next));
    }
    return own.standing;
  }

  readonly #findingFor = memoize((call: LogCall): Finding => {
    const { view, implementations } = this.context;
    const { logger, member, receiver } = call;
    const declared = logger.preset ? undefined : this.#declaredGuard(call, false)?.declared;
    if (!declared || lookUp(logger.entry?.methods, call.method)) return HOLDS;
    const [methods = [], checks = []] = [member, declared.name].map((name) =>
      implementations.membersOf(receiver, name),
    );
    const level = levelArgument(view, call);
    const ids = [...methods, ...checks].map((it) => remember(this.#ids, it, () => this.#ids.size));
    const byQuestion = remember(this.#findings, logger.type, () => new Map<string, Finding>());
    return remember(byQuestion, JSON.stringify([member, level, declared.check, ids]), () =>
      this.#judge(logger.type, unwrap(view.ts, receiver), { member, level, declared, methods, checks }),
    );
  });

  #judge(type: Type, receiver: TS.Node, question: Question): Finding {
    const { ts } = this.context.view;
    const { member, methods, checks } = question;
    // The program fills such a field in, by a way that was not followed.
    const isField = (node: TS.Node): boolean => ts.isPropertyDeclaration(node) && !isAmbient(ts, node);
    if (methods.length === 0 && type.parts.some((part) => part.members.get(member)?.declarations().some(isField)))
      return FAILS;
    const all = [...methods, ...checks];
    const made = all.filter(({ origin }) => origin === "declared").flatMap((it) => this.shapes.around(it));
    const shapes = new Map(made.map((shape) => [shape.type ?? shape.owner, shape]));
    // What is assigned may be on an object that the program does not make.
    const isMadeHere = (part: Type): boolean =>
      shapes.has(part) ||
      part.members
        .get(member)
        ?.declarations()
        .some((node) => all.some((it) => it.node === node)) === true;
    if (all.some(({ origin }) => origin !== "declared"))
      for (const part of type.parts) if (!isMadeHere(part)) shapes.set(part, { owner: receiver, type: part });

    const findings: Finding[] = [];
    for (const shape of shapes.values()) {
      const finding = this.#judgeShape(shape, question);
      if (finding === FAILS) return FAILS;
      findings.push(finding);
    }
    return {
      standing: findings.some(({ standing }) => standing === "missing") ? "missing" : "holds",
      reliedOn: findings.flatMap(({ reliedOn }) => reliedOn),
    };
  }

  #judgeShape(shape: Shape, { member, level, declared, methods, checks }: Question): Finding {
    const { shapes } = this;
    const on = (name: string, known: readonly Implementation[]): Implementation[] => [
      ...new Set([
        ...shapes.membersOf(shape, name).filter((it) => it.origin === "declared"),
        ...known.filter((it) => it.origin !== "declared"),
      ]),
    ];
    const ownChecks = on(declared.name, checks);
    const hasCheck = shape.type ? shape.type.members.has(declared.name) : this.#ownerHas(shape, declared.name);
    const hasMethod = shape.type ? shape.type.members.has(member) : this.#ownerHas(shape, member);
    if (!hasCheck && ownChecks.length === 0) return this.#isWhole(shape) ? MISSING : FAILS;
    // A check on its own may be merged into any of the loggers.
    const code = shapes.functionsOf(shape, hasMethod ? on(member, methods) : methods);
    const answers = shapes.functionsOf(
      shape,
      declared.args ? ownChecks : ownChecks.filter(({ role }) => role === "getter"),
    );
    if (answers?.length === ownChecks.length && answers.length > 0 && answers.every(isBlank)) return MISSING;
    if (!code || !answers?.every((check) => this.#isHarmless(check, code.length > 0))) return FAILS;

    const reliedOn: LogCall[] = [];
    const isInSight = shapes.membersOf(shape, declared.name).some(({ origin }) => origin === "declared");
    for (const method of code) {
      for (const check of isInSight && answers.length > 0 ? answers : [undefined, ...answers]) {
        const agreement = new Agreement(this.context, shapes, { shape, method, level, declared, check });
        if (!agreement.holds()) return FAILS;
        reliedOn.push(...agreement.reliedOn);
      }
    }
    return { standing: hasCheck ? "holds" : "missing", reliedOn };
  }

  #ownerHas({ owner }: Shape, name: string): boolean {
    return (
      this.context.view
        .index()
        .members.get(name)
        ?.some((it) => it.owner === owner) === true
    );
  }

  /** Whether it is a logger as it stands, and not a part that may be merged into one that has a check. */
  #isWhole({ owner, type }: Shape): boolean {
    const { ts, index } = this.context.view;
    if (!ts.isObjectLiteralExpression(owner)) return type !== undefined;
    const { nodes } = index().onward.of(owner);
    const isMerged =
      [...nodes].some(({ parent }) => ts.isSpreadAssignment(parent)) ||
      index().merges.some(({ sources, target }) => [target, ...sources].some((it) => nodes.has(it)));
    return !isMerged && !owner.properties.some(ts.isSpreadAssignment);
  }

  /** A guard asks once more than the program does. With no method to hold the answer against, it must not vary. */
  #isHarmless(check: Callable, isCompared: boolean): boolean {
    const effects = isCompared ? this.context.effects : this.context.repeatableEffects;
    return check.body !== undefined && effects.judgeParts([{ how: "run", node: check.body }], check).kind === "pure";
  }
}

/** As a mock's check, which answers nothing. */
function isBlank({ body }: Callable): boolean {
  return /^\{\s*\}$/.test(body?.getText() ?? "");
}
