import type TS from "typescript";
import { once } from "../../common/memo";
import { isAmbient } from "../nodes";
import type { ProgramView } from "../program-view";
import { inherits, type Type } from "../type";
import { containerItems } from "../containers";
import type { Destination, Destinations } from "./destinations";
import { type ForeignShape, listForeignShapes } from "./foreign-shapes";
import { hasAllNames, type TypeHierarchy } from "./type-hierarchy";
import type { ExactObjects } from "./exact-objects";
import type { Outside } from "./outside";

/** Decides whether an object from a package or the platform may stand behind a call. */
export class ForeignObjects {
  readonly #shapes = once(() => listForeignShapes(this.view));

  constructor(
    private readonly view: ProgramView,
    private readonly hierarchy: TypeHierarchy,
    private readonly exact: ExactObjects,
    private readonly destinations: Destinations,
  ) {}

  /** Where the program takes in something whose own member by this name the object may have. */
  findLender(object: Outside, name: string): TS.Node | undefined {
    const origin = this.exact.of(object.source);
    const mayLend = (shape: ForeignShape): boolean =>
      this.exact.partsOf(object).some((type) => this.#mayLend(shape, { type, origin }, name));
    return this.#shapes().get(name)?.find(mayLend)?.name;
  }

  #mayLend({ type: shape, kind }: ForeignShape, object: Destination, name: string): boolean {
    const { hierarchy, view } = this;
    const { type, origin } = object;
    // A package's subclass of a container need not declare the methods that it overrides.
    const isContainer = kind === "class" && containerItems(view, type) !== undefined;
    if (isContainer && hierarchy.lineageOf(shape).some((it) => inherits(type, it) && isAmbient(view.ts, it)))
      return true;
    const isPinned = origin !== undefined || hierarchy.isNominal(type);
    if (kind === "plain" && (!isPinned || this.#isMergedInto(shape, object, name))) return true;
    if (isPinned && (origin || kind === "platform" || !hierarchy.isBuiltIn(type))) return false;
    const isSame = shape.members.get(name)?.declarations()[0] === type.members.get(name)?.declarations()[0];
    return hasAllNames(shape, type) && (!isSame || isContainer);
  }

  #isMergedInto(shape: Type, object: Destination, name: string): boolean {
    const { types, index } = this.view;
    const sources = this.destinations.mergesInto(object, name, true).flatMap((merge) => merge.sources);
    return sources.flatMap((source) => index().backward.of(source).nodes).some((node) => types.at(node) === shape);
  }
}
