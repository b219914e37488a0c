import { and, choose, type Formula, NO, not, or, type Outcomes, textOf, YES } from "./formula";

/** When a statement would do something that can be noticed, and how it may end otherwise. */
export interface Flow {
  readonly acts: Formula;
  readonly goesOn: Formula;
  readonly breaks: Formula;
}

/** When evaluating an expression would be noticed, and what it may come to. */
export interface Evaluation extends Outcomes {
  readonly acts: Formula;
}

export const IDLE: Flow = { acts: NO, goesOn: YES, breaks: NO };

export function doing(acts: Formula): Flow {
  return { ...IDLE, acts };
}

export function followedBy(first: Flow, rest: Flow): Flow {
  return {
    acts: or(first.acts, and(first.goesOn, rest.acts)),
    goesOn: and(first.goesOn, rest.goesOn),
    breaks: or(first.breaks, and(first.goesOn, rest.breaks)),
  };
}

export function branch(condition: Evaluation, whenTrue: Flow, whenFalse: Flow): Flow {
  return {
    acts: or(condition.acts, choose(condition, whenTrue.acts, whenFalse.acts)),
    goesOn: choose(condition, whenTrue.goesOn, whenFalse.goesOn),
    breaks: choose(condition, whenTrue.breaks, whenFalse.breaks),
  };
}

export function either(condition: Evaluation, whenTrue: Evaluation, whenFalse: Evaluation): Evaluation {
  return {
    acts: or(condition.acts, choose(condition, whenTrue.acts, whenFalse.acts)),
    mayBeTrue: choose(condition, whenTrue.mayBeTrue, whenFalse.mayBeTrue),
    mayBeFalse: choose(condition, whenTrue.mayBeFalse, whenFalse.mayBeFalse),
  };
}

export function bothTrue(left: Evaluation, right: Evaluation): Evaluation {
  const mayBeTrue = and(left.mayBeTrue, right.mayBeTrue);
  const mayBeFalse = isExact(left) && isExact(right) ? not(mayBeTrue) : or(left.mayBeFalse, right.mayBeFalse);
  return { acts: or(left.acts, and(left.mayBeTrue, right.acts)), mayBeTrue, mayBeFalse };
}

export function eitherTrue(left: Evaluation, right: Evaluation): Evaluation {
  const mayBeTrue = or(left.mayBeTrue, right.mayBeTrue);
  const mayBeFalse = isExact(left) && isExact(right) ? not(mayBeTrue) : and(left.mayBeFalse, right.mayBeFalse);
  return { acts: or(left.acts, and(left.mayBeFalse, right.acts)), mayBeTrue, mayBeFalse };
}

function isExact({ mayBeTrue, mayBeFalse }: Outcomes): boolean {
  return textOf(not(mayBeTrue)) === textOf(mayBeFalse);
}
