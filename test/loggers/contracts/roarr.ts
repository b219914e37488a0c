import { type Logger, ROARR, Roarr } from "roarr";
import { mark, scene, see } from "./kit.cjs";

function use(log: Logger) {
  log(mark("itself"));
  log.trace(mark("trace"));
  log.debug({ id: mark("context") }, "text");
  log.infoOnce(mark("once"));
}
ROARR.write = (line) => see(JSON.parse(line).context, JSON.parse(line).message);

await scene("ROARR_LOG is unset", () => (Roarr.debug(mark("root")), use(Roarr), use(Roarr.child({ id: 1 }))));
process.env.ROARR_LOG = "1";
await scene("made before it was set", () => use(Roarr));
const factory = "roarr/dist/factories/createLogger.js";
const enabled: Logger = (await import(factory)).createLogger((packet: { message: string; context: object }) =>
  see(packet.context, packet.message),
);
await scene("made while it is set", () => use(enabled));
delete process.env.ROARR_LOG;
await scene("a child made after it was unset", () => (enabled.debug(mark("parent")), use(enabled.child({ id: 1 }))));
