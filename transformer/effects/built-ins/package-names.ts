import type TS from "typescript";
import { memoize, once } from "../../common/memo";
import { type Import, traceImport } from "../../compiler/imports";
import { baseOf, declaredName, hasBody, hasModifier, isAccess, isAmbient, ownerName } from "../../compiler/nodes";
import { isPlatformFile, type Package } from "../../compiler/packages";
import type { ProgramView } from "../../compiler/program-view";
import { type Listing, packageEntry, PACKAGES } from "./packages";

export interface ListedName {
  readonly name: string;
  /** Where the program changes the package or gives it code, after which the table cannot speak for it. */
  readonly alteration: TS.Node | undefined;
}

interface Source extends Import {
  readonly family: string;
  readonly listing: Listing;
  readonly subpath: string;
}

const SPECIFIER = /^((?:@[^/]+\/)?[^./][^/]*)\/?(.*?)(?:\/?index)?(?:\.[cm]?js)?$/;

/** Gives the table's names to the functions of packages, by the package and the version that run. */
export class PackageNames {
  constructor(private readonly view: ProgramView) {}

  /** For an expression that leads to an import. */
  readonly ofExport = memoize((node: TS.Node): (ListedName & Import & { exported: string }) | undefined => {
    const { ts, types } = this.view;
    const isKnown = (it: TS.Node): boolean => hasBody(ts, it) && this.view.compiler.isOwn(it.getSourceFile());
    const isPlatforms = (it: TS.Node): boolean => isPlatformFile(this.view, it.getSourceFile());
    const declarations = ts.isIdentifier(node) || isAccess(ts, node) ? types.declarationsAt(node) : undefined;
    const source = declarations?.some((it) => isKnown(it) || isPlatforms(it)) === false && this.#sourceOf(node);
    const exported = source && exportedName(source);
    if (!source || !exported || !packageEntry(`${source.family}:${exported}`)) return undefined;
    return { ...source, ...this.#named(source.family, exported), exported };
  });

  /** For the declaration of a method. Types that are published apart say nothing of the version that `user` gets. */
  ofMethod(declaration: TS.Node, user: TS.Node | undefined): ListedName | undefined {
    const { ts, packages } = this.view;
    const { fileName } = declaration.getSourceFile();
    if (!isAmbient(ts, declaration) || hasModifier(declaration, ts.SyntaxKind.StaticKeyword)) return undefined;
    let found = packages.ofFile(fileName);
    if (found && fileName.includes("/@types/"))
      found = user && packages.installed(found.name, user.getSourceFile().fileName);
    const [family, listing] = findListing(found) ?? [];
    const method = `#${declaredName(ts, declaration)}`;
    const isListed = listing?.types?.includes(ownerName(ts, declaration) ?? "") && packageEntry(`${family}:${method}`);
    return family && isListed ? this.#named(family, method) : undefined;
  }

  #named(family: string, member: string): ListedName {
    return { name: `${family}:${member}`, alteration: this.#alterationOf(family) };
  }

  readonly #sourceOf = memoize((node: TS.Node): Source | undefined => {
    const { ts, types, packages, compiler } = this.view;
    // One file alone shows neither what the others patch nor where the compiler's `paths` lead.
    const traced = compiler.isolation ? undefined : traceImport(this.view, node);
    const [, name, subpath = ""] = SPECIFIER.exec(traced?.specifier.text ?? "") ?? [];
    const installed = traced && name ? packages.installed(name, traced.specifier.getSourceFile().fileName) : undefined;
    const [family, listing] = findListing(installed) ?? [];
    if (!traced || !family || !listing) return undefined;
    const file = types.declarationsAt(traced.specifier).find(ts.isSourceFile);
    const isRedirected = file && ![name, installed?.name].includes(packages.ofFile(file.fileName)?.name);
    return isRedirected ? undefined : { ...traced, family, listing, subpath };
  });

  readonly #alterationOf = memoize((family: string): TS.Node | undefined => {
    const { ts, types, index } = this.view;
    const { accesses, backward, calls, members } = index();
    const { extenders = "", plugins } = PACKAGES[family] ?? {};
    const isOurs = (node: TS.Node): boolean => this.#sourceOf(node)?.family === family;
    const isCode = (node: TS.Node | undefined): boolean => !node || !types.at(node).isPrimitive;
    const isPlugin = (node: TS.Node): boolean => isOurs(node) && !!plugins?.test(this.#sourceOf(node)?.subpath ?? "");
    const isHarmless = ({ parent }: TS.Node): boolean =>
      ts.isCallExpression(parent) && parent.arguments.every((it) => !isCode(it) || isPlugin(it));
    const extensions = extenders
      .split(" ")
      .flatMap((name) => [...(calls.get(name) ?? []).map((it) => it.expression), ...(accesses.get(name) ?? [])])
      .filter((node) => isOurs(node) && !isHarmless(node));
    // A store under a listed name is followed further, through parameters and fields.
    const patches = [...members]
      .flatMap(([name, all]) => (packageEntry(`${family}:${name}`) || packageEntry(`${family}:#${name}`) ? all : []))
      .filter(({ origin, value }) => origin === "assigned" && isCode(value))
      .filter(({ owner }) => backward.of(owner).places.some(({ node }) => isOurs(node)));
    const changed = this.#changes().find(({ owner, value }) => isOurs(owner) && isCode(value));
    return changed?.owner ?? extensions[0] ?? patches[0]?.node;
  });

  /** All that the program stores into, merges into or extends. */
  readonly #changes = once((): { owner: TS.Node; value?: TS.Node }[] => {
    const { ts, types, index } = this.view;
    const { members, computedStores, merges, subclasses } = index();
    const changes = [
      ...[...members.values()].flat().filter(({ origin }) => origin === "assigned"),
      ...computedStores,
      ...merges.map(({ target }) => ({ owner: target })),
      ...subclasses.map((node) => ({ owner: baseOf(ts, node) ?? node })),
    ];
    const rootOf = (node: TS.Node): TS.Node => (isAccess(ts, node) ? rootOf(node.expression) : node);
    types.prefetchSymbols(changes.map(({ owner }) => rootOf(owner)).filter(ts.isIdentifier));
    return changes;
  });
}

function findListing(found: Package | undefined): [family: string, listing: Listing] | undefined {
  const isTested = ({ majors }: Listing): boolean =>
    found?.major !== undefined &&
    Object.hasOwn(majors, found.name) &&
    majors[found.name]?.includes(found.major) === true;
  return found && Object.entries(PACKAGES).find(([, listing]) => isTested(listing));
}

function exportedName({ family, listing, subpath, path }: Source): string | undefined {
  const names = path[0] === "default" ? path.slice(1) : path;
  if (listing.hasFunctionModules && subpath !== "")
    return ["", subpath].includes(names.join(".")) ? subpath : undefined;
  if (!(listing.modules ?? /^$/).test(subpath)) return undefined;
  const isChain = listing.chains && names.every((name) => packageEntry(`${family}:${name}`));
  return (isChain ? names.at(-1) : names.join(".")) || "default";
}
