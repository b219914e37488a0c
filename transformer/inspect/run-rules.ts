import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import { memoize } from "../common/memo";
import type { RuleSetting, Severity } from "../options/options";
import { type Problem, type Rule, type RuleContext, silencersOf } from "../rules/rule";
import { RULES } from "../rules/rules";
import type { RuleName } from "./names";

/**
 * A "build" prints no `info` findings, so it need not look for them. In an "editor" the linter's own config chooses
 * the rules, so those that are off by default are run too.
 */
export type Purpose = "build" | "editor";

export interface RuleProblem extends Problem {
  readonly rule: RuleName;
  readonly severity: Severity;
}

/** The problems in one file that the options want and that no comment silences. `wanted` is a linter's choice. */
export function runRules(
  file: FileDecisions,
  allFiles: RuleContext["allFiles"],
  purpose: Purpose | undefined,
  wanted?: ReadonlySet<string>,
): RuleProblem[] {
  const settingOf = (rule: Rule): RuleSetting => file.context.settings.rules[rule.name] ?? rule.defaultSeverity;
  const isOn = (rule: Rule): boolean =>
    settingOf(rule) !== "off" || (purpose === "editor" && rule.defaultSeverity === "off");
  const rules = RULES.filter(isOn);
  const shows = (name: string): boolean => rules.some((rule) => rule.name === name) && wanted?.has(name) !== false;
  const ignored = new Set<TS.Node>(
    file.decisions.filter(({ call }) => call.logger.entry?.ignore).map(({ call }) => call.node),
  );
  const problemsOf: (rule: Rule) => Problem[] = memoize((rule) => {
    const otherProblems = (): Problem[] => rules.filter((other) => other !== rule).flatMap(problemsOf);
    return rule
      .check(file, { allFiles, otherProblems, shows, seesOneFile: purpose === "editor" })
      .filter(({ calls }) => !calls.some((call) => ignored.has(call)));
  });

  return rules.flatMap((rule) => {
    const setting = settingOf(rule);
    if ((setting === "info" && purpose === "build") || !shows(rule.name)) return [];
    return problemsOf(rule)
      .filter(({ calls }) => silencersOf(file, calls).length === 0)
      .map((problem) => ({ ...problem, rule: rule.name, severity: setting === "off" ? "info" : setting }));
  });
}
