import loader from "./loader";
import { withDefault } from "./options";
import { plugin } from "./plugin";

type Plugin = { apply(compiler: unknown): void };

/** It is easily listed as a loader by mistake, so then it is one. */
export = withDefault<Plugin>(function (this: unknown, ...args: unknown[]) {
  return Reflect.apply(typeof args[0] === "string" ? loader : plugin.webpack, this, args) as Plugin;
});
