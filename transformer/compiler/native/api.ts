import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Ast from "typescript-7/ast";
import type * as Files from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";

/** The modules of TypeScript 7, loaded from the user's own installation. */
export interface NativeModules {
  readonly sync: typeof Sync;
  readonly ast: typeof Ast;
  readonly files: typeof Files;
}

export async function loadNativeModules(manifest: string): Promise<NativeModules> {
  const load = (entry: string): Promise<unknown> =>
    import(pathToFileURL(createRequire(manifest).resolve(`typescript/${entry}`)).href);
  const [sync, ast, files] = await Promise.all(["sync", "ast", "fs"].map(load));
  return { sync, ast, files } as NativeModules;
}

/** The client throws plain errors, so their text is all that tells a dead process from a failed query. */
export function isCompilerGone(error: unknown): boolean {
  return (
    error instanceof Error &&
    /Unexpected EOF|SyncRpcChannel|EPIPE|ECONNRESET|EBADF|Child process exited/.test(error.message)
  );
}
