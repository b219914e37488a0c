// Each shape runs at its production level, where no argument may be computed, and with debugging on.
const { removeSandboxes } = require("../support/sandbox");
const { compile } = require("../support/whole-program");
const { JAVASCRIPT, TYPESCRIPT } = require("./shapes");

afterAll(removeSandboxes);

const SWITCH = 'const ON = process.argv[3] === "on";\n';
/** With no types from packages, as most JavaScript projects have for `debug`. */
const UNTYPED = { isJavaScript: true, noResolve: true, types: [] };

describe.each([
  ["TypeScript", TYPESCRIPT, { experimentalDecorators: true }],
  ["JavaScript", JAVASCRIPT, UNTYPED],
])("%s", (_language, shapes, compilerOptions) => {
  test.each(Object.keys(shapes))("%s", (name) => {
    const { print, report } = compile(SWITCH + shapes[name], { rules: { "stray-console": "off" } }, compilerOptions);
    const [quiet, loud] = [print("written", "", "off"), print("written", "", "on")];
    expect(print("written", "computed ", "off")).toContain("computed");
    expect(loud).not.toBe(quiet);
    for (const variant of ["built", "edited"]) expect(print(variant, "computed ", "off")).toBe(quiet);
    expect(print("built", "", "on")).toBe(loud);
    expect(report().findings).toEqual([]);
  });
});
