import { fileURLToPath } from "node:url";
import { RuntimeSource } from "../text/runtime";

interface LoadContext {
  readonly format?: string | null;
  readonly source?: string;
}

export const sources = new RuntimeSource({});

/**
 * Node's own loader returns a `source` that it finds in the context. So whether tsx comes before or after this hook,
 * what it compiles is the rewritten text.
 */
export function load<Result>(
  url: string,
  context: LoadContext,
  nextLoad: (url: string, context: LoadContext) => Result,
): Result {
  // With a source, Node would give a CommonJS module a lesser `require`. Those are read in `register.ts`.
  const source = url.startsWith("file:") && context.format !== "commonjs" ? sources.of(fileURLToPath(url)) : undefined;
  return nextLoad(url, source === undefined ? context : { ...context, source });
}
