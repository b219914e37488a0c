import { log, render } from "./loggers";

log.debug(render());
