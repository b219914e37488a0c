import { InputError } from "../common/input-error";
import { loadToolchain } from "../compiler/load-toolchain";
import type { Toolchain } from "../compiler/project";
import type { OpenProject } from "../hosts/native/build";
import { configureFromFile } from "../inspect/configure";
import type { Configuration } from "../options/configuration";
import { findConfigFile } from "../options/find-config";
import { validateGuards } from "../recognise/entries";

/** Opens the named projects and all that they reference, each once, and each after those it depends on. */
export async function withProjects<Result>(
  paths: readonly string[] | undefined,
  flags: readonly string[],
  work: (
    projects: readonly OpenProject[],
    toolchain: Toolchain,
    reopen: () => OpenProject[],
  ) => Result | Promise<Result>,
): Promise<Result> {
  const [first = findConfigFile(), ...others] = paths?.map((path) => findConfigFile(path)) ?? [];
  const toolchain = await loadToolchain(first);
  try {
    const open = (): OpenProject[] => openProjects(toolchain, [first, ...others], flags);
    return await work(open(), toolchain, open);
  } finally {
    toolchain.close();
  }
}

function openProjects(toolchain: Toolchain, roots: readonly string[], flags: readonly string[]): OpenProject[] {
  const seen = new Set<string>();
  const projects: OpenProject[] = [];
  const open = (configFile: string): void => {
    if (seen.has(configFile)) return;
    seen.add(configFile);
    const configuration = configure(configFile, toolchain);
    const project = toolchain.open(configFile, flags);
    for (const reference of project.references) open(findConfigFile(reference));
    projects.push({ project, configuration });
  };
  for (const configFile of roots) open(configFile);
  return projects;
}

export function configure(configFile: string, { parser }: Toolchain): Configuration {
  try {
    const configuration = configureFromFile(configFile);
    validateGuards(parser, configuration);
    return configuration;
  } catch (error) {
    if (error instanceof InputError && !error.message.includes(configFile))
      error.message = `${configFile}: ${error.message}`;
    throw error;
  }
}
