import { AppLogger } from "./app-logger";

class Billing {
  private readonly log = new AppLogger("billing");

  charge(invoice: { customer: string; cents: number }): void {
    this.log.debug(`charging ${JSON.stringify(invoice)}`);
    this.log.info(`charged ${invoice.customer}`);
  }
}

new Billing().charge({ customer: "c-42", cents: 1999 });
