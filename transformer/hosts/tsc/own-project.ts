import { remember } from "../../common/memo";
import { Pass } from "../../compiler/changes/pass";
import { ClassicProject } from "../../compiler/classic/project";
import type { Compiler } from "../../compiler/compiler";
import type { TypeScript } from "../../compiler/syntax";

interface OwnProject {
  readonly project: ClassicProject;
  readonly pass: Pass;
  compiler?: Compiler;
}

const projects = new WeakMap<TypeScript, Map<string, OwnProject>>();

/** The project as it is on disk. A build asks once per file, and its pass ends when the event loop turns. */
export function loadOwnCompiler(ts: TypeScript, configFile: string, fileName: string): Compiler {
  const byConfig = remember(projects, ts, () => new Map<string, OwnProject>());
  const own = remember(byConfig, configFile, (): OwnProject => ({
    project: new ClassicProject(ts, configFile),
    pass: new Pass(),
  }));
  if (own.pass.opensWith(fileName)) {
    own.compiler = undefined;
    setImmediate(() => own.pass.end());
  }
  return (own.compiler ??= own.project.load());
}
