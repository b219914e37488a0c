import type TS from "typescript";
import {
  type Callable,
  calleeOf,
  findAncestor,
  isFunction,
  parametersOf,
  unwrap,
  withWrapping,
} from "../compiler/nodes";
import type { LogCall } from "../recognise/log-call";
import type { WrapperContext } from "./context";

/** The call on a known logger to which a wrapper hands its arguments, in their order and as they are. */
export interface Relay {
  readonly call: LogCall;
  /** How many arguments that call always has, and how many it can have. */
  readonly least: number;
  readonly most: number;
}

const MOST_LAYERS = 4;

export function findRelay(context: WrapperContext, call: LogCall, depth = 0): Relay | undefined {
  const { view, implementations } = context;
  if (depth > MOST_LAYERS || call.payload.length !== call.arguments.length) return undefined;
  const { functions, isOpen } = implementations.of(unwrap(view.ts, calleeOf(view.ts, call.node)));
  const [only, ...others] = functions;
  const own = only && others.length === 0 && !isOpen ? relayIn(context, only) : undefined;
  if (!own || own.call.logger.preset) return own;
  const inner = findRelay(context, own.call, depth + 1);
  const most = Math.min(own.most, inner?.most ?? 0);
  return inner && { call: inner.call, least: Math.max(inner.least, Math.min(own.least, most)), most };
}

/** Each parameter must be used once, so that nothing else can change it or log it. */
function relayIn({ view, recogniser }: WrapperContext, wrapper: Callable): Relay | undefined {
  const { ts, index } = view;
  const parameters = parametersOf(ts, wrapper);
  const passed = parameters.map((parameter): TS.Node | undefined => {
    const [use, ...others] =
      ts.isIdentifier(parameter.name) && !parameter.initializer ? index().references.of(parameter) : [];
    const node = use && others.length === 0 ? withWrapping(ts, use) : undefined;
    return parameter.dotDotDotToken ? (node && ts.isSpreadElement(node.parent) ? node.parent : undefined) : node;
  });
  const holder = passed[0]?.parent;
  const isDirect =
    holder && ts.isCallExpression(holder) && findAncestor(holder, (it) => isFunction(ts, it)) === wrapper;
  const call = isDirect ? recogniser.callAt(holder) : undefined;
  if (call?.payload.length !== passed.length || call.payload.some((node, at) => node !== passed[at])) return undefined;
  const least = parameters.filter((parameter) => !parameter.dotDotDotToken).length;
  return { call, least, most: least < parameters.length ? Infinity : least };
}
