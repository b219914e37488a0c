type Message = string | (() => string);

function writer(level: string, isOn: boolean): (message: Message) => void {
  return (message) => {
    if (isOn) console.log(level, typeof message === "function" ? message() : message);
  };
}

/** It has no level check, but its methods take a function. */
export const log = {
  debug: writer("DEBUG", process.env.LOG_LEVEL === "debug"),
  info: writer("INFO", true),
  warn: writer("WARN", true),
};
