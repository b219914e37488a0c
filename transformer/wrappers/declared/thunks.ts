import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { lookUp } from "../../common/records";
import type { Implementation } from "../../compiler/flow/implementation";
import { accessedName, type Callable, isAccess, isAmbient, unwrap } from "../../compiler/nodes";
import { isPlatformFile } from "../../compiler/packages";
import { partsOfParameter } from "../../compiler/signatures";
import type { Syntax } from "../../compiler/syntax";
import type { Type } from "../../compiler/type";
import { traceSources } from "../../loggers/lines/making";
import { nameOf } from "../../loggers/runtime";
import type { LogCall } from "../../recognise/log-call";
import { acceptsThunk } from "../ask/runtime";
import type { ThunkTest } from "../attach/attachment";
import { INDEX_NAME, type WrapperContext } from "../context";
import { KnownValues } from "../derive/known-values";
import { operand } from "../derive/spelling";
import type { Reach } from "../reach";
import { type Handover, readMessageUses } from "./message-uses";
import { Timing } from "./timing";

const DEEPEST_HELPER = 8;

/** What may stand behind one callee. */
interface Takers {
  readonly takers: readonly Taker[];
  readonly bindings: readonly TS.CallExpression[];
  /** A function that is not among them is taken at its type's word. */
  readonly isBelieved: boolean;
  /** Something that takes no thunk may get there, such as the console. */
  readonly hasStrangers: boolean;
}

/** A function with the place of its message. */
export interface Taker {
  readonly target: Callable;
  readonly index: number;
}

interface Reading {
  readonly before: readonly TS.Node[];
  readonly handovers: readonly (Handover & Takers)[];
}

/** How a call may be given a thunk. */
export interface ThunkOffer extends Pick<Takers, "isBelieved" | "hasStrangers" | "bindings"> {
  /** The functions that must say at run time that they take one. */
  readonly marked: readonly Taker[];
}

/** Holds a message type that allows a function against the code that would get it. */
export class Thunks {
  readonly #takers = new Map<Callable, Map<number, Taker>>();
  readonly #timing: Timing;

  constructor(
    private readonly context: WrapperContext,
    reach: Reach,
  ) {
    this.#timing = new Timing(context.view, reach);
  }

