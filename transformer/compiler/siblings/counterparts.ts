import type TS from "typescript";
import type { Compiler } from "../compiler";

/** Where a node is in its file, in a form that outlives its program. */
export type NodePlace = Pick<TS.Node, "kind" | "pos" | "end">;

/** Finds the nodes of one program in another that has the same files. Most compilers share the very nodes. */
export class Counterparts {
  readonly #files: ReadonlyMap<string, TS.SourceFile>;

  constructor(compiler: Compiler) {
    this.#files = new Map(compiler.sourceFiles().map((file) => [file.fileName, file]));
  }

  readonly of = <Node extends TS.Node>(node: Node): Node => {
    const file = node.getSourceFile();
    if (this.#files.get(file.fileName) === file) return node;
    const found = this.at(file.fileName, node);
    if (!found) throw new Error(`${file.fileName} changed while it was read`);
    return found as Node;
  };

  readonly ofSet = (nodes: ReadonlySet<TS.Node> = new Set()): ReadonlySet<TS.Node> => new Set([...nodes].map(this.of));

  at(fileName: string, { kind, pos, end }: NodePlace): TS.Node | undefined {
    const search = (node: TS.Node): TS.Node | undefined => {
      if (node.pos > pos || node.end < end) return undefined;
      return node.kind === kind && node.pos === pos && node.end === end ? node : node.forEachChild(search);
    };
    return this.#files.get(fileName)?.forEachChild(search);
  }
}
