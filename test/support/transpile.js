// Usage: transpile.js <source folder> <output folder>. Compiles each file alone, so without type information.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");

const [from, to] = process.argv.slice(2);
const ts = createRequire(path.resolve("package.json"))("ts-patch/compiler");
const { options } = ts.getParsedCommandLineOfConfigFile(path.resolve("tsconfig.json"), {}, ts.sys);
const isModule = JSON.parse(fs.readFileSync("package.json", "utf8")).type === "module";
const compilerOptions = { ...options, module: isModule ? "es2022" : "commonjs", moduleResolution: "node10" };

fs.mkdirSync(to, { recursive: true });
for (const name of fs.readdirSync(from).filter((file) => /^[\w-]+\.ts$/.test(file))) {
  const fileName = path.resolve(from, name);
  const { outputText } = ts.transpileModule(fs.readFileSync(fileName, "utf8"), { fileName, compilerOptions });
  fs.writeFileSync(path.join(to, name.replace(/ts$/, "js")), outputText);
}
