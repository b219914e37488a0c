import { type Declaration, nameOf } from "../../loggers/runtime";
import type { KnownTest } from "./known-loggers";
import { isCallableOn, isOn } from "./runtime";

/** The pieces of a question to whatever function is there at run time, as code. */
export interface Question {
  readonly logger: string;
  readonly method: string;
  readonly caveats: string;
  /** Which arguments `passed` has, as bits of `GIVEN`. */
  readonly given: string;
  readonly passed: readonly string[];
  /** Set where the object may be one of the known loggers. */
  readonly known?: { readonly test: KnownTest; readonly risks: string };
  /** The function may be an instance of `debug`, or of a port. */
  readonly mayHaveFlag?: boolean;
}

export interface RunTimeTest {
  readonly text: string;
  readonly declarations: readonly Declaration[];
}

export function runTimeTest({ logger, method, caveats, given, passed, known, mayHaveFlag }: Question): RunTimeTest {
  const args = [logger, ...(known ? [caveats, known.risks] : [method, caveats]), given, ...passed];
  while (passed.length === 0 && args.at(-1) === "0") args.pop();
  const name = known?.test[0].name ?? nameOf(mayHaveFlag ? isCallableOn : isOn);
  return { text: `${name}(${args.join(", ")})`, declarations: known?.test ?? [] };
}
