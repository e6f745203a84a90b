import ts from 'typescript';

/** Reading the standard library takes longer than checking a test's files, so all programs share one copy. */
const libraries = new Map();

/** A compiler host that reads the files in `texts` from there. */
export function hostFor(options, texts = {}) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile, fileExists } = host;
  host.fileExists = (name) => name in texts || fileExists(name);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (name, target) => {
    if (name in texts) return ts.createSourceFile(name, texts[name], target);
    if (!name.startsWith(host.getDefaultLibLocation())) return getSourceFile(name, target);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, target));
    return libraries.get(name);
  };
  return host;
}

/** Does what `tsc` does in a folder with a tsconfig.json, and gives what it would print. */
export function compile(folder, overrides = {}) {
  const { config } = ts.readConfigFile(`${folder}/tsconfig.json`, ts.sys.readFile);
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, folder, {
    skipDefaultLibCheck: true,
    ...overrides,
  });
  const host = Object.assign(hostFor(options), { getCurrentDirectory: () => folder });
  const program = ts.createProgram(fileNames, options, host);
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics], host);
}
