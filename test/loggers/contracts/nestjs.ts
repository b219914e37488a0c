import "reflect-metadata";
import * as nest11 from "@nestjs/common";
import * as nest10 from "nest-10";
import * as nest12 from "nest-12";
import { mark, openScene, scene, see, spyOn } from "./kit.cjs";

function use(log: nest11.Logger) {
  log.verbose(mark("verbose"));
  log.debug(mark("debug"));
  log.log(mark("log"));
}
function useStatic(Logger: typeof nest11.Logger) {
  Logger.debug(mark("static debug"));
  Logger.log(mark("static log"));
}
function useService(log: nest11.LoggerService) {
  log.debug?.(mark("service debug"));
  log.log(mark("service log"));
}

for (const [version, nest] of Object.entries({ nest10, nest11, nest12 })) {
  const { Logger, ConsoleLogger } = nest as unknown as typeof nest11;
  const log = new Logger("App");
  const useAll = () => (use(log), use(new Logger("New")), useStatic(Logger), useService(log));
  await scene(`${version} by default`, useAll);
  for (const levels of [["verbose"], ["debug"], ["log"], ["warn"]] as nest11.LogLevel[][]) {
    Logger.overrideLogger(levels);
    await scene(`${version} at ${levels}`, () => (use(new Logger("New")), useStatic(Logger)));
    await scene(`${version} older instance at ${levels}`, () => use(log));
  }
  await scene(`${version} separate ConsoleLogger`, () =>
    useService(new ConsoleLogger("Own", { logLevels: ["debug"] })),
  );
  await scene(`${version} subclass`, () =>
    useService(new (class extends ConsoleLogger {})("Own", { logLevels: ["log"] })),
  );
  await scene(`${version} buffered, then given a custom logger`, () => {
    Logger.attachBuffer();
    useAll();
    Logger.overrideLogger({ log: see, debug: see, verbose: see, warn: see, error: see });
    Logger.flush();
  });
  await scene(`${version} custom logger after a list of levels`, useAll);
  await openScene(`${version} subclass that overrides a method`, () => {
    class Loud extends ConsoleLogger {
      override debug(message: string) {
        see(message);
      }
    }
    Logger.overrideLogger(new Loud("Loud", { logLevels: ["warn"] }));
    useAll();
  });
  await scene(`${version} spy on ConsoleLogger`, () => {
    Logger.overrideLogger(spyOn(new ConsoleLogger("Own", { logLevels: ["warn"] }), "debug"));
    useAll();
  });
  await scene(`${version} switched off`, () => (Logger.overrideLogger(false), useAll()));
}

await scene("the types of each version", () => {
  new nest10.Logger().debug(mark("10"));
  nest12.Logger.debug(mark("12"));
});
