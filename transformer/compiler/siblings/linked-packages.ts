import fs from "node:fs";
import path from "node:path";
import { isRecord } from "../../common/records";
import { readJson } from "../../common/text-file";
import { findUpwards } from "../../options/find-config";

/** The folders of a package and of all that its manifest leads to through links, found without a compiler. */
export function withLinkedPackages(root: string): string[] {
  const folders = new Set([root]);
  for (const folder of folders) {
    const { dependencies, peerDependencies, devDependencies } = readJson(path.join(folder, "package.json"));
    for (const name of [dependencies, peerDependencies, devDependencies].filter(isRecord).flatMap(Object.keys)) {
      const place = findUpwards(path.join("node_modules", name), folder);
      const real = place && fs.realpathSync(place);
      if (real && !real.split(path.sep).includes("node_modules")) folders.add(real);
    }
  }
  return [...folders];
}
