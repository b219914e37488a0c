// Runs the getters and conversions that an outside object may have, which no call in the source names.
import type TS from "typescript";
import { EVERY_NAME, type Implementation } from "../../compiler/flow/implementation";
import { excerpt } from "../../compiler/nodes";
import { containerItems } from "../../compiler/containers";
import type { Outside } from "../../compiler/flow/outside";
import { hasFoundEffect } from "../verdict";
import type { Run } from "./run";

/**
 * Takes over the verdicts on those of `hooks` that the object may have. Where its type names a hook's owner, the hook
 * must be pure. Anywhere else only a found effect counts, and a proxy or a computed name only on a look-alike.
 */
export function runHooks(
  run: Run,
  object: Outside,
  hooks: readonly Implementation[],
  applies: (hook: Implementation) => boolean = () => true,
): void {
  const { dispatch } = run.context;
  for (const { hook, verdict } of run.context.hooks.suspectsAmong(hooks)) {
    if (run.alreadyKnows(verdict) || !applies(hook) || !dispatch.mayHave(object, hook)) continue;
    if (dispatch.likeness.isNamedBy(object, hook)) run.adopt(verdict, "certain");
    else if (dispatch.likeness.isLikelyOn(object, hook))
      run.adopt(verdict, hasFoundEffect(verdict) ? "certain" : "possible");
    else if (hook.name !== EVERY_NAME && hasFoundEffect(verdict) && mayPassFor(run, object, hook))
      run.adopt(verdict, "possible");
  }
}

function mayPassFor({ context: { dispatch } }: Run, object: Outside, hook: Implementation): boolean {
  if (!dispatch.likeness.mayPassFor(object.type, hook)) return false;
  return dispatch.exact.allOf(object)?.some((exact) => dispatch.mayHave(exact, hook)) ?? true;
}

export function runGetters(run: Run, object: Outside, name: string, site: TS.Node): void {
  const { dispatch } = run.context;
  runHooks(run, object, dispatch.gettersNamed(name));
  runHooks(run, object, dispatch.gettersNamed(EVERY_NAME));
  doubtImportedHooks(run, object, (defined) => defined === `get ${name}`, site);
  refuseIfListedImpure(run, object, name, site);
}

/** In a build without types, an imported object may have code that only the text of other files shows. */
export function doubtImportedHooks(run: Run, object: Outside, matches: (name: string) => boolean, site: TS.Node): void {
  if (run.context.view.compiler.isolation?.importsDefine(matches) !== true) return;
  const isOpen = object.type.isVague || object.type.parts.some((part) => !containerItems(run.context.view, part));
  if (isOpen && !run.context.dispatch.originOf(object)) {
    run.doubt(`uses \`${excerpt(site)}\`, which may run a getter or a conversion in another file`, site);
  }
}

function refuseIfListedImpure(run: Run, object: Outside, name: string, site: TS.Node): void {
  const { vouching } = run.context;
  if (!vouching.distrustsAny) return;
  const declarations = object.type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []);
  if (declarations.some((node) => vouching.ofDeclaration(node) === "impure")) {
    run.effect(`uses \`${name}\`, which the "impure" option lists`, site);
  }
}

export function runAllGetters(run: Run, object: Outside, which: "own" | "inherited", site: TS.Node): void {
  const { dispatch } = run.context;
  runHooks(run, object, which === "own" ? dispatch.ownGetters() : dispatch.gettersOf(object.type));
  doubtImportedHooks(run, object, (defined) => defined.startsWith("get "), site);
}

export function runMethods(run: Run, object: Outside, names: readonly string[], site: TS.Node): void {
  for (const name of names) {
    runHooks(run, object, run.context.dispatch.named(name));
    refuseIfListedImpure(run, object, name, site);
  }
  runHooks(run, object, run.context.dispatch.computedFunctions());
  doubtImportedHooks(run, object, (defined) => names.includes(defined), site);
}
