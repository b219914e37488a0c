import type TS from "typescript";
import { analyzeProgram } from "./hosts/tsc/analyze";
import { createForConvention } from "./hosts/tsc/convention";
import type { Extras } from "./hosts/tsc/host";
import type * as configured from "./inspect/configure";
import type * as reports from "./inspect/report";
import type * as options from "./options/options";

/** Makes the transformer. Options that are not given come from the program's own `plugins` entry. */
function lazyLog(
  program: TS.Program | (() => TS.Program | undefined),
  options?: lazyLog.Options,
  extras?: Extras,
): TS.TransformerFactory<TS.SourceFile>;
function lazyLog(...args: unknown[]): TS.TransformerFactory<TS.SourceFile> | TS.Transformer<TS.SourceFile> {
  return createForConvention(args);
}

/** Decides on every log call and changes nothing. */
lazyLog.analyze = (program: TS.Program, options?: lazyLog.Options): lazyLog.Report => analyzeProgram(program, options);

/** Rewrites one file's text, for a tool that has no adapter. It works on every supported TypeScript. */
lazyLog.transform = (code: string, fileName: string, options: lazyLog.TransformOptions = {}): lazyLog.Transformed => {
  const { sessionFor, transformText }: typeof import("./hosts/text/transform") = require("./hosts/text/transform");
  return transformText(sessionFor(options), code, fileName);
};

/** The Nest CLI's plugin hook. */
lazyLog.before = (options: lazyLog.Options | undefined, program: TS.Program): TS.TransformerFactory<TS.SourceFile> =>
  lazyLog(program, options);

lazyLog.default = lazyLog;

declare namespace lazyLog {
  export type Options = configured.Options;
  export type Override = configured.Override;
  export type LoggerEntry = configured.LoggerEntry;
  export type Level = options.Level;
  export type RuleName = import("./inspect/names").RuleName;
  export type Severity = options.Severity;
  export type Report = reports.Report;
  export type CallRecord = reports.CallRecord;
  export type Finding = reports.Finding;
  export type Action = import("./analysis/action").Action;
  export type TransformOptions = import("./hosts/text/public-types").TextOptions;
  export type Transformed = import("./hosts/text/public-types").Transformed;
  export type Reporter = import("./report/reporter").Reporter;
}

export = lazyLog;