  /** Undefined if code in sight would notice the thunk. */
  readonly offerFor = memoize((call: LogCall): ThunkOffer | undefined => {
    const { ts } = this.context.view;
    const [message] = call.payload;
    const callee = ts.isCallExpression(call.node) ? unwrap(ts, call.node.expression) : undefined;
    if (!message || !callee || (isAccess(ts, callee) && this.context.effects.mayRunGetter(callee))) return undefined;
    const first = this.#behind(callee, call.arguments.indexOf(message));
    if (!first) return undefined;
    const [all, marked, steps] = [new Set(first.takers), new Set(first.takers), [first]];
    const before: TS.Node[] = [];
    for (const taker of all) {
      const reading = this.#read(taker);
      if (!reading) return undefined;
      before.push(...reading.before);
      for (const handover of reading.handovers) {
        steps.push(handover);
        for (const next of handover.takers) all.add(next);
        if (!this.#isSettled(handover)) for (const next of handover.takers) marked.add(next);
      }
    }
    if (this.#timing.mayShow(message, before) || ![...marked].every((it) => this.testOf([it]))) return undefined;
    return {
      isBelieved: first.isBelieved,
      hasStrangers: steps.some(({ hasStrangers }) => hasStrangers),
      bindings: steps.flatMap(({ bindings }) => bindings),
      marked: [...marked],
    };
  });

  /** For the places of one function. Whatever it hands the message to is asked in turn, since that may be a spy. */
  testOf(places: readonly Taker[]): ThunkTest | undefined {
    const { ts } = this.context.view;
    const [{ target } = {}] = places;
    if (!target) return undefined;
    const values = new KnownValues(this.context, target, { mask: 0 });
    const ask = ({ call, index, isBelieved }: Handover & Takers): string | undefined => {
      const callee = unwrap(ts, call.expression);
      const method =
        ts.isPropertyAccessExpression(callee) && ts.isPrivateIdentifier(callee.name)
          ? undefined
          : values.lasting(callee);
      const self = isAccess(ts, callee) ? values.lasting(callee.expression) : { text: "undefined", isCompound: false };
      return method && self && `${nameOf(acceptsThunk)}(${operand(self)}, ${method.text}, ${index}, ${isBelieved})`;
    };
    const tests = places.map((place) => [
      `${INDEX_NAME} === ${place.index}`,
      ...(this.#read(place)?.handovers ?? []).filter((it) => !this.#isSettled(it)).map(ask),
    ]);
    if (tests.flat().includes(undefined)) return undefined;
    return { text: tests.map((test) => test.join(" && ")).join(" || "), references: values.references };
  }

  /** Whether nothing can replace the callee, nor anything that the message gets to from there. */
  #isSettled({ call, takers, isBelieved, hasStrangers }: Handover & Takers, depth = 0): boolean {
    const { ts } = this.context.view;
    const callee = unwrap(ts, call.expression);
    const isFixed = isAccess(ts, callee)
      ? accessedName(ts, callee)?.startsWith("#") === true || callee.expression.kind === ts.SyntaxKind.SuperKeyword
      : true;
    return (
      isFixed &&
      !isBelieved &&
      !hasStrangers &&
      depth < DEEPEST_HELPER &&
      takers.every((taker) => this.#read(taker)?.handovers.every((next) => this.#isSettled(next, depth + 1)))
    );
  }

  readonly #read = memoize(({ target, index }: Taker): Reading | undefined => {
    const { view } = this.context;
    const uses = readMessageUses(view, target, index);
    const handovers = uses?.handovers.map((handover) => {
      const behind = this.#behind(unwrap(view.ts, handover.call.expression), handover.index);
      return behind && { ...handover, ...behind };
    });
    return uses && handovers?.every((it) => it !== undefined) ? { before: uses.before, handovers } : undefined;
  });

  #behind(callee: TS.Expression, index: number): Takers | undefined {
    const { view, implementations } = this.context;
    const { ts, types } = view;
    const { functions, bindings, isOpen } = implementations.of(callee);
    if (bindings.some((binding) => binding.arguments.length > 1)) return undefined;
    const isDeclaredElsewhere = this.#isDeclaredElsewhere(callee);
    const hasStrangers =
      !allowsFunction(ts, types.at(callee), index) ||
      (isAccess(ts, callee)
        ? this.#mayGetStranger(callee, index, functions.length > 0)
        : isOpen && !isDeclaredElsewhere);
    const isBelieved = !hasStrangers && (functions.length === 0 || isDeclaredElsewhere);
    if (functions.length === 0 && !isBelieved) return undefined;
    const takers = functions.map((target) =>
      remember(
        remember(this.#takers, target, () => new Map<number, Taker>()),
        index,
        () => ({ target, index }),
      ),
    );
    return { takers, bindings, isBelieved, hasStrangers };
  }

  /** An object or a method with no code in sight, whose own type does not allow a function. A mock shows at run time. */
  #mayGetStranger(
    callee: TS.PropertyAccessExpression | TS.ElementAccessExpression,
    index: number,
    hasCode: boolean,
  ): boolean {
    const { view, implementations, knownLoggers } = this.context;
    const { ts, types } = view;
    const name = accessedName(ts, callee) ?? "";
    const isStranger = (method: Type | undefined): boolean =>
      method !== undefined && !method.members.has("mock") && !allowsFunction(ts, method, index);
    const isForeign = ({ value, node }: Implementation): boolean =>
      value
        ? !this.#isOwnCode(value) && isStranger(types.at(unwrap(ts, value as TS.Expression)))
        : !types.at(node).members.has("mock");
    const isForeignObject = (source: TS.Node): boolean =>
      types.at(source).parts.some((part) => {
        const member = part.members.get(name);
        return member?.declarations().every((it) => isAmbient(ts, it)) === true && isStranger(member.type());
      });
    // An interface that the program neither imports nor implements is likely filled by a logger that it has installed.
    const isUnfilled = !hasCode && !this.#isDeclaredElsewhere(callee);
    return (
      (isUnfilled &&
        knownLoggers
          .installed()
          .some((preset) => !preset.takesThunk && !preset.isUsedIn && lookUp(preset.methods, name))) ||
      implementations.membersOf(callee.expression, name).some(isForeign) ||
      traceSources(view, callee.expression).some(isForeignObject)
    );
  }

  /** By a package or with `declare`. The members of a mapped type are declared nowhere, so there its alias counts. */
  #isDeclaredElsewhere(callee: TS.Expression): boolean {
    const { view } = this.context;
    const { ts, types } = view;
    const holder = isAccess(ts, callee)
      ? [...types.declarationsAt(callee.expression), ...types.at(callee.expression).declarations]
      : [];
    return [...types.declarationsAt(callee), ...holder].some(
      (it) => isAmbient(ts, it) && !isPlatformFile(view, it.getSourceFile()),
    );
  }

  #isOwnCode(value: TS.Node): boolean {
    const { functions, isOpen } = this.context.implementations.of(value);
    return functions.length > 0 && !isOpen;
  }
}

function allowsFunction(ts: Syntax, callee: Type, index: number): boolean {
  return callee.parts
    .flatMap((part) => part.signatures)
    .some((signature) => partsOfParameter(ts, signature, index).some((part) => part.signatures.length > 0));
}
