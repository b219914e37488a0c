import log4js from "log4js";
import { type Cart, describe } from "./cart";

log4js.configure({
  appenders: { out: { type: "stdout", layout: { type: "pattern", pattern: "%p %m" } } },
  categories: { default: { appenders: ["out"], level: process.env.LOG_LEVEL ?? "info" } },
});
const log = log4js.getLogger();

const cart: Cart = { id: 7, prices: [250, 1200, 75] };
const jobs = ["pack", "ship"];

log.debug(`cart ${JSON.stringify(cart)}`);
log.debug(`in short: ${describe(cart)}`);

// shift() changes the queue, so this call is left as written, and the build warns about it.
log.debug("started " + jobs.shift());

log.info(`still to do: ${jobs.join(", ")}`);
