import path from "node:path";
import type { Rewrite } from "../../analysis/plan";
import { remember } from "../../common/memo";
import type { Finding } from "../../inspect/report";
import { compilerLine } from "../../report/compiler-line";
import type { SpecifierOf } from "../../rewrite/shared-runtime";
import type { Audience, Bundle } from "../../rewrite/text";
import type { SourceMap, TextOptions, Transformed } from "./public-types";
import { Session } from "./session";

/** `specifierOf` is for a bundler that can supply the functions that guards call. */
export function transformText(
  session: Session,
  code: string,
  id: string,
  audience: Audience = "build",
  specifierOf?: SpecifierOf,
): Transformed {
  const [text, fileName] = [withoutMark(code), path.resolve(id.replace(/\?.*/, ""))];
  const { plan, importAt, findings, dependencies } = session.plan(text, fileName);
  const bundle = specifierOf && importAt !== undefined ? { importAt, specifierOf } : undefined;
  return { code, ...(plan.length > 0 && applyPlan(text, fileName, plan, audience, bundle)), findings, dependencies };
}

export function applyPlan(
  text: string,
  fileName: string,
  plan: readonly Rewrite[],
  audience: Audience,
  bundle?: Bundle,
): { code: string; map: SourceMap } {
  const { rewriteText }: typeof import("../../rewrite/text") = require("../../rewrite/text");
  const edits = rewriteText(text, plan, audience, bundle);
  const { version, names, mappings } = edits.generateMap({ hires: true });
  return { code: edits.toString(), map: { version, sources: [fileName], sourcesContent: [text], names, mappings } };
}

export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

export function withoutMark(code: string): string {
  return code.replace(/^\uFEFF/, "");
}

export function linesOf(findings: readonly Finding[], severity: Finding["severity"]): string[] {
  return findings.filter((it) => it.severity === severity).map(compilerLine);
}

/** For hosts that are given options with each file, and never say when files change. */
export function sessionFor(options: TextOptions): Session {
  return remember(sessions, JSON.stringify(options), () => new Session(options, { looksAgain: true }));
}

const sessions = new Map<string, Session>();
