import { type Build, LastBuild } from "../hosts/native/last-build";
import { STAND_DOWN } from "../hosts/stand-down";
import { findConfigFile } from "../options/find-config";
import { announce } from "./announce";
import { parseBuildFlags } from "./build-flags";

/** The compiler's API and the analysis are loaded only if the last build cannot be repeated. */
const loadAnew = (): typeof import("./build-anew") => require("./build-anew");

export async function build(args: readonly string[]): Promise<number> {
  const flags = parseBuildFlags(args);
  process.env[STAND_DOWN] = "1";
  if (flags.isWatching) return loadAnew().watch(flags);
  const last = new LastBuild(findConfigFile(flags.projects[0]), args);
  const repeated = await last.repeat();
  const result = repeated ?? (await loadAnew().buildOnce(flags));
  if (!repeated) last.save(result);
  return finish(result);
}

function finish({ exitCode, projects }: Build): number {
  const reports = projects.map(({ report }) => report);
  announce(reports, projects);
  return exitCode || (reports.some(({ findings }) => findings.some(({ severity }) => severity === "error")) ? 1 : 0);
}
