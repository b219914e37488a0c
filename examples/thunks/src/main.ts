import { log } from "./logger";

export const stock = new Map([
  ["pear", 0],
  ["plum", 12],
]);

log.debug(`stock ${JSON.stringify(Object.fromEntries(stock))}`);
log.info(`${stock.size} products`);
