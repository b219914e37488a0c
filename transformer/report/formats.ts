import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../common/input-error";
import { isRecord, lookUp } from "../common/records";
import { suggest } from "../common/spelling";
import { github } from "./github";
import { json } from "./json";
import type { Reporter } from "./reporter";
import { sarif } from "./sarif";
import { text } from "./text";

const FORMATS: Readonly<Record<string, Reporter>> = { text, json, sarif, github };

/** A built-in format by its name, or the user's own by its path. */
export async function loadReporter(format: string): Promise<Reporter> {
  const builtIn = lookUp(FORMATS, format);
  if (builtIn) return builtIn;
  const names = Object.keys(FORMATS);
  if (!/[\\/.]/.test(format)) {
    throw new InputError(
      `--format must be ${names.join(", ")} or the path of a module, not "${format}".${suggest(format, names)}`,
    );
  }
  if (!fs.existsSync(format)) throw new InputError(`there is no reporter at ${format}.`);
  let module: unknown;
  try {
    module = await import(pathToFileURL(path.resolve(format)).href);
  } catch (error) {
    throw new InputError(`cannot load the reporter ${format}: ${messageOf(error)}`);
  }
  // A compiled CommonJS module has its default export one level further down.
  for (let depth = 0; depth < 3 && module !== undefined; depth++) {
    if (typeof module === "function") return withNamedFaults(format, { end: module as Reporter["end"] });
    if (!isRecord(module)) break;
    const exported = module;
    if (exported.default === undefined && ["start", "each", "end"].some((hook) => typeof exported[hook] === "function"))
      return withNamedFaults(format, exported);
    module = exported.default;
  }
  throw new InputError(`${format} must export a function, or an object with start, each or end.`);
}

/** A fault in the user's reporter is theirs to mend, so its message names the file. */
function withNamedFaults(file: string, reporter: Reporter): Reporter {
  const guard = async (call: () => ReturnType<NonNullable<Reporter["end"]>>): Promise<string | void> => {
    try {
      return await call();
    } catch (error) {
      throw new InputError(`the reporter ${file} failed: ${messageOf(error)}`);
    }
  };
  return {
    start: (context) => guard(() => reporter.start?.(context)),
    each: (finding, context) => guard(() => reporter.each?.(finding, context)),
    end: (report, context) => guard(() => reporter.end?.(report, context)),
  };
}
