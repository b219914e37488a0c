import type TS from "typescript";
import { append, once } from "../../common/memo";
import { accessedName, isAccess, isAmbient, isVariableUse } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import type { Step } from "./forward-flow";
import { isData, past, type Path, type Place, PROTOTYPE, RESULT, typesAt } from "./places";

/** Where the objects that have some member are seen, and under which types. */
export class Whereabouts {
  /** They also go where they were not followed. */
  readonly isLost: boolean;
  readonly isNowhere: boolean;
  readonly #paths = new Map<TS.Node, Path[]>();
  readonly #steps: readonly Step[];

  constructor(
    private readonly view: ProgramView,
    steps: readonly Step[],
  ) {
    this.isLost = steps.some(({ mark }) => mark === "lost");
    this.#steps = steps.filter(({ mark }) => mark !== "lost");
    this.isNowhere = this.#steps.every(({ path }) => path.length > 0);
    for (const { node, path } of this.#steps) append(this.#paths, node, path);
  }

  isAt({ node, path }: Place): boolean {
    return this.#paths.get(node)?.some((it) => past(it, ...path)?.length === 0) === true;
  }

  /** Whether the value at the place is one of them, or holds one at any depth. */
  isUnder({ node, path }: Place): boolean {
    return this.#paths.get(node)?.some((it) => past(it, ...path)?.every(isData)) === true;
  }

  /** The types that they are held as. */
  readonly types = once(() => this.#typesOf(this.#steps.filter(({ path }) => path.length <= 2)));

  /** The types of the stores' targets that could not be traced, of which any object may have the member. */
  readonly targetTypes = once(() => this.#typesOf(this.#targets(), true));

  readonly heldAs = once(() => {
    const instances = this.types().filter((type) => type.signaturesOf("construct").length === 0);
    return this.view.index().hierarchy.select(instances);
  });

  /** The platform's types say nothing about one object, unless the store goes to their prototype or their global. */
  readonly putOn = once(() => {
    const { ts, types, index } = this.view;
    const isShared = ({ node, path }: Place): boolean =>
      path[0] === RESULT ||
      (isAccess(ts, node) && accessedName(ts, node) === PROTOTYPE) ||
      (ts.isIdentifier(node) &&
        types.declarationsAt(node).some((it) => isAmbient(ts, it) && ts.isInterfaceDeclaration(it)));
    return index().hierarchy.select(this.targetTypes(), this.#typesOf(this.#targets().filter(isShared), true));
  });

  /** The types of the objects that hold one. */
  readonly heldBy = once(() => {
    const holders = this.#steps.flatMap(({ node, path }) => {
      const start = path.findLastIndex((key) => !isData(key)) + 1;
      return start < path.length && start <= 1 ? [{ node, path: path.slice(0, start) }] : [];
    });
    return this.view.index().hierarchy.select(this.#typesOf(holders));
  });

  #targets(): Step[] {
    return this.#steps.filter(({ mark, path }) => mark === "target" && !path.some(isData));
  }

  /** A variable's uses have the type of its declaration. */
  #typesOf(all: readonly Place[], asksUses = false): Type[] {
    const { ts, types } = this.view;
    const places = all.filter(({ node }) => asksUses || !ts.isIdentifier(node) || !isVariableUse(ts, node));
    types.prefetchTypes(places.map(({ node }) => node));
    const choices = places.map((place) => typesAt(this.view, place));
    const sure = new Set(choices.filter((parts) => parts.length === 1).flat());
    // Held as a union, an object is still the part that it was.
    return [...new Set(choices.flatMap((parts) => (parts.some((it) => sure.has(it)) ? [] : parts)).concat([...sure]))];
  }
}
