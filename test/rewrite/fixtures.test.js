const { compilerLine } = require("../../dist/report/compiler-line");
const { describeFixtures } = require("../support/classic-fixtures");

describeFixtures(5, (fixture, compiled) => {
  const output = (variant) => compiled().variants[variant][`${fixture.name}.js`];

  test("emits the expected code and findings", () => {
    const { findings, calls } = compiled().report;
    const isUntouched = calls.every(({ action }) => !/^(guarded|thunked|stripped)$/.test(action));
    if (isUntouched) expect(output("module/tree")).toBe(output("module/original"));
    // The helpers at the end of a file have tests of their own.
    const own = output("module/tree").replace(/ \/\/= .*|^(var lazyLog\$\w+;|function lazyLog\$)[^]*/gm, "");
    const code = isUntouched ? "(as without the plugin)\n" : own;
    expect([code, ...findings.map(compilerLine)].join("\n")).toMatchSnapshot();
  });

  test("keeps each comment once", () => {
    const count = (text) => text.match(/\bonce (above|after|before|inside|in the)\b/g)?.length;
    expect(count(output("commonjs/tree"))).toBe(count(output("commonjs/original")));
    expect(count(compiled().fixed)).toBe(count(fixture.text));
  });
});
