import path from "node:path";
import type MagicString from "magic-string";
import { InputError } from "../../common/input-error";
import { remember } from "../../common/memo";
import { PlanHistory } from "../../compiler/changes/plan-history";
import { loadToolchain } from "../../compiler/load-toolchain";
import type { Toolchain } from "../../compiler/project";
import type { Finding } from "../../inspect/report";
import { findConfigFile, findUpwards } from "../../options/tsconfig";
import { compilerLine } from "../../report/compiler-line";
import { rewriterFor } from "../../rewrite/rewriter";
import { Workspace } from "../workspace";
import type { BundlerOptions } from "./options";

export interface Transformed {
  /** Undefined if there is nothing to rewrite. */
  readonly output?: { code: string; map: ReturnType<MagicString["generateMap"]> };
  readonly warnings: readonly string[];
  /** All that fails the build, as one text. */
  readonly error?: string;
  /** The files that could change the output: any file of the project can make a guard wrong. */
  readonly dependencies: readonly string[];
}

const SOURCE_FILE = /^[^\0?]*\.[cm]?[jt]sx?(\?|$)/;
const NOT_CODE = /[\\/]node_modules[\\/]|[?&](raw|url|worker|sharedworker)(&|$)/;
const UNTOUCHED: Transformed = { warnings: [], dependencies: [] };

export function isSourceModule(id: string): boolean {
  return SOURCE_FILE.test(id) && !NOT_CODE.test(id);
}

/** Bundlers strip types without checking them, so each plugin instance keeps programs of its own. */
export class Session {
  readonly #opening = new Map<string, Promise<Workspace>>();
  readonly #open = new Map<string, { workspace: Workspace; toolchain: Toolchain }>();
  readonly #history = new PlanHistory();
  readonly #announced = new Set<string>();

  constructor(private readonly options: BundlerOptions) {}

  async transform(code: string, id: string): Promise<Transformed> {
    try {
      return await this.#transform(code.replace(/^\uFEFF/, ""), id.replace(/\?.*/, ""));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...UNTOUCHED, error: `error lazy-log/options: ${error.message}` };
    }
  }

  invalidate(): void {
    for (const { workspace } of this.#open.values()) workspace.invalidate();
  }

  /** The files that would now be rewritten differently. Each is named once. */
  takeOutdated(): string[] {
    let files: string[];
    try {
      const inspections = [...this.#open.values()].flatMap(({ workspace }) => workspace.inspections());
      files = inspections
        .flatMap((inspection) => this.#history.findOutdated(inspection, "changed"))
        .map((file) => file.fileName);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A half-saved config is reported by the next transform. Until then nothing can be vouched for.
      files = this.#history.fileNames();
    }
    for (const file of files) this.#history.forget(file);
    return files;
  }

  /** Ends the native compiler's process, which would keep the bundler alive. */
  release(): void {
    for (const [configFile, { toolchain }] of this.#open) {
      if (Number.parseInt(toolchain.version) < 7) continue;
      toolchain.close();
      this.#open.delete(configFile);
      this.#opening.delete(configFile);
    }
  }

  async #transform(text: string, fileName: string): Promise<Transformed> {
    const { project } = this.options;
    const configFile =
      project === undefined ? findUpwards("tsconfig.json", path.dirname(fileName)) : findConfigFile(project);
    const located = configFile === undefined ? undefined : (await this.#workspaceAt(configFile)).locate(fileName, text);
    if (!located) return UNTOUCHED;

    const { inspection, file } = located;
    this.#history.record(inspection, file);
    const isNew = ({ message }: Finding): boolean => this.#announced.size < this.#announced.add(message).size;
    const findings = [...inspection.findingsInOptions().filter(isNew), ...inspection.findingsIn(file)];
    const linesOf = (severity: Finding["severity"]): string[] =>
      findings.filter((it) => it.severity === severity).map(compilerLine);
    const edits = rewriterFor(inspection).edit(file);
    const watched = [
      ...inspection.files().map((other) => other.fileName),
      inspection.configuration.configFile ?? [],
    ].flat();
    return {
      output: edits && {
        code: edits.toString(),
        map: edits.generateMap({ source: fileName, hires: true, includeContent: true }),
      },
      warnings: linesOf("warning"),
      error: linesOf("error").join("\n") || undefined,
      dependencies: inspection.dependsOnOthers(file) ? watched.map((name) => path.resolve(name)) : [],
    };
  }

  #workspaceAt(configFile: string): Promise<Workspace> {
    return remember(this.#opening, configFile, async () => {
      const toolchain = await loadToolchain(configFile);
      const options = Object.fromEntries(Object.entries(this.options).filter(([key]) => key !== "project"));
      const workspace = new Workspace(toolchain, configFile, options, "build");
      this.#open.set(configFile, { workspace, toolchain });
      return workspace;
    });
  }
}
