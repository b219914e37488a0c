import { readTextFile } from "../common/text-file";

/** A merged report may name files that are not here. */
export function readLine(file: string, line: number): string | undefined {
  try {
    return readTextFile(file).text.split(/\r\n|[\r\n\u2028\u2029]/)[line - 1];
  } catch {
    return undefined;
  }
}
