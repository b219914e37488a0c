import type { Reporter } from "./reporter";

export const json: Reporter = {
  end: (report) => JSON.stringify(report, undefined, 2),
};
