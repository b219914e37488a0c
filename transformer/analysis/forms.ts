import type TS from "typescript";
import { findNode, isAccess, isFunction, type Span, spanOf, unwrap, walk } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { asOperand, memberAccess } from "../loggers/guard-text";
import type { Unfit } from "../loggers/preset";
import { HELPER_NAME, nameOf } from "../loggers/runtime";
import { findMissingMember } from "../recognise/entries";
import { NOT_IN_TYPE } from "../recognise/guards";
import type { Guard, LogCall } from "../recognise/log-call";
import { allowsThunk } from "../recognise/thunk-types";
import { thunkOrText } from "../wrappers/ask/runtime";
import { ifDefined } from "../wrappers/run-as-text";
import type { DecisionContext } from "./context";
import { isEager } from "./cost";
import type { CallRewrite } from "./plan";
import { findPosition, opensStatement, optionalLinks, repeatableText } from "./position";

/** A rewrite, or the end of the sentence "not guarded: …". */
export type Attempt = CallRewrite | { readonly form: "unsafe"; readonly why: string };

const VALUE_USED: Attempt = {
  form: "unsafe",
  why: "its value is used, and what the logger returns when it is off is not known. Make the call a statement of its own",
};

const LOGGER_NOT_KEPT: Attempt = {
  form: "unsafe",
  why: "its logger cannot be evaluated just once here. Put the logger in a variable first",
};
const MAY_GET_STRANGER: Unfit = { why: "a logger that takes no function may stand behind this type" };

/** The guard that a preset or an entry gives, or that the type declares and no code in sight speaks against. */
export function findDeclaredGuard({ view, settings, wrappers }: DecisionContext, call: LogCall): Guard | undefined {
  const failsOpen = settings.failOpen || optionalLinks(view.ts, call).method || view.compiler.isolation !== undefined;
  return wrappers.declaredGuardFor(call, failsOpen);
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
  const losesThis = call.member === "" && !call.logger.preset && isAccess(ts, unwrap(ts, receiver));
  const cannotKeep =
    losesThis ||
    receiver.getStart() !== node.getStart() ||
    (position.kind === "expression" && isTiedToFunction(ts, node));
  if (text === undefined && cannotKeep) return LOGGER_NOT_KEPT;
  const watched = [...new Set(call.steps.flatMap(({ builder }) => builder.watched ?? []))];
  const withSteps = (check: string): string =>
    watched.length > 0 ? [asOperand(check), ...watched].join(" || ") : check;
  const withReceiver = (check: string): string => (optional.receiver ? `$logger && ${asOperand(check)}` : check);
  const exceptions = context.wrappers.exceptionsFor(call);
  const source = watched.some((check) => findMissingMember(check, call.logger.type)) ? NOT_IN_TYPE : guard.source();
  const complete = (own: string): string => {
    const emitted = guard.coversSteps ? own : withSteps(own);
    const check = exceptions.length > 0 ? [asOperand(emitted), ...exceptions].join(" || ") : emitted;
    return withReceiver(orWithoutHelpers(context, node, check));
  };
  return {
    form: "guard",
    call: spanOf(node),
    position,
    receiver: { ...spanOf(receiver), text },
    guard: complete(guard.emitted),
    guardAhead: complete(guard.ahead ?? guard.emitted),
    origin: guard.origin,
    declarations: guard.declarations ?? [],
    sourceGuard: typeof source === "string" ? withReceiver(withSteps(source)) : source,
    literals: multilineLiterals(ts, node),
  };
}

/** Lets the call through where its function may be run without the helpers. */
export function orWithoutHelpers({ runAsText }: DecisionContext, node: TS.Node, check: string): string {
  const [helper] = check.match(HELPER_NAME) ?? [];
  return helper && runAsText.mayHold(node) ? `typeof ${helper} === "undefined" || ${asOperand(check)}` : check;
}

/** Undefined if the logger takes no function here, or if one would not hold the eager part. */
export function planThunk(context: DecisionContext, call: LogCall): Attempt | undefined {
  const { view, settings, wrappers, runAsText } = context;
  const { ts } = view;
  const { node, receiver, member, payload } = call;
  const [message] = payload;
  if (!message || !isEager(view, message) || !allowsThunk(view, call)) return undefined;
  const isUsersWord = settings.strategy === "thunk" || call.logger.entry?.thunk === true;
  const offer = isUsersWord ? undefined : wrappers.thunkFor(call);
  if (!offer && !isUsersWord) return undefined;
  if (isTiedToFunction(ts, message)) {
    return {
      form: "unsafe",
      why: "a function cannot hold its `await`, `yield` or `arguments`. Compute that part first",
    };
  }
  const plain = { form: "thunk", call: spanOf(node), message: spanOf(message) } as const;
  if (!offer) return plain;

  const text = repeatableText(context, receiver);
  const cannotKeep =
    receiver.getStart() !== node.getStart() || isTiedToFunction(ts, node) || optionalLinks(ts, call).receiver;
  if (text === undefined && cannotKeep) return LOGGER_NOT_KEPT;
  const helper = nameOf(thunkOrText);
  const callee = runAsText.mayHold(node) ? ifDefined(helper, "(logger, method, make) => make()") : helper;
  const index = call.arguments.indexOf(message);
  const more = offer.isBelieved ? `, ${index}, true` : index > 0 ? `, ${index}` : "";
  return {
    ...plain,
    choice: {
      code: `${callee}($logger, $logger${memberAccess(member)}, $make${more})`,
      receiver: { ...spanOf(receiver), text },
      opensStatement: opensStatement(ts, node),
    },
    unfit: offer.hasStrangers ? MAY_GET_STRANGER : undefined,
  };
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
