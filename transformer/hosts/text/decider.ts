import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { InputError } from "../../common/input-error";
import type { Compiler } from "../../compiler/compiler";
import { loadClassicToolchain } from "../../compiler/load-toolchain";
import type { Project } from "../../compiler/project";
import { STAND_DOWN } from "../stand-down";
import type { Decisions, Request } from "./decisions";

/** Runs the compiler and the analysis. A start that is served from the cache never loads this. */
export class Decider {
  readonly #open = new Map<string, { project: Project; compiler: Compiler | undefined }>();

  /** A runtime stays `apart`, so that the program does not share its process with a compiler. */
  constructor(private readonly isApart: boolean) {}

  decide(request: Request): Decisions {
    const startedAt = Date.now();
    // TypeScript 7 loads only asynchronously, and its process would keep the host alive.
    const toolchain = this.isApart ? undefined : loadClassicToolchain(request.configFile);
    if (!toolchain) return decideApart(request);
    const { decideProject }: typeof import("./decide") = require("./decide");
    const known = this.#open.get(request.configFile);
    const fresh = toolchain.open(request.configFile);
    // If no file of the program has changed, something around it has, and its imports must be resolved anew.
    const isReusable =
      known &&
      String(known.project.references) === String(fresh.references) &&
      (request.unsaved || known.project.load() !== known.compiler);
    const project = isReusable ? known.project : fresh;
    const decisions = decideProject(project, request, startedAt);
    this.#open.set(request.configFile, { project, compiler: request.unsaved ? undefined : project.load() });
    return decisions;
  }
}

function decideApart(request: Request): Decisions {
  // The options may load this package's own hooks, a debugger or a coverage tool.
  const env = {
    ...process.env,
    NODE_OPTIONS: essentialOptions(process.env.NODE_OPTIONS),
    NODE_V8_COVERAGE: "",
    [STAND_DOWN]: "1",
  };
  const run = (command: string): SpawnSyncReturns<string> =>
    spawnSync(command, [require.resolve("./decide-apart")], {
      input: JSON.stringify(request),
      encoding: "utf8",
      maxBuffer: Infinity,
      env,
    });
  // TypeScript 7's client needs Node, so under Bun that is tried first.
  const onNode = process.versions.bun ? run("node") : undefined;
  const { stdout, stderr, error, signal } = onNode && !onNode.error ? onNode : run(process.execPath);
  if (error || !stdout.endsWith("}"))
    throw new InputError(
      `the analysis did not finish: ${error?.message ?? signal ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? stderr}`,
    );
  const { decisions, failure } = JSON.parse(stdout) as { decisions?: Decisions; failure?: string };
  if (!decisions) throw new InputError(failure);
  return decisions;
}

/** The memory limit, and Yarn's Plug'n'Play, without which nothing resolves. */
function essentialOptions(options = ""): string {
  return (
    options.match(/--max[-_]old[-_]space[-_]size=\d+|--(require|experimental-loader) \S*\.pnp\S*/g)?.join(" ") ?? ""
  );
}
