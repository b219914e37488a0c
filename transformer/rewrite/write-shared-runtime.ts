// The last step of this package's own build.
import fs from "node:fs";
import ts from "typescript";
import { askingDeclarations } from "./runtime-code";
import { COMMON_MODULE_FILE } from "./shared-runtime";

const source = askingDeclarations().map(({ code }) => (code.startsWith("function") ? `export ${code}` : code));
const compilerOptions = { target: ts.ScriptTarget.ES5, module: ts.ModuleKind.ES2015 };
fs.writeFileSync(COMMON_MODULE_FILE, ts.transpileModule(source.join("\n"), { compilerOptions }).outputText);
