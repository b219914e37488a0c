import { audit, facade, lazy, log, Money, notes } from "./loggers";

const tick = () => 1;

log.trace(`stripped ${[1]}`);
log.debug("cheap");
log.debug(`vouched ${Money.format(1)}`);
log.debug(`distrusted ${tick()}`);
log.warn(`not covered ${[1]}`);
if (log.isDebugEnabled()) log.debug(`guarded by hand ${[1]}`);
notes.note(`guard ${[1]}`);
lazy.debug(`thunk ${[1]}`);
facade.debug(`preset ${[1]}`);
audit.debug(`ignored ${[1]}`);
