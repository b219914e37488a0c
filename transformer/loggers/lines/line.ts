import type TS from "typescript";
import type { TextEdit } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Argument } from "./argument";

/** One call, as the logger's package receives it. */
export interface Line {
  readonly view: ProgramView;
  /** The logger's name, for messages. */
  readonly logger: string;
  readonly receiver: TS.Expression;
  readonly method: string;
  /** The version of the logger's package, where that is known. */
  readonly major: number | undefined;
  readonly args: readonly Argument[];
}

/** What one kind of logger makes of a call's arguments. Advice is a sentence without its full stop. */
export interface Lines {
  /** One for each mistake. There are none where the answer depends on a set-up that the program does not show. */
  losses(line: Line): readonly Loss[];
  /** How to log an Error with its stack. */
  errorAdvice(line: Line): string;
  /** How to log a value without joining it to the message. Undefined if the logger has no such way. */
  valueAdvice(line: Line): string | undefined;
}

export interface Loss {
  readonly kind: "stack" | "value" | "message";
  readonly at: TS.Node;
  readonly message: string;
  readonly repair?: Repair;
}

/** The one obvious change, in the file of the call. An editor offers it, and nothing applies it unasked. */
export interface Repair {
  readonly description: string;
  readonly edits: readonly TextEdit[];
}

/** What is lost under each of the set-ups, in the words for the first. */
export function lostUnderAll<SetUp>(
  setUps: readonly SetUp[] | undefined,
  lossesUnder: (setUp: SetUp) => readonly Loss[],
): Loss[] {
  const [first = [], ...others] = setUps?.map(lossesUnder) ?? [];
  return first.filter(({ at }) => others.every((losses) => losses.some((loss) => loss.at === at)));
}
