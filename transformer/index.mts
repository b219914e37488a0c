// Node cannot see the named exports of a CommonJS module that is a function.
import lazyLog from "./index.js";

export default lazyLog;
export const { analyze, before, transform } = lazyLog;
export type {
  Action,
  CallRecord,
  Finding,
  Level,
  LoggerEntry,
  Options,
  Override,
  Report,
  Reporter,
  RuleName,
  Severity,
  Transformed,
  TransformOptions,
} from "./index.js";
