import path from "node:path";
import { hashOf } from "../../common/hash";
import { InputError } from "../../common/input-error";
import { displayPath } from "../../common/wording";
import { stampOf } from "../../compiler/changes/stamp";
import type { Options } from "../../inspect/configure";
import { aboutFile, type Finding } from "../../inspect/report";
import { findConfigFile, findUpwards } from "../../options/find-config";
import { DiskCache } from "../disk-cache";
import { isTurnedOff, STAND_DOWN } from "../stand-down";
import type { Decider } from "./decider";
import type { Decisions, FilePlan, Request } from "./decisions";
import type { TextOptions } from "./public-types";

export interface SessionMode {
  /** The host runs the program, so the compiler gets a process of its own. */
  readonly isRuntime?: boolean;
  /** The host never says when files change, so each file that rests on others looks at the disk again. */
  readonly looksAgain?: boolean;
}

export interface Planned {
  readonly plan: FilePlan["plan"];
  readonly importAt?: number;
  /** Those on the options come with the first file. */
  readonly findings: readonly Finding[];
  /** The files that could change the plan: any file of the project or of a sibling can make a guard wrong. */
  readonly dependencies: readonly string[];
  /** The tsconfig that holds the file. */
  readonly configFile?: string;
}

const SOURCE_FILE = /^[^\0?]*\.[cm]?[jt]sx?(\?|$)/;
const NOT_CODE = /[\\/]node_modules[\\/]|[?&](raw|url|worker|sharedworker)(&|$)/;
const EAGER_CALL = /\.(trace|debug|info)\([^)]*[`+({]/;
const UNTOUCHED: Planned = { plan: [], findings: [], dependencies: [] };

export function isSourceModule(id: string): boolean {
  return SOURCE_FILE.test(id) && !NOT_CODE.test(id);
}

/** The one way in for hosts that hand over text: bundlers, loaders, runtimes and `transform`. */
export class Session {
  readonly #project: string | undefined;
  readonly #options: Options;
  readonly #decisions = new Map<string, Decisions>();
  readonly #checked = new Set<string>();
  readonly #served = new Map<string, { configFile: string; hash: string; outcome: string }>();
  readonly #announced = new Set<string>();
  #decider: Decider | undefined;

  constructor(
    { project, ...options }: TextOptions,
    private readonly mode: SessionMode = {},
  ) {
    this.#project = project;
    this.#options = options;
  }

  /** `text` has no byte-order mark. */
  plan(text: string, fileName: string): Planned {
    if (isTurnedOff() || process.env[STAND_DOWN]) return UNTOUCHED;
    try {
      return this.#plan(text, fileName);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...UNTOUCHED, findings: [aboutFile(displayPath(fileName), "options", "error", error.message)] };
    }
  }

  /** Makes the next question look at the disk again. */
  invalidate(): void {
    this.#checked.clear();
  }

  /** The files whose text is the same, and that would now be rewritten differently. Each is named once. */
  takeOutdated(): string[] {
    const isOutdated = ([fileName, { configFile, hash, outcome }]: [
      string,
      { configFile: string; hash: string; outcome: string },
    ]): boolean => {
      const now = this.#decisionsOf(configFile).files[fileName];
      return !now || (now.hash === hash && JSON.stringify(now.plan) !== outcome);
    };
    let files = [...this.#served.keys()];
    try {
      files = [...this.#served].filter(isOutdated).map(([fileName]) => fileName);
    } catch (error) {
      // A half-saved config is reported with the next file. Until then nothing can be vouched for.
      if (!(error instanceof InputError)) throw error;
    }
    for (const file of files) this.#served.delete(file);
    return files;
  }

  #plan(text: string, fileName: string): Planned {
    const first =
      this.#project === undefined
        ? findUpwards("tsconfig.json", path.dirname(fileName))
        : findConfigFile(this.#project);
    const hash = hashOf(text);
    const configFiles = new Set(first === undefined ? [] : [first]);
    for (const configFile of configFiles) {
      const known = this.#decisions.get(configFile)?.files[fileName];
      if (known ? known.hash !== hash || (this.mode.looksAgain && known.dependsOnOthers) : this.mode.looksAgain)
        this.#checked.delete(configFile);
      const decisions = this.#decisionsOf(configFile);
      const saved = decisions.files[fileName];
      for (const reference of decisions.references) configFiles.add(reference);
      if (!saved) continue;
      // Another plugin may change every file, and each such text would take a new program.
      if (saved.hash !== hash && !saved.dependsOnOthers && !EAGER_CALL.test(text)) return UNTOUCHED;
      const own =
        saved.hash === hash
          ? saved
          : this.#decide({ configFile, options: this.#options, unsaved: { fileName, text } }).files[fileName];
      if (own?.hash !== hash) break;
      this.#served.set(fileName, { configFile, hash: saved.hash, outcome: JSON.stringify(saved.plan) });
      return {
        plan: own.plan,
        importAt: own.importAt,
        findings: [...this.#unannounced(decisions.notices), ...own.findings],
        dependencies: own.dependsOnOthers ? decisions.dependencies : [],
        configFile,
      };
    }
    return { ...UNTOUCHED, findings: this.#unannounced(noticeOutsider(text, fileName, first)) };
  }

  #decisionsOf(configFile: string): Decisions {
    const known = this.#decisions.get(configFile);
    if (known && this.#checked.has(configFile)) return known;
    const request = { configFile, options: this.#options };
    const cache = new DiskCache(configFile);
    // Findings name their files from the working directory.
    const key = [request, process.cwd()];
    const ifCurrent = (it: Decisions | undefined): Decisions | undefined =>
      it && it.stamp === stampOf(it.inputs) ? it : undefined;
    const stored = ifCurrent(known) ?? ifCurrent(cache.read<Decisions>(key));
    const decisions = stored ?? this.#decide(request);
    if (!stored && decisions.stamp !== undefined) cache.write(key, decisions);
    this.#decisions.set(configFile, decisions);
    this.#checked.add(configFile);
    return decisions;
  }

  #decide(request: Request): Decisions {
    const loaded: typeof import("./decider") = require("./decider");
    return (this.#decider ??= new loaded.Decider(this.mode.isRuntime === true)).decide(request);
  }

  #unannounced(notices: readonly Finding[]): Finding[] {
    return notices.filter(({ message }) => this.#announced.size < this.#announced.add(message).size);
  }
}

function noticeOutsider(text: string, fileName: string, configFile: string | undefined): Finding[] {
  if (!/\.[cm]?tsx?$/.test(fileName) || /\.(test|spec|config)\./.test(fileName) || !EAGER_CALL.test(text)) return [];
  const cause =
    configFile === undefined ? "there is no tsconfig.json above it" : `${displayPath(configFile)} does not include it`;
  return [
    aboutFile(
      displayPath(fileName),
      "options",
      "warning",
      `this file is left as written, because ${cause}. The same goes for any other such file.`,
    ),
  ];
}
