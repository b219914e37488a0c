import type { Preset } from "../preset";
import { pino } from "./pino/preset";

export const fastify: Preset<"fastify"> = {
  ...pino,
  name: "fastify",
  types: { fastify: ["FastifyBaseLogger", "FastifyLoggerInstance"] },
  origins: ["fastify().log", "fastify.fastify().log"],
  levelOption: pino.levelOption && { ...pino.levelOption, addsMethods: false },
};
