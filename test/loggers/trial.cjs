// Calls a guarded function with its real logger, and then with whatever else a test or a framework may put there.
const fs = require("node:fs");
const Module = require("node:module");
const jestMock = require("jest-mock");

// The mock libraries ask Jest's globals for `jest.fn`, and real loggers that are ESM cannot be loaded inside Jest.
const globals = require.resolve("@jest/globals");
require.cache[globals] = Object.assign(new Module(globals), { loaded: true, exports: { jest: jestMock } });

let lines = 0;
let computed = 0;
exports.sink = () => void lines++;
exports.work = () => (computed++, "text");

/** Each makes `[logger, count of calls that arrived]`. With the method "", the logger itself is the function. */
function mocks(method) {
  const { mock, mockDeep, mockFn } = require("jest-mock-extended");
  const { createMock } = require("@golevelup/ts-jest");
  const watching = (logger) => [logger, () => (method ? logger[method] : logger).mock.calls.length];
  const holding = (object) => () =>
    watching(method ? Object.assign(object, { [method]: jestMock.fn() }) : jestMock.fn());
  return {
    "jest-mock-extended": () => watching(method ? mock() : mockFn()),
    "jest-mock-extended, deep": () => watching(method ? mockDeep() : mockDeep().log),
    "@golevelup/ts-jest": () => watching(method ? createMock() : createMock().log),
    "@golevelup/ts-jest, strict": () => {
      const strict = createMock({ [method || "log"]() {} }, { strict: true });
      return watching(method ? strict : strict.log);
    },
    "a partial mock": holding({}),
    "an object with no prototype": holding(Object.create(null)),
    "a stand-in that counts the calls of every member": () => {
      let calls = 0;
      const everything = new Proxy(() => {}, { get: () => everything, apply: () => (calls++, false) });
      return [everything, () => calls];
    },
  };
}

async function spies(real, method) {
  const vitest = await import("@vitest/spy");
  const [holder, key] = method ? [real, method] : [{ real }, "real"];
  const spying = (install) => () => {
    const original = holder[key];
    const count = install(original);
    return [method ? real : holder.real, count, () => (holder[key] = original)];
  };
  const counting = (spy) => () => spy.mock.calls.length;
  return {
    "jest.spyOn": spying(() => counting(jestMock.spyOn(holder, key))),
    "vi.spyOn": spying(() => counting(vitest.spyOn(holder, key))),
    "node:test": spying((original) => counting((holder[key] = require("node:test").mock.fn(original)))),
    "a patch that keeps the name and the properties": spying((original) => {
      let calls = 0;
      const patch = function (...args) {
        calls++;
        return original.apply(this, args);
      };
      holder[key] = Object.defineProperty(Object.assign(patch, original), "name", { value: original.name });
      return () => calls;
    }),
  };
}

/** Real loggers of other kinds, with every level on. */
function otherLoggers(method) {
  let count = 0;
  const write = () => void count++;
  const winston = require("winston");
  const callable = Object.assign(require("debug")("other"), { enabled: true, log: write });
  const transports = [new winston.transports.Console({ log: (_, next) => (write(), next()) })];
  const all = {
    pino: require("pino")({ level: "trace" }, { write }),
    bunyan: require("bunyan").createLogger({ name: "other", level: "trace", stream: { write } }),
    winston: winston.createLogger({ level: "silly", transports }),
    consola: require("consola").createConsola({ level: Infinity, reporters: [{ log: write }] }),
    debug: callable,
  };
  const fitting = Object.entries(all).filter(([, logger]) => typeof (method ? logger[method] : logger) === "function");
  return Object.fromEntries(
    fitting.map(([name, logger]) => [`a real ${name}`, () => ((count = 0), [logger, () => count])]),
  );
}

/** The lines from a direct call and from the guarded one, with a higher level's method in the place of this one. */
function withOtherLevels(real, method, use) {
  const original = real[method];
  const linesFrom = (call) => ((lines = 0), call(), lines);
  const others = method ? ["info", "warn", "warning"].filter((name) => typeof real[name] === "function") : [];
  const counts = { direct: [], guarded: [] };
  for (const other of others) {
    real[method] = real[other];
    counts.direct.push(linesFrom(() => real[method]("text")));
    counts.guarded.push(linesFrom(() => use(real)));
    real[method] = original;
  }
  return counts;
}

exports.trial = async function trial(real, method, use) {
  use(real);
  const result = { real: { lines, computed } };
  if (process.argv.includes("doubles")) {
    result.otherLevels = withOtherLevels(real, method, use);
    result.doubles = {};
    for (const [name, make] of Object.entries({
      ...mocks(method),
      ...(await spies(real, method)),
      ...otherLoggers(method),
    })) {
      const [logger, count, restore] = make();
      try {
        use(logger);
        result.doubles[name] = count();
      } catch (error) {
        result.doubles[name] = String(error);
      }
      restore?.();
    }
  }
  fs.writeSync(1, JSON.stringify(result));
};
