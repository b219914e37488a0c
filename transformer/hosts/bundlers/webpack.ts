import { withDefault } from "./options";
import { plugin } from "./plugin";

export = withDefault<{ apply(compiler: unknown): void }>(plugin.webpack);
