import ts from 'typescript';
import { hostFor } from './compile.js';

/** What TypeScript, under `strict`, finds wrong in some files that are given by name and text. */
export function typeErrors(files) {
  const options = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    module: 'preserve',
    lib: ['es2022'],
    types: [],
    noUnusedLocals: false,
    skipDefaultLibCheck: true,
  };
  const { options: parsed } = ts.convertCompilerOptionsFromJson(options, '.');
  const program = ts.createProgram(Object.keys(files), parsed, hostFor(parsed, files));
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, start, messageText }) =>
        `${ts.flattenDiagnosticMessageText(messageText, ' ')}\n${file?.text.slice(Math.max(0, start - 400), start + 100)}`,
    );
}
