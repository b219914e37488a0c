// Node cannot see the named exports of a CommonJS module that is a function.
import lazyLog from "./index.js";

export default lazyLog;
export const { analyze, before } = lazyLog;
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
} from "./index.js";
