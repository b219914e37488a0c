import { InputError } from "../common/input-error";
import { isRecord } from "../common/records";

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::([^}]*))?\}/g;

/** Replaces `${NAME}` and `${NAME:default}` in every string of a JSON value. */
export function expandVariables(value: unknown, path = ""): unknown {
  if (Array.isArray(value)) return value.map((item, index) => expandVariables(item, appendKey(path, index)));
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, expandVariables(item, appendKey(path, key))]);
    return Object.fromEntries(entries);
  }
  if (typeof value !== "string") return value;
  return value.replace(VARIABLE, (_match, name: string, fallback: string | undefined) => {
    const text = Object.hasOwn(process.env, name) ? process.env[name] : fallback;
    if (text !== undefined) return text;
    throw new InputError(
      `option "${path}" reads the environment variable ${name}, which is not set. ` +
        `Set it, or give a default: \${${name}:default}.`,
    );
  });
}

export function appendKey(path: string, key: unknown): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path === "" ? String(key) : `${path}.${String(key)}`;
}
