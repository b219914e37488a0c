// Random trees over a grammar, and their text. expressions.js describes the form of a grammar.
const fc = require("fast-check");

const TOP_LEVEL = { number: "spare", list: "shared", local: "spare" };

/** By type, a tree of production indexes. Small indexes are leaves, so shrinking leads to them. */
function treesOf(grammar, onlyPure = false) {
  const trees = Object.fromEntries(
    Object.entries(grammar).map(([type, productions]) => [
      type,
      fc.memo((depth) => {
        const fewest = Math.min(...productions.map(([, parts]) => parts.length));
        const isLast = ([, parts]) => parts.length === fewest && !parts.includes(type);
        const choices = productions.flatMap((production, index) => {
          const [isPure, parts] = production;
          if ((depth <= 1 && !isLast(production)) || (onlyPure && !isPure)) return [];
          const arbitrary = fc.tuple(fc.constant(index), ...parts.map((part) => trees[part](Math.max(1, depth - 1))));
          return [{ arbitrary, weight: (isPure ? 1 : 2) * (parts.length > 0 && depth > 1 ? 2 : 1) }];
        });
        return fc.oneof({ withCrossShrink: true }, ...choices);
      }),
    ]),
  );

  return trees;
}

/** Writes the trees of one program. `isPure` turns false once it has used a production that is not. */
class Writer {
  declarations = [];
  isPure = true;

  constructor(grammar) {
    this.grammar = grammar;
  }

  write(type, [index, ...children], scope = TOP_LEVEL) {
    const [pure, types, produce] = this.grammar[type][index];
    this.isPure &&= pure;
    const parts = children.map(
      (child, at) =>
        (inner = {}) =>
          this.write(types[at], child, { ...(inner.top ? TOP_LEVEL : scope), isInHook: scope.isInHook, ...inner }),
    );
    let name = "";
    const fill = (code) => code.replace(/\$(?!\{)/g, name);
    const declare = (code) => {
      name = `d${this.declarations.length}`;
      this.declarations.push(fill(code));
      return name;
    };
    // The parts have filled in their own names, so each `$` that is left is this production's.
    const code = fill(produce(parts, { ...scope, declare }));
    return code.startsWith("{") && code.endsWith("}") ? `(${code})` : code.replace(/^(\{.*\})(?=\.\w+$)/, "($1)");
  }
}

module.exports = { TOP_LEVEL, Writer, treesOf };
