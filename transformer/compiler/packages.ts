import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { remember } from "../common/memo";
import { isRecord } from "../common/records";
import { readJson } from "../common/text-file";
import { findAncestor } from "./nodes";
import type { ProgramView } from "./program-view";
import type { Syntax } from "./syntax";

export interface Package {
  /** `@types/bunyan` counts as `bunyan`. */
  readonly name: string;
  readonly major?: number;
  /** What its manifest says that it needs at run time. */
  readonly dependencies?: readonly string[];
  /** It is private, and offers nothing to import. */
  readonly isApplication?: boolean;
}

/** Tells which package a file or declaration belongs to. It reads manifests, so aliases and links do not fool it. */
export class Packages {
  readonly #byDirectory = new Map<string, Package | undefined>();
  readonly #installed = new Map<string, Package | undefined>();

  constructor(private readonly ts: Syntax) {}

  ofFile(fileName: string): Package | undefined {
    return this.#ofDirectory(path.posix.dirname(fileName));
  }

  /** The package that Node would load under this name from the file. */
  installed(name: string, fileName: string): Package | undefined {
    const directory = path.posix.dirname(fileName);
    return remember(this.#installed, `${name} ${directory}`, () => {
      const folder = path.posix.join(directory, "node_modules", name);
      if (fs.existsSync(folder)) return readManifest(folder);
      return /^\/$|^[^/]*$/.test(directory) ? undefined : this.installed(name, directory);
    });
  }

  /** Whether the package, or a `declare module` block by its name, holds the declaration. */
  declares(name: string, declaration: TS.Node): boolean {
    return this.ofFile(declaration.getSourceFile().fileName)?.name === name || this.moduleOf(declaration) === name;
  }

  /** The enclosing `declare module` block, without a `node:` prefix. */
  moduleOf(declaration: TS.Node): string | undefined {
    const { ts } = this;
    const block = findAncestor(
      declaration,
      (node): node is TS.ModuleDeclaration =>
        ts.isModuleDeclaration(node) && (ts.isStringLiteralLike(node.name) || node.name.text === "global"),
    );
    return block && block.name.text !== "global" ? block.name.text.replace(/^node:/, "") : undefined;
  }

  #ofDirectory(directory: string): Package | undefined {
    return remember(this.#byDirectory, directory, () => {
      const installedAs = /\/node_modules\/((?:@[^/]+\/)?[^@/][^/]*)$/.exec(directory)?.[1];
      const mayBeRoot = installedAs !== undefined || !directory.includes("/node_modules/");
      const found = (mayBeRoot ? readManifest(directory) : undefined) ?? (installedAs && { name: installedAs });
      if (found) return { ...found, name: found.name.replace(/^@types\//, "") };
      const parent = path.posix.dirname(directory);
      return parent === directory ? undefined : this.#ofDirectory(parent);
    });
  }
}

/** Whether the file declares the language, the browser or Node. */
export function isPlatformFile({ compiler, packages }: ProgramView, file: TS.SourceFile): boolean {
  return (
    file.isDeclarationFile &&
    (compiler.isDefaultLibrary(file) || /^(node|undici-types)$/.test(packages.ofFile(file.fileName)?.name ?? ""))
  );
}

function readManifest(directory: string): Package | undefined {
  const manifest = readJson(`${directory}/package.json`);
  if (typeof manifest.name !== "string") return undefined;
  const lists = [manifest.dependencies, manifest.peerDependencies].filter(isRecord);
  return {
    name: manifest.name,
    major: Number.parseInt(String(manifest.version)),
    dependencies: lists.flatMap(Object.keys),
    isApplication: manifest.private === true && !["exports", "main", "module", "types"].some((key) => key in manifest),
  };
}
