// A package's build cannot see the packages that import it, so its guards are judged again beside their code.
import type TS from "typescript";
import type { Analyser, FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import { memoize } from "../common/memo";
import { Counterparts, type NodePlace } from "../compiler/siblings/counterparts";
import { describeCause, type Verdict } from "../effects/verdict";
import type { Settings } from "../options/options";
import type { Finding, Place } from "./report";

/** Code that a build skips, in a form that outlives its program. */
export interface SkippedCode {
  readonly fileName: string;
  readonly settings: Settings;
  /** Of the log call that it is skipped with. */
  readonly place: Place;
  readonly code:
    | { readonly arguments: readonly NodePlace[] }
    | { readonly statement: NodePlace; readonly passedOver: readonly NodePlace[] };
}

export function listSkippedCode(
  { file, context: { settings }, decisions, guesses, regions }: FileDecisions,
  placeOf: (node: TS.Node) => Place,
): SkippedCode[] {
  const detach = ({ kind, pos, end }: TS.Node): NodePlace => ({ kind, pos, end });
  const describe = ({ call }: Decision, code: SkippedCode["code"]): SkippedCode => ({
    fileName: file.fileName,
    settings,
    place: placeOf(call.node),
    code,
  });
  const isProved = ({ directives }: Decision): boolean => !directives.some(({ kind }) => kind === "force");
  const calls = [...decisions, ...guesses].filter((it) => it.rewrite ?? regions.some(({ guards }) => guards.has(it)));
  return [
    ...calls.filter(isProved).map((decision) => {
      const { steps, arguments: own } = decision.call;
      return describe(decision, { arguments: [...steps.flatMap((step) => step.arguments), ...own].map(detach) });
    }),
    ...regions.flatMap(({ guards, proofs }) =>
      [...guards.keys()]
        .slice(0, 1)
        .flatMap((first) =>
          proofs.map(({ statement, passedOver }) =>
            describe(first, { statement: detach(statement), passedOver: [...passedOver].map(detach) }),
          ),
        ),
    ),
  ];
}

/** `analyser` is that of a program which holds both the skipped code and the code that imports it. */
export function findOverrides(analyser: Analyser, skipped: readonly SkippedCode[], importer: string): Finding[] {
  const counterparts = memoize((settings: Settings) => new Counterparts(analyser.contextFor(settings).view.compiler));
  const judge = ({ fileName, settings, code }: SkippedCode): Verdict | undefined => {
    const { effects } = analyser.contextFor(settings);
    const find = (places: readonly NodePlace[]): TS.Node[] =>
      places.flatMap((place) => counterparts(settings).at(fileName, place) ?? []);
    if ("arguments" in code) return effects.judge(find(code.arguments) as TS.Expression[]);
    const [statement] = find([code.statement]) as TS.Statement[];
    return statement && effects.judgeStatement(statement, new Set(find(code.passedOver)), "skipped");
  };
  return skipped.flatMap((it): Finding[] => {
    const severity = it.settings.rules["side-effect"] ?? "warning";
    if (severity === "off") return [];
    const verdict = judge(it);
    if (verdict?.kind !== "effect" || verdict.cause.isGuess) return [];
    const where = analyser.contextFor(it.settings).describePlace(verdict.cause.node);
    const message =
      `this call's guard skips an effect that ${importer} brings in: ${describeCause(verdict.cause)} (${where}). ` +
      'This package\'s own build cannot see that. Add // lazy-log-ignore here, or list the member under "impure".';
    return [{ ...it.place, rule: "side-effect", severity, message }];
  });
}
