import fs from "node:fs";
import path from "node:path";
import { InputError } from "../common/input-error";

/** Resolves a `-p` argument as tsc does. With none, looks upwards from the working directory. */
export function findConfigFile(project?: string, from: string = process.cwd()): string {
  if (project !== undefined) {
    const named = path.resolve(from, project);
    const file = isDirectory(named) ? path.join(named, "tsconfig.json") : named;
    if (fs.existsSync(file)) return file;
    throw new InputError(`there is no tsconfig at ${file}.`);
  }
  const file = findUpwards("tsconfig.json", from);
  if (file !== undefined) return file;
  throw new InputError(`there is no tsconfig.json in ${from} or above it. Name one with -p.`);
}

export function findUpwards(name: string, directory: string): string | undefined {
  const file = path.join(directory, name);
  if (fs.existsSync(file)) return file;
  return path.dirname(directory) === directory ? undefined : findUpwards(name, path.dirname(directory));
}

function isDirectory(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === true;
}
