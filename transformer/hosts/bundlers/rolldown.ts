import { withDefault } from "./options";
import { plugin } from "./plugin";

export = withDefault<{ name: string }>(plugin.rolldown);
