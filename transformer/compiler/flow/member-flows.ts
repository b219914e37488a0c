import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { findAncestor } from "../nodes";
import type { ProgramView } from "../program-view";
import { HeapFlow } from "./heap-flow";
import { classOf, type Implementation, isCopied } from "./implementation";
import { type Place, PROTOTYPE, RESULT } from "./places";
import { Whereabouts } from "./whereabouts";

/** Follows the objects that have a member, once for each owner. */
export class MemberFlows {
  readonly #flow = memoize((copied: boolean) => new HeapFlow(this.view, copied));
  readonly #known = memoize<string, Map<TS.Node, Whereabouts>>(() => new Map());

  constructor(private readonly view: ProgramView) {}

  of(member: Implementation): Whereabouts {
    const { ts, index } = this.view;
    const { owner, node, origin } = member;
    const copied = isCopied(ts, member);
    const home = classOf(ts, member);
    if (home) return this.ofInstances(home, copied);
    const holder = ts.isSourceFile(owner) ? (findAncestor(node, ts.isModuleDeclaration) ?? owner) : owner;
    return this.#remember(`${origin} ${copied}`, holder, () => {
      if (origin === "assigned") return this.#flow(copied).fromTarget(owner);
      const starts = ts.isSourceFile(owner) ? index().references.ofModule(holder) : [holder];
      // `Proxy.revocable` returns an object that holds it.
      const path = origin === "proxied" && ts.isCallExpression(owner) ? ["proxy"] : [];
      return this.#flow(copied).from(starts.map((start) => ({ node: start, path })));
    });
  }

  ofInstances(node: TS.Node, copied = false): Whereabouts {
    const starts = [RESULT, PROTOTYPE].map((key) => ({ node, path: [key] }));
    return this.#remember(`instances ${copied}`, node, () => this.#flow(copied).from(starts));
  }

  ofPrototype(node: TS.Node): Whereabouts {
    const starts = this.view.index().accesses.has(PROTOTYPE) ? [{ node, path: [PROTOTYPE] }] : [];
    return this.#remember("prototype", node, () => this.#flow(false).from(starts));
  }

  /** The class's methods are on its own objects only: it is no mixin, and nothing reads its prototype. */
  readonly isSettled = memoize(
    (node: TS.Node): boolean => !this.view.index().hierarchy.isMixin(node) && this.ofPrototype(node).isNowhere,
  );

  #remember(kind: string, node: TS.Node, follow: () => readonly Place[]): Whereabouts {
    return remember(this.#known(kind), node, () => new Whereabouts(this.view, follow()));
  }
}
