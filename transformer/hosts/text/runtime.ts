import fs from "node:fs";
import path from "node:path";
import type { Rewrite } from "../../analysis/plan";
import { hashOf } from "../../common/hash";
import { versionOf } from "../../compiler/changes/file-versions";
import { DiskCache } from "../disk-cache";
import type { TextOptions } from "./public-types";
import { isSourceModule, Session } from "./session";
import { applyPlan, linesOf, withInlineMap, withoutMark } from "./transform";

const OWN_FOLDER = path.join(__dirname, "../../");

/** Rewrites files for a host that is about to run them, and prints their findings. */
export class RuntimeSource {
  readonly #session: Session;
  readonly #printed = new Set<string>();

  constructor(options: TextOptions, looksAgain = false) {
    this.#session = new Session(options, { isRuntime: true, looksAgain });
  }

  /** The rewritten text with its source map. Undefined if there is nothing to rewrite. */
  of(fileName: string): string | undefined {
    // This package loads its parts on demand, and they are outside node_modules where it is linked.
    if (fileName.startsWith(OWN_FOLDER) || !isSourceModule(fileName) || !fs.existsSync(fileName)) return undefined;
    const text = withoutMark(fs.readFileSync(fileName, "utf8"));
    const { plan, findings, configFile } = this.#session.plan(text, fileName);
    const errors = linesOf(findings, "error").join("\n");
    if (errors !== "") throw Object.assign(new Error(errors), { stack: errors });
    // Written directly, because the stream of a hooks thread is flushed only later.
    for (const line of linesOf(findings, "warning"))
      if (this.#printed.size < this.#printed.add(line).size) fs.writeSync(2, `${line}\n`);
    return plan.length > 0 && configFile !== undefined
      ? rewritten(new DiskCache(configFile), text, fileName, plan)
      : undefined;
  }
}

/** Loading the rewriter would take longer than all else in a warm start, so its result is kept as well. */
function rewritten(cache: DiskCache, text: string, fileName: string, plan: readonly Rewrite[]): string {
  const hash = hashOf(JSON.stringify([text, plan, versionOf(__filename)]));
  const stored = cache.read<{ hash: string; source: string }>(fileName);
  if (stored?.hash === hash) return stored.source;
  const { code, map } = applyPlan(text, fileName, plan, "build");
  const source = withInlineMap(code, map);
  cache.write(fileName, { hash, source });
  return source;
}
