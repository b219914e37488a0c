import { log, render } from "./loggers";

/** @pure */
declare function tagged(): string;
/* @__NO_SIDE_EFFECTS__ */
declare function annotated(): string;
let count = 0;

log.debug(render());
log.debug(render()); //nowarn
log.debug(render()); //logok
log.debug(render()); // lazy-log-ignore
log.debug(`${count++}`); // lazy-log-force
log.debug(`${count}`); // lazy-log-force
log.debug(tagged() + annotated() + /*#__PURE__*/ render());
