import { remember } from "../../common/memo";
import { ClassicProject } from "../../compiler/classic/project";
import type { Compiler } from "../../compiler/compiler";
import type { TypeScript } from "../../compiler/syntax";

const projects = new WeakMap<TypeScript, Map<string, ClassicProject>>();
const passes = new Map<ClassicProject, { compiler: Compiler; files: Set<string> }>();

/**
 * The project as it is on disk. A build asks once per file, and the disk is read once per pass: until the event
 * loop turns, or a file comes round again.
 */
export function loadOwnCompiler(ts: TypeScript, configFile: string, fileName: string): Compiler {
  const byConfig = remember(projects, ts, () => new Map<string, ClassicProject>());
  const project = remember(byConfig, configFile, () => new ClassicProject(ts, configFile));
  if (passes.get(project)?.files.has(fileName)) passes.delete(project);
  const pass = remember(passes, project, () => {
    setImmediate(() => passes.delete(project));
    return { compiler: project.load(), files: new Set<string>() };
  });
  pass.files.add(fileName);
  return pass.compiler;
}
