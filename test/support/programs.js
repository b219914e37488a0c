const path = require("node:path");
const { classicCompiler } = require("../../dist/compiler/classic/adapter");
const { configure } = require("../../dist/inspect/configure");
const { Inspection } = require("../../dist/inspect/inspection");

const parsedLibraries = new Map();

/** A program over files in memory, laid over the folder on disk. Declaration files are parsed only once. */
function createProgram(ts, folder, files, compilerOptions) {
  const { options, errors } = ts.convertCompilerOptionsFromJson(compilerOptions, folder);
  if (errors.length > 0) throw new Error(errors[0].messageText);
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(folder, name), text]));
  const base = ts.createCompilerHost(options);
  const host = {
    ...base,
    getCurrentDirectory: () => folder,
    fileExists: (name) => texts.has(name) || base.fileExists(name),
    getSourceFile(name, language) {
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), language);
      const key = `${ts.version} ${name}`;
      if (!parsedLibraries.has(key)) parsedLibraries.set(key, base.getSourceFile(name, language));
      return parsedLibraries.get(key);
    },
  };
  return ts.createProgram([...texts.keys()], options, host);
}

function emit(program, ...before) {
  const outputs = {};
  program.emit(undefined, (name, text) => (outputs[path.basename(name)] = text), undefined, false, { before });
  return outputs;
}

function typeErrors(ts, program) {
  const own = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const diagnostics = own.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  return diagnostics.map(({ file, start, messageText }) => {
    const line = file.getLineAndCharacterOfPosition(start).line + 1;
    return `${path.basename(file.fileName)}:${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
}

function inspect(ts, program, options, mode = {}) {
  const root = program.getCurrentDirectory();
  const configuration = configure(options, path.join(root, "tsconfig.json"));
  return new Inspection(classicCompiler(ts, program), configuration, { root, ...mode });
}

/** Collects what the transformer prints while `work` runs. */
function capturingWarnings(work) {
  const { write } = process.stderr;
  const warnings = [];
  process.stderr.write = (text) => warnings.push(text.trimEnd());
  try {
    return { result: work(), warnings };
  } finally {
    process.stderr.write = write;
  }
}

module.exports = { capturingWarnings, createProgram, emit, inspect, typeErrors };
