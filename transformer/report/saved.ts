import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { ACTIONS } from "../analysis/action";
import { InputError, messageOf } from "../common/input-error";
import { isRecord } from "../common/records";
import { readTextFile } from "../common/text-file";
import { displayPath } from "../common/wording";
import { comparePlaces, type Finding, type Place, type Report } from "../inspect/report";
import { LEVELS, SEVERITIES } from "../options/options";

const position = v.pipe(v.number(), v.integer(), v.minValue(1));
const place = { file: v.string(), line: position, column: position };
// Fields may be added within a version, so those that are not known are kept.
const reportSchema = v.looseObject({
  directory: v.optional(v.string()),
  calls: v.array(
    v.looseObject({ ...place, logger: v.string(), level: v.picklist(LEVELS), action: v.picklist(ACTIONS) }),
  ),
  findings: v.array(
    v.looseObject({
      ...place,
      endLine: v.optional(position),
      endColumn: v.optional(position),
      rule: v.custom<Finding["rule"]>((rule) => typeof rule === "string"),
      severity: v.picklist(SEVERITIES),
      message: v.string(),
    }),
  ),
});

/** The path in "… (src/ids.ts:9)". */
const PATH_IN_MESSAGE = /(?<= \()(?:[^()]|\([^()]*\))+?\.[cm]?[jt]sx?(?=:\d+\))/g;
const MONOREPO_FILES = ["pnpm-workspace.yaml", "lerna.json", "nx.json", "rush.json"];

/** Reads a report that `check --format json` wrote, with its paths made to start from the working directory. */
export function readReport(file: string): Report {
  let content: unknown;
  try {
    content = JSON.parse(readTextFile(file).text);
  } catch (error) {
    throw new InputError(`cannot read the report ${file}: ${messageOf(error)}`);
  }
  const version = isRecord(content) ? content.version : undefined;
  if (version === undefined) throw new InputError(`${file} is not a ts-lazy-log report: it has no "version".`);
  if (version !== 1)
    throw new InputError(`${file} is a report of version ${JSON.stringify(version)}, and only version 1 can be read.`);
  const result = v.safeParse(reportSchema, content, { abortEarly: true });
  if (!result.success)
    throw new InputError(
      `${file} is not a valid report, at ${v.getDotPath(result.issues[0])}: ${result.issues[0].message}.`,
    );

  const { calls, findings, directory } = result.output;
  const origin = findOrigin(file, directory, calls[0] ?? findings[0]);
  if (origin === undefined) return { version: 1, calls, findings };
  const move = (name: string): string => displayPath(path.resolve(origin, name));
  return {
    version: 1,
    calls: calls.map((call) => ({ ...call, file: move(call.file) })),
    findings: findings.map((it) => ({
      ...it,
      file: move(it.file),
      message: it.message.replace(PATH_IN_MESSAGE, move),
    })),
  };
}

/** One report in a fixed order. What several of them say, as of a shared project, is said once. */
export function combineReports(reports: readonly Report[]): Report {
  const root = findMonorepoRoot(process.cwd());
  const directory = root === undefined ? "" : displayPath(".", root);
  return {
    version: 1,
    ...(directory === "" ? {} : { directory }),
    calls: unite(reports.map((report) => report.calls)),
    findings: unite(reports.map((report) => report.findings)),
  };
}

/** Chained calls start at one place, so equal items within one list are all kept. */
function unite<Item extends Place>(lists: readonly (readonly Item[])[]): Item[] {
  const byContent = new Map<string, Item>();
  for (const list of lists) {
    const counts = new Map<string, number>();
    for (const item of list) {
      const content = JSON.stringify(item, Object.keys(item).sort());
      counts.set(content, (counts.get(content) ?? 0) + 1);
      byContent.set(content + counts.get(content), item);
    }
  }
  const sorted = [...byContent].sort(
    ([oneKey, one], [otherKey, other]) => comparePlaces(one, other) || (oneKey < otherKey ? -1 : 1),
  );
  return sorted.map(([, item]) => item);
}

/** Where the report's paths start: the package that it names, or the folder around it that has its files. */
function findOrigin(file: string, directory: string | undefined, sample: Place | undefined): string | undefined {
  if (directory !== undefined) return path.resolve(findMonorepoRoot(process.cwd()) ?? ".", directory);
  for (
    let folder = path.dirname(path.resolve(file));
    sample && folder !== process.cwd();
    folder = path.dirname(folder)
  ) {
    if (fs.existsSync(path.resolve(folder, sample.file))) return folder;
    if (folder === path.dirname(folder)) break;
  }
  return undefined;
}

function findMonorepoRoot(folder: string): string | undefined {
  const manifest = path.join(folder, "package.json");
  const hasWorkspaces = fs.existsSync(manifest) && /"workspaces"\s*:/.test(readTextFile(manifest).text);
  if (hasWorkspaces || MONOREPO_FILES.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  return folder === path.dirname(folder) ? undefined : findMonorepoRoot(path.dirname(folder));
}
