import { InputError } from "../common/input-error";

export interface BuildFlags {
  readonly projects: string[];
  /** Compiler options, for tsc and for the rewriting alike. */
  readonly options: string[];
  /** Flags that only `tsc -b` takes. */
  readonly buildOnly: string[];
  readonly isBuildMode: boolean;
  readonly isWatching: boolean;
}

/** Flags with which tsc does something else than compile a project. */
const UNSUPPORTED = new Set("init v version all showconfig listfilesonly clean dry ignoreconfig lsp api".split(" "));
const BUILD_ONLY = new Set(["f", "force", "verbose", "stopbuildonerrors"]);

export function parseBuildFlags(args: readonly string[]): BuildFlags {
  const flags = {
    projects: [] as string[],
    options: [] as string[],
    buildOnly: [] as string[],
    isBuildMode: false,
    isWatching: false,
  };
  const pending = [...args];
  let mayBeValue = false;
  for (let argument = pending.shift(); argument !== undefined; argument = pending.shift()) {
    // tsc reads a flag's name in any case, after one dash or two.
    const name = /^--?(.*)/.exec(argument)?.[1]?.toLowerCase();
    if (argument.startsWith("@") || UNSUPPORTED.has(name ?? ""))
      throw new InputError(`build does not support ${argument}.`);
    if (name === "p" || name === "project")
      flags.projects.push(pending.shift() ?? fail(`${argument} needs the path of a tsconfig or its folder.`));
    else if (name === "b" || name === "build") flags.isBuildMode = true;
    else if (name === "w" || name === "watch") flags.isWatching = true;
    else if (BUILD_ONLY.has(name ?? "")) flags.buildOnly.push(argument);
    else if (
      name !== undefined ||
      (mayBeValue && !/\.[cm]?[jt]sx?$/.test(argument)) ||
      /outfile/i.test(flags.options.at(-1) ?? "")
    )
      flags.options.push(argument);
    else if (flags.isBuildMode) flags.projects.push(argument);
    else
      fail(`build compiles a project, so it does not support the file argument ${argument}. Name a tsconfig with -p.`);
    mayBeValue = name !== undefined && flags.options.at(-1) === argument;
  }
  // The watcher knows by tsc's own words when a round is done.
  if (flags.isWatching && flags.options.some((it) => /^--?locale$/i.test(it)))
    fail("build does not support --locale with --watch.");
  return flags;
}

function fail(message: string): never {
  throw new InputError(message);
}
