import path from "node:path";
import { createUnplugin, type UnpluginOptions } from "unplugin";
import { remember } from "../../analysis/memo";
import type { Finding } from "../../analysis/report";
import { InputError } from "../../options/input-error";
import { isBelow, type Options } from "../../options/options";
import { findConfigFile, findUpwards } from "../../options/tsconfig";
import { compilerLine } from "../../report/compiler-line";
import { rewriteText } from "../../rewrite/text";
import { PlanHistory } from "../plan-history";
import type { Toolchain } from "../project";
import { loadToolchain } from "../toolchain";
import { type Located, Workspace } from "../workspace";
import type { BundlerOptions } from "./options";

/** The part of Vite's development server that is used here. */
interface DevServer {
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly watcher: { emit(event: "change", file: string): unknown };
}

const SOURCE_FILE = /^[^\0?]*\.[cm]?[jt]sx?(\?|$)/;
const NOT_CODE = /[\\/]node_modules[\\/]|[?&](raw|url|worker|sharedworker)(&|$)/;

export const plugin = createUnplugin<BundlerOptions | undefined, false>(createHooks);

function createHooks({ project, ...options }: BundlerOptions = {}): UnpluginOptions {
  const workspaces = new Workspaces(options);
  const history = new PlanHistory();
  const announced = new Set<string>();
  let server: DevServer | undefined;

  return {
    name: "ts-lazy-log",
    enforce: "pre",
    buildStart: () => workspaces.invalidate(),
    transformInclude: (id) => SOURCE_FILE.test(id) && !NOT_CODE.test(id),

    async transform(code, id) {
      const fileName = id.replace(/\?.*/, "");
      const text = code.replace(/^\uFEFF/, "");
      let located: Located | undefined;
      let findings: Finding[];
      try {
        const configFile =
          project === undefined ? findUpwards("tsconfig.json", path.dirname(fileName)) : findConfigFile(project);
        located = configFile === undefined ? undefined : (await workspaces.at(configFile)).locate(fileName, text);
        if (!located) return undefined;
        const general = located.inspection
          .findingsInOptions()
          .filter((it) => !announced.has(it.message) && announced.add(it.message));
        findings = [...general, ...located.inspection.findingsIn(located.file)];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void this.error(`error lazy-log/options: ${error.message}`);
      }

      const { inspection, file } = located;
      history.record(inspection, file);
      const plan = inspection.rewritesIn(file);
      // Any file of the project can make a guard wrong. Vite's server would take these for imports, so it is told later.
      if (!server && (plan.length > 0 || inspection.callsIn(file).some(({ level }) => isBelow(level, "warn")))) {
        for (const other of inspection.files()) this.addWatchFile(path.resolve(other.fileName));
        if (inspection.configuration.configFile) this.addWatchFile(inspection.configuration.configFile);
      }
      for (const finding of findings) if (finding.severity === "warning") this.warn(compilerLine(finding));
      const errors = findings.filter((finding) => finding.severity === "error");
      if (errors.length > 0) this.error(errors.map(compilerLine).join("\n"));
      if (plan.length === 0) return undefined;
      const edits = rewriteText(text, plan, "build");
      return {
        code: edits.toString(),
        map: edits.generateMap({ source: fileName, hires: true, includeContent: true }),
      };
    },

    watchChange(changed) {
      workspaces.invalidate();
      if (!server || !/\.([cm]?[jt]sx?|json)$/.test(changed)) return;
      for (const file of workspaces.findOutdated(history)) {
        history.forget(file);
        server.moduleGraph.onFileChange(file);
        server.watcher.emit("change", file);
      }
    },

    buildEnd() {
      // The native compiler's process would keep the bundler alive.
      if (!server) workspaces.release();
    },

    vite: {
      configureServer(started: DevServer) {
        server = started;
      },
      closeBundle: () => workspaces.release(),
    },
  };
}

class Workspaces {
  readonly #opening = new Map<string, Promise<Workspace>>();
  readonly #open = new Map<string, { workspace: Workspace; toolchain: Toolchain }>();

  constructor(private readonly options: Options) {}

  at(configFile: string): Promise<Workspace> {
    return remember(this.#opening, configFile, async () => {
      const toolchain = await loadToolchain(configFile);
      const workspace = new Workspace(toolchain, configFile, this.options, "build");
      this.#open.set(configFile, { workspace, toolchain });
      return workspace;
    });
  }

  invalidate(): void {
    for (const { workspace } of this.#open.values()) workspace.invalidate();
  }

  findOutdated(history: PlanHistory): string[] {
    try {
      const inspections = [...this.#open.values()].flatMap(({ workspace }) => workspace.inspections());
      return inspections
        .flatMap((inspection) => history.findOutdated(inspection, "changed"))
        .map((file) => file.fileName);
    } catch (error) {
      // A half-saved config is reported by the next transform. Until then nothing can be vouched for.
      if (error instanceof InputError) return history.fileNames();
      throw error;
    }
  }

  release(): void {
    for (const [configFile, { toolchain }] of this.#open) {
      if (Number.parseInt(toolchain.version) < 7) continue;
      toolchain.close();
      this.#open.delete(configFile);
      this.#opening.delete(configFile);
    }
  }
}
