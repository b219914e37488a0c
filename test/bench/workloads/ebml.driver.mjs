// Decodes the WebM video that comes with the package, in the chunks that a file stream would deliver.
import { readFileSync } from "node:fs";
import { finished } from "node:stream/promises";
import { inProgram, repeat, requireInProgram, setUpDebug } from "./driving.mjs";

const CHUNK = 64 * 1024;

setUpDebug("ebml:*");
const { Decoder } = requireInProgram("./dist/ebml");
const video = readFileSync(inProgram("media/test.webm"));

await repeat(1000, async () => {
  const elements = [];
  const decoder = new Decoder().on("data", (element) => elements.push(element));
  for (let at = 0; at < video.length; at += CHUNK) decoder.write(video.subarray(at, at + CHUNK));
  await finished(decoder.end());
  return elements;
});
