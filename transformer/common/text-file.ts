import fs from "node:fs";
import { isRecord } from "./records";

export interface TextFile {
  /** The content without its byte-order mark. */
  readonly text: string;
  /** False when decoding lost bytes, as it does for a legacy code page. */
  readonly isLossless: boolean;
  /** Encodes text the way the file was encoded. */
  encode(text: string): Buffer;
}

interface Encoding {
  readonly mark: Buffer;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const UTF8: Encoding = { mark: Buffer.of(), decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };

const MARKED_ENCODINGS: readonly Encoding[] = [
  { ...UTF8, mark: Buffer.of(0xef, 0xbb, 0xbf) },
  {
    mark: Buffer.of(0xff, 0xfe),
    decode: (bytes) => bytes.toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le"),
  },
  {
    mark: Buffer.of(0xfe, 0xff),
    decode: (bytes) =>
      Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le").swap16(),
  },
];

/** Reads the encodings that the compiler reads: UTF-8, and UTF-16 with a byte-order mark. */
export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const encoding = MARKED_ENCODINGS.find(({ mark }) => bytes.subarray(0, mark.length).equals(mark)) ?? UTF8;
  const text = encoding.decode(bytes.subarray(encoding.mark.length));
  const encode = (content: string): Buffer => Buffer.concat([encoding.mark, encoding.encode(content)]);
  return { text, encode, isLossless: encode(text).equals(bytes) };
}

/** An empty object if the file is missing, or holds anything else than one. */
export function readJson(file: string): Record<string, unknown> {
  try {
    const value: unknown = fs.existsSync(file) && JSON.parse(fs.readFileSync(file, "utf8").trimStart());
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
