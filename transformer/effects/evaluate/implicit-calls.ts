// Runs the getters and conversions that an outside object may have, which no call in the source names.
import type TS from "typescript";
import { containerItems } from "../../compiler/containers";
import { EVERY_NAME, type Implementation, isCopied } from "../../compiler/flow/implementation";
import type { Outside } from "../../compiler/flow/outside";
import { excerpt } from "../../compiler/nodes";
import {
  hasSiblingGetter,
  hasSiblingGetters,
  hasSiblingMember,
  isOfSiblingClass,
} from "../../compiler/siblings/members";
import { hasFoundEffect } from "../verdict";
import type { Run } from "./run";

/**
 * How far a hook counts beyond the objects that it is seen on. Even then it is a guess, and only a found effect counts.
 * - "seen": no further. "held" is the same for all that the object holds.
 * - "converted": on an object that it looks like, and where its own object was not followed.
 * - "read": as that, and on any loosely typed value, since the argument spells its name.
 */
export type Extent = "seen" | "held" | "converted" | "read";

/** Takes over the verdicts on those of `hooks` that the object may have. */
export function runHooks(
  run: Run,
  object: Outside,
  hooks: readonly Implementation[],
  extent: Extent,
  applies: (hook: Implementation) => boolean = () => true,
): void {
  const { context } = run;
  const { pointsTo } = context.dispatch;
  for (const suspect of context.hooks.suspectsAmong(hooks)) {
    const { hook, verdict } = suspect;
    const isGuessable =
      context.guesses && (hasFoundEffect(verdict) || verdict.kind === "pure" || verdict.reachesSibling);
    // Which name a computed one is can only be guessed.
    const isComputed = hook.name === EVERY_NAME && hook.origin !== "proxied";
    if (!applies(hook) || (isComputed && !context.guesses)) continue;
    const isSeen = extent === "held" ? pointsTo.isSeenIn(object, hook) : pointsTo.isSeenOn(object, hook);
    if (isSeen && (context.guesses || extent === "held" || pointsTo.isCertainlyOn(object, hook)))
      run.adopt(context.verdictOn(suspect));
    else if (isGuessable && hook.name !== EVERY_NAME && mayGuess(run, object, hook, extent)) run.adopt(verdict, true);
  }
}

function mayGuess({ ts, context: { dispatch } }: Run, object: Outside, hook: Implementation, extent: Extent): boolean {
  if (extent === "seen" || extent === "held") return false;
  if (!(extent === "read" ? dispatch.mayHave(object, hook) : dispatch.mayCall(object, hook))) return false;
  const { isVague } = object.type;
  const hasShape = extent === "read" || object.type.parts.some((part) => part.requiredNames.length > 0);
  const mayMove = isVague || hook.origin === "assigned" || isCopied(ts, hook);
  return (
    (isVague && extent === "read") ||
    (hasShape && dispatch.isLikelyOn(object, hook)) ||
    (mayMove && dispatch.flows.of(hook).isLost)
  );
}

export function runGetters(run: Run, object: Outside, name: string, site: TS.Node, extent: Extent = "read"): void {
  const { dispatch } = run.context;
  runHooks(run, object, dispatch.gettersNamed(name), extent);
  runHooks(run, object, dispatch.gettersNamed(EVERY_NAME), "seen");
  doubtImportedHooks(run, object, (defined) => defined === `get ${name}`, site);
  refuseIfListedImpure(run, object, name, site);
  if (hasSiblingGetter(run.context.view, object.type, name)) run.reachesSibling();
}

/** In a build without types, an imported object may have code that only the text of other files shows. */
export function doubtImportedHooks(run: Run, object: Outside, matches: (name: string) => boolean, site: TS.Node): void {
  if (run.context.view.compiler.isolation?.importsDefine(matches) !== true) return;
  const isOpen = object.type.isVague || object.type.parts.some((part) => !containerItems(run.context.view, part));
  if (isOpen && !run.context.dispatch.exact.of(object.source)) {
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

export function runAllGetters(run: Run, object: Outside, which: "own" | "inherited" | "held", site: TS.Node): void {
  const { dispatch } = run.context;
  runHooks(run, object, dispatch.ownGetters(), which === "held" ? which : "seen");
  if (which === "inherited") {
    const earlier = dispatch.pointsTo.isPinned(object) ? [] : dispatch.pointsTo.classesBehind(object);
    for (const type of [...dispatch.exact.partsOf(object), ...earlier])
      runHooks(run, { kind: "outside", type }, dispatch.classGettersOf(type), "seen");
  }
  doubtImportedHooks(run, object, (defined) => defined.startsWith("get "), site);
  if (hasSiblingGetters(run.context.view, object.type, which === "inherited")) run.reachesSibling();
}

/** A function under a computed name need not be a conversion at all, so only a found effect counts, as a guess. */
export function runComputedMethods(run: Run, object: Outside, extent: "seen" | "held"): void {
  const { dispatch, hooks, guesses } = run.context;
  for (const member of guesses ? dispatch.named(EVERY_NAME) : []) {
    const isSeen =
      extent === "held" ? dispatch.pointsTo.isSeenIn(object, member) : dispatch.pointsTo.isSeenOn(object, member);
    const verdict = isSeen && member.role !== "getter" ? hooks.verdictOn(member) : undefined;
    if (verdict && (verdict.kind === "pure" || hasFoundEffect(verdict))) run.adopt(verdict, true);
  }
}

export function runMethods(run: Run, object: Outside, names: readonly string[], site: TS.Node): void {
  for (const name of names) {
    runHooks(run, object, run.context.dispatch.named(name), "converted");
    refuseIfListedImpure(run, object, name, site);
    if (hasSiblingMember(run.context.view, object.type, name)) run.reachesSibling();
  }
  runHooks(run, object, run.context.dispatch.gettersNamed(EVERY_NAME), "seen");
  runComputedMethods(run, object, "seen");
  if (isOfSiblingClass(run.context.view, object.type)) run.reachesSibling();
  doubtImportedHooks(run, object, (defined) => names.includes(defined), site);
}
