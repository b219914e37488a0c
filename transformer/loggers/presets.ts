import type { Preset } from "./preset";
import { azure } from "./presets/azure";
import { bunyan } from "./presets/bunyan";
import { consola } from "./presets/consola";
import { debug } from "./presets/debug";
import { debuglog } from "./presets/debuglog";
import { electronLog } from "./presets/electron-log";
import { fastify } from "./presets/fastify";
import { log4js } from "./presets/log4js";
import { loglayer } from "./presets/loglayer";
import { loglevel } from "./presets/loglevel";
import { logtape } from "./presets/logtape";
import { nestWinston } from "./presets/nest-winston";
import { nestjs } from "./presets/nestjs";
import { nestjsPino, nestjsPinoService } from "./presets/nestjs-pino";
import { ngxLogger } from "./presets/ngx-logger";
import { opentelemetry } from "./presets/opentelemetry";
import { pino } from "./presets/pino/preset";
import { powertools } from "./presets/powertools";
import { roarr } from "./presets/roarr";
import { signale } from "./presets/signale";
import { tslog } from "./presets/tslog";
import { typescriptLogging } from "./presets/typescript-logging";
import { winston, winstonModule } from "./presets/winston/preset";

const ALL = [
  pino,
  fastify,
  winston,
  winstonModule,
  log4js,
  bunyan,
  loglevel,
  debug,
  debuglog,
  nestjs,
  nestjsPino,
  nestjsPinoService,
  nestWinston,
  consola,
  tslog,
  logtape,
  loglayer,
  typescriptLogging,
  powertools,
  azure,
  opentelemetry,
  roarr,
  signale,
  electronLog,
  ngxLogger,
];

/** Of the presets that share a name, a `loggers` entry gets the first. */
export const PRESETS: readonly Preset[] = ALL;
export const PRESET_NAMES = [...new Set(ALL.map((preset) => preset.name))];
