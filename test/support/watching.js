const { spawn } = require("node:child_process");

const PATIENCE_MS = 60_000;

async function until(isDone, describe) {
  for (const start = Date.now(); !(await isDone());) {
    if (Date.now() - start > PATIENCE_MS) throw new Error(`gave up waiting: ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** esbuild's service never ends if its parent dies in the middle of a build, and it holds the pipes open. */
function killGroup({ pid }) {
  try {
    process.kill(-pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

/** Runs a Node script that keeps running, for as long as `work` takes. */
async function whileRunning(sandbox, args, work, command = process.execPath) {
  const env = { ...process.env, FORCE_COLOR: "0" };
  const child = spawn(command, args, { cwd: sandbox.directory, env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const exited = new Promise((resolve) => child.on("close", resolve));
  try {
    return await work({
      child,
      exited,
      output: () => output,
      count: (pattern) => output.split(pattern).length - 1,
      until: (isDone) => until(isDone, () => output),
    });
  } finally {
    killGroup(child);
    await exited;
  }
}

module.exports = { whileRunning };
