const { compilerLine } = require("../../dist/report/compiler-line");
const { describeFixtures } = require("../support/classic-fixtures");

describeFixtures(5, (fixture, compiled) => {
  const output = (variant) => compiled().variants[variant][`${fixture.name}.js`];

  test("emits the expected code and findings", () => {
    const { findings, calls } = compiled().report;
    const isUntouched = calls.every(({ action }) => !/^(guarded|thunked|stripped)$/.test(action));
    if (isUntouched) expect(output("module/tree")).toBe(output("module/original"));
    const code = isUntouched ? "(as without the plugin)\n" : output("module/tree").replace(/ \/\/= .*/g, "");
    expect([code, ...findings.map(compilerLine)].join("\n")).toMatchSnapshot();
  });

  test("keeps each comment once", () => {
    const count = (text) => text.match(/\bonce (above|after|before|inside|in the)\b/g)?.length;
    expect(count(output("commonjs/tree"))).toBe(count(output("commonjs/original")));
    expect(count(compiled().fixed)).toBe(count(fixture.text));
  });
});
