import type TS from "typescript";
import { calledName, declaredName, unwrap, walk } from "../../../compiler/nodes";
import { mentions, type ProgramView } from "../../../compiler/program-view";

const SETS_UP = /\b(WinstonInstrumentation|getNodeAutoInstrumentations)\b/;
const KEY = "@opentelemetry/instrumentation-winston";

/** Whether the program sets up OpenTelemetry's instrumentation itself, with options that are in sight and hold no hook. */
export function instrumentsWithoutHook(view: ProgramView): boolean {
  const { ts, compiler } = view;
  if (compiler.isolation || !mentions(view, SETS_UP) || mentions(view, /\b(logHook|setConfig)\b/)) return false;
  const isSpelledOut = (written: TS.Expression): boolean => {
    const node = unwrap(ts, written);
    const isPlain = (it: TS.Node): boolean =>
      declaredName(ts, it) === KEY
        ? ts.isPropertyAssignment(it) && isSpelledOut(it.initializer)
        : !!declaredName(ts, it);
    return ts.isObjectLiteralExpression(node) && node.properties.every(isPlain);
  };
  const setUps: (TS.CallExpression | TS.NewExpression)[] = [];
  for (const file of compiler.sourceFiles().filter(({ text }) => SETS_UP.test(text)))
    walk(file, (node) => {
      if ((ts.isCallExpression(node) || ts.isNewExpression(node)) && SETS_UP.test(calledName(ts, node) ?? ""))
        setUps.push(node);
    });
  return setUps.length > 0 && setUps.every((node) => (node.arguments ?? []).every(isSpelledOut));
}
