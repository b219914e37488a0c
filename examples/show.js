// Usage: npm run example -- [guards | thunks | wrapper | service]
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const [name = "guards"] = process.argv.slice(2);
const folder = path.join(__dirname, name);
if (!fs.existsSync(path.join(folder, "tsconfig.json"))) {
  console.error(`There is no example called "${name}". Try guards, thunks, wrapper or service.`);
  process.exit(2);
}

function run(title, script, env = {}) {
  console.log(`\n== ${title}`);
  const { status } = spawnSync(process.execPath, [script], {
    cwd: folder,
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(1);
}

function showLogCalls(title, file) {
  const lines = fs.readFileSync(path.join(folder, file), "utf8").split("\n");
  const isShown = (line) => /\blog\.\w+[()]|^\s*if \(lazyLog\$\w+\([\w.]*log\b/.test(line);
  console.log(`\n== ${title}: ${file}\n${lines.filter(isShown).join("\n")}`);
}

const main = name === "service" ? "app" : "main";
showLogCalls("Before", `src/${main}.ts`);
run("tspc", require.resolve("ts-patch/bin/tspc.js"));
showLogCalls("After", `dist/${main}.js`);
for (const level of ["info", "debug"]) run(`Run at ${level}`, "dist/main.js", { LOG_LEVEL: level });
