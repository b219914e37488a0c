const { ROOT, run } = require("../support/sandbox");

test.each(["guards", "thunks", "wrapper", "service"])("the %s example builds, is rewritten and runs", (name) => {
  const { status, stdout, stderr } = run(ROOT, process.execPath, ["examples/show.js", name]);
  expect(status).toBe(0);
  expect(stdout + stderr).toMatchSnapshot();
});
