// For `node --import ts-lazy-log/register`.
import fs from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { withoutMark } from "../text/transform";
import { load, sources } from "./hooks";

interface CommonJsModule {
  load(fileName: string): unknown;
  _compile(content: string, ...rest: unknown[]): unknown;
}

hookRequire();
// From Node 22.15 hooks can run in this thread, which saves starting another.
const { registerHooks } = Module as { registerHooks?(hooks: { load: typeof load }): unknown };
if (registerHooks) registerHooks({ load });
else Module.register("./hooks.js", pathToFileURL(__filename));

/** Every loader of CommonJS reads the file itself, and lets no earlier one go first. So its one read is answered here. */
function hookRequire(): void {
  const prototype = Module.prototype as unknown as CommonJsModule;
  const loadModule = prototype.load;
  prototype.load = function (fileName) {
    const source = sources.of(fileName);
    if (source === undefined) return loadModule.call(this, fileName);
    const { readFileSync } = fs;
    // For a file that was imported, Node has read the text already.
    const compile = this._compile;
    const written = withoutMark(readFileSync(fileName, "utf8"));
    this._compile = (content, ...rest) =>
      compile.call(this, withoutMark(content) === written ? source : content, ...rest);
    const answer = (...args: Parameters<typeof readFileSync>): string | Buffer => {
      if (args[0] !== fileName) return readFileSync(...args);
      restore();
      return args[1] ? source : Buffer.from(source);
    };
    const restore = (): void => void (fs.readFileSync === answer && Object.assign(fs, { readFileSync }));
    Object.assign(fs, { readFileSync: answer });
    try {
      return loadModule.call(this, fileName);
    } finally {
      restore();
    }
  };
}
