// What the functions of Object, Reflect and Function do. Each export is a behaviour that the table can name.
import { type Call, invoke } from "../calls";
import { convert, serialise } from "../conversions";
import { iterate } from "../iteration";
import {
  copyProperties,
  createList,
  createOpaque,
  itemsOf,
  readProperties,
  readProperty,
  requireFresh,
  runProxyTraps,
  store,
  writeProperty,
} from "../objects";
import type { Run } from "../run";
import { argumentAt, argumentsFrom, type Fresh, PRIMITIVE, union, type Value } from "../values";

/** Looks at its inputs without running any of their code. */
export function inspects(): Value {
  return PRIMITIVE;
}

export function affects(run: Run, call: Call): Value {
  return run.effect(`calls ${call.label}, which acts on the outside world`, call.site);
}

/** Returns an object that others hold too. */
export function shares(run: Run): Value {
  return run.anything;
}

export function enumerates(run: Run, call: Call): Value {
  runProxyTraps(run, argumentAt(call.args, 0), call.site);
  convert(run, argumentsFrom(call.args, 1), "string", call.site);
  return createOpaque(run, call.site);
}

/** A descriptor is new, but the value and the accessors in it are not. */
export function describes(run: Run, call: Call): Value {
  enumerates(run, call);
  const descriptor = run.allocate(call.site, "object");
  store(run, descriptor, undefined, union(run.anything, argumentAt(call.args, 0)));
  return [descriptor];
}

export function readsAny(run: Run, call: Call): Value {
  convert(run, argumentAt(call.args, 1), "string", call.site);
  return readProperties(run, argumentAt(call.args, 0), "inherited", call.site);
}

export function readsValues(run: Run, call: Call): Value {
  return createList(run, call.site, readProperties(run, argumentAt(call.args, 0), "own", call.site));
}

export function readsEntries(run: Run, call: Call): Value {
  const values = readProperties(run, argumentAt(call.args, 0), "own", call.site);
  return createList(run, call.site, createList(run, call.site, union(values, PRIMITIVE), "pair"));
}

export function buildsObject(run: Run, call: Call): Value {
  const object = run.allocate(call.site, "object");
  const parts = itemsOf(run, iterate(run, argumentAt(call.args, 0), call.site), call.site);
  // Keys are not told apart from values, and only a key that no type describes can be an object.
  convert(
    run,
    parts.filter((it) => it.kind === "fresh" || (it.kind === "outside" && it.type.isVague)),
    "string",
    call.site,
  );
  store(run, object, undefined, parts);
  return [object];
}

export function assigns(run: Run, call: Call): Value {
  const sources = argumentsFrom(call.args, 1);
  const targets = changeFirst(run, call);
  for (const target of targets) {
    copyProperties(run, target, sources, call.site);
    const mayHaveSetters = target.members.size > 0 || target.instance !== undefined || target.shape !== "object";
    if (mayHaveSetters)
      writeProperty(run, [target], undefined, readProperties(run, sources, "own", call.site), call.site);
  }
  return targets;
}

export function locks(run: Run, call: Call): Value {
  changeFirst(run, call);
  return argumentAt(call.args, 0);
}

export function reshapes(run: Run, call: Call): Value {
  changeFirst(run, call);
  return run.doubt(`calls ${call.label}, which is not analysed`, call.site);
}

/** Only `Object.create(null)` is followed. */
export function creates(run: Run, call: Call): Value {
  const isEmpty = argumentsFrom(call.args, 0).length === 0;
  return isEmpty ? [run.allocate(call.site, "object")] : run.doubt("sets a prototype", call.site);
}

/** An Error, which keeps the `cause` from its options. */
export function wraps(run: Run, call: Call): Value {
  convert(run, argumentAt(call.args, 0), "string", call.site);
  const error = run.allocate(call.site, "opaque", "error");
  store(run, error, undefined, union(PRIMITIVE, readProperty(run, argumentAt(call.args, 1), "cause", call.site)));
  return [error];
}

export function clones(run: Run, call: Call): Value {
  serialise(run, argumentAt(call.args, 0), "clone", call.site);
  if (argumentsFrom(call.args, 1).length > 0)
    run.doubt(`calls ${call.label} with options that may transfer memory`, call.site);
  return createOpaque(run, call.site);
}

export function calls(run: Run, call: Call): Value {
  const args = { leading: call.args.leading.slice(1), rest: call.args.rest };
  return invoke(run, call.self, { ...call, self: receiverOf(run, call), args, written: undefined, isBorrowed: true });
}

export function applies(run: Run, call: Call): Value {
  const args = { leading: [], rest: itemsOf(run, argumentAt(call.args, 1), call.site) };
  return invoke(run, call.self, { ...call, self: receiverOf(run, call), args, written: undefined, isBorrowed: true });
}

/** With no receiver, a sloppy function gets the global object. */
function receiverOf(run: Run, call: Call): Value {
  const receiver = argumentAt(call.args, 0);
  return receiver.length > 0 ? receiver : run.anything;
}

function changeFirst(run: Run, call: Call): Fresh[] {
  return requireFresh(
    run,
    argumentAt(call.args, 0),
    `calls ${call.label}, which changes its first argument`,
    call.site,
  );
}
