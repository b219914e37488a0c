import type TS from "typescript";
import { findNode, isFunction, type Span, spanOf, walk } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import { takesArgumentCount } from "../compiler/signatures";
import type { Syntax } from "../compiler/syntax";
import type { Signature, Type } from "../compiler/type";
import { asOperand } from "../loggers/guard-text";
import { findMissingMember } from "../recognise/entries";
import { requestFor } from "../recognise/guard-request";
import { NOT_IN_TYPE } from "../recognise/guards";
import type { Guard, LogCall } from "../recognise/log-call";
import type { DecisionContext } from "./context";
import { isEager } from "./cost";
import type { CallRewrite } from "./plan";
import { findPosition, optionalLinks, repeatableText } from "./position";

/** A rewrite, or the end of the sentence "not guarded: …". */
export type Attempt = CallRewrite | { readonly form: "unsafe"; readonly why: string };

const VALUE_USED: Attempt = {
  form: "unsafe",
  why: "its value is used, and what the logger returns when it is off is not known. Make the call a statement of its own",
};

/** The guard that a preset, an entry or the type itself gives. */
export function findDeclaredGuard({ view, settings }: DecisionContext, call: LogCall): Guard | undefined {
  const failsOpen = settings.failOpen || optionalLinks(view.ts, call).method || view.compiler.isolation !== undefined;
  return call.logger.guardFor(call.method, requestFor(view, call, failsOpen));
}

export function planGuard(context: DecisionContext, call: LogCall, guard: Guard): Attempt {
  const { view } = context;
  const { ts } = view;
  const { node, receiver } = call;
  const optional = optionalLinks(ts, call);
  const position = findPosition(view, call);
  if (!position) return VALUE_USED;
  const text = repeatableText(context, receiver);
  // An expression keeps its receiver in the parameter of an arrow function.
  const cannotKeep =
    receiver.getStart() !== node.getStart() || (position.kind === "expression" && isTiedToFunction(ts, node));
  if (text === undefined && cannotKeep) {
    return { form: "unsafe", why: "its logger cannot be evaluated just once here. Put the logger in a variable first" };
  }
  const watched = [...new Set(call.steps.flatMap(({ builder }) => builder.watched ?? []))];
  const withSteps = (check: string): string =>
    watched.length > 0 ? [asOperand(check), ...watched].join(" || ") : check;
  const withReceiver = (check: string): string => (optional.receiver ? `$logger && ${asOperand(check)}` : check);
  const emitted = guard.coversSteps ? guard.emitted : withSteps(guard.emitted);
  const exceptions = context.wrappers.exceptionsFor(call);
  const source = watched.some((check) => findMissingMember(check, call.logger.type)) ? NOT_IN_TYPE : guard.source();
  return {
    form: "guard",
    call: spanOf(node),
    position,
    receiver: { ...spanOf(receiver), text },
    guard: withReceiver(exceptions.length > 0 ? [asOperand(emitted), ...exceptions].join(" || ") : emitted),
    origin: guard.origin,
    declarations: guard.declarations ?? [],
    sourceGuard: typeof source === "string" ? withReceiver(withSteps(source)) : source,
    literals: multilineLiterals(ts, node),
  };
}

/** Undefined if the logger takes no function here, or if one would not hold the eager part. */
export function planThunk(view: ProgramView, call: LogCall): Attempt | undefined {
  const { ts, types } = view;
  const { node, logger, payload } = call;
  const [message] = payload;
  if (!message || !ts.isCallExpression(node) || ts.isSpreadElement(message) || !isEager(view, message))
    return undefined;
  const type = types.at(message);
  // A value that is itself a function would be called once as written, and never when wrapped.
  if (type.mayBeCallable || logger.entry?.thunk === false) return undefined;
  if (!logger.entry?.thunk) {
    const isAllowed = !logger.preset || (logger.preset.takesThunk === true && payload.length === 1);
    const isAccepted = (part: Type): boolean =>
      (part.members.get(call.member)?.type().parts ?? [])
        .flatMap((it) => it.signatures)
        .some((it) => takesThunk(ts, it, call, type));
    if (!isAllowed || !logger.type.parts.every(isAccepted)) return undefined;
  }
  if (isTiedToFunction(ts, message)) {
    return {
      form: "unsafe",
      why: "a function cannot hold its `await`, `yield` or `arguments`. Compute that part first",
    };
  }
  return { form: "thunk", call: spanOf(node), message: spanOf(message) };
}

export function planStrip(context: DecisionContext, call: LogCall): Attempt {
  const { view } = context;
  const { ts, types } = view;
  const { node, receiver } = call;
  const position = findPosition(view, call);
  if (!position) return VALUE_USED;
  const isReturned = position.kind === "expression" && position.whenOff === "logger";
  const kept = isReturned || repeatableText(context, receiver) === undefined ? spanOf(receiver) : undefined;
  if (kept && kept.start !== node.getStart()) {
    return { form: "unsafe", why: "its logger cannot be kept apart from the call. Put the logger in a variable first" };
  }
  const imports = new Set<string>();
  const isImport = (declaration: TS.Node): boolean => /^(Import|NamespaceImport)/.test(ts.SyntaxKind[declaration.kind]);
  walk(node, (inner) => {
    if (ts.isTypeNode(inner)) return "skip";
    if (ts.isIdentifier(inner) && types.localDeclarationsAt(inner).some(isImport)) imports.add(inner.text);
    return undefined;
  });
  return { form: "strip", call: spanOf(node), position, kept, imports: [...imports] };
}

/** Whether the message parameter names a function of no arguments whose result can stand for this message. */
function takesThunk(ts: Syntax, signature: Signature, call: LogCall, message: Type): boolean {
  const parameter = signature.parameters()[call.arguments.length - call.payload.length];
  if (!parameter || !takesArgumentCount(ts, signature, call.arguments.length)) return false;
  const isRest = parameter.declarations().some((node) => ts.isParameter(node) && node.dotDotDotToken);
  const parts = (isRest ? parameter.type().indexTypes : [parameter.type()]).flatMap((type) => type.parts);
  const direct = parts.filter((part) => part.signatures.length === 0);
  // An overload that is only for functions may give the later arguments another meaning.
  if (direct.length === 0 && call.payload.length > 1) return false;
  const results = parts
    .flatMap((part) => part.signatures)
    .filter((it) => it.parameters().length === 0)
    .map((it) => it.returnType());
  if (message.is("string"))
    return results.some((result) => result.isVague || result.parts.some((part) => part.kind === "string"));
  return direct.length > 0 && results.some((result) => direct.every((part) => result.parts.includes(part)));
}

/** Whether the code would mean something else inside an arrow function, on some target. */
function isTiedToFunction(ts: Syntax, root: TS.Node): boolean {
  const suspends = (node: TS.Node): boolean =>
    node.kind === ts.SyntaxKind.AwaitExpression || ts.isYieldExpression(node);
  const readsArguments = (node: TS.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text === "arguments" &&
    !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
  return Boolean(
    findNode(root, suspends, (node) => isFunction(ts, node)) ??
    findNode(root, readsArguments, (node) => isFunction(ts, node) && !ts.isArrowFunction(node)),
  );
}

function multilineLiterals(ts: Syntax, call: TS.Node): Span[] {
  const spans: Span[] = [];
  if (!call.getText().includes("\n")) return spans;
  walk(call, (node) => {
    const isLiteral =
      ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || node.kind === ts.SyntaxKind.JsxText;
    if (isLiteral && node.getText().includes("\n")) spans.push(spanOf(node));
  });
  return spans;
}
