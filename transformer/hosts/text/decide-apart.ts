// The main file of a process that takes a request on its input and gives the decisions on its output.
import fs from "node:fs";
import { messageOf } from "../../common/input-error";
import { loadToolchain } from "../../compiler/load-toolchain";
import { decideProject } from "./decide";
import type { Decisions, Request } from "./decisions";

async function answer(request: Request): Promise<Decisions> {
  const startedAt = Date.now();
  const toolchain = await loadToolchain(request.configFile);
  try {
    return decideProject(toolchain.open(request.configFile), request, startedAt);
  } finally {
    toolchain.close();
  }
}

answer(JSON.parse(fs.readFileSync(0, "utf8")) as Request)
  .then(
    (decisions) => ({ decisions }),
    (error: unknown) => ({ failure: messageOf(error) }),
  )
  .then((reply) => process.stdout.write(JSON.stringify(reply)));
