import { withDefault } from "./options";
import { plugin } from "./plugin";

export = withDefault<{ name: string; setup(build: unknown): void | Promise<void> }>(plugin.esbuild);
