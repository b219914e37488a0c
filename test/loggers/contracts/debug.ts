import createDebug, { type Debugger } from "debug";
import { mark, openScene, scene } from "./kit.cjs";

const d = createDebug("app");
const child = d.extend("db");
class Service {
  private readonly say = createDebug("app");
  run() {
    this.say(mark("field"));
  }
}

await scene("DEBUG is unset", () => d(mark("root")));
for (const namespaces of ["", "app", "app:*", "*"]) {
  await scene(`enabled for "${namespaces}"`, () => {
    createDebug.enable(namespaces);
    d("%s", mark("root"));
    child(mark("child"));
    new Service().run();
  });
}
createDebug.disable();
await scene("switched on by hand", () => (Object.assign(d, { enabled: true }), d(mark("root"))));
await openScene("a bound instance", () => {
  const bound = d.bind(undefined) as Debugger;
  bound(mark("bound"));
});
