// lazy-log-ignore-file
import { log, render } from "./loggers";

log.debug(render());
