import type * as Sync from "typescript-7/sync";
import { memoize } from "../../common/memo";
import type { Redirection } from "../siblings/siblings";

export type Config = ReturnType<Sync.API["parseConfigFile"]>;

/** A second program in a snapshot of its own, in which imports lead to the source of siblings. */
export function createProgramWithSiblings(
  api: Sync.API,
  first: Sync.Snapshot,
  config: Config,
  { configAt, redirect }: Redirection<Config>,
): { snapshot: Sync.Snapshot; program: Sync.Program } {
  const resolvers: Sync.ModuleResolver[] = [];
  const keep = (resolver: Sync.ModuleResolver): Sync.ModuleResolver => (resolvers.push(resolver), resolver);
  const resolverFor = memoize(({ options }: Config) => keep(api.createModuleResolver(options)));
  const moduleResolver = api.createModuleResolver(config.options, {
    resolveModuleName(name, folder, mode, { snapshot }) {
      const resolver = resolverFor(configAt(folder)?.parsed ?? config);
      const found = resolver.resolveModuleName(name, folder, mode, { snapshot }).resolvedModule;
      return redirect(found, name);
    },
  });
  const { fileNames: rootFiles, options: compilerOptions, projectReferences } = config;
  const snapshot = first.update({
    createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences, moduleResolver } }],
  });
  for (const resolver of [...resolvers, moduleResolver]) resolver.dispose();
  return { snapshot, program: snapshot.operation.createdPrograms[0] };
}
