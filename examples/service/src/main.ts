import { createApp } from "./app";

const app = createApp({
  write(line) {
    const { level, msg } = JSON.parse(line) as { level: number; msg: string };
    console.log(level < 30 ? "DEBUG" : "INFO", msg);
  },
});
const payload = { customer: "c-42", lines: [{ sku: "pear", quantity: 2, cents: 80 }] };

void app.inject({ method: "POST", url: "/orders", payload }).then((response) => console.log(response.body));
